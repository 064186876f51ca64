// From values to coefficients, modulo a prime.
#pragma once

#include "kernels/program.h"
#include "kernels/random.h"

namespace prescope {

// The least common denominator of the rows, as rational functions of the point.
struct Denominator {
  std::size_t degree = 0;  // the largest among it and all numerators over it
  Residues values;         // at the first count / 2 points, up to a constant factor
};

// Nothing unless the table has 2 * degree + 2 points. Wrong with a chance of about degree / prime.
std::optional<Denominator> common_denominator(const Modulus& field, const Table& table,
                                              Random& random,
                                              const Backend& backend = default_backend());

// For each row, the `length` coefficients, lowest first, of the polynomial that has the values
// row * scale at the first `length` points.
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
