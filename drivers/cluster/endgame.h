// Decides when the last entries of a batch should be stopped, and split over all ranks.
#pragma once

#include <map>

#include "drivers/records/frame.h"
#include "drivers/system/stopwatch.h"

namespace prescope {

class Endgame {
 public:
  explicit Endgame(std::size_t width) : width_(width) {}

  void note(std::uint64_t position, const Pulse& pulse) { running_[position] = {pulse, {}}; }
  // The entry runs no longer. Gives the seconds for which it is known to have run.
  double forget(std::uint64_t position);
  // With this many entries unfinished and none waiting.
  bool should_split(std::size_t unfinished) const;

 private:
  struct Running {
    Pulse pulse;
    Stopwatch since;
  };

  std::size_t width_;
  std::map<std::uint64_t, Running> running_;
};

}  // namespace prescope
