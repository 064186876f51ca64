// One job for each kernel, and the FLINT routine that does the same.
#pragma once

#include <functional>
#include <vector>

#include "kernels/backend.h"

namespace prescope {

struct KernelJob {
  const char* name;
  std::function<void(const Backend&)> ours;
  std::function<void()> flint;
};

std::vector<KernelJob> kernel_jobs();

}  // namespace prescope
