// Units of an executor whose results are integers.
#pragma once

#include "solver/executor.h"

namespace prescope {

// The lists unit(0), ..., unit(count - 1), joined.
std::vector<Integer> map_numbers(Executor& executor, std::size_t count,
                                 const std::function<std::vector<Integer>(std::size_t)>& unit);

}  // namespace prescope
