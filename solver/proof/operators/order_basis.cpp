#include "solver/proof/operators/order_basis.h"

#include <algorithm>
#include <cmath>

#include "kernels/evaluation.h"

namespace prescope {
namespace {

// An operator that annihilates the terms at the points so far.
struct Row {
  Residues residuals;  // its image at the points of the block
  // In the basis at the start of the block: for each power of n, one for each element of it.
  Residues coefficients;
  std::size_t degree = 0;
  std::size_t streak = 0;  // the points since it last had to change
};

// The basis after a block, in the `width` elements of the basis before it.
struct Change {
  std::size_t width = 0;
  std::vector<Residues> rows;
  Evaluator entries;
};

// One polynomial for each element of a basis.
std::vector<Residues> apart(const Residues& coefficients, std::size_t width) {
  std::vector<Residues> out(width);
  for (std::size_t i = 0; i < coefficients.size(); ++i) out[i % width].push_back(coefficients[i]);
  return out;
}

class OrderBasis {
 public:
  OrderBasis(const Residues& terms, Residue start, Residue ratio, OperatorShape shape,
             const Modulus& field)
      : terms_(&terms),
        start_(start),
        ratio_(ratio),
        shape_(shape),
        field_(field),
        rows_(shape.order + 1) {}

  // Whether all rows that are left, if any, have so long a streak.
  bool is_settled(std::size_t streak) const {
    return std::ranges::all_of(rows_, [&](const Row& row) { return row.streak >= streak; });
  }
  std::span<const Row> rows() const { return rows_; }

  void begin_block(std::size_t first, std::size_t count, Executor& executor) {
    if (first > 0) close_block(count / executor.width());
    points_ = points_from(field_, ratio_, start_ + first, count);
    width_ = rows_.size();
    constexpr std::size_t least_points = 128;  // for which a unit is worth loading the matrices
    const std::size_t units =
        changes_.empty() ? 1 : std::min(executor.width(), count / least_points);
    const auto part = [&](std::size_t i) {
      const std::size_t from = i * count / units;
      return images(first + from, (i + 1) * count / units - from);
    };
    const std::vector<Residues> parts =
        units > 1 ? executor.map(Split::points, units, part) : Parcels{images(first, count)};
    for (std::size_t i = 0; i < width_; ++i) {
      Row& row = rows_[i];
      row.residuals.clear();
      for (const Residues& values : parts) {
        const std::span own =
            std::span(values).subspan(i * values.size() / width_, values.size() / width_);
        row.residuals.insert(row.residuals.end(), own.begin(), own.end());
      }
      row.coefficients.assign(width_, 0);
      row.coefficients[i] = 1;
    }
  }

  // Makes all rows vanish at point t of the block. Rows past the degree are dropped: none of them
  // can take part in an operator within it. Gives a row whose streak is long enough, if one is.
  const Row* step(std::size_t t, std::size_t streak) {
    auto pivot = rows_.end();
    for (auto row = rows_.begin(); row != rows_.end(); ++row) {
      row->streak = row->residuals[t] == 0 ? row->streak + 1 : 0;
      if (row->streak >= streak) return &*row;
      if (row->streak == 0 && (pivot == rows_.end() || row->degree < pivot->degree)) pivot = row;
    }
    if (pivot == rows_.end()) return nullptr;
    const Residue unit = field_.negate(field_.inverse(pivot->residuals[t]));
    for (Row& row : rows_) {
      if (row.streak > 0 || &row == &*pivot) continue;
      const Residue multiple = field_.mul(row.residuals[t], unit);
      add_multiple(row.residuals, t, std::span(pivot->residuals).subspan(t), multiple);
      add_multiple(row.coefficients, 0, pivot->coefficients, multiple);
    }
    if (pivot->degree == shape_.degree) {
      rows_.erase(pivot);
    } else {
      raise_degree(*pivot, t);
    }
    return nullptr;
  }

  // The coefficients of each shift, for one row after another.
  Guess operators_of(std::span<const Row> rows) const {
    Guess out;
    for (const Row& row : rows) {
      Residues all = row.coefficients;
      for (auto change = changes_.rbegin(); change != changes_.rend(); ++change)
        all = before(*change, all);
      all.resize((row.degree + 1) * (shape_.order + 1));
      std::ranges::move(apart(all, shape_.order + 1), std::back_inserter(out.coefficients));
    }
    return out;
  }

 private:
  // The coefficients of a row, in the basis before a change.
  Residues before(const Change& change, const Residues& row) const {
    const std::size_t width = change.rows.size();
    Residues out;
    for (std::size_t i = 0; i < row.size(); ++i)
      add_multiple(out, i / width * change.width, change.rows[i % width], row[i]);
    return out;
  }

  void add_multiple(Residues& target, std::size_t at, std::span<const Residue> source,
                    Residue multiple) const {
    target.resize(std::max(target.size(), at + source.size()));
    default_backend().add_multiple(field_.prime(), &target[at], source.data(), source.size(),
                                   multiple);
  }

  // Multiplies by the linear form that vanishes at point t of the block.
  void raise_degree(Row& row, std::size_t t) const {
    for (std::size_t i = t; i < row.residuals.size(); ++i)
      row.residuals[i] = field_.mul(row.residuals[i], field_.sub(points_[i], points_[t]));
    Residues raised(width_);
    raised.insert(raised.end(), row.coefficients.begin(), row.coefficients.end());
    add_multiple(raised, 0, row.coefficients, field_.negate(points_[t]));
    row.coefficients = std::move(raised);
    ++row.degree;
  }

  void close_block(std::size_t points) {
    std::vector<Residues> rows, entries;
    for (Row& row : rows_) {
      std::ranges::move(apart(row.coefficients, width_), std::back_inserter(entries));
      rows.push_back(std::move(row.coefficients));
    }
    changes_.push_back({width_, std::move(rows), Evaluator(field_, entries, points, ratio_)});
  }

  // The images of the terms under the basis at some points, one element after another.
  Residues images(std::size_t first, std::size_t count) const {
    Residues out;
    for (std::size_t i = 0; i <= shape_.order; ++i)
      out.insert(out.end(), &(*terms_)[first + i], &(*terms_)[first + i] + count);
    for (const Change& change : changes_) {
      const Table matrix = change.entries.at(start_ + first, count);
      Residues next(change.rows.size() * count);
      for (std::size_t i = 0; i < change.rows.size(); ++i) {
        for (std::size_t t = 0; t < count; ++t) {
          __uint128_t sum = 0;
          for (std::size_t j = 0; j < change.width; ++j)
            sum +=
                __uint128_t{matrix.values[(i * change.width + j) * count + t]} * out[j * count + t];
          next[i * count + t] = field_.reduce_wide(sum);
        }
      }
      out = std::move(next);
    }
    return out;
  }

  const Residues* terms_;
  Residue start_, ratio_;
  OperatorShape shape_;
  Modulus field_;
  std::vector<Row> rows_;
  std::vector<Change> changes_;
  Residues points_;        // of the block
  std::size_t width_ = 0;  // the rows at its start
};

}  // namespace

std::optional<Guess> search_order_basis(const Residues& terms, Residue start, OperatorShape shape,
                                        std::size_t streak, const Modulus& field,
                                        Executor& executor, Wanted wanted, Residue ratio) {
  const std::size_t count = terms.size() - shape.order;
  // The scalar work grows with the block, and that of joining the blocks with their number. The
  // size is no power of 2, whose rows would compete for the same lines of the cache.
  const auto root = static_cast<std::size_t>(std::sqrt(static_cast<double>(count)));
  const std::size_t block = ((root / 10) | 1U) * block_points + 2 * block_points;
  OrderBasis basis(terms, start, ratio, shape, field);
  for (std::size_t first = 0; first < count; first += block) {
    const std::size_t points = std::min(block, count - first);
    basis.begin_block(first, points, executor);
    for (std::size_t t = 0; t < points; ++t) {
      if (const Row* row = basis.step(t, wanted == Wanted::one ? streak : terms.size() + 1))
        return basis.operators_of({row, 1});
      if (basis.is_settled(streak)) return basis.operators_of(basis.rows());
    }
  }
  return std::nullopt;
}

}  // namespace prescope
