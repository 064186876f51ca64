// The most multiply-adds that a back end can do: terms of dot products, and nothing else.
#pragma once

#include "kernels/lanes/memory.h"

namespace prescope::lanes {

template <class Lanes>
std::size_t spin(std::size_t rounds) {
  constexpr std::size_t count = 6;  // sums that hide the latency and fit 16 registers
  volatile typename Lanes::Vector memory = Lanes::splat(1);
  const typename Lanes::Vector factor = memory;
  typename Lanes::Sum sums[count];
#pragma GCC unroll 6
  for (auto& sum : sums) sum = Lanes::start();
#pragma GCC unroll 4
  for (std::size_t i = 0; i < rounds; ++i) {
#pragma GCC unroll 6
    for (auto& sum : sums) Lanes::accumulate(sum, memory, factor);
  }
#pragma GCC unroll 6
  for (const auto& sum : sums) memory = sum.high + sum.low;
  return rounds * count * Lanes::width;
}

}  // namespace prescope::lanes
