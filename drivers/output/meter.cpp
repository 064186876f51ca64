#include "drivers/output/meter.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>

#include "drivers/output/formulas.h"

namespace prescope {
namespace {

constexpr double redraw_interval = 0.25, first_log_line = 5, longest_log_interval = 60;
constexpr std::size_t meter_columns = 79;
constexpr const char* erase_line = "\r\033[K";

}  // namespace

void remark(std::string_view text) { std::cerr << "prescope: " + printable(text) + '\n'; }

Meter::Meter()
    : terminal_(isatty(STDERR_FILENO) != 0), due_(terminal_ ? redraw_interval : first_log_line) {}

void Meter::show(const std::function<std::string()>& line) {
  const double now = watch_.seconds();
  if (now < due_) return;
  due_ = now + (terminal_ ? redraw_interval : std::min(now, longest_log_interval));
  drawn_ = terminal_;
  if (terminal_) {
    std::cerr << erase_line + printable(line()).substr(0, meter_columns);
  } else {
    remark(fmt::format("at {:.0f} s, {}", now, line()));
  }
}

void Meter::clear() {
  if (drawn_) std::cerr << erase_line;
  drawn_ = false;
}

}  // namespace prescope
