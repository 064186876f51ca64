#include "solver/algebra/shift.h"

#include <algorithm>

#include "solver/base/limits.h"

namespace prescope {
namespace {

// The polynomial without its integer factor and its lowest power of q.
Polynomial without_units(const Polynomial& polynomial, const Progression& progression) {
  Polynomial out = polynomial / polynomial.content();
  if (!progression.parameter) return out;
  const std::size_t q = *progression.parameter + 1;
  mp_limb_t lowest = ~mp_limb_t{0};
  out.for_each_term(
      [&](const fmpz*, const Exponents& term) { lowest = std::min(lowest, term[q]); });
  return out.exact_quotient(
      Polynomial::variable(out.variables(), q).power(static_cast<long>(lowest)));
}

}  // namespace

long multiplicity_of(const Rational& number, const Integer& above) {
  Integer rest;
  const Integer numerator = number.numerator(), denominator = number.denominator();
  return fmpz_remove(rest.get(), numerator.get(), above.get()) -
         fmpz_remove(rest.get(), denominator.get(), above.get());
}

Factored base_power(const Linear& exponent, const Progression& progression) {
  const auto whole = [](const Rational& value) {
    if (!value.is_integer()) throw std::logic_error("a power of the base has a fraction");
    return limits::base_exponent.bounded(value.numerator());
  };
  Factored out = progression.parameter ? Factored(Linear::variable(*progression.parameter + 1))
                                       : Factored(Rational(progression.above, progression.below));
  out = out.power(whole(exponent.constant));
  for (std::size_t v = 0; v < first_parameter + exponent.parameters.size(); ++v) {
    if (const long power = whole(exponent.coefficient(v)); power != 0)
      out.multiply(Linear::variable(v), power);
  }
  return out;
}

Polynomial zero_locus(const Linear& form, std::size_t variables, const Progression& progression) {
  if (!progression.is_geometric()) return form.numerator(variables);
  const auto [above, below] =
      base_power(form * form.denominator(), progression).fraction(variables);
  const Polynomial out = above - below;
  return out / out.content();
}

Polynomial shifted_up_to_degree(const Polynomial& polynomial, std::size_t variable, long steps,
                                const Progression& progression, long degree) {
  if (steps == 0) return polynomial;
  if (!progression.is_geometric()) return polynomial.shifted(variable, steps);
  limits::base_exponent.check(std::labs(steps) * degree);
  std::vector<Integer> scales;  // of each power, if q is a number
  for (long power = 0; power <= degree && !progression.parameter; ++power) {
    const long up = steps > 0 ? power : degree - power;
    scales.push_back((Rational(progression.above).power(up * std::labs(steps)) *
                      Rational(progression.below).power((degree - up) * std::labs(steps)))
                         .numerator());
  }
  Polynomial out(polynomial.variables());
  polynomial.for_each_term([&](const fmpz* coefficient, Exponents term) {
    if (!progression.parameter)
      return out.append(Integer::copy_of(coefficient) * scales[term[variable]], term);
    const long power = static_cast<long>(term[variable]) - (steps > 0 ? 0 : degree);
    term[*progression.parameter + 1] += static_cast<mp_limb_t>(steps * power);
    out.append(Integer::copy_of(coefficient), term);
  });
  if (variable != n_variable) out.sort();
  return out;
}

long degree_of(std::span<const Polynomial> polynomials, std::size_t variable) {
  long out = 0;
  for (const Polynomial& polynomial : polynomials) out = std::max(out, polynomial.degree(variable));
  return out;
}

void shift_together(std::span<Polynomial> polynomials, std::size_t variable, long steps,
                    const Progression& progression) {
  if (steps == 0) return;
  const long degree = progression.is_geometric() ? degree_of(polynomials, variable) : 0;
  for (Polynomial& p : polynomials)
    p = shifted_up_to_degree(p, variable, steps, progression, degree);
}

Polynomial shifted_zeros(const Polynomial& polynomial, long steps, const Progression& progression) {
  Polynomial out = shifted_up_to_degree(polynomial, n_variable, steps, progression,
                                        polynomial.degree(n_variable));
  return progression.is_geometric() && !out.is_zero() ? without_units(out, progression) : out;
}

Factored at_integer(const Polynomial& polynomial, long n, const Progression& progression) {
  const std::size_t variables = polynomial.variables();
  if (!progression.is_geometric())
    return Factored(polynomial.substituted(n_variable, Polynomial(variables, n)));
  std::array both{polynomial, Polynomial(variables, 1)};
  shift_together(both, n_variable, n, progression);
  Polynomial value(variables);
  for (const Polynomial& part : both[0].coefficients_in(n_variable)) value = value + part;
  return std::move(Factored(value).multiply(both[1], -1));
}

}  // namespace prescope
