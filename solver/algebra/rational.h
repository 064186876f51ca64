// Rational numbers, as values.
#pragma once

#include "kernels/modulus.h"

namespace prescope {

class Rational {
 public:
  Rational() = default;
  Rational(long value) { fmpz_set_si(&value_.num, value); }
  Rational(const Integer& value) { fmpz_set(&value_.num, value.get()); }
  // The denominator must not be 0.
  Rational(const Integer& numerator, const Integer& denominator) {
    fmpq_set_fmpz_frac(&value_, numerator.get(), denominator.get());
  }
  Rational(const Rational& other) {
    fmpz_init_set(&value_.num, &other.value_.num);
    fmpz_init_set(&value_.den, &other.value_.den);
  }
  Rational(Rational&& other) noexcept { std::swap(value_, other.value_); }
  Rational& operator=(Rational other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Rational() { fmpq_clear(&value_); }

  fmpq* get() { return &value_; }
  const fmpq* get() const { return &value_; }
  Integer numerator() const { return Integer::copy_of(&value_.num); }
  Integer denominator() const { return Integer::copy_of(&value_.den); }
  bool is_zero() const { return value_.num == 0; }
  bool is_one() const { return value_.num == 1 && value_.den == 1; }
  bool is_integer() const { return value_.den == 1; }
  int sign() const { return fmpq_sgn(&value_); }
  long bits() const { return static_cast<long>(fmpq_height_bits(&value_)); }
  Integer floor() const { return is_integer() ? numerator() : numerator() / denominator(); }
  Integer ceiling() const { return -(-*this).floor(); }
  std::string text() const {
    return is_integer() ? numerator().text() : numerator().text() + "/" + denominator().text();
  }
  // 0 if the prime divides the denominator.
  Residue residue(const Modulus& field) const {
    const Residue above = field.reduce(&value_.num);
    return is_integer() ? above : field.mul(above, field.inverse(field.reduce(&value_.den)));
  }

  // Zero has no negative powers.
  Rational power(long exponent) const {
    Rational out;
    fmpq_pow_si(out.get(), get(), exponent);
    return out;
  }
  Rational operator-() const {
    Rational out;
    fmpq_neg(out.get(), get());
    return out;
  }
  friend Rational operator+(const Rational& a, const Rational& b) {
    if (a.is_short() && b.is_short()) return a.value_.num + b.value_.num;
    return b.is_zero() ? a : apply(fmpq_add, a, b);
  }
  friend Rational operator-(const Rational& a, const Rational& b) {
    if (a.is_short() && b.is_short()) return a.value_.num - b.value_.num;
    return b.is_zero() ? a : apply(fmpq_sub, a, b);
  }
  friend Rational operator*(const Rational& a, const Rational& b) {
    if (a.is_short() && b.is_short()) return a.value_.num * b.value_.num;
    return b.is_one() || a.is_zero() ? a : apply(fmpq_mul, a, b);
  }
  // The divisor must not be 0.
  friend Rational operator/(const Rational& a, const Rational& b) {
    return b.is_one() || a.is_zero() ? a : apply(fmpq_div, a, b);
  }
  friend bool operator==(const Rational& a, const Rational& b) {
    if (a.is_short()) return a.value_.num == b.value_.num && b.is_integer();
    return fmpq_equal(a.get(), b.get()) != 0;
  }
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    if (a.value_.den == b.value_.den && !COEFF_IS_MPZ(a.value_.num) &&
        !COEFF_IS_MPZ(b.value_.num)) {
      return a.value_.num <=> b.value_.num;
    }
    return fmpq_cmp(a.get(), b.get()) <=> 0;
  }

 private:
  // An integer whose products fit a word. FLINT marks a long one by a large value.
  bool is_short() const { return is_integer() && std::labs(value_.num) < (1L << 30); }
  template <class Function>
  static Rational apply(Function function, const Rational& a, const Rational& b) {
    Rational out;
    function(out.get(), a.get(), b.get());
    return out;
  }

  fmpq value_{0, 1};
};

}  // namespace prescope
