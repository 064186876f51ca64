// From values to coefficients, modulo a prime.
#pragma once

#include "kernels/program.h"

namespace prescope {

// For each row, the `length` coefficients, lowest first, of the polynomial that has the values
// row * scale at the first `length` points. All are 0 if two of those points are the same.
Residues interpolate(const Modulus& field, const Table& table, std::span<const Residue> scale,
                     std::size_t length, const Backend& backend = default_backend());

// The sums of coefficients[i] * nodes[i]^s for s = 1, ..., count.
Residues power_sums(const Modulus& field, Residues nodes, Residues coefficients, std::size_t count,
                    const Backend& backend = default_backend());

// The coefficients with these first power sums; nothing if a node is 0 or repeated.
std::optional<Residues> solve_power_sums(const Modulus& field, Residues nodes,
                                         std::span<const Residue> sums,
                                         const Backend& backend = default_backend());

}  // namespace prescope
