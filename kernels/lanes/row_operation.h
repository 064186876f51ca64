// Adds a multiple of one row to another.
#pragma once

#include "kernels/lanes/memory.h"

namespace prescope::lanes {

template <class Lanes>
void add_multiple(Residue prime, Residue* target, const Residue* source, std::size_t count,
                  Residue multiple) {
  const Lanes field(prime);
  const auto factor = field.constant(multiple);
  const auto sum = [&](auto a, auto b) { return field.add(a, field.mul(factor, b)); };
  const std::size_t rest = count % Lanes::width, whole = count - rest;
  for (std::size_t i = 0; i < whole; i += Lanes::width)
    field.to(sum(field.from(target + i), field.from(source + i)), target + i);
  if (rest == 0) return;
  to_some(field,
          sum(from_some(field, target + whole, rest), from_some(field, source + whole, rest)),
          target + whole, rest);
}

}  // namespace prescope::lanes
