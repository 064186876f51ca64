// The tasks for infinite series, definite integrals and
// transcendental constants.
#pragma once

#include "drivers/tasks/task.h"

namespace prescope {

// Whether this task leaves the statement to one of those.
bool needs_analysis(std::string_view task, const Statement& statement);
// That one, or else the task itself.
const Task& task_for(const Task& task, const Statement& statement);

// The remarks on an answer of one of those: on the reading, and on what it leaves out of the range.
std::vector<std::string> remarks_on_limits(const Record& answer, const Statement& statement);
// The conditions that do not plainly follow from the range and from those of the answer.
std::vector<std::string> not_implied(std::vector<std::string> conditions, const Record& answer,
                                     const Statement& statement);

}  // namespace prescope
