// What the fuzz targets share.
#pragma once

#include <unistd.h>

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <string>

namespace prescope::fuzz {

// Aborts, so that the fuzzer keeps the input.
inline void promise(bool kept, const char* what) {
  if (kept) return;
  std::fprintf(stderr, "broken promise: %s\n", what);
  std::abort();
}

// A path in the temporary folder, whose file goes when the process ends.
struct Scratch {
  explicit Scratch(const char* ending)
      : path(std::filesystem::temp_directory_path() /
             ("prescope-fuzz-" + std::to_string(getpid()) + ending)) {}
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { std::remove(path.c_str()); }

  std::string path;
};

// Each target defines this.
void try_input(std::string_view bytes);

}  // namespace prescope::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  prescope::fuzz::try_input({reinterpret_cast<const char*>(data), size});
  return 0;
}
