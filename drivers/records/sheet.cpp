#include "drivers/records/sheet.h"

#include <fmt/core.h>

#include <algorithm>

#include "drivers/records/utf8.h"

namespace prescope {
namespace {

// A quote that is still open after this many lines was never meant to reach so far.
constexpr std::size_t most_lines_in_row = 100;

// The first separator outside brackets, or the very first if they never close.
std::size_t end_of_formula(std::string_view row, std::size_t from, char separator) {
  long depth = 0;
  for (std::size_t i = from; i < row.size(); ++i) {
    const char c = row[i];
    if (c == separator && depth <= 0) return i;
    depth += c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0;
  }
  return depth <= 0 ? row.size() : std::min(row.find(separator, from), row.size());
}

// Reads from the opening quote on, and gives the place after the closing one, if there is one.
std::optional<std::size_t> read_quoted(std::string_view row, std::size_t at, Cells::Cell& out) {
  out.start = ++at;
  while (true) {
    const std::size_t quote = row.find('"', at);
    if (quote == std::string_view::npos) return std::nullopt;
    out.text.append(row.substr(at, quote - at));
    if (row.substr(quote + 1, 1) != "\"") return quote + 1;
    out.text += '"';
    out.verbatim = false;
    at = quote + 2;
  }
}

// On a fault, the lines after the first go back, so that one bad quote costs one entry.
Cells read_row(const Sheet& sheet, const Line& line, TextFile& file, std::string& row) {
  row = line.text;
  Cells out = split_row(row, sheet.separator, sheet.input);
  if (out.state != Cells::open_quote) return out;
  std::vector<Line> more;
  for (Line next; more.size() < most_lines_in_row && file.next(next);) {
    // A carriage return stands for the break, since no separator is one.
    row.append("\r").append(next.text);
    const bool may_close = next.text.find('"') != std::string::npos;
    more.push_back(std::move(next));
    next = {};
    if (!may_close) continue;
    Cells longer = split_row(row, sheet.separator, sheet.input);
    if (longer.state == Cells::whole) return longer;
    if (longer.state == Cells::stray_quote) break;
  }
  for (; !more.empty(); more.pop_back()) file.put_back(std::move(more.back()));
  row = line.text;
  return out;
}

// A spreadsheet keeps a cell as text with a leading apostrophe, or as ="...".
std::string_view unguarded(std::string_view text) {
  if (text.size() >= 3 && text.starts_with("=\"") && text.find('"', 2) == text.size() - 1) {
    return text.substr(2, text.size() - 3);
  }
  const bool guarded = text.starts_with('\'') && text.find_first_of("=+-@") == 1;
  return text.substr(guarded ? 1 : 0);
}

}  // namespace

Cells split_row(std::string_view row, char separator, std::size_t formula) {
  Cells out;
  out.cells.reserve(4);
  for (std::size_t at = 0; at <= row.size(); ++at) {
    const bool is_formula = out.cells.size() == formula && separator != '\t';
    Cells::Cell& cell = out.cells.emplace_back();
    while (at < row.size() && row[at] != separator && (row[at] == ' ' || row[at] == '\t')) ++at;
    const bool quoted = row.substr(at, 1) == "\"";
    if (quoted) {
      out.quote = at;
      const std::optional<std::size_t> after = read_quoted(row, at, cell);
      if (!after) {
        out.state = Cells::open_quote;
        return out;
      }
      at = *after;
    }
    const std::size_t end = is_formula && !quoted ? end_of_formula(row, at, separator)
                                                  : std::min(row.find(separator, at), row.size());
    const std::string_view rest = row.substr(at, end - at);
    if (!quoted) {
      cell = {std::string(rest), at};
    } else if (!trimmed(rest).empty()) {
      cell = {std::string(row.substr(out.quote, end - out.quote)), out.quote};
      // On one line this is text that starts with a quotation; over several, a lost quote.
      if (cell.text.find('\r') != std::string::npos) out.state = Cells::stray_quote;
      if (out.state != Cells::whole) return out;
    }
    const std::string_view text = unguarded(trimmed(cell.text));
    cell.start += static_cast<std::size_t>(text.data() - cell.text.data());
    if (text.size() != cell.text.size()) cell.text = std::string(text);
    at = end;
  }
  return out;
}

std::optional<Listing> Sheet::next(TextFile& file) const {
  std::string row;
  for (Line line; file.next(line);) {
    if (line.text == header || line.text.starts_with("# ") || is_fence(line.text)) continue;
    Cells found = read_row(*this, line, file, row);
    std::vector<Cells::Cell>& cells = found.cells;
    while (!cells.empty() && cells.back().text.empty()) cells.pop_back();
    const bool has_input = input < cells.size() && !cells[input].text.empty();
    if (found.state == Cells::whole && cells.empty()) continue;
    if (line.text.starts_with('#') && (!has_input || input == 0)) continue;
    const auto column = [&](std::size_t byte) {
      return column_of(std::string_view(row).substr(byte), row);
    };
    Listing out{id < cells.size() ? cells[id].text : "", {}, line.number, 1, {}};
    std::ranges::replace(out.id, '\r', '\n');
    if (found.state != Cells::whole) {
      if (id + 1 >= cells.size()) out.id.clear();
      out.column = column(found.quote);
      out.fault = "this quote is never closed";
    } else if (cells.size() > width) {
      out.column = column(cells[width].start);
      out.fault =
          fmt::format("the row has {} cells, and the table {}; put a cell with '{}' in quotes",
                      cells.size(), width, separator);
    } else if (!has_input) {
      out.fault = fmt::format("the row has no formula in cell {}", input + 1);
    } else {
      out.input = std::move(cells[input].text);
      std::ranges::replace(out.input, '\r', '\n');
      const bool verbatim = cells[input].verbatim && row.size() == line.text.size();
      out.column = verbatim ? column(cells[input].start) : 0;
      return out;
    }
    out.input = trimmed(line.text);
    return out;
  }
  return std::nullopt;
}

}  // namespace prescope
