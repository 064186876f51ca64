#include "drivers/cluster/endgame.h"

#include <algorithm>

namespace prescope {

double Endgame::forget(std::uint64_t position) {
  const auto found = running_.extract(position);
  return found ? found.mapped().pulse.age + found.mapped().since.seconds() : 0;
}

// Entries that are left alone run side by side, and split ones one after another. A split entry
// starts again, with only its kept images, and only its divisible share gets faster. The time has
// come when no choice of entries is better left alone. It is enough to try, for each entry, that
// one with all that will end sooner.
bool Endgame::should_split(std::size_t unfinished) const {
  constexpr double start_time = 0.01;
  constexpr double longest_rest = 3;  // in ages, as running times have heavy tails
  if (unfinished >= width_ || running_.size() < unfinished) return false;
  const auto width = static_cast<double>(width_);
  std::vector<std::pair<double, double>> times;  // to the end, alone and split
  for (const auto& [position, entry] : running_) {
    const Pulse& pulse = entry.pulse;
    const double age = pulse.age + entry.since.seconds();
    const double serial = age - pulse.divisible;
    const double rest =
        pulse.lifted > 0 ? std::min(1 / pulse.lifted - 1, longest_rest) : longest_rest;
    times.emplace_back(rest * age, start_time + (1 + rest) * (serial + pulse.divisible / width) -
                                       pulse.kept / width);
  }
  std::ranges::sort(times);
  double together = 0;
  for (const auto& [alone, split] : times) {
    together += split;
    if (together >= alone) return false;
  }
  return true;
}

}  // namespace prescope
