// The classical series with a named sequence: generating functions, as in 18.12 and 26 of the NIST
// Digital Library of Mathematical Functions, and Euler's sums.
#pragma once

#include <vector>

#include "solver/classes/analytic/trusted/domain.h"
#include "solver/classes/analytic/trusted/ledger.h"
#include "solver/classes/analytic/trusted/series_kernel.h"
#include "solver/classes/analytic/trusted/weight_growth.h"

namespace prescope::analytic {

// Convergent series with this kernel and this weight to which `target` may reduce. The value of
// each is its sum from the first k >= 0 that is no pole.
std::vector<Known> weighted_instances(const SeriesKernel& kernel, const Weight& weight,
                                      const Factored& target, const WeightedGrowth& growth,
                                      const Names& names, const Domain& domain);

}  // namespace prescope::analytic
