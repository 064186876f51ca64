// The answer of `explain`, for a reader.
#pragma once

#include <ostream>

#include "drivers/records/record.h"

namespace prescope {

void write_story(const Record& record, std::ostream& out);

}  // namespace prescope
