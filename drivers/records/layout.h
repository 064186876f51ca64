// Tells a table from lines of text or JSON, by the first lines of a catalog.
#pragma once

#include "drivers/records/sheet.h"

namespace prescope {

// The table, if the file is one; `path` gives a hint by its ending. It takes the header and what
// stands above it, and leaves all other lines in the file. Throws UsageError if the columns of a
// table are not clear.
std::optional<Sheet> find_sheet(TextFile& file, const std::string& path);

}  // namespace prescope
