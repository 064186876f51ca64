// Reads a catalog, one entry at a time: lines of text or JSON Lines.
#pragma once

#include <fstream>

#include "drivers/records/record.h"

namespace prescope {

class Catalog {
 public:
  // "-" is standard input. Throws UsageError if the file cannot be read as text.
  explicit Catalog(const std::string& path);

  // A line that is no entry comes back with the status `invalid`. A catalog without any entry
  // throws UsageError.
  std::optional<Record> next();

 private:
  // A line ends with LF, CR LF or CR.
  bool read_line(std::string& line);

  std::string path_;
  std::ifstream file_;
  std::uint64_t lines_ = 0, entries_ = 0;
};

}  // namespace prescope
