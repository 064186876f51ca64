// Decides whether the tails of a series converge.
#pragma once

#include <span>

#include "solver/classes/analytic/trusted/series.h"

namespace prescope::analytic {

enum class Demand { terms_vanish, sum_converges };

// For the halves of one direction of the sum. It throws a Verdict, raises their `start` and adds
// conditions as `halves_of` says.
void check_convergence(std::span<HalfSeries> halves, Demand demand, const Expression& sum,
                       const Formula& formula, Domain& domain, long least);

}  // namespace prescope::analytic
