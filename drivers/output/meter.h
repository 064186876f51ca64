// Progress and remarks on standard error.
#pragma once

#include <functional>
#include <string>

#include "drivers/system/stopwatch.h"

namespace prescope {

// One line that starts with the program's name. Any thread may call it.
void remark(std::string_view text);

// The progress of long work: one line that is redrawn on a terminal, and elsewhere plain lines at
// growing intervals.
class Meter {
 public:
  Meter();
  Meter(const Meter&) = delete;
  Meter& operator=(const Meter&) = delete;
  ~Meter() { clear(); }

  // Calls `line` only when it is time to draw.
  void show(const std::function<std::string()>& line);
  void clear();

 private:
  bool terminal_;
  bool drawn_ = false;
  double due_;
  Stopwatch watch_;
};

}  // namespace prescope
