#include "kernels/random.h"

#include <algorithm>

namespace prescope {

Residue Random::prime(int bits) {
  while (true) {
    const Residue candidate = (next() >> (64 - bits)) | (Residue{1} << (bits - 1)) | 1;
    if (n_is_prime(candidate) != 0) return candidate;
  }
}

Residue seeded_prime(std::uint64_t seed, std::size_t index) {
  struct Sequence {
    std::uint64_t seed = 0;
    Random random{~std::uint64_t{0}};
    Residues primes;
  };
  thread_local Sequence known;
  if (known.seed != seed) known = {seed, Random(~seed), {}};
  while (known.primes.size() <= index) {
    const Residue prime = known.random.prime(prime_bits);
    if (std::ranges::count(known.primes, prime) == 0) known.primes.push_back(prime);
  }
  return known.primes[index];
}

}  // namespace prescope
