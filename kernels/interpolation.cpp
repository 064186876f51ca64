#include "kernels/interpolation.h"

namespace prescope {
namespace {

Samples samples_of(const Table& table) {
  return {table.values.data(), table.rows(), table.count, table.first};
}

std::size_t whole_blocks(std::size_t size) {
  return (size + block_points - 1) / block_points * block_points;
}

}  // namespace

std::optional<Denominator> common_denominator(const Modulus& field, const Table& table,
                                              Random& random, const Backend& backend) {
  const Residues weights = random.residues(field.prime(), table.rows());
  Residues values(table.count / 2);
  const long degree =
      backend.denominator(field.prime(), samples_of(table), weights.data(), values.data(),
                          thread_scratch(6 * (table.count + 2 * widest_vector)));
  if (degree < 0) return std::nullopt;
  return Denominator{static_cast<std::size_t>(degree), std::move(values)};
}

Residues interpolate(const Modulus& field, const Table& table, std::span<const Residue> scale,
                     std::size_t length, const Backend& backend) {
  Residue factorial = 1;
  for (std::size_t i = 2; i < length; ++i) factorial = field.mul(factorial, i);
  Residues inverse_factorials(length, field.inverse(factorial));
  for (std::size_t i = length - 1; i > 0; --i) {
    inverse_factorials[i - 1] = field.mul(inverse_factorials[i], i);
  }
  Residues out(table.rows() * length);
  backend.interpolate(field.prime(), samples_of(table), scale.data(), inverse_factorials.data(),
                      length, out.data(), thread_scratch(widest_vector * length));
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
