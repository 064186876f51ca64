// The lattice vectors whose relations are worth trying on a cell sum.
#pragma once

#include "solver/classes/multiple_sums/trusted/moments.h"

namespace prescope {

// Unit vectors are not enough: binomial(n,k)^2/(n+2k+1) closes only with (2, -1). These are the
// short vectors, and each primitive one that leaves all but one of a basis of the linear forms
// unchanged, as its relation has a low degree.
std::vector<Step> useful_steps(const CellSum& sum);

}  // namespace prescope
