// Integers in two's complement, between machine words and the limbs of the vector kernels.
#pragma once

#include "kernels/backend.h"
#include "kernels/modulus.h"

namespace prescope {

static_assert(limb_bits == 48, "three words hold four limbs");
inline constexpr Residue limb_mask = (Residue{1} << limb_bits) - 1;

inline std::size_t words_for(std::size_t limbs) { return (limbs + 3) / 4 * 3; }

// `words` must have one to spare.
inline Residue limb_of(const Residues& words, std::size_t index) {
  const std::size_t bit = index * limb_bits;
  const __uint128_t pair = words[bit / 64] | static_cast<__uint128_t>(words[bit / 64 + 1]) << 64;
  return static_cast<Residue>(pair >> bit % 64) & limb_mask;
}

// From `count` limbs that lie `step` apart. `words` is scratch space.
inline void gather_limbs(const Residue* limbs, std::size_t count, std::size_t step, Residues& words,
                         Integer& out) {
  const Residue sign = limbs[(count - 1) * step] >> (limb_bits - 1) == 0 ? 0 : limb_mask;
  const auto limb = [&](std::size_t i) { return i < count ? limbs[i * step] : sign; };
  words.resize(words_for(count));
  for (std::size_t i = 0, j = 0; i < count; i += 4, j += 3) {
    words[j] = limb(i) | limb(i + 1) << 48;
    words[j + 1] = limb(i + 1) >> 16 | limb(i + 2) << 32;
    words[j + 2] = limb(i + 2) >> 32 | limb(i + 3) << 16;
  }
  const auto size = static_cast<long>(words.size());
  if (sign != 0) mpn_neg(words.data(), words.data(), size);
  fmpz_set_ui_array(out.get(), words.data(), size);
  if (sign != 0) fmpz_neg(out.get(), out.get());
}

}  // namespace prescope
