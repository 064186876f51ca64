// Checks a telescoper against its summand and its certificates. Of the solver it uses only the
// parser, the terms and the exact algebra. It does not check that the order is the least.
#pragma once

#include "solver/verification/reduction.h"

namespace prescope {

// Each of these throws Refuted.

// Integer polynomials free of k and without a common factor; the last starts with a positive term.
void check_normal_form(const Polynomials& coefficients, Random& random);

void check_compact(const Terms& summand, const Polynomials& telescoper,
                   const Certificate& certificate, const Names& names, bool exact, Random& random);

// `fraction` holds the numerator and the denominator of C.
void check_expanded(const Terms& summand, const Polynomials& telescoper,
                    const Polynomials& fraction, bool exact, Random& random);

}  // namespace prescope
