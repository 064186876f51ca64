#include "kernels/interpolation.h"

#include "kernels/convolution.h"
#include "kernels/stages.h"

namespace prescope {
namespace {

Samples samples_of(const Table& table) {
  return {table.values.data(), table.rows(), table.count, table.first};
}

std::size_t whole_blocks(std::size_t size) {
  return (size + block_points - 1) / block_points * block_points;
}

}  // namespace

Residues interpolate(const Modulus& field, const Table& table, std::span<const Residue> scale,
                     std::size_t length, const Backend& backend) {
  const StageTimer timer(Stage::interpolation);
  const Residues inverse_factorials = inverse_factorials_below(field, length);
  Residues exponential = inverse_factorials;
  for (std::size_t i = 1; i < length; i += 2) exponential[i] = field.negate(exponential[i]);
  const std::size_t size = transform_size(length);
  const std::optional<Unity> unity =
      length > 2 * block_points && size <= 1U << unity_bits ? roots_of_unity(field) : std::nullopt;
  Residues out(table.rows() * length);
  backend.interpolate(field.prime(),
                      {samples_of(table), length, scale.data(), inverse_factorials.data(),
                       exponential.data(), unity ? &*unity : nullptr, size, out.data(),
                       thread_scratch(4 * size + 2 * block_points * block_points +
                                      (table.rows() + 1) * whole_blocks(length))});
  return out;
}

Residues power_sums(const Modulus& field, Residues nodes, Residues coefficients, std::size_t count,
                    const Backend& backend) {
  Residues out(count);
  if (nodes.empty()) return out;
  const std::size_t size = whole_blocks(nodes.size());
  nodes.resize(size);
  coefficients.resize(size);
  backend.power_sums(field.prime(), nodes.data(), coefficients.data(), size, count, out.data(),
                     thread_scratch(2 * size));
  return out;
}

std::optional<Residues> solve_power_sums(const Modulus& field, Residues nodes,
                                         std::span<const Residue> sums, const Backend& backend) {
  const std::size_t size = nodes.size();
  nodes.resize(whole_blocks(size));
  Residues out(nodes.size());
  Residues denominators(nodes.size());
  backend.solve_power_sums(field.prime(), nodes.data(), sums.data(), size, out.data(),
                           denominators.data(), thread_scratch(3 * (size + 2 * widest_vector)));
  if (!invert_all(field.prime(), denominators.data(), size, nodes.data())) return std::nullopt;
  out.resize(size);
  for (std::size_t i = 0; i < size; ++i) out[i] = field.mul(out[i], denominators[i]);
  return out;
}

}  // namespace prescope
