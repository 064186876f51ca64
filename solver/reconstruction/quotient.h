// The outer coefficients of a telescoper are c_r(n) = A(n) a(n) and c_0(n) = A(n + 1) b(n), with
// a and b short. Once R = c_r(n + 1) / c_0(n) is known over the integers, the denominator c_r at
// consecutive points is a running product of R c_0 / c_r, and half the points are enough.
#pragma once

#include "kernels/program.h"
#include "kernels/remainder.h"

namespace prescope {

class DenominatorQuotient {
 public:
  // Learns R from images of a Sampler, unless it proves to be as long as they are.
  void learn(const Modulus& field, const Residues& image, std::size_t outputs);
  bool is_known() const { return !coefficients_.empty(); }
  // After an image that did not come out as a polynomial.
  void reject();

  // The denominator at the points of the table, up to a constant factor.
  Residues denominator(const Modulus& field, const Table& table) const;

 private:
  Lifter lifter_;
  std::vector<Integer> coefficients_;  // of R's denominator, then of its numerator, highest first
  std::size_t below_ = 0, size_ = 0;   // how many of them
  bool hopeless_ = false;
};

}  // namespace prescope
