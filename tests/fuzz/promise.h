// What the fuzz targets share.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace prescope::fuzz {

// Aborts, so that the fuzzer keeps the input.
inline void promise(bool kept, const char* what) {
  if (kept) return;
  std::fprintf(stderr, "broken promise: %s\n", what);
  std::abort();
}

// Each target defines this.
void try_input(std::string_view bytes);

}  // namespace prescope::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  prescope::fuzz::try_input({reinterpret_cast<const char*>(data), size});
  return 0;
}
