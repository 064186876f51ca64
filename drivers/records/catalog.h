// Reads a catalog, one entry at a time: lines of text or JSON Lines.
#pragma once

#include <fstream>
#include <functional>

#include "drivers/records/record.h"

namespace prescope {

// Takes a remark on a file that changes neither its entries nor the exit status.
using Warn = std::function<void(const std::string&)>;

class Catalog {
 public:
  // "-" is standard input. Throws UsageError if the file cannot be read as text.
  explicit Catalog(const std::string& path, const std::string& encoding = {},
                   const Warn& warn = {});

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
