#include "kernels/modulus.h"

#include <algorithm>
#include <bit>

namespace prescope {

// The binary algorithm needs no division, and is several times faster than n_invmod. Throughout,
// a r = u 2^k and a s = v 2^k modulo the prime, and neither r nor s exceeds it.
Residue Modulus::inverse(Residue a) const {
  if (a <= 1) return a;
  int k = std::countr_zero(a);
  auto u = static_cast<long>(mod_.n);
  auto v = static_cast<long>(a >> k);
  long r = 0;
  long s = 1;
  while (u != v) {
    const long difference = u - v;
    const long swap = difference >> 63;
    const int zeros = std::countr_zero(static_cast<Residue>(difference));
    const long gap = r - s;
    v += difference & swap;
    u = ((difference ^ swap) - swap) >> zeros;
    s = (s + (gap & swap)) << zeros;
    r = (gap ^ swap) - swap;
    k += zeros;
  }
  Residue word_inverse = mod_.n;
  for (int step = 0; step < 5; ++step) word_inverse *= 2 - mod_.n * word_inverse;
  Residue out = static_cast<Residue>(s) + (s < 0 ? mod_.n : 0);
  for (; k > 0; k -= 63) {
    const int bits = std::min(k, 63);
    const Residue multiple = (0 - out * word_inverse) & ((Residue{1} << bits) - 1);
    out = static_cast<Residue>((out + static_cast<__uint128_t>(multiple) * mod_.n) >> bits);
  }
  return out;
}

// For a few words, GMP takes longer to prepare than to reduce.
Residue Modulus::reduce_long(const fmpz* value) const {
  constexpr int few = 12;
  const auto* number = COEFF_TO_PTR(*value);
  int size = std::abs(number->_mp_size);
  if (size > few) return fmpz_fdiv_ui(value, mod_.n);
  Residue out = number->_mp_d[size - 1] < mod_.n ? number->_mp_d[--size] : 0;
  for (int i = size; i-- > 0;) NMOD_RED2(out, out, number->_mp_d[i], mod_);
  return number->_mp_size < 0 ? negate(out) : out;
}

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
