#include "solver/classes/analytic/trusted/series.h"

#include <algorithm>

#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/combination.h"
#include "solver/classes/analytic/trusted/divergence.h"
#include "solver/classes/analytic/trusted/enclosure.h"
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

HarmonicWeight weight_of(const Expression& member, const Names& names) {
  TermReader reader(names);
  const Linear position = reader.linear(member[0]);
  const Linear order = member.arguments.size() > 1 ? reader.linear(member[1]) : 1;
  if (!is_integer_valued(position) || position.k.sign() <= 0 || !order.is_integer() ||
      order.constant.sign() <= 0) {
    throw Verdict(Status::unsupported,
                  "in a series, harmonic(m, r) needs a positive integer r, and an m that grows "
                  "with the index",
                  member.place);
  }
  limits::slope.bounded(position.k.numerator());
  return {position, limits::exponent.bounded(order.constant.numerator())};
}

void read_tail(HalfSeries& half, const Names& names) {
  FarRegion region(half.low);
  const Linear n = Linear::variable(n_variable), k = Linear::variable(k_variable);
  if (half.low.is_constant()) region.is_nonnegative(k);
  if (half.weight) region.is_nonnegative(half.weight->position);
  half.tail = RegionReader(names, region, n, k).terms(half.term);
  for (Term& term : half.tail) {
    term.rational = term.rational.refined();
    region.avoid_poles(term.rational);
  }
  half.first = region.first();
  half.start = region.start();
}

// Why the term has no sum, or nothing if it has one.
const char* divergence(const Term& term, HalfSeries& half, const Formula& formula, Domain& domain,
                       long least) {
  constexpr const char* grows = "its terms do not tend to 0";
  const Growth growth(term.quotient(0, 1), term.rational);
  if (growth.excess != 0) return growth.excess > 0 ? grows : nullptr;
  if (half.base) {
    if (!growth.base.is_constant() || formula.holds_parameter(*half.base)) return nullptr;
    const Ball ratio = enclosure(*half.base, formula, rough_precision) * growth.base.constant();
    const Ball gap = Ball(1, rough_precision) - ratio * ratio;
    if (!gap.may_be_zero()) return is_positive(gap) ? nullptr : grows;
    throw Verdict(Status::unsupported,
                  "the quotient of the terms tends to about 1 or -1; write its base as a fraction",
                  half.base->place);
  }
  if (!growth.is_algebraic()) return domain.demand_within_one(growth.base) ? nullptr : grows;
  if (domain.demand_positive_from(growth.margin(), half.start, least)) return nullptr;
  return growth.base.is_one() ? "its terms fall no faster than those of the harmonic series"
                              : grows;
}

void check_convergence(std::span<HalfSeries> halves, const Expression& sum, const Formula& formula,
                       Domain& domain, long least) {
  std::vector<Divergence> failures;
  for (HalfSeries& half : halves) {
    for (const Term& term : half.tail) {
      if (const char* reason = divergence(term, half, formula, domain, least))
        failures.push_back({reason, half.constant, term, leading_in_k(term.rational)});
    }
  }
  require_convergence(failures, sum, formula, domain);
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

Expression HalfSeries::weight_at(const Linear& position, const Names& names) const {
  return {Kind::sequence,
          term.place,
          {},
          "harmonic",
          {tree_of(position, names), Expression::number(weight ? weight->order : 1)}};
}

Expression HalfSeries::head(const Names& names) const {
  const Expression k = Expression::named(names[k_variable]);
  std::vector<Expression> factors{term};
  if (base) factors.push_back(Expression::of(Kind::power, term.place, *base, k));
  if (weight) factors.push_back(weight_at(weight->position, names));
  return Expression::of(Kind::sum, term.place, product_of_all(std::move(factors)), k,
                        tree_of(low, names), tree_of(first - 1, names));
}

std::vector<HalfSeries> halves_of(const Expression& sum, const Formula& formula, Domain& domain,
                                  long least) {
  const Names& names = formula.names;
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
    const std::size_t done = out.size();
    for (SeriesTerm& part : series_terms_of(term, formula)) {
      HalfSeries& half = out.emplace_back(
          HalfSeries{std::move(part.constant), std::move(part.term), std::move(part.base), low});
      if (part.harmonic) half.weight = weight_of(*part.harmonic, names);
      read_tail(half, names);
    }
    check_convergence(std::span(out).subspan(done), sum, formula, domain, least);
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
