// From the shares of all ranks to one stored entry.
#pragma once

#include "drivers/cluster/team.h"
#include "drivers/commands/results.h"

namespace prescope {

// All ranks call this together; rank 0 has the results. The shares go to it, unless each rank can
// write its digits into the results file itself. That needs the `draft` of the file, which is to be
// given only if this entry is the last of the run and all ranks see that path.
void store_spread(const World& world, TeamOutcome outcome, Results* results,
                  const std::string& draft);

}  // namespace prescope
