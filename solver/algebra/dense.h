// A polynomial in one variable over the rationals: FLINT's fmpq_poly as a value.
#pragma once

#include "solver/algebra/polynomial.h"

namespace prescope {

class Dense {
 public:
  Dense(const Rational& constant = 0);
  Dense(const Dense& other);
  Dense(Dense&& other) noexcept;
  Dense& operator=(Dense other) noexcept;
  ~Dense() { fmpq_poly_clear(&value_); }
  // In `variable`, with every other variable v at point[v].
  static Dense of(const Polynomial& polynomial, std::size_t variable,
                  std::span<const Rational> point);

  const fmpq_poly_struct* get() const { return &value_; }
  // The degree of 0 is -1.
  long degree() const { return fmpq_poly_degree(&value_); }
  bool is_zero() const { return degree() < 0; }
  // 0 for any power that does not occur, negative ones too.
  Rational operator[](long power) const;
  Integer denominator() const { return Integer::copy_of(value_.den); }
  void set(long power, const Rational& coefficient);
  Rational at(const Rational& point) const;
  // Divides by the linear factor of the root, up to a constant, as often as that is possible. Gives
  // the multiplicity, which may be 0.
  long divide_out_root(const Rational& root);
  Dense shifted(const Rational& step) const;
  Dense power(long exponent) const;
  Dense derivative() const;
  // 0 is not.
  bool is_squarefree() const { return !is_zero() && fmpq_poly_is_squarefree(&value_) != 0; }
  // The inverse modulo a polynomial that is coprime with this one.
  Dense inverse_mod(const Dense& modulus) const;
  // The monic irreducible factors, with their multiplicities.
  std::vector<std::pair<Dense, long>> factors() const;

  friend bool operator==(const Dense& a, const Dense& b) {
    return fmpq_poly_equal(&a.value_, &b.value_) != 0;
  }
  friend Dense operator+(const Dense& a, const Dense& b);
  friend Dense operator*(const Dense& a, const Dense& b);
  // The divisor must not be 0.
  friend Dense operator/(const Dense& a, const Dense& b);
  friend Dense operator%(const Dense& a, const Dense& b);

 private:
  fmpq_poly_struct value_{};
};

}  // namespace prescope
