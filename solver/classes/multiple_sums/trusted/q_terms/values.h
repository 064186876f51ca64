// The exact values of q-Pochhammer symbols and q-binomials at integers, in irreducible factors.
#pragma once

#include <optional>

#include "solver/algebra/factored.h"

namespace prescope {

class QValues {
 public:
  explicit QValues(std::size_t variables) : variables_(variables) {}

  // Nothing at a pole.
  std::optional<Factored> pochhammer(const Factored& start, const Factored& base, long length);
  // `start` is the base to the power upper - lower + 1. Nothing if the divisor is 0.
  std::optional<Factored> binomial(const Factored& start, const Factored& base, long lower);

 private:
  const Factored& one_minus(const Factored& value);

  std::size_t variables_;
  std::map<Fraction, Factored> factors_;
  // By the start and the base, the symbols of the lengths 0, 1, ...
  std::map<std::pair<Fraction, Fraction>, std::vector<Factored>> symbols_;
};

// For a fraction as the exponent, the base must be a power of one name. Else it throws a Verdict.
Factored rational_power(const Factored& base, const Rational& exponent);

// The same function, without those factors of its denominator that divide its numerator.
Factored cancelled(const Factored& value, std::size_t variables);

}  // namespace prescope
