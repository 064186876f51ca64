// Two pairs (N, D) span all solutions of N = f D at the points seen so far, where f is a random sum
// of the rows. They start as (1, 0) and (0, 1), and one ends with the degree of f. Many points in
// arithmetic progression are taken by halves, at a cost of count * log(count)^2.
#include "kernels/denominator.h"

#include <algorithm>
#include <array>
#include <bit>

#include "kernels/convolution.h"
#include "kernels/stages.h"

namespace prescope {
namespace {

constexpr std::size_t most_points_at_once = 2048;  // in a whole table
constexpr std::size_t leaf_points = 128;           // in a part of a longer one

Residues random_sum(const Modulus& field, const Table& table, Random& random) {
  Residues out(table.count);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    _nmod_vec_scalar_addmul_nmod(out.data(), &table.values[row * table.count],
                                 static_cast<long>(table.count), random.below(field.prime()),
                                 field.get());
  }
  return out;
}

// A matrix for L points is a table of its four entries at these points and the next one, which
// determine them.
class OrderBasis {
 public:
  using Residuals = std::array<std::span<const Residue>, 2>;

  OrderBasis(const Modulus& field, Residue ratio, const Backend& backend)
      : field_(field), ratio_(ratio), backend_(&backend) {}

  // The two D at the first half of the points, at least.
  Table denominators(const Residues& f) {
    const Residues ones(f.size(), 1);
    if (f.size() > most_points_at_once && ratio_ == 0) unity_ = roots_of_unity(field_);
    if (!unity_) return steps({ones, f}, 1, f.size() / 2);
    prepare(f.size());
    const Table matrix = by_halves({ones, f});
    Table out{matrix.count, 0, {}};
    for (const std::size_t entry : {1U, 3U}) {
      const auto values = std::span(matrix.values).subspan(entry * matrix.count, matrix.count);
      out.values.insert(out.values.end(), values.begin(), values.end());
    }
    return out;
  }

  std::array<std::size_t, 2> degrees{};

 private:
  void prepare(std::size_t count) {
    inverse_factorials_ = inverse_factorials_below(field_, count + 1);
    factorials_.assign(count + 1, 1);
    reciprocals_.resize(count);
    for (std::size_t i = 1; i <= count; ++i) {
      factorials_[i] = field_.mul(factorials_[i - 1], i);
      reciprocals_[i - 1] = field_.mul(factorials_[i - 1], inverse_factorials_[i]);
    }
  }

  Table steps(const Residuals& residuals, std::size_t columns, std::size_t span) {
    const std::size_t count = residuals[0].size();
    Table out{span, 0, Residues(2 * columns * span)};
    const std::size_t reach = count + 2 * widest_vector;
    Residues distances;
    if (ratio_ != 0)
      distances = points_from(field_, ratio_, field_.prime() - 1 - reach, 2 * reach + 1);
    for (Residue& distance : distances) distance = field_.sub(distance, 1);
    backend_->order_basis(field_.prime(), {{residuals[0].data(), residuals[1].data()},
                                           count,
                                           degrees.data(),
                                           columns,
                                           span,
                                           ratio_ == 0 ? nullptr : &distances[reach],
                                           out.values.data(),
                                           thread_scratch(8 * (count + 2 * widest_vector))});
    return out;
  }

  // The matrix at the points 0, ..., last. By Lagrange's formula, the new values are a convolution
  // with 1/1, 1/2, ...
  Table extended(const Table& matrix, std::size_t last) const {
    const std::size_t known = matrix.count;
    Residues weighted(4 * known);
    for (std::size_t i = 0; i < known; ++i) {
      Residue weight = field_.mul(inverse_factorials_[i], inverse_factorials_[known - 1 - i]);
      if ((known - i) % 2 == 0) weight = field_.negate(weight);
      for (std::size_t entry = 0; entry < 4; ++entry)
        weighted[entry * known + i] = field_.mul(weight, matrix.at(entry, i));
    }
    Residues sums(4 * last);
    const std::size_t size = transform_size(last);
    backend_->multiply(field_.prime(),
                       {reciprocals_.data(), last, weighted.data(), 4, known,
                        unity_ && size <= 1U << unity_bits ? &*unity_ : nullptr, size, sums.data(),
                        thread_scratch(5 * size + 3 * block_points)});
    Table out{last + 1, 0, Residues(4 * (last + 1))};
    for (std::size_t entry = 0; entry < 4; ++entry)
      std::copy_n(&matrix.values[entry * known], known, &out.values[entry * out.count]);
    for (std::size_t i = known; i <= last; ++i) {
      const Residue scale = field_.mul(factorials_[i], inverse_factorials_[i - known]);
      for (std::size_t entry = 0; entry < 4; ++entry)
        out.values[entry * out.count + i] = field_.mul(scale, sums[entry * last + i - 1]);
    }
    return out;
  }

  static Table mirrored(Table matrix) {
    for (std::size_t entry = 0; entry < 4; ++entry)
      std::ranges::reverse(std::span(matrix.values).subspan(entry * matrix.count, matrix.count));
    return matrix;
  }

  // One row of a matrix at point i, times a column.
  Residue times(const Table& matrix, std::size_t row, std::size_t i, Residue a, Residue b) const {
    return field_.add(field_.mul(a, matrix.at(2 * row, i)),
                      field_.mul(b, matrix.at(2 * row + 1, i)));
  }

  Table by_halves(const Residuals& residuals) {
    const std::size_t count = residuals[0].size();
    if (count <= leaf_points) return steps(residuals, 2, count + 1);
    const std::size_t half = std::bit_floor(count - 1);
    Table out = extended(by_halves({residuals[0].first(half), residuals[1].first(half)}), count);
    std::array<Residues, 2> rest;
    for (std::size_t row = 0; row < 2; ++row) {
      rest[row].resize(count - half);
      for (std::size_t i = half; i < count; ++i)
        rest[row][i - half] = times(out, row, i, residuals[0][i], residuals[1][i]);
    }
    const Table later = mirrored(extended(mirrored(by_halves({rest[0], rest[1]})), count));
    for (std::size_t column = 0; column < 2; ++column) {
      for (std::size_t i = 0; i <= count; ++i) {
        const Residue a = out.at(column, i), b = out.at(2 + column, i);
        for (std::size_t row = 0; row < 2; ++row)
          out.values[(2 * row + column) * out.count + i] = times(later, row, i, a, b);
      }
    }
    return out;
  }

  Modulus field_;
  Residue ratio_;
  const Backend* backend_;
  std::optional<Unity> unity_;
  Residues factorials_, inverse_factorials_, reciprocals_;
};

}  // namespace

std::optional<Denominator> common_denominator(const Modulus& field, const Table& table,
                                              Random& random, const Backend& backend) {
  const StageTimer timer(Stage::denominators);
  OrderBasis basis(field, table.ratio, backend);
  const Table found = basis.denominators(random_sum(field, table, random));
  const std::size_t row = basis.degrees[1] <= basis.degrees[0] ? 1 : 0;
  if (2 * basis.degrees[row] + 2 > table.count) return std::nullopt;
  const auto values = std::span(found.values).subspan(row * found.count, table.count / 2);
  return Denominator{basis.degrees[row], {values.begin(), values.end()}};
}

}  // namespace prescope
