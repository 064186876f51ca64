// The kernel and the shell of a hypergeometric term.
// Source: Abramov and Petkovsek, J. Symbolic Comput. 33 (2002).
#pragma once

#include "solver/classes/hypergeometric/reduction/stretches.h"

namespace prescope {

// The term is (rational part) * shell * H, where H(k + 1) / H(k) = u / v and no factor of u is a
// shift of a factor of v in the same stretch. Both are products of linear forms; v is monic in k.
struct Kernel {
  Factored u, v, shell;
  // The map p -> u p(k + 1) - v p(k) raises degrees by this much, at every degree but
  // `exceptional`.
  long growth = 0;
  std::optional<long> exceptional;
};

// The rational part of the term plays no role: it is left to the reduction.
Kernel kernel_and_shell(const Term& term, const Stretches& stretches);

}  // namespace prescope
