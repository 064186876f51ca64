// The closed form of a q-sum whose recurrence has order 1, in q-Pochhammer symbols.
#pragma once

#include "solver/proof/closed_forms/question.h"

namespace prescope {

// It proposes nothing if the shift quotient has a factor that no such symbol gives.
void propose_q_product(ClosedFormQuestion& question, const QBase& base, const Names& names);

}  // namespace prescope
