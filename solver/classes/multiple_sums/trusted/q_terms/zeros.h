// The integer zeros of a polynomial in powers q^x.
#pragma once

#include <optional>

#include "solver/classes/multiple_sums/trusted/cell_sum.h"

namespace prescope {

// If it is q^A - q^B for linear forms A and B, then A - B.
std::optional<Linear> exponent_of_binomial(const Polynomial& polynomial,
                                           const CellVariables& variables);

// Hyperplanes that hold all its zeros that meet the constraints, of which there must be one. It
// must be irreducible, and a zero counts only if it is one for all values of the parameters.
std::vector<Form> hyperplanes_over_q_zeros(const Polynomial& polynomial,
                                           const CellVariables& variables,
                                           std::span<const Form> constraints);

}  // namespace prescope
