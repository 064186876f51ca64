#include "solver/algebra/dense.h"

#include <utility>

namespace prescope {

Dense::Dense(const Rational& constant) {
  fmpq_poly_init(&value_);
  if (!constant.is_zero()) fmpq_poly_set_fmpq(&value_, constant.get());
}

Dense::Dense(const Dense& other) : Dense() { fmpq_poly_set(&value_, &other.value_); }
Dense::Dense(Dense&& other) noexcept : Dense() { std::swap(value_, other.value_); }

Dense& Dense::operator=(Dense other) noexcept {
  std::swap(value_, other.value_);
  return *this;
}

Dense Dense::of(const Polynomial& polynomial, std::size_t variable,
                std::span<const Rational> point) {
  if (polynomial.variables() == first_parameter && polynomial.degree(1 - variable) <= 0) {
    Dense out;
    polynomial.for_each_term([&](const fmpz* coefficient, const Exponents& term) {
      fmpq_poly_set_coeff_fmpz(&out.value_, static_cast<long>(term[variable]), coefficient);
    });
    return out;
  }
  std::vector<Rational> sums(static_cast<std::size_t>(polynomial.degree(variable) + 1));
  for (std::size_t i = 0; i < polynomial.terms(); ++i) {
    const Exponents term = polynomial.exponents(i);
    Rational value = Integer::copy_of(polynomial.coefficient(i));
    for (std::size_t v = 0; v < polynomial.variables(); ++v) {
      if (v != variable && term[v] > 0) value = value * point[v].power(static_cast<long>(term[v]));
    }
    sums[term[variable]] = sums[term[variable]] + value;
  }
  Dense out;
  for (std::size_t i = sums.size(); i-- > 0;) out.set(static_cast<long>(i), sums[i]);
  return out;
}

Rational Dense::operator[](long power) const {
  Rational out;
  if (power >= 0) fmpq_poly_get_coeff_fmpq(out.get(), &value_, power);
  return out;
}

void Dense::set(long power, const Rational& coefficient) {
  if (coefficient.is_integer()) {
    fmpq_poly_set_coeff_fmpz(&value_, power, &coefficient.get()->num);
  } else {
    fmpq_poly_set_coeff_fmpq(&value_, power, coefficient.get());
  }
}

Rational Dense::at(const Rational& point) const {
  Rational out;
  fmpq_poly_evaluate_fmpq(out.get(), &value_, point.get());
  return out;
}

// By Gauss's lemma, the quotient of the numerator by b x - a has integer coefficients. Two
// polynomials take turns, so that the long integers keep their memory.
long Dense::divide_out_root(const Rational& root) {
  const Integer a = root.numerator(), b = root.denominator();
  Dense quotient;
  Integer carry, rest;
  long count = 0;
  for (; degree() > 0; ++count) {
    fmpq_poly_fit_length(&quotient.value_, degree());
    _fmpq_poly_set_length(&quotient.value_, degree());
    fmpz_one(quotient.value_.den);
    fmpz_set(carry.get(), value_.coeffs + degree());
    for (long i = degree(); i-- > 0 && rest == 0;) {
      fmpz* next = quotient.value_.coeffs + i;
      if (b == 1) {
        fmpz_swap(next, carry.get());
      } else {
        fmpz_tdiv_qr(next, rest.get(), carry.get(), b.get());
      }
      fmpz_set(carry.get(), value_.coeffs + i);
      fmpz_addmul(carry.get(), next, a.get());
    }
    if (rest != 0 || carry != 0) break;
    std::swap(value_, quotient.value_);
  }
  return count;
}

Dense Dense::shifted(const Rational& step) const {
  if (step.is_integer()) {  // which keeps the content
    Dense out = *this;
    _fmpz_poly_taylor_shift(out.value_.coeffs, step.numerator().get(), out.value_.length);
    return out;
  }
  Dense inner = step;
  inner.set(1, 1);
  Dense out;
  fmpq_poly_compose(&out.value_, &value_, &inner.value_);
  return out;
}

Dense Dense::power(long exponent) const {
  Dense out;
  fmpq_poly_pow(&out.value_, &value_, static_cast<mp_limb_t>(exponent));
  return out;
}

Dense Dense::derivative() const {
  Dense out;
  fmpq_poly_derivative(&out.value_, &value_);
  return out;
}

Dense Dense::inverse_mod(const Dense& modulus) const {
  Dense common;
  Dense out;
  Dense other;
  fmpq_poly_xgcd(&common.value_, &out.value_, &other.value_, &value_, &modulus.value_);
  return out;
}

std::vector<std::pair<Dense, long>> Dense::factors() const {
  fmpz_poly_t numerator;
  fmpz_poly_factor_t found;
  fmpz_poly_init(numerator);
  fmpz_poly_factor_init(found);
  fmpq_poly_get_numerator(numerator, &value_);
  fmpz_poly_factor(found, numerator);
  std::vector<std::pair<Dense, long>> out;
  for (long i = 0; i < found->num; ++i) {
    fmpq_poly_struct* factor = &out.emplace_back(Dense(), found->exp[i]).first.value_;
    fmpq_poly_set_fmpz_poly(factor, found->p + i);
    fmpq_poly_make_monic(factor, factor);
  }
  fmpz_poly_factor_clear(found);
  fmpz_poly_clear(numerator);
  return out;
}

Dense operator+(const Dense& a, const Dense& b) {
  Dense out;
  fmpq_poly_add(&out.value_, &a.value_, &b.value_);
  return out;
}

Dense operator*(const Dense& a, const Dense& b) {
  Dense out;
  fmpq_poly_mul(&out.value_, &a.value_, &b.value_);
  return out;
}

Dense operator/(const Dense& a, const Dense& b) {
  Dense out;
  fmpq_poly_div(&out.value_, &a.value_, &b.value_);
  return out;
}

Dense operator%(const Dense& a, const Dense& b) {
  Dense out;
  fmpq_poly_rem(&out.value_, &a.value_, &b.value_);
  return out;
}

}  // namespace prescope
