// The two 52-bit multiply-adds on one word, in standard arithmetic.
#pragma once

#include <cstdint>

namespace prescope::lanes {

struct PortableIsa {
  using Words = std::uint64_t;
  static constexpr Words mask = (Words{1} << 52) - 1;
  static Words add_low(Words c, Words a, Words b) { return c + ((a * b) & mask); }
  static Words add_high(Words c, Words a, Words b) {
    return c + static_cast<Words>((static_cast<__uint128_t>(a << 12) * (b & mask)) >> 64);
  }
};

}  // namespace prescope::lanes
