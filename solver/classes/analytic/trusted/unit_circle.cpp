#include "solver/classes/analytic/trusted/unit_circle.h"

#include <algorithm>

namespace prescope::analytic {
namespace {

bool is_large_number(const Factored& value) {
  return value.is_constant() && value.constant() * value.constant() >= 1;
}

}  // namespace

FactorRow schur_cohn_ratios(const Polynomial& polynomial) {
  const FactorSum add{polynomial.variables()};
  FactorRow c, out;
  for (const Polynomial& coefficient : polynomial.coefficients_in(k_variable))
    c.emplace_back(coefficient);
  while (c.size() > 1 && !is_large_number(out.emplace_back((c[0] / c.back()).refined()))) {
    FactorRow lower;
    for (std::size_t i = 1; i < c.size(); ++i)
      lower.push_back(add(c[i], c[c.size() - 1 - i] * out.back() * -1));
    c = std::move(lower);
  }
  return out;
}

// A root on the circle makes the polynomial its own reverse. By Cohn's theorem, all roots then lie
// there just if those of the derivative lie inside.
std::optional<RootPlace> place_of_roots(const Polynomial& polynomial) {
  const Polynomials c = polynomial.coefficients_in(k_variable);
  if (!std::ranges::all_of(c, &Polynomial::is_constant)) return std::nullopt;
  const auto is_inside = [](const Polynomial& p) {
    return std::ranges::none_of(schur_cohn_ratios(p), is_large_number);
  };
  if (is_inside(polynomial)) return RootPlace::inside;
  const Polynomial reverse = in_powers_of_k({c.rbegin(), c.rend()}, polynomial.variables());
  return (reverse == polynomial || reverse == -polynomial) &&
                 is_inside(polynomial.derivative(k_variable))
             ? RootPlace::on_circle
             : RootPlace::some_outside;
}

Ball largest_root(const Dense& polynomial) {
  constexpr long precision = 256;
  Ball out(0, precision), size(0, precision);
  for (const Ball& root : Ball::roots(polynomial, precision)) {
    acb_abs(acb_realref(size.get()), root.get(), precision);
    arb_max(acb_realref(out.get()), acb_realref(out.get()), acb_realref(size.get()), precision);
  }
  return out;
}

}  // namespace prescope::analytic
