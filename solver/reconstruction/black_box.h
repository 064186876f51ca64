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

  static BlackBox of(Program program);
};

}  // namespace prescope
