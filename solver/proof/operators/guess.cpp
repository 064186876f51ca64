#include "solver/proof/operators/guess.h"

#include <algorithm>

#include "kernels/evaluation.h"
#include "solver/proof/operators/order_basis.h"

namespace prescope {
std::optional<Residues> modular_terms(const Solution& solution, std::size_t count,
                                      const Modulus& field, std::span<const Residue> point,
                                      Executor& executor) {
  Residues out;
  for (const Factored& value : solution.values) {
    const std::optional<Residue> residue = value.residue(field, point);
    if (!residue) return std::nullopt;
    out.push_back(*residue);
  }
  std::vector<Residues> coefficients;
  for (const Polynomial& c : solution.coefficients)
    coefficients.push_back(c.residues_in(n_variable, field, point));
  constexpr std::size_t least_points = 1024;  // of a unit
  const std::size_t units = std::clamp<std::size_t>(count / least_points, 1, executor.width());
  const Evaluator evaluator(field, coefficients, count / units,
                            solution.progression.ratio(field, point.subspan(1)));
  const auto part = [&](std::size_t i) {
    const std::size_t from = i * count / units;
    return evaluator.at(static_cast<Residue>(solution.start) + from, (i + 1) * count / units - from)
        .values;
  };
  const std::size_t order = solution.values.size();
  for (Residues& table : units > 1 ? executor.map(Split::points, units, part) : Parcels{part(0)}) {
    const std::size_t points = table.size() / (order + 1);
    Residue* leading = &table[order * points];
    if (!invert_all(field.prime(), leading, points, Residues(points).data())) return std::nullopt;
    for (std::size_t t = 0; t < points; ++t) {
      __uint128_t sum = 0;
      for (std::size_t i = 0; i < order; ++i)
        sum += __uint128_t{table[i * points + t]} * out[out.size() - order + i];
      out.push_back(field.mul(field.negate(field.reduce_wide(sum)), leading[t]));
    }
  }
  out.resize(count);
  return out;
}

// An image obeys a recurrence of the solution's order, so a longer run of zeros is hardly chance.
// Points at which all rows vanish teach nothing, and may call for more.
Guess guess(const ModularTerms& terms, long start, std::size_t known_order, OperatorShape shape,
            const Modulus& field, Executor& executor, Wanted wanted, Residue ratio) {
  const std::size_t streak = 2 * known_order + 6;
  for (std::size_t count = (shape.order + 1) * (shape.degree + 2) + streak;; count *= 2) {
    const std::optional<Residues> first = terms(count);
    if (!first) return {false, {}};
    if (auto found = search_order_basis(*first, static_cast<Residue>(start), shape, streak, field,
                                        executor, wanted, ratio))
      return std::move(*found);
  }
}

Guess guess(const Solution& solution, OperatorShape shape, const Modulus& field,
            std::span<const Residue> point, Executor& executor, Wanted wanted) {
  const auto terms = [&](std::size_t count) {
    return modular_terms(solution, count, field, point, executor);
  };
  return guess(terms, solution.start, solution.values.size(), shape, field, executor, wanted,
               solution.progression.ratio(field, point.subspan(1)));
}

}  // namespace prescope
