// A record as one line of JSON.
#pragma once

#include <ostream>

#include "drivers/records/record.h"

namespace prescope {

void write_json(const Record& record, std::ostream& out);

}  // namespace prescope
