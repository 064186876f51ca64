// Linear forms with rational coefficients: the arguments of gamma functions, and most factors.
#pragma once

#include "solver/algebra/polynomial.h"

namespace prescope {

struct Linear {
  Rational k, n;
  std::vector<Rational> parameters;  // the last is not 0
  Rational constant;

  Linear() = default;
  Linear(Rational value) : constant(std::move(value)) {}
  Linear(long value) : constant(value) {}
  static Linear variable(std::size_t index);
  // The polynomial must have total degree at most 1.
  static Linear of(const Polynomial& polynomial);

  // Forms that differ by a constant are neighbours in this order.
  friend std::strong_ordering operator<=>(const Linear&, const Linear&) = default;

  const Rational& coefficient(std::size_t variable) const;
  bool is_constant() const { return k.is_zero() && n.is_zero() && parameters.empty(); }
  bool is_integer() const { return is_constant() && constant.is_integer(); }
  // The first coefficient that is not 0, in the order of the members.
  const Rational& leading() const;
  // The form with its constant in [0, 1), and the integer that was taken off.
  std::pair<Linear, Integer> split_integer() const;
  Linear shifted(const Rational& n_step, const Rational& k_step) const;
  Linear substituted(std::size_t variable, const Linear& value) const;

  // The least positive integer whose product with the form has integer coefficients.
  Integer denominator() const;
  // The form times its denominator.
  Polynomial numerator(std::size_t variables) const;
  Residue residue(const Modulus& field, std::span<const Residue> point) const;
  std::string text(const Names& names) const;

  Linear operator-() const { return *this * -1; }
  friend Linear operator+(Linear a, const Linear& b);
  friend Linear operator-(const Linear& a, const Linear& b) { return a + -b; }
  friend Linear operator*(Linear a, const Rational& b);
};

}  // namespace prescope
