// Deals jobs out from rank 0 to the crew of every rank, as each asks for them.
#pragma once

#include "drivers/cluster/desk.h"
#include "drivers/cluster/feed.h"
#include "drivers/cluster/world.h"
#include "drivers/workers/worker.h"

namespace prescope {

struct Deal {
  Charter charter;
  std::vector<int> threads;  // of each rank
  // Whether a job that passes the memory limit would have more if all ranks did it together.
  bool defer_on_memory = false;
  // On rank 0.
  Feed* feed = nullptr;
  Desk* desk = nullptr;
};

// A job that is left for all ranks together, and the seconds spent on it so far.
struct Leftover {
  Frame job;
  double spent = 0;
};

// A rank holds a stock of jobs for this many seconds. It grows with the ranks, so that the messages
// to rank 0 do not.
double stock_horizon(std::size_t ranks);

// All ranks call this together; rank 0 gets what is left. It ends early on a stop signal to any
// rank, which rank 0 then has too, or if the feed or the desk throws, which rank 0 alone rethrows.
std::vector<Leftover> deal(const World& world, const Deal& job);

}  // namespace prescope
