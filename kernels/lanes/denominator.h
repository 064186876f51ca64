// Rational interpolation at consecutive points. It is quadratic.
#pragma once

#include "kernels/lanes/memory.h"

namespace prescope::lanes {

// Beckermann and Labahn's order basis: two pairs (N, D) that span all solutions of N = f D at the
// points seen so far. Each is kept as its residual N - f D and as the values of D, so no step
// inverts. The search ends when the pair of lower degree fits all remaining points.
template <class Lanes>
long denominator(Residue prime, const Samples& samples, const Residue* weights, Residue* out,
                 void* scratch) {
  using Element = typename Lanes::Element;
  constexpr std::size_t width = Lanes::width;
  const Lanes field(prime);
  const std::size_t count = samples.count;
  const std::size_t size = whole_vectors<Lanes>(count);
  const std::size_t kept = whole_vectors<Lanes>(count / 2);
  const std::size_t length = size + kept;
  auto* memory = static_cast<Element*>(scratch);
  Element* pairs[2] = {memory, memory + length};
  Element* distances = memory + 2 * length + size;  // distances[d] = d for -size <= d < size
  std::size_t degrees[2] = {0, 0};

  const auto one = field.constant(1);
  for (std::size_t i = 0; i < size; i += width) {
    typename Lanes::Vector mix{};
    for (std::size_t row = 0; row < samples.row_count; ++row) {
      const auto values = from_some(field, samples.rows + row * count + i, count - i);
      mix = field.add(mix, field.mul(values, field.constant(weights[row])));
    }
    store<Lanes>(pairs[0] + i, one);
    store<Lanes>(pairs[1] + i, mix);
    store<Lanes>(distances + i, ramp(field, i));
    store<Lanes>(distances - size + i, ramp(field, prime - size + i));
  }
  for (std::size_t i = size; i < length; i += width) {
    store<Lanes>(pairs[0] + i, typename Lanes::Vector{});
    store<Lanes>(pairs[1] + i, one);
  }

  for (std::size_t t = 0; t < count; ++t) {
    std::size_t pivot = degrees[1] <= degrees[0] ? 1 : 0;
    if (pairs[pivot][t] == 0) {
      std::size_t fitted = t;
      while (fitted < count && pairs[pivot][fitted] == 0) ++fitted;
      if (fitted == count && 2 * degrees[pivot] + 2 <= count) {
        for (std::size_t i = 0; i < count / 2; i += width) {
          to_some(field, load<Lanes>(pairs[pivot] + size + i), out + i, count / 2 - i);
        }
        return static_cast<long>(degrees[pivot]);
      }
      pivot = 1 - pivot;
    }
    Element* chosen = pairs[pivot];
    Element* other = pairs[1 - pivot];
    const auto keep = Lanes::splat(chosen[t]);
    const auto remove = field.sub(typename Lanes::Vector{}, Lanes::splat(other[t]));
    for (std::size_t i = (t + 1) / width * width; i < length; i += width) {
      const auto value = load<Lanes>(chosen + i);
      auto sum = Lanes::start();
      Lanes::accumulate(sum, keep, load<Lanes>(other + i));
      Lanes::accumulate(sum, remove, value);
      store<Lanes>(other + i, field.plus(typename Lanes::Vector{}, sum));
      const auto distance = load<Lanes>(distances + (i < size ? i : i - size) - t);
      store<Lanes>(chosen + i, field.mul(value, distance));
    }
    ++degrees[pivot];
  }
  return -1;
}

}  // namespace prescope::lanes
