// Reads a catalog, one entry at a time: lines of text, JSON Lines, CSV or TSV.
#pragma once

#include "drivers/records/record.h"
#include "drivers/records/repeated_ids.h"
#include "drivers/records/sheet.h"

namespace prescope {

class Catalog {
 public:
  // "-" is standard input. Throws UsageError if the file cannot be read as text.
  explicit Catalog(const std::string& path, const std::string& encoding = {},
                   const Warn& warn = {});
  Catalog(const Catalog&) = delete;
  Catalog& operator=(const Catalog&) = delete;

  // An entry has the fields `id`, `input` and `origin`. A line that is no entry comes back with the
  // status `invalid`. A catalog without any entry throws UsageError.
  std::optional<Record> next();
  // Passes over so many entries, or all that are left, and reads no more of them than it must.
  // Their ids count for no repeats.
  void skip(std::uint64_t count);

 private:
  const std::optional<Sheet>& sheet();

  std::string path_;
  TextFile file_;
  std::optional<Sheet> sheet_;
  RepeatedIds ids_;
  std::uint64_t entries_ = 0;
  bool started_ = false;
};

// The message of a verdict on an entry. If its input is invalid and came from a catalog, the
// message starts with the line and the column.
std::string located_message(const Record& entry, const Verdict& verdict);

}  // namespace prescope
