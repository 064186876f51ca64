// Checks operators. Each function throws Refuted.
#pragma once

#include "solver/algebra/exact_module.h"
#include "solver/proof/rings.h"

namespace prescope {

// Integer polynomials free of k and without a common factor; the last starts with a positive term.
void check_normal_form(const Polynomials& coefficients, Random& random);

// Whether relations of the module are proved by their values. Those of a q-sum have so high a
// degree in q that expanding them is faster.
bool is_checked_by_values(const ExactModule& module, const Checking& checking);

// `shifts` is as a Witness gives it, or empty.
void check_relation(const ExactRelation& relation, const ExactModule& module,
                    const Checking& checking, const Polynomials& shifts = {});

}  // namespace prescope
