// All kernels, instantiated for one kind of lanes.
#pragma once

#include "kernels/lanes/interpreter.h"
#include "kernels/lanes/newton.h"
#include "kernels/lanes/order_basis.h"
#include "kernels/lanes/peak.h"
#include "kernels/lanes/remainder.h"
#include "kernels/lanes/row_operation.h"
#include "kernels/lanes/sparse.h"
#include "kernels/lanes/taylor.h"

namespace prescope::lanes {

template <class Lanes>
constexpr Backend table(const char* name) {
  return {name,
          Lanes::width,
          interpret<Lanes>,
          order_basis<Lanes>,
          multiply<Lanes>,
          [](Residue prime, const Interpolation& job) { Newton<Lanes>(prime, job).run(); },
          add_multiple<Lanes>,
          prepare_limbs<Lanes>,
          combine_remainders<Lanes>,
          [](const TaylorShift& job) { TaylorShifter<Lanes>(job).run(); },
          power_sums<Lanes>,
          solve_power_sums<Lanes>,
          spin<Lanes>};
}

}  // namespace prescope::lanes
