#include "kernels/convolution.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace prescope {

std::optional<Unity> roots_of_unity(const Modulus& field) {
  const Residue minus_one = field.prime() - 1;
  if (std::countr_zero(minus_one) < unity_bits) return std::nullopt;
  Residue base = 3;
  while (field.power(base, minus_one / 2) != minus_one) ++base;
  Unity out{};
  Residue root = field.power(base, minus_one >> unity_bits);
  Residue inverse = field.inverse(root);
  for (std::size_t i = unity_bits - 1; i-- > 0;) {
    out.roots[i] = std::exchange(root, field.mul(root, root));
    out.inverses[i] = std::exchange(inverse, field.mul(inverse, inverse));
  }
  return out;
}

std::size_t transform_size(std::size_t length) {
  return std::bit_ceil(2 * std::max(length, block_points));
}

Residues inverse_factorials_below(const Modulus& field, std::size_t count) {
  Residue factorial = 1;
  for (std::size_t i = 2; i < count; ++i) factorial = field.mul(factorial, i);
  Residues out(count, field.inverse(factorial));
  for (std::size_t i = count - 1; i > 0; --i) out[i - 1] = field.mul(out[i], i);
  return out;
}

}  // namespace prescope
