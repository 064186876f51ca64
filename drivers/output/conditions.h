// For which values of the parameters an answer holds, in words.
#pragma once

#include <ostream>

#include "drivers/records/record.h"
#include "solver/language/expression.h"

namespace prescope {

// As in "x != 1, m > 0 and a+b is not an integer". Empty if the record has no conditions.
std::string conditions_in_words(const Record& record);

// One sentence, unless the answer has neither parameters nor conditions.
void write_conditions(std::ostream& out, const Record& record, const Statement& statement);

}  // namespace prescope
