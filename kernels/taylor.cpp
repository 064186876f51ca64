#include "kernels/taylor.h"

#include <algorithm>
#include <bit>

#include "kernels/limbs.h"
#include "kernels/stages.h"

namespace prescope {

// The kernel shifts p(2^doublings x) by 1. No coefficient of that exceeds the sum of the absolute
// values of the terms at x = 2, and the sums on the way may wrap around.
void taylor_shift(std::vector<Integer>& coefficients, std::size_t doublings,
                  const Backend& backend) {
  const std::size_t size = coefficients.size();
  if (size < 2) return;
  const StageTimer timer(Stage::lifting);
  std::size_t bits = 0;
  for (std::size_t power = 0; power < size; ++power)
    bits =
        std::max(bits, fmpz_bits(coefficients[size - 1 - power].get()) + (doublings + 1) * power);
  const std::size_t width = backend.width;
  const std::size_t planes = (bits + std::bit_width(size)) / (limb_bits * width) + 1;
  const std::size_t length = (size - 2) / taylor_steps * taylor_steps + taylor_steps + 1;
  const std::size_t stride = length * width;
  auto* memory = static_cast<Residue*>(thread_scratch((planes + 1) * stride + widest_vector));
  const auto for_limbs = [&](std::size_t entry, auto visit) {
    for (std::size_t lane = 0; lane < width; ++lane) {
      for (std::size_t plane = 0; plane < planes; ++plane)
        visit(lane * planes + plane, memory[plane * stride + entry * width + lane]);
    }
  };

  Residues words(words_for(planes * width) + 1);
  Integer scaled;
  const std::size_t padding = length - size;
  for (std::size_t entry = 0; entry < length; ++entry) {
    if (entry >= padding)
      fmpz_mul_2exp(scaled.get(), coefficients[entry - padding].get(),
                    doublings * (length - 1 - entry));
    fmpz_get_signed_ui_array(words.data(), static_cast<long>(words.size()), scaled.get());
    for_limbs(entry, [&](std::size_t index, Residue& limb) { limb = limb_of(words, index); });
  }
  backend.taylor_shift({memory, planes, length, memory + planes * stride});
  Residues limbs(planes * width);
  for (std::size_t entry = padding; entry < length; ++entry) {
    Residue carry = 0;
    for_limbs(entry, [&](std::size_t index, Residue limb) {
      carry += limb;
      limbs[index] = carry & limb_mask;
      carry >>= limb_bits;
    });
    gather_limbs(limbs.data(), limbs.size(), 1, words, scaled);
    fmpz_tdiv_q_2exp(coefficients[entry - padding].get(), scaled.get(),
                     doublings * (length - 1 - entry));
  }
}

}  // namespace prescope
