// The residues that `explain` finds, for a reader.
#pragma once

#include <ostream>

#include "drivers/records/record.h"
#include "solver/language/expression.h"

namespace prescope {

void write_integral_story(const Record& record, const Statement& statement, std::ostream& out);
void write_discrete_residues(const Record& record, std::ostream& out);

}  // namespace prescope
