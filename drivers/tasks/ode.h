// The task `recurrence` on an integral.
#pragma once

#include "drivers/tasks/task.h"

namespace prescope {

extern const Task ode_task;

}  // namespace prescope
