// A record on standard output, as text or as one line of JSON.
#pragma once

#include "drivers/records/record.h"
#include "drivers/settings.h"

namespace prescope {

// `heading` adds the id and the input to a text answer. Throws UsageError if the output is lost.
void print(const Record& record, Format format, bool heading, std::ostream& out);

}  // namespace prescope
