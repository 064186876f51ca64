// The compact certificate, by the modular route.
#pragma once

#include "solver/base/context.h"
#include "solver/classes/hypergeometric/reduction/term_module.h"
#include "solver/proof/witness.h"

namespace prescope {

Reduction exact_reduction(const Tape& tape, TermModule& term, const Names& names, Context& context);

// The same for the question of a proof, which must be a TermToReduce.
Reduction reduce_term(const Question& question, const Names& names, Context& context);
// Its module may be larger, but far shifts of one factor do not make it long.
Reduction reduce_term_in_stretches(const Question& question, const Names& names, Context& context);

}  // namespace prescope
