// A record in one line: for a reader, or as a row of CSV.
#pragma once

#include <ostream>

#include "drivers/records/record.h"

namespace prescope {

void write_brief(const Record& record, std::ostream& out);

void write_csv_header(std::ostream& out);
void write_csv_row(const Record& record, std::ostream& out);

}  // namespace prescope
