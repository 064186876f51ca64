// A straight-line program: rational functions of the evaluation point and of parameters, ready to
// be evaluated modulo any prime. A Tape makes one.
#pragma once

#include <optional>
#include <span>

#include "kernels/dispatch.h"
#include "kernels/progression.h"

namespace prescope {

// Values of several functions at consecutive points, one row after another.
struct Table {
  std::size_t count = 0;
  Residue first = 0;
  Residues values;
  Residue ratio = 0;  // of the progression of the points

  std::size_t rows() const { return values.size() / count; }
  Residue at(std::size_t row, std::size_t point) const { return values[row * count + point]; }
};

struct Program {
  std::vector<Instruction> code;
  std::vector<std::uint32_t> operands;  // of dot products; a register as its number * block_points
  std::vector<Integer> constants;       // the inputs that follow the parameters
  std::vector<std::uint32_t> given;     // those of these inputs that each run gives itself
  std::vector<Stepped> stepped;         // the longest first
  std::size_t stepped_terms = 0;        // their coefficients
  std::size_t parameters = 0;
  std::size_t registers = 1;  // register 0 holds 0
  std::size_t carries = 0;
  std::size_t outputs = 0;
  std::size_t lookahead = 0;  // the outputs at n depend on the points up to n + lookahead
  Progression progression;

  // Roughly the products for each point.
  std::size_t cost() const { return code.size() + (operands.size() + stepped_terms) / 2; }

  // The outputs at first, ..., first + count - 1; nothing if the prime or a point is unlucky.
  // `values` has the parameters, and then the given inputs.
  std::optional<Table> run(const Modulus& field, std::span<const Residue> values, Residue first,
                           std::size_t count, const Backend& backend = default_backend()) const;
};

}  // namespace prescope
