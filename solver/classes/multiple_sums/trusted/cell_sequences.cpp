// Members of sequences, and products over an index, on a cell.
#include <fmt/core.h>
#include <algorithm>
#include <utility>

#include "solver/base/status.h"
#include "solver/classes/multiple_sums/trusted/cell_reader.h"
#include "solver/language/sequences.h"
#include "solver/proof/operators/roots.h"

namespace prescope {

SequenceSymbols CellReader::symbols_for(SequenceSymbols wanted) {
  wanted.first = variables_.first_symbol();
  for (const SequenceSymbols& known : sequences_) {
    if (known.name == wanted.name && known.position == wanted.position &&
        known.coefficients == wanted.coefficients)
      return known;
    wanted.first += known.order();
  }
  if (wanted.first + wanted.order() > variables_.all)
    throw Verdict(
        Status::limit,
        fmt::format(
            "a term has more parameters, indices and members of sequences than the limit of {}",
            most_variables - first_parameter));
  return sequences_.emplace_back(std::move(wanted));
}

Terms CellReader::member(const Expression& expression) {
  const SequenceDefinition definition = definition_of(expression, *statement_);
  const Linear position = argument(expression[0]);
  if (!region_->takes_integers(position))
    throw Verdict(
        Status::unsupported,
        fmt::format("the position in {} must be an integer, without parameters", definition.name));
  const long recurs_from = definition.first + static_cast<long>(definition.values.size() + 1 -
                                                                definition.coefficients.size());
  if (!definition.continues_downwards) {
    if (!region_->is_nonnegative(position - definition.first))
      throw Verdict(Status::undefined,
                    fmt::format("{} has no value below {}", definition.name, definition.first));
    // Below this, the position is bounded. It becomes a constant, which needs no recurrence.
    region_->is_nonnegative(position - recurs_from);
  }

  const std::string outer = std::exchange(running_, SequenceDefinition::position);
  std::vector<Factored> parts;
  for (const Expression& c : definition.coefficients) parts.push_back(rational(c));
  parts.push_back(rational(definition.rest));
  running_ = outer;
  Polynomials polynomials;
  Factored divisor;
  for (const Factored& part : parts) divisor.multiply(part.fraction(variables_.all).second, 1);
  if (!outer.empty() || divisor.depends_on(k_variable) ||
      std::ranges::any_of(parts, [&](const Factored& part) { return varies(part); }))
    throw Verdict(Status::unsupported,
                  fmt::format("the recurrence of {} must have polynomials in its position as "
                              "coefficients, and it cannot stand in a product over an index",
                              definition.name));
  for (const Factored& part : parts) {
    const Fraction own = part.fraction(variables_.all), common = divisor.fraction(variables_.all);
    polynomials.push_back(own.first * common.first.exact_quotient(own.second));
  }
  SequenceSymbols wanted{definition.name,
                         {polynomials.begin(), polynomials.end() - 1},
                         polynomials.back(),
                         position,
                         0};
  const Polynomial from_first =
      (Linear::variable(n_variable) + recurs_from).numerator(variables_.all);
  if (wanted.coefficients.back().is_zero() ||
      (!wanted.is_geometric() &&
       !natural_roots(wanted.coefficients.back().substituted(k_variable, from_first)).empty()))
    throw Verdict(
        Status::unsupported,
        fmt::format("the recurrence of {} does not determine all its values", definition.name));

  // Members such as F(k - 1) and F(k + 1) share their symbols, as do all whose positions have
  // their constants in one run of this length. The run around 0 takes in the usual ones.
  long steps = 0;
  if (definition.continues_downwards) {
    constexpr long stride = 64, lowest = -16;
    const Integer first = (position.constant.numerator() - lowest) / stride * stride + lowest;
    steps = (position.constant.numerator() - first).small();
    wanted.position = position - steps;
  }
  const Polynomials moved = symbols_for(std::move(wanted)).advanced(0, steps);
  return {Term::of(Factored(moved.front()).multiply(moved.back(), -1))};
}

// A symbol for factor(1) ... factor(last), or for its inverse. The factor has no integer root, so
// its recurrence continues that product to all integers.
Factored CellReader::running_product(const Polynomial& factor, const Linear& last, bool inverse) {
  const Polynomial one(variables_.all, 1), next = factor.shifted(k_variable, 1);
  const SequenceSymbols symbols =
      symbols_for({"product", inverse ? Polynomials{-one, next} : Polynomials{-next, one},
                   Polynomial(variables_.all), last, 0});
  return Factored(Linear::variable(symbols.first));
}

Terms CellReader::product_over_index(const Expression& expression) {
  if (!running_.empty())
    throw Verdict(Status::unsupported, "a product over an index cannot stand inside another");
  const Linear low = in_coordinates(Expression::of(Kind::ceil, expression[2].place, expression[2]));
  const Linear high =
      in_coordinates(Expression::of(Kind::floor, expression[3].place, expression[3]));
  const Linear count = high - low + 1;
  if (!region_->is_nonnegative(count - 1)) return {Term()};
  running_ = expression[1].name;
  const Factored factors = rational(expression[0]).refined();
  running_.clear();

  // The product of k + a over the range.
  const auto rising = [&](const Linear& form) {
    const Linear first = form.substituted(k_variable, low);
    region_->make_slopes_whole(first);
    return pochhammer(first, count);
  };
  for (const Factored& divisor : std::exchange(running_divisors_, {})) {
    for (const auto& [form, exponent] : divisor.linear()) {
      if (form.k.is_zero() || exponent < 0) continue;
      const Term values = rising(form);
      if (values.rational.is_zero()) throw Verdict(Status::undefined, "division by zero");
      avoid_zeros(values.rational);
    }
  }
  if (factors.is_zero()) return {};
  Term out;
  Factored rest = factors;  // what is free of the index
  for (const auto& [form, exponent] : factors.linear()) {
    if (form.k.is_zero()) continue;
    rest.multiply(form, -exponent);
    out.multiply(rising(form), exponent);
  }
  for (const auto& [factor, exponent] : factors.others()) {
    if (factor.degree(k_variable) == 0 || varies(Factored(factor))) continue;
    rest.multiply(factor, -exponent);
    out.rational.multiply(running_product(factor, high, exponent < 0) *
                              running_product(factor, low - 1, exponent > 0),
                          std::labs(exponent));
  }
  if (varies(rest))
    throw Verdict(Status::unsupported,
                  "each factor of a product must be linear and hold its index, or be free of the "
                  "variable and all other indices");
  out.multiply(Term::exponential(rest, count), 1);
  return out.rational.is_zero() ? Terms() : Terms{std::move(out)};
}

}  // namespace prescope
