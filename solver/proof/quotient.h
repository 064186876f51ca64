// A short recurrence straight from a large system, without the long relation of its module.
//
// Let M be guessed, and let B take each solution Y of M to a solution B Y of the system, with
// h B Y = Y. Take the Y that starts as F does. If h, S h, ... span the module at some n, then X(n)
// is determined by as many values of F as the dimension. If Y has those too, X is B Y from there
// on, and so F is Y.
#pragma once

#include "kernels/modular_matrix.h"
#include "kernels/program.h"
#include "solver/proof/argument.h"

namespace prescope {

// The module modulo a prime at consecutive n from `start` on, with the parameters at the point.
class ModularSystem {
 public:
  // Nothing at a pole.
  static std::optional<ModularSystem> of(const ExactModule& module, const Modulus& field,
                                         std::span<const Residue> point, long start,
                                         std::size_t count);

  // Takes columns X(n) to X(n + 1), and appends h(n) X(n) to `values`, for n = start + step.
  ModularMatrix advance(std::size_t step, const ModularMatrix& columns, Residues& values) const;
  // Row after row, the square matrix that takes X(start) to the first values of F.
  Residues to_first_values() const;

 private:
  // For h and each row of Sigma, the columns that are not 0. A sum of many systems has few.
  using Pattern = std::vector<std::vector<std::size_t>>;

  ModularSystem(Pattern pattern, const Modulus& field, Table entries)
      : pattern_(std::move(pattern)), field_(field), entries_(std::move(entries)) {}
  std::size_t dimension() const { return pattern_.size() - 1; }

  Pattern pattern_;
  Modulus field_;
  Table entries_;  // those of the pattern, and last the inverse of the denominator
};

// Nothing unless the witness has a quotient whose operator soon annihilates F. Throws Refuted if
// its map is false.
std::optional<Annihilator> annihilator_by_quotient(Argument& argument);

}  // namespace prescope
