// The Taylor shift of a polynomial over the integers.
#pragma once

#include "kernels/dispatch.h"
#include "kernels/modulus.h"

namespace prescope {

// From p(x) to p(x + 2^doublings), with the coefficients from the highest power down.
void taylor_shift(std::vector<Integer>& coefficients, std::size_t doublings,
                  const Backend& backend = default_backend());

}  // namespace prescope
