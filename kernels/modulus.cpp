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

// Horner's rule up to the degree, and from there on the table of backward differences.
Residues consecutive_values(const Modulus& field, const Residues& coefficients, Residue first,
                            std::size_t count) {
  Residues out(count);
  const std::size_t direct = count < 2 * coefficients.size() ? count : coefficients.size();
  for (auto c = coefficients.rbegin(); c != coefficients.rend(); ++c) {
    Residue point = first;
    for (std::size_t i = 0; i < direct; ++i, point = field.add(point, 1)) {
      out[i] = field.add(field.mul(out[i], point), *c);
    }
  }
  if (direct == count || direct == 0) return out;
  Residues differences(out.begin(), out.begin() + static_cast<long>(direct));
  for (std::size_t end = direct - 1; end > 0; --end) {
    for (std::size_t i = 0; i < end; ++i)
      differences[i] = field.sub(differences[i + 1], differences[i]);
  }
  for (std::size_t n = direct; n < count; ++n) {
    for (std::size_t i = 1; i < direct; ++i)
      differences[i] = field.add(differences[i], differences[i - 1]);
    out[n] = differences.back();
  }
  return out;
}

}  // namespace prescope
