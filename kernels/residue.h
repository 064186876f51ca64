// The unit of all modular data, and the largest modulus that the vector kernels take.
#pragma once

#include <cstddef>
#include <cstdint>

namespace prescope {

// Outside a kernel, a residue modulo p lies in [0, p).
using Residue = std::uint64_t;

// 48 bits leave a double room to add up `longest_dot` products before one reduction.
inline constexpr int prime_bits = 48;
inline constexpr std::size_t longest_dot = 24;

// A prime that is 1 modulo 2^unity_bits makes interpolation quasi-linear.
inline constexpr int unity_bits = 20;

// Replaces each of `count` residues by its inverse. False, with the values spoilt, if one is 0.
bool invert_all(Residue prime, Residue* values, std::size_t count, Residue* scratch);

}  // namespace prescope
