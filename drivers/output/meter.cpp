#include "drivers/output/meter.h"

#include <unistd.h>

#include <iostream>

namespace prescope {
namespace {

constexpr double interval = 0.25;
constexpr std::size_t columns = 79;
constexpr const char* erase_line = "\r\033[K";

}  // namespace

Meter::Meter() : terminal_(isatty(STDERR_FILENO) != 0), due_(interval) {}

void Meter::show(const std::function<std::string()>& line) {
  if (!terminal_) return;
  const std::scoped_lock lock(mutex_);
  if (watch_.seconds() < due_) return;
  due_ = watch_.seconds() + interval;
  drawn_ = true;
  std::cerr << erase_line + line().substr(0, columns);
}

void Meter::clear() {
  const std::scoped_lock lock(mutex_);
  if (drawn_) std::cerr << erase_line;
  drawn_ = false;
}

}  // namespace prescope
