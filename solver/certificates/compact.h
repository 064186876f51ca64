// The compact certificate, by the modular route.
#pragma once

#include "solver/certificates/certificate.h"
#include "solver/context.h"
#include "solver/reduction/term_module.h"

namespace prescope {

Reduction exact_reduction(const Tape& tape, TermModule& term, const Names& names, Context& context);

}  // namespace prescope
