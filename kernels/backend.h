// The vector kernels of one instruction set, and the choice among them at run time.
// Arguments are plain pointers, so that no library code is compiled with special instructions.
// All residues in and out are in [0, p), with p an odd prime below 2^prime_bits.
#pragma once

#include "kernels/instruction.h"

namespace prescope {

// No back end has more lanes. Scratch space is aligned for a vector of this many.
inline constexpr std::size_t widest_vector = 8;

struct ProgramRun {
  const Instruction* code;
  std::size_t length;
  const std::uint32_t* operands;
  std::size_t registers, lookahead;
  Residue* inputs;  // padded to whole vectors, and overwritten
  std::size_t input_count;
  Residue first;  // the points are first, first + 1, ...
  std::size_t count;
  Residue* rows;  // `count` values for each output
  void* scratch;  // block_points words for each register, then one for each carry
};

// Values of several functions at the points first, first + 1, ...
struct Samples {
  const Residue* rows;
  std::size_t row_count, count;
  Residue first;
};

struct Backend {
  const char* name;
  // False if the run divides by 0 or breaks a `require_zero`.
  bool (*run)(Residue prime, const ProgramRun& run);
  // The degree D of the rational function sum(weights[i] * row i), and its denominator at the first
  // count / 2 points; -1 unless count >= 2D + 2. Scratch: 6 * (count + 2 * widest_vector) words.
  long (*denominator)(Residue prime, const Samples& samples, const Residue* weights, Residue* out,
                      void* scratch);
  // For each row, the `length` coefficients of the polynomial that is row * scale at the first
  // `length` points. Scratch: widest_vector * length words.
  void (*interpolate)(Residue prime, const Samples& samples, const Residue* scale,
                      const Residue* inverse_factorials, std::size_t length, Residue* out,
                      void* scratch);
  // out[s] = sum(coefficients[i] * nodes[i]^(s+1)) for s < count. Both inputs are padded with 0 to
  // whole blocks. Scratch: 2 * size words.
  void (*power_sums)(Residue prime, const Residue* nodes, const Residue* coefficients,
                     std::size_t size, std::size_t count, Residue* out, void* scratch);
  // The inverse of power_sums with count = size, as fractions. Nodes and results are padded to
  // whole blocks. Scratch: 3 * (size + 2 * widest_vector) words.
  void (*solve_power_sums)(Residue prime, const Residue* nodes, const Residue* sums,
                           std::size_t size, Residue* numerators, Residue* denominators,
                           void* scratch);
};

const Backend& portable_backend();
const Backend& avx2_backend();
const Backend& avx512_backend();
const Backend& ifma_backend();

}  // namespace prescope
