// What the kernels that multiply long polynomials need.
#pragma once

#include "kernels/program.h"

namespace prescope {

// Nothing unless the prime is 1 modulo 2^unity_bits.
std::optional<Unity> roots_of_unity(const Modulus& field);
// For factors of this length.
std::size_t transform_size(std::size_t length);
// 1 / 0!, 1 / 1!, ...
Residues inverse_factorials_below(const Modulus& field, std::size_t count);

}  // namespace prescope
