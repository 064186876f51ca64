#include "solver/operators/roots.h"

#include <algorithm>

#include "solver/limits.h"

namespace prescope {
namespace {

// Fujiwara: no root is larger than 2 max |a_(d-i) / a_d|^(1/i), which is below 2^result. For a
// positive root, only the coefficients of the other sign than a_d count.
long root_bits(const Dense& polynomial, bool positive_only) {
  const long degree = polynomial.degree();
  const Rational leading = polynomial[degree];
  long out = 0;
  for (long i = 1; i <= degree; ++i) {
    const Rational c = polynomial[degree - i];
    if (c.is_zero() || (positive_only && c.sign() == leading.sign())) continue;
    const long above = c.numerator().bits() + leading.denominator().bits();
    const long below = c.denominator().bits() + leading.numerator().bits() - 2;
    out = std::max(out, 1 + (std::max(above - below, 0L) + i - 1) / i);
  }
  return out;
}

}  // namespace

std::vector<long> natural_roots(const Dense& polynomial) {
  if (polynomial.is_zero()) throw std::logic_error("the roots of 0 were asked for");
  constexpr long bits_tried = 7;
  std::vector<long> out;
  if (const long bits = root_bits(polynomial, true); bits <= bits_tried) {
    for (long n = 0; n < 1L << bits; ++n) {
      if (polynomial.at(n).is_zero()) out.push_back(n);
    }
    return out;
  }
  for (const auto& [factor, multiplicity] : polynomial.factors()) {
    const Rational root = -factor[0];
    if (factor.degree() == 1 && root.is_integer() && root.sign() >= 0) {
      out.push_back(limits::start.bounded(root.numerator()));
    }
  }
  std::ranges::sort(out);
  return out;
}

// Such a root is one of the coefficient of any monomial in the parameters.
std::vector<long> natural_roots(const Polynomial& polynomial) {
  if (polynomial.is_zero()) return natural_roots(Dense());
  const Exponents first = polynomial.exponents(0);
  Dense coefficient;
  bool whole = true;
  for (std::size_t i = 0; i < polynomial.terms(); ++i) {
    const Exponents term = polynomial.exponents(i);
    if (std::equal(term.begin() + 1, term.end(), first.begin() + 1)) {
      coefficient.set(static_cast<long>(term[n_variable]),
                      Integer::copy_of(polynomial.coefficient(i)));
    } else {
      whole = false;
    }
  }
  std::vector<long> out = natural_roots(coefficient);
  std::erase_if(out, [&](long root) {
    return !whole &&
           !polynomial.substituted(n_variable, Polynomial(polynomial.variables(), root)).is_zero();
  });
  return out;
}

std::vector<Rational> real_part_bounds(const Dense& polynomial) {
  std::vector<Rational> out;
  for (const auto& [factor, multiplicity] : polynomial.factors()) {
    const long degree = factor.degree();
    Rational bound = -factor[degree - 1] / degree;
    if (degree > 1) bound = bound + Rational(2).power(root_bits(factor.shifted(bound), false));
    out.insert(out.end(), static_cast<std::size_t>(degree * multiplicity), bound);
  }
  std::ranges::sort(out, std::greater());
  return out;
}

}  // namespace prescope
