// The minimal telescoper of a rational integrand: the first relation among the Hermite remainders
// of its derivatives.
#pragma once

#include "solver/telescope.h"

namespace prescope {

// The compact certificate is one Reduction with the frame 1, and with derivatives for the shifts.
Telescoper integral_telescoper(const Factored& integrand, const Names& names,
                               const Options& options, Context& context);

}  // namespace prescope
