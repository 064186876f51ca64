// Rational functions of n and the parameters that can be evaluated modulo any prime.
#pragma once

#include <functional>

#include "kernels/program.h"

namespace prescope {

struct BlackBox {
  // As Program::run. Several threads may call it at once.
  std::function<std::optional<Table>(const Modulus&, std::span<const Residue>, Residue,
                                     std::size_t)>
      run{};
  std::size_t parameters = 0, outputs = 0;
  std::size_t cost = 0, lookahead = 0;  // as those of a Program
  std::vector<std::size_t> varying{};   // the parameters that may matter, in increasing order

  Progression progression{};  // of its points

  double centre = 0;  // if positive, the roots of the answer are likely to lie around its negative

  static BlackBox of(Program program);

  // For a box that is no program. It depends on all of the problem's variables but k, and lacks
  // `run`.
  static BlackBox in_all_parameters(std::size_t variables, std::size_t outputs, std::size_t cost);
  // The values of all variables, with 0 for n.
  static Residues point_of(std::span<const Residue> parameters);
  // Every row divided by the last; nothing if that has a zero.
  static std::optional<Table> over_last_row(const Modulus& field, Table table);
};

}  // namespace prescope
