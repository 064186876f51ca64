// Each kernel on each back end, beside FLINT. `products` are the multiplications that the kernel's
// algorithm makes on one lane, and `of_peak` is their rate over that of the back end's `spin`.
#include <benchmark/benchmark.h>

#include "bench/kernel_jobs.h"
#include "drivers/system/stopwatch.h"
#include "kernels/dispatch.h"
#include "kernels/lanes/montgomery.h"
#include "kernels/lanes/portable.h"
#include "kernels/lanes/table.h"

namespace prescope {
namespace {

struct Counting : lanes::Montgomery<lanes::PortableIsa> {
  using Montgomery::Montgomery;
  Vector mul(Vector a, Vector b) const {
    ++products;
    return Montgomery::mul(a, b);
  }
  static void accumulate(Sum& sum, Vector a, Vector b) {
    ++products;
    Montgomery::accumulate(sum, a, b);
  }
  static inline std::size_t products = 0;
};

double products_of(const KernelJob& job) {
  Counting::products = 0;
  job.ours(lanes::table<Counting>("counting"));
  return static_cast<double>(Counting::products);
}

// The best of many short runs, in products each second.
double peak_of(const Backend& backend) {
  double best = 0;
  for (int run = 0; run < 50; ++run) {
    const Stopwatch watch;
    const auto products = static_cast<double>(backend.spin(20'000));
    best = std::max(best, products / watch.seconds());
  }
  return best;
}

void time_ours(benchmark::State& state, const KernelJob& job, const Backend* backend) {
  const double products = products_of(job);
  const double peak = peak_of(*backend);
  const Stopwatch watch;
  for ([[maybe_unused]] auto iteration : state) job.ours(*backend);
  if (products == 0) return;
  const double rate = products * static_cast<double>(state.iterations()) / watch.seconds();
  state.counters = {{"products", products}, {"peak", peak}, {"of_peak", rate / peak}};
}

void time_flint(benchmark::State& state, const KernelJob& job) {
  for ([[maybe_unused]] auto iteration : state) job.flint();
}

[[maybe_unused]] const bool kernels_registered = [] {
  for (const KernelJob& job : kernel_jobs()) {
    const std::string name = std::string("kernel/") + job.name + "/";
    for (const Backend* backend : available_backends()) {
      benchmark::RegisterBenchmark((name + backend->name).c_str(), time_ours, job, backend)
          ->Unit(benchmark::kMicrosecond);
    }
    benchmark::RegisterBenchmark((name + "flint").c_str(), time_flint, job)
        ->Unit(benchmark::kMicrosecond);
  }
  return true;
}();

}  // namespace
}  // namespace prescope
