// Eight lanes of integers: AVX-512 IFMA.
#include <immintrin.h>

#include "kernels/lanes/montgomery.h"
#include "kernels/lanes/table.h"

namespace prescope {
namespace {

struct Isa {
  using Words [[gnu::vector_size(64)]] = std::uint64_t;
  static __m512i raw(Words value) { return __builtin_bit_cast(__m512i, value); }
  static Words add_low(Words c, Words a, Words b) {
    return __builtin_bit_cast(Words, _mm512_madd52lo_epu64(raw(c), raw(a), raw(b)));
  }
  static Words add_high(Words c, Words a, Words b) {
    return __builtin_bit_cast(Words, _mm512_madd52hi_epu64(raw(c), raw(a), raw(b)));
  }
};

}  // namespace

const Backend& ifma_backend() {
  static constexpr Backend backend = lanes::table<lanes::Montgomery<Isa>>("ifma");
  return backend;
}

}  // namespace prescope
