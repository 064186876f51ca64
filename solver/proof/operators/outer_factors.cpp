#include "solver/proof/operators/outer_factors.h"

#include <algorithm>

#include "kernels/modular_polynomial.h"
#include "solver/proof/operators/small_factors.h"

namespace prescope {
namespace {

using Factors = std::vector<std::pair<Dense, long>>;

// The image of the numerator.
ModularPolynomial modular(const Dense& polynomial, const Modulus& field) {
  Residues out;
  for (long i = 0; i <= polynomial.degree(); ++i)
    out.push_back(field.reduce(polynomial.get()->coeffs + i));
  return ModularPolynomial(field, out);
}

// Moves the linear factors with short roots out of the polynomial. Others may stay in it.
Factors take_short_roots(Dense& polynomial) {
  const Modulus field(n_nextprime(Residue{1} << 30, 1));
  const Integer prime = static_cast<long>(field.prime()), bound = 1 << 12;
  const ModularPolynomial image = modular(polynomial, field);
  Factors out;
  if (image.degree() < 1) return out;
  for (const auto& [residue, multiplicity] : image.roots()) {
    Rational root;
    if (fmpq_reconstruct_fmpz_2(root.get(), Integer(static_cast<long>(residue)).get(), prime.get(),
                                bound.get(), bound.get()) == 0)
      continue;
    const long count = polynomial.divide_out_root(root);
    if (count > 0) out.emplace_back(-root, count).first.set(1, 1);
  }
  return out;
}

// A "yes" is certain.
bool is_plainly_irreducible(const Dense& polynomial, Executor& executor) {
  // An irreducible polynomial is nearly always recognised well before this.
  constexpr std::size_t most_primes = 16;
  const auto degree = static_cast<std::size_t>(polynomial.degree());
  // Small primes are faster, but modulo the smallest a telescoper's coefficients have many roots.
  Residue prime = 200;
  std::vector<bool> possible(degree + 1, true);  // as the degree of a factor
  for (std::size_t tried = 0; tried < most_primes;) {
    Residues primes(std::min(executor.width(), most_primes));
    for (Residue& next : primes) {
      // A repeated factor spoils a prime, and the discriminants are rich in small primes.
      for (int skips = 0; skips < 8; ++skips) {
        next = prime = n_nextprime(prime + prime / 8, 1);
        if (modular(polynomial, Modulus(prime)).is_squarefree()) break;
      }
    }
    tried += primes.size();
    // The lesser of two factors has at most this degree. Once that is low, the modular factors of
    // higher degrees all belong to the greater, and need not be told apart.
    constexpr std::size_t low = 12;  // about where the two methods cost the same
    std::size_t most = degree / 2;
    while (!possible[most]) --most;
    const auto degrees_at = [&](std::size_t i) {
      const ModularPolynomial image = modular(polynomial, Modulus(primes[i]));
      if (image.degree() < polynomial.degree()) return Residues();
      return most <= low ? image.low_factor_degrees(static_cast<long>(most))
                         : image.factor_degrees();
    };
    for (const Residues& degrees : executor.map(Split::primes, primes.size(), degrees_at)) {
      if (degrees.empty()) continue;
      std::vector<bool> reached(degree + 1);
      reached[0] = true;
      for (const std::size_t part : degrees) {
        for (std::size_t sum = degree; sum >= part; --sum)
          reached[sum] = reached[sum] || reached[sum - part];
      }
      for (std::size_t sum = 0; sum <= degree; ++sum) possible[sum] = possible[sum] && reached[sum];
    }
    if (std::count(possible.begin(), possible.end(), true) == 2) return true;
  }
  return false;
}

Dense monic(const Dense& polynomial) {
  return polynomial * polynomial[polynomial.degree()].power(-1);
}

Factors factors_of(const Dense& polynomial, Executor& executor) {
  constexpr long least_degree = 20;  // below it, FLINT's search is as fast
  if (polynomial.degree() < least_degree || !is_plainly_irreducible(polynomial, executor))
    return polynomial.factors();
  return {{monic(polynomial), 1}};
}

}  // namespace

OuterFactors outer_factors(const Dense& first, const Dense& last, Executor& executor) {
  constexpr long least_degree = 30;  // below it, the plain search is as fast
  if (last.degree() < least_degree) return {factors_by_roots(first), factors_by_roots(last)};
  Dense first_rest = first, last_rest = last;
  OuterFactors out;
  ThreadExecutor(executor.local_threads()).map(Split::entries, 2, [&](std::size_t side) {
    (side == 0 ? out.first : out.last) = take_short_roots(side == 0 ? first_rest : last_rest);
    return Residues();
  });
  const bool is_shift =
      first_rest.degree() == last_rest.degree() && monic(first_rest) == monic(last_rest.shifted(1));
  for (auto& [factor, multiplicity] : factors_of(last_rest, executor)) {
    if (is_shift)
      out.first.emplace_back(
          factor.degree() == first_rest.degree() ? monic(first_rest) : factor.shifted(1),
          multiplicity);
    out.last.emplace_back(std::move(factor), multiplicity);
  }
  if (!is_shift) std::ranges::move(factors_of(first_rest, executor), std::back_inserter(out.first));
  return out;
}

}  // namespace prescope
