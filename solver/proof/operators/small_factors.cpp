#include "solver/proof/operators/small_factors.h"

#include <algorithm>
#include <array>
#include <cstdint>

namespace prescope {
namespace {

constexpr std::uint32_t root_prime = 509;

std::vector<long> roots_modulo_prime(const Dense& polynomial) {
  std::array<std::uint32_t, root_prime> values{};
  for (long i = polynomial.degree(); i >= 0; --i) {
    const auto c =
        static_cast<std::uint32_t>(fmpz_fdiv_ui(polynomial.get()->coeffs + i, root_prime));
    for (std::uint32_t x = 0; x < root_prime; ++x) values[x] = (values[x] * x + c) % root_prime;
  }
  std::vector<long> out;
  for (std::uint32_t x = 0; x < root_prime; ++x) {
    if (values[x] == 0) out.push_back(x);
  }
  return out;
}

}  // namespace

// A root a/b has a dividing the lowest coefficient, and b the highest.
std::vector<std::pair<Dense, long>> factors_by_roots(Dense polynomial) {
  constexpr long largest_denominator = 12, half = root_prime / 2;
  std::vector<std::pair<Dense, long>> out;
  if (polynomial.degree() > 1) {
    for (const long residue : roots_modulo_prime(polynomial)) {
      for (long b = 1; b <= largest_denominator && polynomial.degree() > 1; ++b) {
        const long a = (residue * b + half) % root_prime - half;
        const fmpz* c = polynomial.get()->coeffs;
        if (fmpz_divisible_si(c + polynomial.degree(), b) == 0 ||
            (a != 0 && fmpz_divisible_si(c, a) == 0))
          continue;
        const Rational root(a, b);
        const long count = polynomial.divide_out_root(root);
        if (count > 0) out.emplace_back(-root, count).first.set(1, 1);
      }
    }
  }
  if (polynomial.degree() == 1) out.emplace_back(polynomial * polynomial[1].power(-1), 1);
  if (polynomial.degree() > 1) std::ranges::move(polynomial.factors(), std::back_inserter(out));
  return out;
}

std::vector<std::pair<Polynomial, long>> factors_in_n(const Polynomial& polynomial) {
  std::vector<std::pair<Polynomial, long>> out;
  if (polynomial.degree(n_variable) <= 0) return out;
  if (polynomial.variables() > first_parameter) {
    out = polynomial.factors().second;
    std::erase_if(out, [](const auto& entry) { return entry.first.degree(n_variable) <= 0; });
    return out;
  }
  for (const auto& [monic, multiplicity] :
       factors_by_roots(Dense::of(polynomial, n_variable, {}))) {
    Polynomial& factor = out.emplace_back(Polynomial(), multiplicity).first;
    Exponents term{};
    for (long i = monic.degree(); i >= 0; --i) {
      term[n_variable] = static_cast<mp_limb_t>(i);
      factor.append(Integer::copy_of(monic.get()->coeffs + i), term);
    }
  }
  return out;
}

}  // namespace prescope
