// Frees the term of a series from floors, remainders, abs, min and max, from fractional slopes and
// from periodic factors: past some first terms, it is a plain one on each residue class of the
// index.
#pragma once

#include <optional>
#include <vector>

#include "solver/algebra/polynomial.h"
#include "solver/language/expression.h"

namespace prescope::analytic {

struct ResidueClasses {
  long skipped = 0;
  // Term r is that at low + skipped + r + k * terms.size(), for k >= 0.
  std::vector<Expression> terms;
};

// The series runs over names[k_variable] from `low` on. Nothing if there is nothing to resolve.
// What holds another name, and cannot be resolved, stays as it is.
std::optional<ResidueClasses> residue_classes_of(const Expression& term, const Expression& low,
                                                 const Names& names);

}  // namespace prescope::analytic
