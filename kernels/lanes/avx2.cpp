// Four lanes of doubles: AVX2 with FMA.
#include <immintrin.h>

#include "kernels/lanes/floating.h"
#include "kernels/lanes/table.h"

namespace prescope {
namespace {

struct Isa {
  using Doubles [[gnu::vector_size(32)]] = double;
  using Words [[gnu::vector_size(32)]] = std::uint64_t;
  static Doubles fma(Doubles a, Doubles b, Doubles c) { return _mm256_fmadd_pd(a, b, c); }
};

}  // namespace

const Backend& avx2_backend() {
  static constexpr Backend backend = lanes::table<lanes::Floating<Isa>>("avx2");
  return backend;
}

}  // namespace prescope
