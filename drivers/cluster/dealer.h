// Deals entries out to every thread of every rank, as each becomes free.
#pragma once

#include <functional>
#include <optional>

#include "drivers/cluster/world.h"
#include "drivers/records/packed.h"

namespace prescope {

struct Deal {
  // These two run on rank 0, in one thread at a time.
  std::function<std::optional<Packed>()> next;
  std::function<void(Packed)> collect;
  // This runs anywhere, in many threads at once.
  std::function<Packed(const Packed&)> work;
};

// All ranks call this together. If `next` or `collect` throws, the work in hand is finished and
// rank 0 alone throws the error.
void deal(const World& world, int threads, const Deal& job);

}  // namespace prescope
