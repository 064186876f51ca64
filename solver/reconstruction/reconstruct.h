// Exact rational functions from a tape: evaluation, interpolation, Chinese remaindering and
// rational reconstruction, with no degree or height known in advance.
#pragma once

#include "solver/algebra/polynomial.h"
#include "solver/context.h"

namespace prescope {

// The values times their least common denominator: polynomials over the integers with no common
// factor. The last value must be 1; its polynomial starts with a positive term. The answer has been
// confirmed at fresh primes and points. Throws Unlucky if the tape itself seems to be at fault.
// `rival` makes another program for the same values. It is called only if the work proves long.
Polynomials reconstruct(const Tape& tape, std::span<const Value> values, std::size_t variables,
                        Context& context, const std::function<Program()>& rival = {});

}  // namespace prescope
