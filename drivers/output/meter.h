// One line of progress on standard error, if that is a terminal and the work is long.
#pragma once

#include <chrono>
#include <functional>
#include <mutex>
#include <string>

namespace prescope {

class Stopwatch {
 public:
  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

// Any thread may use it.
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
  std::mutex mutex_;
};

}  // namespace prescope
