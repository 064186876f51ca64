#include "kernels/modulus.h"

namespace prescope {

// Montgomery's trick: three products for each value and one inversion in all.
bool invert_all(Residue prime, Residue* values, std::size_t count, Residue* scratch) {
  const Modulus field(prime);
  Residue product = 1;
  for (std::size_t i = 0; i < count; ++i) {
    scratch[i] = product;
    product = field.mul(product, values[i]);
  }
  if (product == 0) return false;
  Residue inverse = field.inverse(product);
  for (std::size_t i = count; i-- > 0;) {
    const Residue value = values[i];
    values[i] = field.mul(inverse, scratch[i]);
    inverse = field.mul(inverse, value);
  }
  return true;
}

}  // namespace prescope
