// A finite-dimensional module over the shift in n, with one marked element. Its matrix entries are
// rational functions recorded on a tape.
#pragma once

#include "kernels/tape.h"

namespace prescope {

// With a basis b: the element is sum(start[j] b_j), and S b_i = sum(shift[i][j] b_j).
struct Module {
  Values start;
  std::vector<Values> shift;

  std::size_t dimension() const { return start.size(); }

  // Becomes the direct sum, with the sum of both elements.
  void add(const Module& other) {
    const std::size_t before = dimension();
    start.insert(start.end(), other.start.begin(), other.start.end());
    for (const Values& row : other.shift) {
      Values& placed = shift.emplace_back(before);
      placed.insert(placed.end(), row.begin(), row.end());
    }
    for (Values& row : shift) row.resize(dimension());
  }
};

}  // namespace prescope
