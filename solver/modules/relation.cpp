#include "solver/modules/relation.h"

#include <algorithm>

namespace prescope {
namespace {

using Matrix = std::vector<Values>;

Values shifted(Tape& tape, const Module& module, Values row) {
  for (Value& entry : row) entry = tape.next(entry);
  Values out(row.size());
  for (std::size_t column = 0; column < row.size(); ++column) {
    out[column] = tape.add_dot(Tape::zero, 0, row.size(), [&](std::size_t j) {
      return std::pair(row[j], module.shift[j][column]);
    });
  }
  return out;
}

// A pivot column for each row before the first dependent one, from the rows' values at one point.
// Nothing if the rows are independent.
std::optional<std::vector<std::size_t>> find_pivots(const Modulus& field, Residues entries,
                                                    std::size_t rows, std::size_t columns) {
  std::vector<std::size_t> pivots;
  for (std::size_t i = 0; i < rows; ++i) {
    const std::span row = std::span(entries).subspan(i * columns, columns);
    for (std::size_t j = 0; j < i; ++j) {
      const Residue* above = &entries[j * columns];
      const Residue multiple = row[pivots[j]];
      for (std::size_t c = 0; c < columns; ++c) {
        row[c] = field.sub(field.mul(row[c], above[pivots[j]]), field.mul(multiple, above[c]));
      }
    }
    const auto pivot = std::ranges::find_if(row, [](Residue entry) { return entry != 0; });
    if (pivot == row.end()) return pivots;
    pivots.push_back(static_cast<std::size_t>(pivot - row.begin()));
  }
  return std::nullopt;
}

// Crout's decomposition of the pivot columns into L U, in place; then c L = 0 with c_r = 1.
Values solve(Tape& tape, const Matrix& rows, const std::vector<std::size_t>& pivots) {
  const std::size_t order = pivots.size();
  Matrix lu(order + 1, Values(order));
  for (std::size_t i = 0; i <= order; ++i) {
    for (std::size_t j = 0; j < order; ++j) {
      const Value entry = tape.sub_dot(rows[i][pivots[j]], 0, std::min(i, j), [&](std::size_t t) {
        return std::pair(lu[i][t], lu[t][j]);
      });
      lu[i][j] = j < i ? tape.mul(entry, tape.inverse(lu[j][j])) : entry;
    }
  }
  Values c(order + 1, Tape::one);
  for (std::size_t j = order; j-- > 0;) {
    c[j] = tape.sub_dot(Tape::zero, j + 1, order + 1,
                        [&](std::size_t i) { return std::pair(c[i], lu[i][j]); });
  }
  return c;
}

}  // namespace

Relation first_relation(Tape& tape, const Module& module, std::size_t counted,
                        std::size_t parameters, Context& context) {
  Matrix rows{module.start};
  std::optional<std::vector<std::size_t>> pivots;
  if (counted == 0) pivots.emplace();
  for (std::size_t order = std::min<std::size_t>(counted, 16); !pivots;
       order = std::min(counted, 2 * order)) {
    while (rows.size() <= order) rows.push_back(shifted(tape, module, rows.back()));
    Values outputs;
    for (const Values& row : rows) {
      outputs.insert(outputs.end(), row.begin(), row.begin() + static_cast<long>(counted));
    }
    const Modulus field = context.fresh_prime();
    const Residues values = context.random.residues(field.prime(), parameters);
    auto table = tape.compile(outputs).run(field, values, context.random.below(field.prime()), 1);
    if (!table) throw Unlucky("the module has no value at the trial point");
    pivots = find_pivots(field, std::move(table->values), rows.size(), counted);
    context.report();
  }

  Relation out{solve(tape, rows, *pivots), {}};
  for (std::size_t column = 0; column < module.dimension(); ++column) {
    if (std::ranges::count(*pivots, column) != 0) continue;
    const Value image = tape.add_dot(Tape::zero, 0, out.coefficients.size(), [&](std::size_t i) {
      return std::pair(out.coefficients[i], rows[i][column]);
    });
    if (column < counted) {
      tape.require_zero(image);
    } else {
      out.remainder.push_back(image);
    }
  }
  context.progress.order = pivots->size();
  return out;
}

}  // namespace prescope
