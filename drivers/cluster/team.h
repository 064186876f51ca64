// One job for all ranks together. Each has one worker with all its threads, and carries out the
// exchanges that the workers ask for in step. A fault of any worker ends the job on all.
#pragma once

#include "drivers/cluster/desk.h"
#include "drivers/cluster/world.h"
#include "drivers/workers/worker.h"

namespace prescope {

struct TeamOutcome {
  bool has_result = false;  // on rank 0
  bool is_halted = false;
  // A spread result does not go to the desk. Each rank has its share here, and rank 0 the rest.
  std::optional<Packed> share;
  Packed rest;
  std::exception_ptr error;  // of this rank's desk
};

// All ranks call this together, with the same job. Each desk takes the images of its rank, and that
// of rank 0 the result. A stop signal or an error of a desk ends the job on all.
TeamOutcome work_as_team(const World& world, const Charter& charter, Frame job, Desk& desk);

// The frame of one rank, on all.
Frame broadcast_frame(const World& world, Frame frame, int from = 0);

}  // namespace prescope
