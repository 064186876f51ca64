// The search for the telescoper of a tail or an integrand.
#pragma once

#include "solver/base/context.h"
#include "solver/classes/analytic/trusted/telescoping.h"

namespace prescope::analytic {

// Of the least order, as the question describes it.
Reduction limit_telescoper(const TermToTelescope& question, Context& context);
Reduction limit_telescoper(const WeightedToTelescope& question, Context& context);

}  // namespace prescope::analytic
