#include "kernels/dispatch.h"

#include <array>
#include <cstdlib>
#include <stdexcept>
#include <string>

namespace prescope {

std::vector<const Backend*> available_backends() {
  std::vector<const Backend*> out;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f")) {
    if (__builtin_cpu_supports("avx512ifma")) out.push_back(&ifma_backend());
    out.push_back(&avx512_backend());
  }
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    out.push_back(&avx2_backend());
  }
#endif
  out.push_back(&portable_backend());
  return out;
}

const Backend& backend_named(std::string_view name) {
  std::string choices;
  for (const Backend* backend : available_backends()) {
    if (name == backend->name) return *backend;
    choices += (choices.empty() ? "" : ", ") + std::string(backend->name);
  }
  throw std::invalid_argument("PRESCOPE_ISA is '" + std::string(name) +
                              "', but the kernels that this processor runs are: " + choices);
}

const Backend& default_backend() {
  static const Backend* const chosen = [] {
    const char* name = std::getenv("PRESCOPE_ISA");
    return name != nullptr && *name != '\0' ? &backend_named(name) : available_backends().front();
  }();
  return *chosen;
}

void* thread_scratch(std::size_t words) {
  struct alignas(sizeof(Residue) * widest_vector) Line {
    std::array<Residue, widest_vector> words;
  };
  thread_local std::vector<Line> lines;
  const std::size_t needed = words / widest_vector + 1;
  if (lines.size() < needed) lines = std::vector<Line>(needed + needed / 2);
  return lines.data();
}

}  // namespace prescope
