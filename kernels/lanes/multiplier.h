// Products of one polynomial with many others: by dot products if they are short or the prime has
// no roots of unity, and else by transforms. Every array is padded with 0 to whole blocks.
#pragma once

#include "kernels/lanes/transform.h"

namespace prescope::lanes {

// Adds sum(scalars[j] * row j) for begin <= j < end to two vectors.
// Row j starts at rows + j * step.
template <class Lanes>
[[gnu::always_inline]] inline void add_rows(const Lanes& field, typename Lanes::Vector (&out)[2],
                                            const typename Lanes::Element* scalars,
                                            std::size_t begin, std::size_t end,
                                            const typename Lanes::Element* rows, long step) {
  for (rows += static_cast<long>(begin) * step; begin < end;) {
    auto left = Lanes::start();
    auto right = Lanes::start();
    const std::size_t stop = lesser(end, begin + longest_dot);
#pragma GCC unroll 2
    for (; begin < stop; ++begin, rows += step) {
      const auto scalar = Lanes::splat(scalars[begin]);
      Lanes::accumulate(left, load<Lanes>(rows), scalar);
      Lanes::accumulate(right, load<Lanes>(rows + Lanes::width), scalar);
    }
    out[0] = field.plus(out[0], left);
    out[1] = field.plus(out[1], right);
  }
}

template <class Lanes>
class Multiplier {
 public:
  using Element = typename Lanes::Element;
  using Vector = typename Lanes::Vector;
  static constexpr std::size_t width = Lanes::width;

  // No factor is longer than size / 2, a power of 2. `memory` has 4 * size + 3 * block_points
  // words.
  Multiplier(Residue prime, const Unity* unity, std::size_t size, Element* memory)
      : field_(prime),
        prime_(prime),
        can_transform_(unity != nullptr),
        factor_(memory + block_points),
        work_(factor_ + 2 * size + block_points),
        transform_(field_, can_transform_ ? *unity : Unity(), can_transform_ ? size / width : 0,
                   work_ + size) {}

  // The other factors have `other` coefficients, no more than this one. Products are wanted up to
  // `wanted` coefficients.
  void set(const Element* factor, std::size_t length, std::size_t other, std::size_t wanted) {
    length_ = length;
    other_ = other;
    wanted_ = wanted;
    for (vectors_ = 2; vectors_ * width < 2 * length;) vectors_ *= 2;
    constexpr std::size_t transform_cost = 20;  // in terms of dot products, for each coefficient
    const std::size_t terms = length * other / (wanted > length ? 1 : 2);
    if (!can_transform_ || terms <= transform_cost * vectors_ * width) {
      vectors_ = 0;
      std::memset(factor_ - block_points, 0, sizeof(Element) * (length + 2 * block_points));
      std::memcpy(factor_, factor, sizeof(Element) * length);
      return;
    }
    transformed(factor, length);
    // The products of a remainder with the powers of x are windows on c times it, followed by
    // itself.
    const Vector unit = field_.constant(prime_ - (prime_ - 1) / vectors_);
    for (std::size_t i = 0; i < vectors_; ++i) {
      const Vector leaf = field_.tight(field_.mul(load<Lanes>(work_ + i * width), unit));
      store<Lanes>(factor_ + 2 * i * width, field_.mul(leaf, transform_.constant_of(i)));
      store<Lanes>(factor_ + (2 * i + 1) * width, leaf);
    }
  }

  // The other factor may overlap the target. With `consume`, it becomes 0 before the product is
  // added.
  void add_product(Element* target, Element* other, bool consume = false) const {
    if (vectors_ == 0) {
      std::memcpy(work_, other, sizeof(Element) * other_);
    } else {
      transformed(other, other_);
    }
    if (consume) std::memset(other, 0, sizeof(Element) * other_);
    vectors_ == 0 ? add_directly(target) : add_by_transform(target);
  }

 private:
  void transformed(const Element* a, std::size_t length) const {
    const std::size_t half = vectors_ / 2 * width;
    for (std::size_t i = 0; i < half; i += width) {
      const Vector value = i < length ? load<Lanes>(a + i) : Vector{};
      store<Lanes>(work_ + i, value);
      store<Lanes>(work_ + half + i, value);
    }
    transform_.forward(work_, vectors_);
  }

  [[gnu::noinline]] void add_directly(Element* target) const {
    const Lanes field = field_;
    for (std::size_t i = 0; i < wanted_; i += 2 * width) {
      Vector sums[2] = {load<Lanes>(target + i), load<Lanes>(target + i + width)};
      add_rows(field, sums, work_, i < length_ ? 0 : i + 1 - length_, lesser(other_, i + 2 * width),
               factor_ + i, -1);
      store<Lanes>(target + i, sums[0]);
      store<Lanes>(target + i + width, sums[1]);
    }
  }

  [[gnu::noinline]] void add_by_transform(Element* target) const {
    const Lanes field = field_;
    Element* work = work_;
    const std::size_t size = vectors_ * width;
    for (std::size_t i = 0; i < size; i += width)
      store<Lanes>(work + i, field.tight(load<Lanes>(work + i)));
    const Element* factor = factor_ + width;
    for (std::size_t i = 0; i < size; i += 2 * width) {
      auto left = Lanes::start();
      auto right = Lanes::start();
#pragma GCC unroll 8
      for (std::size_t t = 0; t < width; ++t) {
        Lanes::accumulate(left, Lanes::splat(work[i + t]), load<Lanes>(factor + 2 * i - t));
        Lanes::accumulate(right, Lanes::splat(work[i + width + t]),
                          load<Lanes>(factor + 2 * (i + width) - t));
      }
      store<Lanes>(work + i, field.total(left));
      store<Lanes>(work + i + width, field.total(right));
    }
    transform_.backward(work, vectors_);
    const auto add = [&](Element* to, Vector loose) {
      store<Lanes>(to, field.tight(field.loose_add(load<Lanes>(to), loose)));
    };
    for (std::size_t i = 0, half = size / 2, wanted = wanted_; i < lesser(half, wanted);
         i += width) {
      const Vector x = load<Lanes>(work + i);
      const Vector y = load<Lanes>(work + half + i);
      add(target + i, field.loose_add(x, y));
      if (half + i < wanted) add(target + half + i, field.loose_sub(x, y));
    }
  }

  Lanes field_;
  Residue prime_;
  bool can_transform_;
  Element* factor_;
  Element* work_;
  Transform<Lanes> transform_;
  std::size_t length_ = 0, other_ = 0, wanted_ = 0;
  std::size_t vectors_ = 0;  // of the transform, if there is one
};

template <class Lanes>
void multiply(Residue prime, const Products& job) {
  using Element = typename Lanes::Element;
  const Lanes field(prime);
  const std::size_t padded = job.transform_size / 2;
  auto* row = static_cast<Element*>(job.scratch);
  Multiplier<Lanes> multiplier(prime, job.unity, job.transform_size, row + padded);
  const auto fetch = [&](const Residue* coefficients, std::size_t count) {
    std::memset(row, 0, sizeof(Element) * padded);
    for (std::size_t i = 0; i < count; i += Lanes::width)
      store<Lanes>(row + i, from_some(field, coefficients + i, count - i));
  };
  fetch(job.factor, job.length);
  multiplier.set(row, job.length, job.row_length, job.length);
  for (std::size_t r = 0; r < job.row_count; ++r) {
    fetch(job.rows + r * job.row_length, job.row_length);
    multiplier.add_product(row, row, true);
    for (std::size_t i = 0; i < job.length; i += Lanes::width)
      to_some(field, load<Lanes>(row + i), job.out + r * job.length + i, job.length - i);
  }
}

}  // namespace prescope::lanes
