#include "solver/classes/multiple_sums/trusted/cell_sum.h"

#include "solver/algebra/shift.h"
#include "solver/base/limits.h"

namespace prescope {
namespace {

// With the fraction in place of k, times that power of its denominator.
Polynomial homogeneous_value(const Polynomial& polynomial, const Fraction& at, long degree) {
  if (at.second == Polynomial(polynomial.variables(), 1))
    return polynomial.substituted(k_variable, at.first);
  Polynomial out(polynomial.variables());
  for (long i = degree; i >= 0; --i)
    out = out * at.first + polynomial.coefficient_of(k_variable, i) * at.second.power(degree - i);
  return out;
}

}  // namespace

Linear CellVariables::linear(const Form& form) const {
  Linear out = form[0];
  for (std::size_t i = 0; i < columns(); ++i) {
    if (form[i + 1] != 0) out = std::move(out) + Linear::variable(of_column(i)) * form[i + 1];
  }
  return out;
}

Form CellVariables::form_of(const Linear& form) const {
  const Rational scale = form.denominator();
  Form out{limits::form.bounded((form.constant * scale).numerator())};
  for (std::size_t i = 0; i < columns(); ++i)
    out.push_back(limits::form.bounded((form.coefficient(of_column(i)) * scale).numerator()));
  return out;
}

Polynomials SequenceSymbols::advanced(long offset, long steps,
                                      const Progression& progression) const {
  const std::size_t variables = rest.variables();
  Polynomials out;
  for (std::size_t i = 0; i < order(); ++i)
    out.push_back(Polynomial::variable(variables, first + i));
  Polynomial divisor(variables, 1);
  for (long step = 0; step < steps; ++step) {
    const Linear place = position + (offset + step);
    const Fraction at = is_geometric()
                            ? base_power(place, progression).fraction(variables)
                            : Fraction(place.numerator(variables), Polynomial(variables, 1));
    const auto value = [&](const Polynomial& p) {
      return homogeneous_value(p, at, degree_of(coefficients, k_variable));
    };
    Polynomial next = -value(rest) * divisor;
    for (std::size_t i = 0; i < order(); ++i) next = next - value(coefficients[i]) * out[i];
    const Polynomial leading = value(coefficients.back());
    for (std::size_t i = 0; i + 1 < order(); ++i) out[i] = out[i + 1] * leading;
    out.back() = std::move(next);
    divisor = divisor * leading;
  }
  out.push_back(std::move(divisor));
  return out;
}

}  // namespace prescope
