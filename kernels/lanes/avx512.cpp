// Eight lanes of doubles, for AVX-512 processors without IFMA.
#include <immintrin.h>

#include "kernels/lanes/floating.h"
#include "kernels/lanes/table.h"

namespace prescope {
namespace {

struct Isa {
  using Doubles [[gnu::vector_size(64)]] = double;
  using Words [[gnu::vector_size(64)]] = std::uint64_t;
  static Doubles fma(Doubles a, Doubles b, Doubles c) { return _mm512_fmadd_pd(a, b, c); }
};

}  // namespace

const Backend& avx512_backend() {
  static constexpr Backend backend = lanes::table<lanes::Floating<Isa>>("avx512");
  return backend;
}

}  // namespace prescope
