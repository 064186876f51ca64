// All kernels, instantiated for one kind of lanes.
#pragma once

#include "kernels/lanes/dense.h"
#include "kernels/lanes/interpreter.h"
#include "kernels/lanes/sparse.h"

namespace prescope::lanes {

template <class Lanes>
constexpr Backend table(const char* name) {
  return {name,
          [](Residue prime, const ProgramRun& run) { return Interpreter<Lanes>(prime, run).run(); },
          denominator<Lanes>,
          interpolate<Lanes>,
          power_sums<Lanes>,
          solve_power_sums<Lanes>};
}

}  // namespace prescope::lanes
