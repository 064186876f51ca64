// The steps of Beckermann and Labahn's order basis, one point at a time. They are quadratic.
// Source: Beckermann and Labahn, SIAM J. Matrix Anal. Appl. 15 (1994).
#pragma once

#include "kernels/lanes/memory.h"

namespace prescope::lanes {

// A row is its residuals followed by the values of its columns, so no step inverts. A step clears
// one residual of one row with the other row, and multiplies that by x - point, or on
// geometric points by x / point - 1. So the factor depends only on the distance between the points.
template <class Lanes>
void order_basis(Residue prime, const BasisSteps& job) {
  using Element = typename Lanes::Element;
  using Vector = typename Lanes::Vector;
  constexpr std::size_t width = Lanes::width;
  const Lanes field(prime);
  const std::size_t count = job.count;
  const std::size_t size = whole_vectors<Lanes>(count);
  const std::size_t span = whole_vectors<Lanes>(job.span);
  const std::size_t length = size + job.columns * span;
  auto* memory = static_cast<Element*>(job.scratch);
  Element* rows[2] = {memory, memory + length};
  Element* distances = memory + 2 * length + size;  // distances[d] = d, from -size on

  for (std::size_t i = 0; i < 2 * size + width; i += width)
    store<Lanes>(distances - size + i, job.distances != nullptr
                                           ? field.from(job.distances - size + i)
                                           : ramp(field, (prime - size + i) % prime));
  for (std::size_t r = 0; r < 2; ++r) {
    for (std::size_t i = 0; i < size; i += width)
      store<Lanes>(rows[r] + i, from_some(field, job.residuals[r] + i, count - i));
    for (std::size_t c = 0; c < job.columns; ++c) {
      const Vector entry = r + job.columns == c + 2 ? field.constant(1) : Vector{};
      for (std::size_t i = 0; i < span; i += width)
        store<Lanes>(rows[r] + size + c * span + i, entry);
    }
  }

  for (std::size_t t = 0; t < count; ++t) {
    std::size_t pivot = job.degrees[1] <= job.degrees[0] ? 1 : 0;
    if (rows[pivot][t] == 0) pivot = 1 - pivot;
    Element* chosen = rows[pivot];
    Element* other = rows[1 - pivot];
    const auto keep = Lanes::splat(chosen[t]);
    const auto remove = field.sub(Vector{}, Lanes::splat(other[t]));
    const auto step = [&](std::size_t offset, std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; i += width) {
        const auto value = load<Lanes>(chosen + offset + i);
        auto sum = Lanes::start();
        Lanes::accumulate(sum, keep, load<Lanes>(other + offset + i));
        Lanes::accumulate(sum, remove, value);
        store<Lanes>(other + offset + i, field.plus(Vector{}, sum));
        store<Lanes>(chosen + offset + i, field.mul(value, load<Lanes>(distances + i - t)));
      }
    };
    step(0, (t + 1) / width * width, size);
    for (std::size_t offset = size; offset < length; offset += span) step(offset, 0, span);
    ++job.degrees[pivot];
  }

  for (std::size_t entry = 0; entry < 2 * job.columns; ++entry) {
    const Element* values = rows[entry / job.columns] + size + entry % job.columns * span;
    for (std::size_t i = 0; i < job.span; i += width)
      to_some(field, load<Lanes>(values + i), job.out + entry * job.span + i, job.span - i);
  }
}

}  // namespace prescope::lanes
