// Rational functions kept as products, so that shifts and cancellations need no large polynomial.
#pragma once

#include <map>

#include "solver/algebra/linear.h"

namespace prescope {

// Adds to an exponent in a product, and drops the factor when it reaches 0.
template <class Key>
void raise(std::map<Key, long>& product, Key key, long exponent) {
  const auto place = product.try_emplace(std::move(key), 0).first;
  if ((place->second += exponent) == 0) product.erase(place);
}

class Factored {
 public:
  Factored(Rational value = 1) : constant_(std::move(value)) {}
  Factored(long value) : constant_(value) {}
  explicit Factored(const Linear& form) { multiply(form, 1); }
  explicit Factored(const Polynomial& polynomial) { multiply(polynomial, 1); }
  // x (x + 1) ... (x + count - 1), and 1 / ((x - 1) ... (x + count)) for a negative count.
  static Factored rising(const Linear& x, long count);
  // The least power of each factor, with the constant 1.
  static Factored common_factor(std::span<const Factored> parts);
  // Each part as a polynomial times one common factor.
  static std::pair<Polynomials, Factored> over_common_factor(std::span<const Factored> parts,
                                                             std::size_t variables);
  static Factored sum(std::span<const Factored> parts, std::size_t variables);

  const Rational& constant() const { return constant_; }
  // Forms with leading coefficient 1.
  const std::map<Linear, long>& linear() const { return linear_; }
  // Primitive polynomials of degree 2 or more. Those in the denominator are irreducible.
  const std::map<Polynomial, long>& others() const { return others_; }
  bool is_zero() const { return constant_.is_zero(); }
  bool is_constant() const { return linear_.empty() && others_.empty(); }
  bool is_one() const { return is_constant() && constant_.is_one(); }
  bool depends_on(std::size_t variable) const;
  // The same factors. After `refined`, that is the same function.
  friend bool operator==(const Factored&, const Factored&) = default;

  // A negative power of 0 throws a Verdict.
  Factored& multiply(const Linear& form, long exponent);
  Factored& multiply(const Polynomial& polynomial, long exponent);
  Factored& multiply(const Factored& other, long exponent);
  Factored power(long exponent) const { return std::move(Factored().multiply(*this, exponent)); }
  friend Factored operator*(Factored a, const Factored& b) { return std::move(a.multiply(b, 1)); }
  friend Factored operator/(Factored a, const Factored& b) { return std::move(a.multiply(b, -1)); }

  // With every factor irreducible, and so in lowest terms.
  Factored refined() const;
  Factored shifted(long n_step, long k_step) const;
  Factored derivative(std::size_t variable, std::size_t variables) const;
  // A pole on the line throws a Verdict.
  Factored substituted(std::size_t variable, const Linear& value) const;
  // The expanded numerator and denominator.
  std::pair<Polynomial, Polynomial> fraction(std::size_t variables) const;
  // Nothing at a pole.
  std::optional<Residue> residue(const Modulus& field, std::span<const Residue> point) const;
  std::string text(const Names& names) const;

 private:
  // Lowers the exponents by those of a common factor.
  void remove(const Factored& common);
  void scale(const Rational& factor, long exponent);
  void multiply_irreducible(const Polynomial& polynomial, long exponent);

  Rational constant_ = 1;
  std::map<Linear, long> linear_;
  std::map<Polynomial, long> others_;
};

}  // namespace prescope
