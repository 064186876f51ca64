#include "solver/classes/analytic/trusted/series.h"

#include <algorithm>

#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/combination.h"
#include "solver/classes/analytic/trusted/convergence.h"
#include "solver/classes/analytic/trusted/residue_classes.h"
#include "solver/classes/analytic/trusted/series_factors.h"
#include "solver/classes/analytic/trusted/summands.h"
#include "solver/language/affine.h"
#include "solver/language/rewrites/series.h"

namespace prescope::analytic {
namespace {

Expression tree_of(const Linear& form, const Names& names) {
  return (Affine::named(names[n_variable]) * form.n + Affine::named(names[k_variable]) * form.k +
          form.constant)
      .tree(0);
}

// The first or the last index that a bound admits.
Linear bound_of(const Expression& bound, bool is_lower, const Formula& formula) {
  const Names& names = formula.names;
  std::optional<Terms> value;
  if (!holds_name(bound, names[n_variable]) && !is_transcendental(bound)) {
    value = formula.finite_value(bound);
    if (!value) value = TermReader(names).terms(bound);
  }
  Linear form;
  if (!value) {
    form = Affine::of(bound) && !is_transcendental(bound) ? TermReader(names).linear(bound)
                                                          : Linear::variable(k_variable);
  } else if (!value->empty()) {
    const Term& term = value->front();
    const bool is_number = value->size() == 1 && term.is_rational() && term.rational.is_constant();
    form = is_number ? Linear(term.rational.constant()) : Linear::variable(k_variable);
  }
  if (!form.parameters.empty() || !form.k.is_zero() || !form.n.is_integer()) {
    throw Verdict(Status::unsupported,
                  "the finite bound of a series must be a number plus an integer multiple of the "
                  "variable",
                  bound.place);
  }
  form.constant = is_lower ? form.constant.ceiling() : form.constant.floor();
  return form;
}

void read_tail(HalfSeries& half, const Names& names) {
  FarRegion region(half.low);
  const Linear n = Linear::variable(n_variable), k = Linear::variable(k_variable);
  if (half.low.is_constant()) region.is_nonnegative(k);
  for (const WeightFactor& factor : half.weight.factors())
    region.is_nonnegative(factor.position - factor.regular);
  half.tail = RegionReader(names, region, n, k).terms(half.term);
  for (Term& term : half.tail) {
    term.rational = term.rational.refined();
    region.avoid_poles(term.rational);
  }
  half.first = region.first();
  half.start = region.start();
}

bool holds_outside_sequences(const Expression& expression, const std::string& name) {
  return expression.kind == Kind::name
             ? expression.name == name
             : expression.kind != Kind::sequence &&
                   std::ranges::any_of(expression.arguments, [&](const Expression& part) {
                     return holds_outside_sequences(part, name);
                   });
}

std::vector<HalfSeries> read_halves(const Expression& term, const Linear& low,
                                    const Formula& formula, bool by_binet) {
  std::vector<HalfSeries> out;
  for (SeriesTerm& part : series_terms_of(term, formula, by_binet)) {
    const Weight weight(part.members, formula);
    read_tail(
        out.emplace_back(HalfSeries{std::move(part.constant), std::move(part.term),
                                    std::move(part.base), low, std::move(part.members), weight}),
        formula.names);
  }
  return out;
}

}  // namespace

bool FarRegion::is_nonnegative(const Linear& form) {
  if (form.k.is_zero()) return ray_.is_nonnegative(form);
  const Linear rising = form.k.sign() > 0 ? form : -form - 1;
  lines_.push_back(Linear::variable(k_variable) - rising * rising.k.power(-1));
  return form.k.sign() > 0;
}

Linear FarRegion::first() const {
  Linear out;
  out.n = std::ranges::max(lines_, {}, &Linear::n).n.ceiling();
  std::optional<Integer> offset;
  for (const Linear& line : lines_) {
    if (line.n == out.n && (!offset || line.constant > *offset)) offset = line.constant.ceiling();
  }
  out.constant = limits::form.bounded(offset.value_or(0));
  return out;
}

long FarRegion::start() const {
  const Linear edge = first();
  long out = ray_.start();
  for (const Linear& line : lines_) {
    const Linear gap = edge - line;
    if (!gap.n.is_zero()) out = std::max(out, first_nonnegative(gap.n, gap.constant));
  }
  return out;
}

Expression HalfSeries::head(const Names& names) const {
  const Expression k = Expression::named(names[k_variable]);
  std::vector<Expression> factors{term};
  if (base) factors.push_back(Expression::of(Kind::power, term.place, *base, k));
  factors.insert(factors.end(), members.begin(), members.end());
  return Expression::of(Kind::sum, term.place, product_of_all(std::move(factors)), k,
                        tree_of(low, names), tree_of(first - 1, names));
}

std::vector<HalfSeries> halves_of(const Expression& sum, const Formula& formula, Domain& domain,
                                  long least, const std::string& running) {
  const Names& names = formula.names;
  const bool by_binet = !holds_outside_sequences(sum, running);
  const int from = infinite_sign(sum[2]), to = infinite_sign(sum[3]);
  if (from > 0 || to < 0)
    throw Verdict(Status::invalid, "a series runs from -oo or up to oo, not the other way",
                  sum.place);
  const Expression k = Expression::named(names[k_variable], sum[1].place);
  std::vector<HalfSeries> out;
  for (const bool mirrored : {false, true}) {
    if ((mirrored ? from : to) == 0) continue;
    const Linear low = from != 0 && to != 0 ? Linear(mirrored ? 1 : 0)
                       : mirrored           ? -bound_of(sum[3], false, formula)
                                            : bound_of(sum[2], true, formula);
    const Expression term = replaced(sum[0], sum[1].name, mirrored ? negated(k, k.place) : k);
    const std::optional<ResidueClasses> classes =
        residue_classes_of(term, tree_of(low, names), names);
    if (classes && classes->skipped > 0)
      out.push_back({.constant = Expression::number(1),
                     .term = term,
                     .base = {},
                     .low = low,
                     .first = low + classes->skipped});
    long start = 0;
    // Terms may be taken in groups if they tend to 0.
    for (std::size_t i = 0; classes && classes->terms.size() > 1 && i < classes->terms.size();
         ++i) {
      std::vector<HalfSeries> own = read_halves(classes->terms[i], 0, formula, by_binet);
      check_convergence(own, Demand::terms_vanish, sum, formula, domain, least);
      for (const HalfSeries& half : own) start = std::max(start, half.start);
    }
    std::vector<HalfSeries> halves =
        classes ? read_halves({Kind::add, term.place, {}, {}, classes->terms}, 0, formula, by_binet)
                : read_halves(term, low, formula, by_binet);
    check_convergence(halves, Demand::sum_converges, sum, formula, domain, least);
    for (HalfSeries& half : halves) {
      half.start = std::max(half.start, start);
      out.push_back(std::move(half));
    }
  }
  return out;
}

Growth::Growth(const Factored& quotient, const Factored& multiple)
    : excess(degree_in_k(quotient)), base(leading_in_k(quotient)), exponent(degree_in_k(multiple)) {
  for (const auto& [form, count] : quotient.linear()) {
    if (!form.k.is_zero()) exponent = exponent + (form - Linear::variable(k_variable)) * count;
  }
}

bool Growth::is_algebraic() const { return excess == 0 && (base * base).is_one(); }

}  // namespace prescope::analytic
