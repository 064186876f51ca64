// Records as statements of a computer algebra system. Each is a table with the keys of its JSON.
#pragma once

#include <ostream>

#include "drivers/output/syntax.h"
#include "drivers/records/record.h"

namespace prescope {

void write_script_start(const Syntax& syntax, bool many, std::ostream& out);
// Sets this member of `results`, counted from 1, or for the number 0 sets `result`.
void write_script(const Record& record, const Syntax& syntax, std::uint64_t number,
                  std::ostream& out);

}  // namespace prescope
