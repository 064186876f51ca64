#include "solver/classes/analytic/trusted/sequence_growth.h"

#include <algorithm>

#include "solver/classes/analytic/trusted/combination.h"
#include "solver/classes/analytic/trusted/enclosure.h"
#include "solver/classes/analytic/trusted/far_bounds.h"
#include "solver/classes/analytic/trusted/unit_circle.h"

namespace prescope::analytic {
namespace {

bool has_numbers_only(const WeightFactor& factor, std::size_t variables) {
  for (std::size_t v = first_parameter; v < variables; ++v) {
    if (factor.rest.depends_on(v) ||
        std::ranges::any_of(factor.next, [&](const Factored& c) { return c.depends_on(v); }))
      return false;
  }
  return true;
}

// The coefficient of k^power in the expansion at infinity.
Rational far_coefficient(const Factored& function, long power, std::size_t variables) {
  const auto [above, below] = function.fraction(variables);
  const long lift = std::max(-power, 0L);
  return (in_k(above) * k_plus(0).power(lift) / in_k(below))[power + lift];
}

// The real part of a polynomial at the roots of a monic irreducible one, if they all share it.
std::optional<Rational> real_part_at(const Dense& value, const Dense& roots) {
  if (value.degree() <= 0) return value[0];
  if (roots.degree() > 2 || roots[1] * roots[1] > roots[0] * 4) return std::nullopt;
  return value[0] - value[1] * roots[1] / 2;
}

}  // namespace

Rational excess_of(const WeightFactor& factor) {
  const long order = std::ssize(factor.next);
  Rational out(degree_in_k(factor.next[0]), order);
  for (long i = 1; i < order; ++i) {
    if (const Factored& c = factor.next.begin()[i]; !c.is_zero())
      out = std::max(out, Rational(degree_in_k(c), order - i));
  }
  return factor.rest.is_zero() ? out : std::max(out, Rational());
}

// Where 1 is a characteristic root, the inhomogeneous part is added up.
long rest_exponent(const WeightFactor& factor, std::size_t variables) {
  Factored gap = -1;
  for (const Factored& c : factor.next) gap = FactorSum{variables}(gap, c);
  return degree_in_k(factor.rest) + (gap.is_zero() || degree_in_k(gap) < 0 ? 1 : 0);
}

// With such a solution, the recurrence has the two highest orders chi(root) and
// lower(root) + exponent * root * chi'(root), and both must vanish.
std::optional<Rational> exponent_of(const WeightFactor& factor, std::size_t variables) {
  if (!excess_of(factor).is_integer() || !has_numbers_only(factor, variables)) return std::nullopt;
  const long excess = excess_of(factor).numerator().small(), order = std::ssize(factor.next);
  Dense chi, lower;
  for (long i = 0; i <= order; ++i) {
    const Factored c = i < order ? factor.next.begin()[i] : -1;
    chi.set(i, far_coefficient(c, excess * (order - i), variables));
    lower.set(i, far_coefficient(c, excess * (order - i) - 1, variables) +
                     chi[i] * (excess * i * (i - 1) / 2));
  }
  std::vector<std::pair<Ball, std::optional<Rational>>>
      modes;  // the size of a root, and its exponent
  if (!factor.rest.is_zero() && excess == 0)
    modes.emplace_back(Ball(1, rough_precision), rest_exponent(factor, variables));
  for (const auto& [roots, count] : chi.factors()) {
    const Dense slope = chi.derivative() * k_plus(0) % roots;
    modes.emplace_back(
        largest_root(roots),
        slope.is_zero()
            ? std::nullopt
            : real_part_at(lower * slope.inverse_mod(roots) * Dense(-1) % roots, roots));
  }
  std::optional<Rational> out;
  for (const auto& mode : modes) {
    if (std::ranges::any_of(
            modes, [&](const auto& other) { return is_positive(other.first - mode.first); }))
      continue;
    if (!mode.second) return std::nullopt;
    out = std::max(out, mode.second);
  }
  return out;
}

bool stays_positive(const WeightFactor& factor, std::size_t variables) {
  constexpr long far = 16;
  const long start = factor.regular + far, order = std::ssize(factor.next);
  const auto keeps_sign = [&](const Factored& c) {
    const auto [above, below] = c.fraction(variables);
    return has_no_negative_term(in_k(above * below), start);
  };
  if (!has_numbers_only(factor, variables) || !keeps_sign(factor.rest) ||
      !std::ranges::all_of(factor.next, keeps_sign))
    return false;
  const FactorRow values = factor.values_up_to(start + order - 1, variables);
  return std::all_of(values.end() - order, values.end(), [](const Factored& value) {
    return value.is_constant() && value.constant().sign() > 0;
  });
}

}  // namespace prescope::analytic
