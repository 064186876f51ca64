// Where the roots of an irreducible polynomial in k lie with respect to the unit circle.
#pragma once

#include <optional>

#include "solver/algebra/dense.h"
#include "solver/classes/analytic/trusted/grid.h"
#include "solver/proof/ball.h"

namespace prescope::analytic {

enum class RootPlace { inside, on_circle, some_outside };

// Nothing if the polynomial holds another name than k.
std::optional<RootPlace> place_of_roots(const Polynomial& polynomial);
// All roots lie inside just if these lie between -1 and 1. The list ends with the first number that
// does not.
FactorRow schur_cohn_ratios(const Polynomial& polynomial);
// The size of the largest root.
Ball largest_root(const Dense& polynomial);

}  // namespace prescope::analytic
