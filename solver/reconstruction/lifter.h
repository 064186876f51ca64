// From images modulo primes to a vector of integers that is known up to a factor.
#pragma once

#include "kernels/remainder.h"
#include "solver/executor.h"

namespace prescope {

// Collects the images of one rational vector and lifts it to coprime integers. Entries lift in
// order, each as soon as it is clearly shorter than the modulus, and each under the denominator of
// those before it. With the short entries first, the primes need to cover little more than the
// longest integer. A lift is likely, not certain: the caller confirms it.
class Lifter {
 public:
  void add(Residue prime, Residues image);
  bool has(Residue prime) const;
  std::size_t primes() const { return primes_.size(); }
  // The share of the entries that have lifted.
  double progress() const;

  // The integer vector, a positive multiple of the rational one, if the primes suffice.
  std::optional<std::vector<Integer>> lift(Executor& executor);
  // Asks for more evidence after a lift that was wrong. Large images are given up as their entries
  // lift, and then this throws Unlucky.
  void reject();

 private:
  std::vector<Integer> wave(const RemainderBasis& basis, std::size_t count,
                            Executor& executor) const;
  std::optional<Integer> extend_denominator(RemainderBasis& basis, const Integer& value);
  bool scout(RemainderBasis& basis);
  void shed_images();
  std::vector<Integer> take_lifted();
  long margin() const;

  Residues primes_;
  std::vector<Residues> images_;  // without their first `shed_` entries
  std::size_t size_ = 0, shed_ = 0, scouted_ = 0;
  std::vector<Integer> lifted_;
  // Factors of the common denominator, each with the count of entries lifted before it was found.
  std::vector<std::pair<std::size_t, Integer>> factors_;
  Integer denominator_ = 1;
  long rejections_ = 0;
};

}  // namespace prescope
