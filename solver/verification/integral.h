// Checks the telescoper of a rational integrand, with x the variable n and y the variable k.
#pragma once

#include "solver/certificates/certificate.h"
#include "solver/verification/rings.h"

namespace prescope {

// Both throw Refuted.
void check_integral(const Factored& integrand, const Polynomials& telescoper,
                    const Certificate& certificate, const Names& names, const Checking& checking);

// `fraction` holds the numerator and the denominator of C, with L f = D_y(C f).
void check_integral_expanded(const Factored& integrand, const Polynomials& telescoper,
                             const Polynomials& fraction, const Checking& checking);

}  // namespace prescope
