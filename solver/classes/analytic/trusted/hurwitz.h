// Hurwitz's zeta function at positive integers, which gives the sums of rational terms.
#pragma once

#include "solver/classes/analytic/trusted/symbolic.h"

namespace prescope::analytic {

// The sum of (k + x)^-s over k >= 0. For s = 1 it is the finite part -polygamma(0, x): the limit of
// the first K terms minus log(K). Throws a Verdict at a pole.
Symbolic hurwitz_zeta(long s, const Linear& x, const Names& names);

Symbolic polygamma_of(long order, const Linear& x, const Names& names);
// The same value, in which the reflection formula has removed polygamma(0, x) and polygamma(1, x)
// for each x whose first parameter has a negative coefficient.
Symbolic with_reflected_polygammas(const Symbolic& value);

}  // namespace prescope::analytic
