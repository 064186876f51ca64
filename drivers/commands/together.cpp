#include "drivers/commands/together.h"

#include <fmt/core.h>

#include <algorithm>

#include "drivers/output/meter.h"

namespace prescope {

std::vector<int> threads_of_ranks(const World& world, const Settings& settings) {
  struct Rank {
    int threads, cores;
  };
  const int own = settings.threads > 0 ? settings.threads : world.default_threads();
  const std::vector<Rank> ranks = world.all_gather(Rank{own, world.binding().value_or(own)});
  const auto pinned =
      std::ranges::find_if(ranks, [](Rank rank) { return rank.threads > rank.cores; });
  if (world.is_root() && pinned != ranks.end()) {
    remark(fmt::format(
        "rank {} has {} threads but is bound to {}; give mpirun --bind-to none or --map-by "
        "slot:PE={}, or srun --cpus-per-task={}",
        pinned - ranks.begin(), pinned->threads,
        pinned->cores == 1 ? "one core" : fmt::format("{} cores", pinned->cores), pinned->threads,
        pinned->threads));
  }
  std::vector<int> out(ranks.size());
  std::ranges::transform(ranks, out.begin(), &Rank::threads);
  return out;
}

}  // namespace prescope
