// The operators that annihilate given terms at ever more consecutive points, as a basis of least
// degrees (Beckermann and Labahn, SIAM J. Matrix Anal. Appl. 15, 1994).
//
// The points come in blocks. Within one, scalar row operations give the new basis as a polynomial
// matrix times the old. The images of the basis on the next block are then found by evaluating
// those matrices on the vector kernels, which is most of the work.
#pragma once

#include "solver/proof/operators/guess.h"

namespace prescope {

// An operator within the shape that annihilates `streak` consecutive terms beyond those that
// determine it; or an empty guess if there is none. Nothing if the terms run out before either.
std::optional<Guess> search_order_basis(const Residues& terms, Residue start, OperatorShape shape,
                                        std::size_t streak, const Modulus& field,
                                        Executor& executor, Wanted wanted = Wanted::one,
                                        Residue ratio = 0);

}  // namespace prescope
