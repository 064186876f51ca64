#include "kernels/interpolation.h"

#include <algorithm>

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

// Multiplies entry i of each row by factors[i], and then reverses the rows.
void scale_and_reverse(const Modulus& field, Residues& rows, const Residues& factors) {
  const std::size_t length = factors.size();
  Residues quotients;
  for (const Residue factor : factors)
    quotients.push_back(n_mulmod_precomp_shoup(factor, field.prime()));
  for (Residue* row = rows.data(); row != rows.data() + rows.size(); row += length) {
    for (std::size_t i = 0; i < length; ++i)
      row[i] = n_mulmod_shoup(factors[i], row[i], quotients[i], field.prime());
    std::reverse(row, row + length);
  }
}

// With u_i = (q - 1) ... (q^i - 1) in place of i!, the series with the coefficients
// (-1)^i q^(i (i - 1) / 2) / u_i takes the place of exp(-x). One product with it gives the Newton
// form, and by the q-binomial theorem another, on the reversed rows, expands that.
// Source: Bostan and Schost, J. Complexity 21 (2005), Section 5.
Residues interpolate_geometric(const Modulus& field, const Table& table,
                               std::span<const Residue> scale, std::size_t length,
                               const Unity* unity, const Backend& backend) {
  const Residues powers = points_from(field, table.ratio, 0, length);
  Residues factorials(length, 1), triangular(length, 1);
  for (std::size_t i = 1; i < length; ++i) {
    factorials[i] = field.mul(factorials[i - 1], field.sub(powers[i], 1));
    triangular[i] = field.mul(triangular[i - 1], powers[i - 1]);
  }
  Residues weights(length), rows(table.rows() * length), other(rows.size());
  Residues inverses = factorials, series(length);
  if (!invert_all(field.prime(), inverses.data(), length, weights.data())) return rows;
  for (std::size_t i = 0; i < length; ++i) {
    series[i] = field.mul(i % 2 == 0 ? triangular[i] : field.negate(triangular[i]), inverses[i]);
    weights[length - 1 - i] = field.mul(scale[i], inverses[i]);
  }
  const std::size_t size = transform_size(length);
  const auto multiply = [&] {
    backend.multiply(field.prime(),
                     {series.data(), length, rows.data(), table.rows(), length, unity, size,
                      other.data(), thread_scratch(5 * size + 3 * block_points)});
    std::swap(rows, other);
  };
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const Residue* values = &table.values[row * table.count];
    std::reverse_copy(values, values + length, &rows[row * length]);
  }
  scale_and_reverse(field, rows, weights);
  multiply();
  for (std::size_t i = 0; i < length; ++i) weights[i] = field.mul(triangular[i], inverses[i]);
  invert_all(field.prime(), weights.data(), length, factorials.data());
  scale_and_reverse(field, rows, weights);
  multiply();
  // So far the variable was x over the first point.
  const Residue unit = field.inverse(point_number(field, table.ratio, table.first));
  const Residues units = points_from(field, unit, 0, length);
  for (std::size_t i = 0; i < length; ++i)
    weights[length - 1 - i] = field.mul(units[i], inverses[i]);
  scale_and_reverse(field, rows, weights);
  return rows;
}

}  // namespace

Residues interpolate(const Modulus& field, const Table& table, std::span<const Residue> scale,
                     std::size_t length, const Backend& backend) {
  const StageTimer timer(Stage::interpolation);
  const std::size_t size = transform_size(length);
  const std::optional<Unity> unity =
      length > 2 * block_points && size <= 1U << unity_bits ? roots_of_unity(field) : std::nullopt;
  if (table.ratio != 0)
    return interpolate_geometric(field, table, scale, length, unity ? &*unity : nullptr, backend);
  const Residues inverse_factorials = inverse_factorials_below(field, length);
  Residues exponential = inverse_factorials;
  for (std::size_t i = 1; i < length; i += 2) exponential[i] = field.negate(exponential[i]);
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
