#include "solver/classes/analytic/trusted/far_bounds.h"

#include <algorithm>
#include <stdexcept>

#include "solver/classes/analytic/trusted/enclosure.h"

namespace prescope::analytic {
namespace {

// It holds the numbers from 0 to this one.
Ball from_zero_to(const Ball& end) { return (end + error_of(end)) * Rational(1, 2); }

Ball rational_power(Ball base, const Rational& exponent) {
  arb_pow_fmpq(acb_realref(base.get()), acb_realref(base.get()), exponent.get(), rough_precision);
  return base;
}

}  // namespace

Dense in_k(const Polynomial& polynomial) {
  return Dense::of(polynomial, k_variable, std::vector<Rational>(polynomial.variables()));
}

Dense k_plus(long shift) {
  Dense out(shift);
  out.set(1, 1);
  return out;
}

Integer integer_at(const Dense& polynomial, long k) {
  Integer out;
  _fmpz_poly_evaluate_fmpz(out.get(), polynomial.get()->coeffs, polynomial.get()->length,
                           Integer(k).get());
  return out;
}

bool has_no_negative_term(const Dense& polynomial, long start) {
  const Dense shifted = polynomial.shifted(start);
  for (long i = 0; i <= shifted.degree(); ++i) {
    if (fmpz_sgn(shifted.get()->coeffs + i) < 0) return false;
  }
  return true;
}

Dense with_positive_lead(const Dense& polynomial) {
  return polynomial * Dense(polynomial[polynomial.degree()].sign());
}

Ball size_from(const Dense& p, long start) {
  Ball out(0, rough_precision);
  for (long i = p.degree(); i >= 0; --i)
    out = out * start + Ball(p[i] * p[i].sign(), rough_precision);
  return out;
}

long root_size(const Dense& p) {
  const long degree = p.degree();
  long bits = 0;
  for (long i = 0; i < degree; ++i)
    bits = std::max(bits, (p[i].numerator().bits() - p[degree].numerator().bits()) / (degree - i));
  return 1L << std::min(bits, 40L);
}

Ball far_values(const Dense& above, const Dense& below, const Rational& power, long start) {
  if (above.is_zero()) return {0, rough_precision};
  const Rational degree = power + (above.degree() - below.degree());
  if (degree.sign() > 0) throw std::logic_error("a function that should be bounded grows");
  const Ball inverse = from_zero_to({Rational(1, start), rough_precision});
  const auto reversed = [&](const Dense& p) {
    Ball out(0, rough_precision);
    for (long i = 0; i <= p.degree(); ++i) out = out * inverse + Ball(p[i], rough_precision);
    return out;
  };
  const Ball out = reversed(above) / reversed(below);
  return degree.is_zero() ? out
                          : out * from_zero_to(rational_power({start, rough_precision}, degree));
}

Ball far_quotients(const Rational& power, long start) {
  return rational_power(
      Ball(1, rough_precision) + from_zero_to({Rational(1, start), rough_precision}), power);
}

}  // namespace prescope::analytic
