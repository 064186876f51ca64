// Chinese remaindering and rational reconstruction of a vector that is known up to a factor.
#pragma once

#include <algorithm>
#include <optional>

#include "kernels/modulus.h"

namespace prescope {

// Collects the images of one rational vector and lifts it to coprime integers. Entries lift in
// order, each as soon as it is clearly shorter than the modulus, and each under the denominator of
// those before it. With the short entries first, the primes need to cover little more than the
// longest integer. A lift is likely, not certain: the caller confirms it.
class Lifter {
 public:
  void add(Residue prime, Residues image);
  bool has(Residue prime) const { return std::ranges::count(primes_, prime) > 0; }
  std::size_t primes() const { return primes_.size(); }
  // The share of the entries that have lifted.
  double progress() const;

  // The integer vector, a positive multiple of the rational one, if the primes suffice.
  std::optional<std::vector<Integer>> lift(int threads);
  // Asks for more evidence after a lift that was wrong.
  void reject();

 private:
  class Basis;
  bool extend_denominator(const Basis& basis, const Integer& value);
  long margin() const;

  Residues primes_;
  std::vector<Residues> images_;
  std::vector<Integer> lifted_;
  // Factors of the common denominator, each with the count of entries lifted before it was found.
  std::vector<std::pair<std::size_t, Integer>> factors_;
  Integer denominator_ = 1;
  long rejections_ = 0;
};

}  // namespace prescope
