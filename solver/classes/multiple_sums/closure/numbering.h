// Moments as the unknowns of an elimination, which takes the largest number first. From the highest
// bits down: the shift, the degree in the coordinates, the generator, and the exponent of each
// coordinate.
#pragma once

#include <algorithm>
#include <numeric>

#include "solver/base/limits.h"
#include "solver/classes/multiple_sums/trusted/moments.h"
#include "solver/engine/elimination/elimination.h"

namespace prescope {

class Numbering {
 public:
  using Powers = std::vector<long>;

  // The exponents of a q-sum may be negative. There the degree is the largest of their sizes, and
  // then their sum. Each exponent is a multiple of the stride of its coordinate, and counts in
  // those.
  Numbering(const CellVariables& variables, std::vector<Powers> generators, Powers strides)
      : coordinates_(variables.coordinates),
        generators_(std::move(generators)),
        strides_(std::move(strides)),
        is_laurent_(variables.progression.is_geometric()),
        width_(is_laurent_ && coordinates_ < limits::indices.most ? least_width + 1 : least_width) {
  }

  const std::vector<Powers>& generators() const { return generators_; }
  const Powers& strides() const { return strides_; }
  std::size_t coordinates() const { return coordinates_; }
  static Unknown shift(long count) { return static_cast<Unknown>(count) << shift_place; }
  static long shift_of(Unknown unknown) { return static_cast<long>(unknown >> shift_place); }
  // These two are for exponents that are never negative.
  static Unknown times_coordinate(std::size_t i) {
    return (Unknown{1} << degree_place) + (Unknown{1} << (least_width * i));
  }
  static long degree_of(Unknown unknown) {
    return static_cast<long>(unknown >> degree_place & 0xFF);
  }

  Unknown generator_of(std::span<const long> exponents) const {
    const auto generator = std::ranges::find_if(generators_, [&](const Powers& powers) {
      return std::ranges::equal(powers, exponents.subspan(coordinates_));
    });
    return static_cast<Unknown>(generator - generators_.begin()) << generator_place;
  }
  Unknown monomial_of(std::span<const long> exponents) const {
    long total = 0, radius = 0;
    Unknown out = 0;
    for (std::size_t i = 0; i < coordinates_; ++i) {
      const long exponent = exponents[i] / strides_[i];
      total += std::labs(exponent);
      radius = std::max(radius, std::labs(exponent));
      out += static_cast<Unknown>(exponent + offset()) << (width_ * i);
    }
    limits::moment_degree.check(!is_laurent_ ? total : width_ == least_width ? 2 * radius : radius);
    return out + (static_cast<Unknown>(std::min(total, 0xFFL)) << degree_place) +
           (is_laurent_ ? static_cast<Unknown>(radius) << radius_place : 0);
  }
  Unknown of(std::span<const long> exponents) const {
    return generator_of(exponents) + monomial_of(exponents);
  }
  Unknown of(const Moment& moment) const { return of(moment.exponents) + shift(moment.shift); }

  Moment moment(Unknown unknown) const {
    Moment out{shift_of(unknown), {}};
    for (std::size_t i = 0; i < coordinates_; ++i)
      out.exponents.push_back(
          (static_cast<long>(unknown >> (width_ * i) & ((1U << width_) - 1)) - offset()) *
          strides_[i]);
    const Powers& powers = generators_[unknown >> generator_place & 0xFF];
    out.exponents.insert(out.exponents.end(), powers.begin(), powers.end());
    return out;
  }

 private:
  static constexpr std::size_t least_width = 6, generator_place = 36, degree_place = 44,
                               radius_place = 52, shift_place = 58;
  static_assert(limits::indices.most * least_width <= generator_place &&
                limits::moment_degree.most < 1 << least_width && limits::generators.most <= 0xFF &&
                limits::moment_shift.most < 32);

  long offset() const { return is_laurent_ ? 1L << (width_ - 1) : 0; }

  std::size_t coordinates_;
  std::vector<Powers> generators_;
  Powers strides_;
  bool is_laurent_;
  std::size_t width_;
};

}  // namespace prescope
