// Rows of CSV and TSV, as RFC 4180 and spreadsheets write them, and as people type them.
#pragma once

#include <vector>

#include "drivers/records/listing.h"

namespace prescope {

struct Sheet {
  static constexpr std::size_t none = SIZE_MAX;

  char separator = '\n';  // no line has this one, so it leaves one column
  std::size_t id = none, input = none, width = 0;
  std::string header;  // the line, if there is one

  // The next row with an entry. A cell in quotes may run over several lines.
  std::optional<Listing> next(TextFile& file) const;
};

struct Cells {
  struct Cell {
    std::string text;
    std::size_t start = 0;  // the byte of the row at which the text starts
    bool verbatim = true;
  };
  std::vector<Cell> cells;
  enum State { whole, open_quote, stray_quote } state = whole;
  std::size_t quote = 0;  // the byte of the quote at fault
};

// In the column `formula`, a separator inside brackets needs no quotes.
Cells split_row(std::string_view row, char separator, std::size_t formula = Sheet::none);

}  // namespace prescope
