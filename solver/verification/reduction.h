// Checks the identities of one reduction in a compact certificate.
#pragma once

#include "solver/certificates/certificate.h"
#include "solver/terms/term.h"
#include "solver/verification/rings.h"

namespace prescope {

// A reduction with its texts read.
struct ParsedReduction {
  Factored frame;  // G over the term without its rational part
  std::vector<Factored> basis, helpers;
};

// Throws Refuted unless the reduction is one of `term`.
ParsedReduction check_reduction(const Reduction& reduction, const Term& term, const Names& names,
                                const Checking& checking);

}  // namespace prescope
