// Which back end runs, and the scratch space that it runs in.
#pragma once

#include <string_view>
#include <vector>

#include "kernels/backend.h"

namespace prescope {

// The back ends that this processor can run, fastest first.
std::vector<const Backend*> available_backends();

// Throws std::invalid_argument if the name is unknown or the processor lacks the instructions.
const Backend& backend_named(std::string_view name);

// The back end named by PRESCOPE_ISA, or else the fastest.
const Backend& default_backend();

// Aligned space for `words` residues, owned by the thread and valid until its next call.
void* thread_scratch(std::size_t words);

}  // namespace prescope
