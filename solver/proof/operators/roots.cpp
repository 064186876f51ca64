#include "solver/proof/operators/roots.h"

#include <algorithm>

#include "kernels/modular_polynomial.h"
#include "kernels/random.h"
#include "solver/algebra/shift.h"
#include "solver/base/limits.h"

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

// Among them is each integer root from 0 up to 2^bits.
std::vector<Rational> root_candidates(const Dense& polynomial, long bits) {
  // So few candidates are cheaper to try than to find modulo a prime.
  constexpr long bits_tried = 4;
  std::vector<Rational> out;
  if (bits <= bits_tried) {
    for (long n = 0; n < 1L << bits; ++n) out.emplace_back(n);
  } else if (bits < prime_bits) {
    const Dense whole = polynomial * Rational(polynomial.denominator());
    Residue prime = Residue{1} << bits;
    do {
      prime = n_nextprime(prime, 1);
    } while (whole[whole.degree()].residue(Modulus(prime)) == 0);
    const Modulus field(prime);
    Residues image;
    for (long i = 0; i <= whole.degree(); ++i) image.push_back(whole[i].residue(field));
    for (const auto& root : ModularPolynomial(field, image).roots())
      out.emplace_back(static_cast<long>(root.first));
  } else {
    for (const auto& [factor, multiplicity] : polynomial.factors()) {
      if (factor.degree() == 1) out.push_back(-factor[0]);
    }
  }
  return out;
}

// The highest power of q at N = q^n must cancel, so two powers of N must reach it. For a number q,
// the theorem on rational roots takes the place of that.
std::vector<long> geometric_candidates(const Polynomials& parts, const Progression& progression) {
  std::vector<std::pair<long, long>> tops;  // the power of N, and the highest power of q beside it
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].is_zero()) continue;
    tops.emplace_back(i, progression.parameter
                             ? parts[i].degree(*progression.parameter + 1)
                             : multiplicity_of(parts[i].content(), progression.above));
  }
  std::vector<long> out;
  if (!progression.parameter) {
    for (long n = -tops.back().second; n <= tops.front().second; ++n) out.push_back(n);
    return out;
  }
  // These are the slopes of the Newton polygon.
  for (auto from = tops.begin(); from + 1 != tops.end();) {
    const auto slope = [&](const auto& to) {
      return Rational(to.second - from->second, to.first - from->first);
    };
    const auto next = std::ranges::max_element(from + 1, tops.end(), {}, slope);
    if (slope(*next).is_integer()) out.push_back(-slope(*next).numerator().small());
    from = next;
  }
  out.erase(std::unique(out.begin(), out.end()), out.end());
  return out;
}

}  // namespace

std::vector<long> geometric_roots(const Polynomial& polynomial, const Progression& progression) {
  if (polynomial.is_zero()) throw std::logic_error("the roots of 0 were asked for");
  std::vector<long> out = geometric_candidates(polynomial.coefficients_in(n_variable), progression);
  // One value modulo a prime rules out most candidates.
  const Modulus field(fixed_prime(0));
  const Residues point = Random(0).residues(field.prime(), polynomial.variables());
  const ModularPolynomial image(field, polynomial.residues_in(n_variable, field, point));
  const Residue ratio = progression.ratio(field, std::span(point).subspan(1));
  std::erase_if(out, [&](long n) {
    const Residue power =
        field.power(n < 0 ? field.inverse(ratio) : ratio, static_cast<Residue>(std::labs(n)));
    return (ratio != 0 && image.at(power) != 0) ||
           !at_integer(polynomial, n, progression).is_zero();
  });
  return out;
}

std::vector<long> natural_roots(const Polynomial& polynomial, const Progression& progression) {
  if (!progression.is_geometric()) return natural_roots(polynomial);
  std::vector<long> out = geometric_roots(polynomial, progression);
  std::erase_if(out, [](long n) { return n < 0; });
  if (!out.empty()) limits::start.check(out.back());
  return out;
}

std::vector<long> natural_roots(const Dense& polynomial) {
  if (polynomial.is_zero()) throw std::logic_error("the roots of 0 were asked for");
  const long bits = root_bits(polynomial, true);
  std::vector<long> out;
  for (const Rational& root : root_candidates(polynomial, bits)) {
    if (root.is_integer() && root.sign() >= 0 && polynomial.at(root).is_zero()) {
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
