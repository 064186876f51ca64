#include "solver/classes/hypergeometric/class.h"

#include "solver/classes/hypergeometric/certificates/compact.h"
#include "solver/classes/hypergeometric/telescoper.h"
#include "solver/classes/hypergeometric/trusted/single_sums.h"
#include "solver/classes/hypergeometric/trusted/telescoper.h"

namespace prescope {

const FormulaClass hypergeometric_class{
    .claims = [](const Statement&) { return true; },
    .generator = Generator::shift,
    .read = read_single_sums,
    .reduce = reduce_term_in_stretches,
    .telescope = term_telescoper,
    .check_telescoper = check_term_telescoper,
};

}  // namespace prescope
