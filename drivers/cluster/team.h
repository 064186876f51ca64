// One job for all ranks together. Each has one worker with all its threads, and carries out the
// exchanges that the workers ask for in step. A fault of any worker ends the job on all.
#pragma once

#include "drivers/cluster/desk.h"
#include "drivers/cluster/world.h"
#include "drivers/workers/worker.h"

namespace prescope {

// All ranks call this together, with the same job. The result goes to the desk, which rank 0 has.
// Stop signals and errors of the desk end it as they end `deal`. False if it has no result.
bool work_as_team(const World& world, const Charter& charter, Frame job, Desk* desk);

// The frame of one rank, on all.
Frame broadcast_frame(const World& world, Frame frame, int from = 0);

}  // namespace prescope
