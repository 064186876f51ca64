// The points at which the kernels evaluate. Point number n is n itself, or q^n for a q-sum. Either
// way the function at n + 1 is found at the next point, and so in the next lane.
#pragma once

#include <optional>
#include <span>

#include "kernels/modulus.h"

namespace prescope {

struct Progression {
  // The ratio q is this parameter, or else the fraction. With neither, point n is n.
  std::optional<std::size_t> parameter{};
  Integer above = 0, below = 1;

  friend bool operator==(const Progression&, const Progression&) = default;

  bool is_geometric() const { return parameter || above != 0; }
  // Kernels take a progression as this residue, which is 0 for the arithmetic one.
  Residue ratio(const Modulus& field, std::span<const Residue> parameters) const {
    if (parameter) return parameters[*parameter];
    return above == 0 ? 0 : field.mul(field.reduce(above), field.inverse(field.reduce(below)));
  }
};

inline Residue point_number(const Modulus& field, Residue ratio, Residue n) {
  return ratio == 0 ? n : field.power(ratio, n);
}

// The points first, ..., first + count - 1.
inline Residues points_from(const Modulus& field, Residue ratio, Residue first, std::size_t count) {
  Residues out(count, point_number(field, ratio, first));
  for (std::size_t i = 1; i < count; ++i)
    out[i] = ratio == 0 ? field.add(out[i - 1], 1) : field.mul(out[i - 1], ratio);
  return out;
}

}  // namespace prescope
