// Changes of the index that take a term to a rational multiple of itself, and so act on N.
#pragma once

#include "solver/reduction/term_module.h"

namespace prescope {

struct Symmetry {
  Linear image;  // of k
  Matrix matrix;
  // The change permutes the integers, and the matrix is its own, not just a multiple of it.
  bool keeps_sums = false;
};

// Shifts by fractions, then reflections.
std::vector<Symmetry> symmetries(const Term& term, TermModule& reduced);

}  // namespace prescope
