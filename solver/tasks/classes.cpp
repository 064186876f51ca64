#include "solver/tasks/classes.h"

#include "solver/classes/hypergeometric/class.h"
#include "solver/classes/integrals/class.h"
#include "solver/classes/multiple_sums/class.h"
#include "solver/classes/periods/class.h"

namespace prescope {

const FormulaClass& class_of(const Statement& statement) {
  if (statement.base) return multiple_sum_class;
  for (const FormulaClass* special :
       {&integral_class, &period_class<multiple_sum_class>, &multiple_sum_class}) {
    if (special->claims(statement)) return *special;
  }
  return hypergeometric_class;  // which names the cause if it cannot read the statement either
}

}  // namespace prescope
