// Adds a multiple of one row to another.
#pragma once

#include "kernels/lanes/memory.h"

namespace prescope::lanes {

template <class Lanes>
void add_multiple(Residue prime, Residue* target, const Residue* source, std::size_t count,
                  Residue multiple) {
  const Lanes field(prime);
  const auto factor = field.constant(multiple);
  for (std::size_t i = 0; i < count; i += Lanes::width) {
    const auto product = field.mul(factor, from_some(field, source + i, count - i));
    to_some(field, field.add(from_some(field, target + i, count - i), product), target + i,
            count - i);
  }
}

}  // namespace prescope::lanes
