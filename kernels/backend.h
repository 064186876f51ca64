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
  const Stepped* stepped;  // the longest first
  std::size_t stepped_count;
  std::size_t registers, carries, lookahead;
  Residue* inputs;  // padded to whole vectors, and overwritten
  std::size_t input_count;
  Residue first;          // the points are first, first + 1, ...
  const Residue* points;  // or else these: count + lookahead + block_points of them
  std::size_t count;
  Residue* rows;  // `count` values for each output
  // block_points words for each register, one for each carry, one for each coefficient of a stepped
  // polynomial, and widest_vector more for each coefficient of the longest.
  void* scratch;
};

// Values of several functions at the points first, first + 1, ...
struct Samples {
  const Residue* rows;
  std::size_t row_count, count;
  Residue first;
};

// Roots of unity of the orders 4, 8, ..., 2^unity_bits, each the square of the next.
struct Unity {
  Residue roots[unity_bits - 1], inverses[unity_bits - 1];
};

// The first `length` coefficients of the product of one polynomial with each of some others, which
// are no longer.
struct Products {
  const Residue* factor;
  std::size_t length;
  const Residue* rows;
  std::size_t row_count, row_length;
  const Unity* unity;          // or null
  std::size_t transform_size;  // a power of 2, at least twice the length and twice a block
  Residue* out;
  void* scratch;  // 5 * transform_size + 3 * block_points words
};

// Finds the 2 by 2 matrix of polynomials, with rows of least degrees, whose product with the two
// residuals vanishes at the points 0, ..., count - 1.
struct BasisSteps {
  const Residue* residuals[2];  // never both 0 at one point
  std::size_t count;
  std::size_t* degrees;  // of the two rows, before and after
  // Row by row, the last 1 or 2 columns at the points 0, ..., span - 1, up to count.
  std::size_t columns, span;
  // Null, or for geometric points q^d - 1 at index d, for |d| up to count + 2 * widest_vector.
  const Residue* distances;
  Residue* out;
  void* scratch;  // 8 * (count + 2 * widest_vector) words
};

// For each row, the coefficients of the polynomial that is row * scale at the first `length`
// points.
struct Interpolation {
  Samples samples;
  std::size_t length;
  const Residue* scale;
  const Residue* inverse_factorials;
  const Residue* exponential;  // the series of exp(-x)
  const Unity* unity;          // or null
  std::size_t transform_size;  // a power of 2, at least twice the length and twice a block
  Residue* out;
  // 4 * transform_size words, 2 * block_points^2 more, and whole blocks for each row and one more.
  void* scratch;
};

// Integers in two's complement with limbs of this size are what the kernels multiply exactly.
inline constexpr int limb_bits = 48;
inline constexpr int reciprocal_bits = 94;

// For each of up to block_points entries, sum((image * weight mod p) * M / p) minus the nearest
// multiple of M, the product of up to 1000 primes of prime_bits bits.
struct Remainders {
  const Residue* primes;
  const Residue* weights;
  const Residue* const* images;
  std::size_t prime_count, count;
  // Prepared columns of prime_count + 1 words: first 2^reciprocal_bits / p, and then for each limb
  // that of every M / p and of -M.
  const Residue* cofactors;
  std::size_t limbs;
  Residue* out;   // block_points words for each limb
  void* scratch;  // block_points words for each prime, and for one more
};

inline constexpr std::size_t taylor_steps = 12;

// From p(x) to p(x + 1), modulo a power of 2. A plane has one vector for each coefficient, from the
// highest power down. Its lane w holds limb w * planes + the plane's number. The limbs of the
// result may pass limb_bits.
struct TaylorShift {
  Residue* limbs;
  std::size_t planes;
  std::size_t length;  // 1 modulo taylor_steps
  void* scratch;       // one more plane, and widest_vector words
};

struct Backend {
  const char* name;
  std::size_t width;
  // False if the run divides by 0 or breaks a `require_zero`.
  bool (*run)(Residue prime, const ProgramRun& run);
  void (*order_basis)(Residue prime, const BasisSteps& job);
  void (*multiply)(Residue prime, const Products& job);
  void (*interpolate)(Residue prime, const Interpolation& job);
  // target[i] += multiple * source[i] for i < count.
  void (*add_multiple)(Residue prime, Residue* target, const Residue* source, std::size_t count,
                       Residue multiple);

  // In place, on an array that is padded to whole vectors.
  void (*prepare_limbs)(Residue* limbs, std::size_t count);
  void (*combine_remainders)(const Remainders& job);
  void (*taylor_shift)(const TaylorShift& job);

  // out[s] = sum(coefficients[i] * nodes[i]^(s+1)) for s < count. Both inputs are padded with 0 to
  // whole blocks. Scratch: 2 * size words.
  void (*power_sums)(Residue prime, const Residue* nodes, const Residue* coefficients,
                     std::size_t size, std::size_t count, Residue* out, void* scratch);
  // The inverse of power_sums with count = size, as fractions. Nodes and results are padded to
  // whole blocks. Scratch: 3 * (size + 2 * widest_vector) words.
  void (*solve_power_sums)(Residue prime, const Residue* nodes, const Residue* sums,
                           std::size_t size, Residue* numerators, Residue* denominators,
                           void* scratch);

  // For the benchmarks: multiplies and adds at the peak rate, and gives the number of products.
  std::size_t (*spin)(std::size_t rounds);
};

const Backend& portable_backend();
const Backend& avx2_backend();
const Backend& avx512_backend();
const Backend& ifma_backend();

}  // namespace prescope
