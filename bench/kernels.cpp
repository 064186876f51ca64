// Each kernel on each back end, beside the FLINT routine that does the same.
#include <benchmark/benchmark.h>

#include "kernels/interpolation.h"
#include "kernels/tape.h"

namespace prescope {
namespace {

constexpr std::size_t matrix_size = 32;
constexpr std::size_t polynomial_length = 512;
constexpr std::size_t polynomial_count = 8;

struct Inputs {
  Random random{1};
  Modulus field{random.prime(prime_bits)};
  Residues next(std::size_t count) { return random.residues(field.prime(), count); }
};

void count_items(benchmark::State& state, std::size_t items) {
  state.SetItemsProcessed(state.iterations() * static_cast<long>(items));
}

// The square of a matrix at each point of a block. An item is one multiply-add.
void matrix_product(benchmark::State& state, const Backend* backend) {
  constexpr std::size_t size = matrix_size;
  Inputs inputs;
  Tape tape(size * size, inputs.field.prime(), 1);
  Values sums(size);
  for (std::size_t i = 0; i < size * size; ++i) {
    sums[i / size] = tape.add_dot(sums[i / size], 0, size, [&](std::size_t t) {
      return std::pair(Tape::parameter(i / size * size + t), Tape::parameter(t * size + i % size));
    });
  }
  const Program program = tape.compile(sums);
  const Residues entries = inputs.next(size * size);
  for ([[maybe_unused]] auto iteration : state) {
    benchmark::DoNotOptimize(program.run(inputs.field, entries, 0, block_points, *backend));
  }
  count_items(state, size * size * size * block_points);
}

void matrix_product_flint(benchmark::State& state) {
  constexpr long size = matrix_size;
  Inputs inputs;
  nmod_mat_t a;
  nmod_mat_t square;
  nmod_mat_init(a, size, size, inputs.field.prime());
  nmod_mat_init(square, size, size, inputs.field.prime());
  for (long i = 0; i < size * size; ++i) nmod_mat_entry(a, i / size, i % size) = inputs.next(1)[0];
  for ([[maybe_unused]] auto iteration : state) nmod_mat_mul(square, a, a);
  nmod_mat_clear(a);
  nmod_mat_clear(square);
  count_items(state, matrix_size * matrix_size * matrix_size);
}

// An item is one polynomial.
void interpolation(benchmark::State& state, const Backend* backend) {
  Inputs inputs;
  const Table table{polynomial_length, 1, inputs.next(polynomial_length * polynomial_count)};
  const Residues scale(polynomial_length, 1);
  for ([[maybe_unused]] auto iteration : state) {
    benchmark::DoNotOptimize(interpolate(inputs.field, table, scale, polynomial_length, *backend));
  }
  count_items(state, polynomial_count);
}

void interpolation_flint(benchmark::State& state) {
  Inputs inputs;
  const Residues values = inputs.next(polynomial_length);
  Residues points;
  while (points.size() < polynomial_length) points.push_back(points.size() + 1);
  Residues out(polynomial_length);
  for ([[maybe_unused]] auto iteration : state) {
    _nmod_poly_interpolate_nmod_vec_fast(out.data(), points.data(), values.data(),
                                         polynomial_length, inputs.field.get());
  }
  count_items(state, 1);
}

[[maybe_unused]] const bool kernels_registered = [] {
  for (const Backend* backend : available_backends()) {
    const std::string name = backend->name;
    benchmark::RegisterBenchmark(("kernel/matrix_product/" + name).c_str(), matrix_product,
                                 backend);
    benchmark::RegisterBenchmark(("kernel/interpolation/" + name).c_str(), interpolation, backend);
  }
  benchmark::RegisterBenchmark("kernel/matrix_product/flint", matrix_product_flint);
  benchmark::RegisterBenchmark("kernel/interpolation/flint", interpolation_flint);
  return true;
}();

}  // namespace
}  // namespace prescope
