// The commands. All ranks call one together; only the exit status that rank 0 gives counts.
#pragma once

#include "drivers/cluster/world.h"
#include "drivers/settings.h"
#include "drivers/workers/rank_link.h"

namespace prescope {

int solve_command(const Settings& settings, const World& world);
int batch_command(const Settings& settings, const World& world);
int show_command(const Settings& settings, const World& world);
int verify_command(const Settings& settings, const World& world);
int merge_command(const Settings& settings, const World& world);
// For the Python package alone: the entry on standard input, a Result message, in one of the
// formats.
int print_command(const Settings& settings, const World& world);

// What the workers of a command do with a job.
Result solve_job(const Settings& settings, Job job, RankLink& link);
Result verify_job(const Settings& settings, Job job, RankLink& link);

// The version of prescope, its kernels and its libraries, one a line.
std::string version_text();

}  // namespace prescope
