#include "bench/kernel_jobs.h"

#include "kernels/denominator.h"
#include "kernels/interpolation.h"
#include "kernels/modular_matrix.h"
#include "kernels/remainder.h"
#include "kernels/tape.h"
#include "kernels/taylor.h"
#include "solver/algebra/polynomial.h"

// This needs FLINT's other headers before it.
#include <flint/n_poly.h>

namespace prescope {
namespace {

// The square of a matrix of size 32, at each point of a block.
KernelJob matrix_product(const Modulus& field, Random& random) {
  constexpr std::size_t size = 32;
  Tape tape(size * size, field.prime(), 1);
  Values sums(size);
  for (std::size_t i = 0; i < size * size; ++i) {
    sums[i / size] = tape.add_dot(sums[i / size], 0, size, [&](std::size_t t) {
      return std::pair(Tape::parameter(i / size * size + t), Tape::parameter(t * size + i % size));
    });
  }
  const Residues entries = random.residues(field.prime(), size * size);
  return {"matrix_product",
          [=, program = tape.compile(sums)](const Backend& backend) {
            program.run(field, entries, 0, block_points, backend);
          },
          [=] {
            ModularMatrix a(size, size, field.prime());
            for (std::size_t i = 0; i < size * size; ++i) a(i / size, i % size) = entries[i];
            for (std::size_t i = 0; i < block_points; ++i) const ModularMatrix square = a * a;
          }};
}

Residues points_of(const Table& table) {
  Residues out;
  while (out.size() < table.count) out.push_back(table.first + out.size());
  return out;
}

// 16 polynomials of length 512, which share their points.
KernelJob interpolation(const Modulus& field, Random& random) {
  constexpr long length = 512;
  const Table table{length, 1, random.residues(field.prime(), 16 * length)};
  return {"interpolation",
          [=](const Backend& backend) {
            interpolate(field, table, Residues(length, 1), length, backend);
          },
          [=] {
            Residues weights(length);
            Residues out(length);
            auto* tree = _nmod_poly_tree_alloc(length);
            _nmod_poly_tree_build(tree, points_of(table).data(), length, field.get());
            _nmod_poly_interpolation_weights(weights.data(), tree, length, field.get());
            for (std::size_t row = 0; row < table.rows(); ++row) {
              _nmod_poly_interpolate_nmod_vec_fast_precomp(out.data(), &table.values[row * length],
                                                           tree, weights.data(), length,
                                                           field.get());
            }
            _nmod_poly_tree_free(tree, length);
          }};
}

// Of a rational function of degree count / 2 - 1. FLINT interpolates and then takes half a gcd.
KernelJob denominator(const char* name, std::size_t count, const Modulus& field, Random& random) {
  const auto values = [&] {
    return consecutive_values(field, random.residues(field.prime(), count / 2), 1, count);
  };
  Table table{count, 1, values()};
  const Residues below = values();
  for (std::size_t i = 0; i < count; ++i)
    table.values[i] = field.mul(table.values[i], field.inverse(below[i]));
  return {name,
          [=](const Backend& backend) {
            Random weights(1);
            common_denominator(field, table, weights, backend);
          },
          [=] {
            const Residues points = points_of(table);
            const auto length = static_cast<long>(count);
            std::array<nmod_poly_t, 8> p;
            for (auto& polynomial : p) nmod_poly_init(polynomial, field.prime());
            nmod_poly_product_roots_nmod_vec(p[6], points.data(), length);
            nmod_poly_interpolate_nmod_vec_fast(p[7], points.data(), table.values.data(), length);
            nmod_poly_hgcd(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]);
            for (auto& polynomial : p) nmod_poly_clear(polynomial);
          }};
}

// 1024 integers from 64 primes.
KernelJob remaindering(Random& random) {
  constexpr std::size_t count = 1024;
  Residues primes;
  std::vector<Residues> images;
  while (primes.size() < 64)
    images.push_back(random.residues(primes.emplace_back(random.prime(prime_bits)), count));
  return {"remaindering",
          [=](const Backend& backend) {
            std::vector<Integer> out;
            RemainderBasis(primes, backend).combine(images, 0, count, out);
          },
          [=] {
            fmpz_comb_t comb;
            fmpz_comb_temp_t scratch;
            fmpz_comb_init(comb, primes.data(), static_cast<long>(primes.size()));
            fmpz_comb_temp_init(scratch, comb);
            std::vector<Integer> out(count);
            Residues column(primes.size());
            for (std::size_t i = 0; i < count; ++i) {
              for (std::size_t j = 0; j < primes.size(); ++j) column[j] = images[j][i];
              fmpz_multi_CRT_ui(out[i].get(), column.data(), comb, scratch, 1);
            }
            fmpz_comb_temp_clear(scratch);
            fmpz_comb_clear(comb);
          }};
}

// By 8, of a polynomial with 512 coefficients of about 2000 bits.
KernelJob shift(Random& random) {
  std::vector<Integer> coefficients(512, 1);
  Polynomial polynomial(1);
  mp_limb_t power = coefficients.size();
  for (Integer& c : coefficients) {
    while (c.bits() < 2000) c = c * static_cast<long>(random.next());
    polynomial.append(c, {--power});
  }
  return {"taylor_shift",
          [=](const Backend& backend) {
            std::vector<Integer> copy = coefficients;
            taylor_shift(copy, 3, backend);
          },
          [=] { polynomial.shifted(0, 8); }};
}

// The two halves of sparse interpolation, for 512 terms.
std::array<KernelJob, 2> sparse(const Modulus& field, Random& random) {
  constexpr long size = 512;
  const Residues nodes = random.residues(field.prime(), size);
  const Residues values = random.residues(field.prime(), size);
  return {{{"power_sums",
            [=](const Backend& backend) { power_sums(field, nodes, values, size, backend); },
            [=] {
              Residues powers = nodes;
              for (long i = 0; i < size; ++i)
                _nmod_zip_eval_step(powers.data(), nodes.data(), values.data(), size, field.get());
            }},
           {"solve_power_sums",
            [=](const Backend& backend) { solve_power_sums(field, nodes, values, backend); },
            [=] {
              Residues master(size + 1);
              Residues out(size);
              _nmod_poly_product_roots_nmod_vec(master.data(), nodes.data(), size, field.get());
              _nmod_zip_vand_solve(out.data(), nodes.data(), size, values.data(), size,
                                   master.data(), Residues(size).data(), field.get());
            }}}};
}

}  // namespace

std::vector<KernelJob> kernel_jobs() {
  Random random(1);
  const Modulus field(random.prime(prime_bits, unity_bits));
  std::vector<KernelJob> out{matrix_product(field, random),
                             interpolation(field, random),
                             denominator("denominator", 1024, field, random),
                             denominator("long_denominator", 16384, field, random),
                             remaindering(random),
                             shift(random)};
  for (KernelJob& job : sparse(field, random)) out.push_back(std::move(job));
  return out;
}

}  // namespace prescope
