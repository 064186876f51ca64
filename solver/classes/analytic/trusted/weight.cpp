#include "solver/classes/analytic/trusted/weight.h"

#include <fmt/core.h>

#include <algorithm>

#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/series_kernel.h"
#include "solver/language/affine.h"
#include "solver/language/sequences.h"
#include "solver/language/terms/region.h"

namespace prescope::analytic {
namespace {

constexpr limits::Limit weight_dimension{16, "the dimension of a product of sequences in a series"};

long position_at(const WeightFactor& factor, long k) {
  return limits::distance.bounded(factor.position.substituted(k_variable, k).constant.numerator());
}

// A sum or a product, as a sequence in its upper bound.
SequenceDefinition partial_results_of(const Expression& binder, const Names& names) {
  const std::optional<Affine> low = binder.has_bounds() ? Affine::of(binder[2]) : std::nullopt;
  Expression term =
      replaced(binder[0], binder[1].name, plus(Expression::named(SequenceDefinition::position), 1));
  if (!low || !low->slopes.empty() || !low->constant.is_integer() ||
      holds_one_of(term, {names[n_variable], names[k_variable]})) {
    throw Verdict(Status::unsupported,
                  "a sum or a product in a series must start at an integer, and its term must be "
                  "rational in its own index",
                  binder.place);
  }
  const bool adds = binder.kind == Kind::sum;
  return {adds ? "sum" : "product",
          {adds ? Expression::number(1) : term, Expression::number(-1)},
          adds ? std::move(term) : Expression::number(0),
          limits::distance.bounded(low->constant.numerator()) - 1,
          {Expression::number(adds ? 0 : 1)}};
}

// One step up from m = k, or one step down to it.
Grid<Factored> companion_of(const WeightFactor& factor, bool rises) {
  const std::size_t order = factor.next.size();
  return grid_of(factor.dimension(), factor.dimension(),
                 [&](std::size_t i, std::size_t j) -> Factored {
                   if (i == order) return j == order ? 1 : 0;
                   if (rises)
                     return i + 1 < order ? Factored(j == i + 1 ? 1 : 0)
                            : j < order   ? factor.next[j]
                                          : factor.rest;
                   if (i > 0) return j + 1 == i ? 1 : 0;
                   return (j + 1 == order ? Factored(1)
                                          : (j < order ? factor.next[j + 1] : factor.rest) * -1) /
                          factor.next[0];
                 });
}

}  // namespace

WeightFactor::WeightFactor(const Expression& member, const Formula& formula) {
  const Names& names = formula.names;
  const SequenceDefinition definition =
      member.binds() ? partial_results_of(member, names) : definition_of(member, formula.statement);
  name = definition.name;
  TermReader reader(names);
  const auto read = [&](const Expression& part) {
    return reader
        .rational(
            replaced(part, SequenceDefinition::position, Expression::named(names[k_variable])))
        .refined();
  };
  position = reader.linear(member[member.binds() ? 3 : 0]);
  if (member.arguments.size() == 2) second = read(member[1]);
  if (!is_integer_valued(position) || position.k.sign() <= 0 ||
      definition.coefficients.size() < 2 ||
      (second && (second->depends_on(n_variable) || second->depends_on(k_variable)))) {
    throw Verdict(Status::unsupported,
                  "in a series, the position of a sequence must be an integer that grows with the "
                  "index, and a further argument must be constant",
                  member.place);
  }
  for (const Rational* slope : {&position.n, &position.k})
    limits::slope.bounded(slope->numerator());
  const Factored unit = read(definition.coefficients.back()).power(-1) * -1;
  for (std::size_t i = 0; i + 1 < definition.coefficients.size(); ++i)
    next.push_back(read(definition.coefficients[i]) * unit);
  rest = read(definition.rest) * unit;
  first = definition.first;
  for (const Expression& value : definition.values) given.push_back(read(value));
  const long start = first + std::ssize(given) - std::ssize(next);
  const auto has_pole = [&](const Factored& c) {
    return analytic::first_regular(c.shifted(0, start)) > 0;
  };
  if (next[0].is_zero() || std::ranges::any_of(FactorRow{unit, rest, next[0]}, has_pole))
    throw Verdict(Status::unsupported,
                  "the recurrence of this sequence divides by 0, or lacks its first member",
                  member.place);
  regular = std::max(start, analytic::first_regular(next[0].power(-1)));
}

Grid<Factored> WeightFactor::shift(long steps, std::size_t variables) const {
  limits::slope.check(std::labs(steps));
  const Grid<Factored> one_step = companion_of(*this, steps > 0);
  Grid<Factored> out = grid_of(dimension(), dimension(), [](std::size_t i, std::size_t j) {
    return Factored(i == j ? 1 : 0);
  });
  for (long i = 0; i < std::labs(steps); ++i) {
    const Linear m = position + (steps > 0 ? i : -i - 1);
    out = grid_product(
        mapped(one_step, [&](const Factored& entry) { return entry.substituted(k_variable, m); }),
        out, FactorSum{variables});
  }
  return out;
}

FactorRow WeightFactor::values_up_to(long last, std::size_t variables) const {
  FactorRow out = given;
  while (first + std::ssize(out) <= last) {
    const long m = first + std::ssize(out) - std::ssize(next);
    Factored value = rest.substituted(k_variable, m);
    for (std::size_t i = 0; i < next.size(); ++i)
      value = FactorSum{variables}(
          value, next[i].substituted(k_variable, m) * out[out.size() - next.size() + i]);
    out.push_back(std::move(value));
  }
  return out;
}

std::string WeightFactor::text(const Names& names) const {
  if (name != "sum" && name != "product")
    return fmt::format("{}({}{})", name, position.text(names),
                       second ? "," + second->text(names) : "");
  Names inner = names;
  inner[k_variable] = "j";
  while (std::ranges::count(names, inner[k_variable]) > 0) inner[k_variable] += '0';
  return fmt::format("{}({},{},{},{})", name,
                     (name == "sum" ? rest : next[0]).shifted(0, -1).text(inner), inner[k_variable],
                     first + 1, position.text(names));
}

Weight::Weight(const std::vector<Expression>& members, const Formula& formula)
    : variables_(formula.names.size()) {
  for (const Expression& member : members) {
    factors_.emplace_back(member, formula);
    weight_dimension.check(std::max(dimension(), factors_.size()));
  }
}

std::size_t Weight::dimension() const {
  std::size_t out = 1;
  for (const WeightFactor& factor : factors_) out *= factor.dimension();
  return out;
}

bool Weight::depends_on(std::size_t variable) const {
  const auto holds = [&](const Factored& part) { return part.depends_on(variable); };
  return std::ranges::any_of(factors_, [&](const WeightFactor& factor) {
    return holds(factor.rest) || std::ranges::any_of(factor.next, holds) ||
           std::ranges::any_of(factor.given, holds);
  });
}

std::string Weight::text(const Names& names) const {
  std::string out = "1";
  for (const WeightFactor& factor : factors_) out = product_text(out, factor.text(names));
  return out;
}

Grid<Factored> Weight::shift(long n_step, long k_step) const {
  Grid<Factored> out{{1}};
  for (const WeightFactor& factor : factors_) {
    const Rational steps = factor.position.n * n_step + factor.position.k * k_step;
    out = kronecker_product(out, factor.shift(steps.numerator().small(), variables_));
  }
  return out;
}

Weight Weight::moved(long steps) const {
  Weight out = *this;
  for (WeightFactor& factor : out.factors_) factor.position = factor.position.shifted(0, steps);
  return out;
}

Weight Weight::coordinate(std::size_t index) const {
  Weight out = *this;
  for (auto factor = out.factors_.end(); factor != out.factors_.begin();) {
    const std::size_t own = index % (--factor)->dimension();
    index /= factor->dimension();
    factor->position = factor->position + static_cast<long>(own);
    if (own == factor->next.size()) factor = out.factors_.erase(factor);
  }
  return out;
}

long Weight::first_regular() const {
  long out = 0;
  for (const WeightFactor& factor : factors_)
    out = std::max(out,
                   first_nonnegative(factor.position.k, factor.position.constant - factor.regular));
  return out;
}

FactorRow Weight::state_at(long k) const {
  Grid<Factored> out{{1}};
  for (const WeightFactor& factor : factors_) {
    const long m = position_at(factor, k), order = std::ssize(factor.next);
    const FactorRow all = factor.values_up_to(m + order - 1, variables_);
    FactorRow own(all.begin() + (m - factor.first), all.begin() + (m - factor.first + order));
    own.resize(factor.dimension(), 1);
    out = kronecker_product(out, {own});
  }
  return out[0];
}

FactorRow Weight::values(long from, long to) const {
  FactorRow out(static_cast<std::size_t>(std::max(to - from, 0L)));
  for (const WeightFactor& factor : factors_) {
    const FactorRow all = factor.values_up_to(position_at(factor, to), variables_);
    for (long k = from; k < to; ++k)
      out.begin()[k - from].multiply(all.begin()[position_at(factor, k) - factor.first], 1);
  }
  return out;
}

}  // namespace prescope::analytic
