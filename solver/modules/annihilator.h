// The operator of least order that annihilates the element of a module, over the integers.
#pragma once

#include "solver/algebra/polynomial.h"
#include "solver/context.h"
#include "solver/modules/module.h"

namespace prescope {

// `module` is recorded on `tape`. The answer has the normal form of `reconstruct`.
Polynomials annihilator(Tape& tape, const Module& module, std::size_t variables, Context& context);

}  // namespace prescope
