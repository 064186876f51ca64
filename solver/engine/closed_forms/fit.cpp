#include "solver/engine/closed_forms/fit.h"

#include <algorithm>
#include <tuple>

#include "kernels/modular_matrix.h"
#include "solver/engine/guessing.h"

namespace prescope {
namespace {

struct FitColumn {
  std::size_t family;
  SequenceFamily::Member member;

  // Whether the two differ only in their power of q.
  bool goes_with(const FitColumn& other) const {
    return std::tie(family, member.residue, member.harmonics, member.coordinate) ==
           std::tie(other.family, other.member.residue, other.member.harmonics,
                    other.member.coordinate);
  }
};

// The weight of each column; 0 for one that depends on earlier ones. Nothing if there are none.
std::optional<Residues> weights_of(const Solution& solution,
                                   const std::vector<SequenceFamily>& families,
                                   const std::vector<FitColumn>& columns, const Modulus& field,
                                   const Residues& point) {
  long first = solution.start, period = 1;
  for (const SequenceFamily& family : families) {
    first = std::max(first, family.period * family.start);
    period = std::max(period, family.period);
  }
  const std::size_t width = columns.size();
  const std::size_t rows = (width + 2) * static_cast<std::size_t>(period) + solution.values.size();
  const auto skipped = static_cast<std::size_t>(first - solution.start);
  ThreadExecutor alone(1);
  const std::optional<Residues> terms =
      modular_terms(solution, skipped + rows, field, point, alone);
  if (!terms) return std::nullopt;
  std::vector<FamilyValues> values;
  for (const SequenceFamily& family : families) {
    auto found = FamilyValues::of(family, field, point, first, static_cast<long>(rows));
    if (!found) return std::nullopt;
    values.push_back(std::move(*found));
  }
  ModularMatrix equations(rows, width + 1, field.prime());
  for (std::size_t t = 0; t < rows; ++t) {
    for (std::size_t j = 0; j < width; ++j)
      equations(t, j) =
          values[columns[j].family].at(columns[j].member, first + static_cast<long>(t));
    equations(t, width) = (*terms)[skipped + t];
  }
  Residues out(width);
  for (std::size_t t = 0, j = 0, rank = equations.reduce(); t < rank; ++t) {
    while (equations(t, j) == 0) ++j;
    if (j == width) return std::nullopt;
    out[j] = equations(t, width);
  }
  return out;
}

// One polynomial in q for each run of columns that go together, and then their denominator.
Polynomials exact_weights(const Solution& solution, const std::vector<SequenceFamily>& families,
                          const std::vector<FitColumn>& columns, Context& context) {
  OperatorShape shape;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (j == 0 || !columns[j].goes_with(columns[j - 1])) ++shape.order;
    shape.degree = std::max(shape.degree, static_cast<std::size_t>(columns[j].member.power));
  }
  const Guesser guesser = [&](const Modulus& field, const Residues& point) {
    const std::optional<Residues> weights = weights_of(solution, families, columns, field, point);
    if (!weights) return Guess{false, {}};
    Guess out;
    for (std::size_t j = 0; j < columns.size(); ++j) {
      if (j == 0 || !columns[j].goes_with(columns[j - 1])) out.coefficients.emplace_back();
      out.coefficients.back().resize(static_cast<std::size_t>(columns[j].member.power));
      out.coefficients.back().push_back((*weights)[j]);
    }
    out.coefficients.push_back({1});
    return out;
  };
  constexpr std::size_t most_points = 20'000;
  struct TooCostly {};
  Context limited = context;
  limited.random = Random(context.random.next());
  limited.watch([&](const Progress& progress) {
    context.report();
    if (progress.points > context.progress.points + most_points) throw TooCostly{};
  });
  try {
    return guessed_operator(guesser, shape, solution.coefficients[0].variables(), {}, limited);
  } catch (const TooCostly&) {
    return {};
  }
}

FormPart empty_part(const SequenceFamily& family, long residue) {
  FormPart out{family.period, residue, 1, family.risings, {}, {}};
  const Polynomials c = family.characteristic.coefficients_in(n_variable);
  const auto monic = [&](const Polynomial& one) {
    return Factored(one).refined().multiply(c.back(), -1);
  };
  if (c.size() == 2) {
    out.base = monic(-c[0]);
  } else {
    out.conjugates = {monic(-c[1]), monic(c[0])};
  }
  return out;
}

}  // namespace

std::vector<FormPart> fitted_parts(const Solution& solution,
                                   const std::vector<SequenceFamily>& families, Context& context) {
  std::vector<FitColumn> all, used;
  for (std::size_t i = 0; i < families.size(); ++i) {
    for (const SequenceFamily::Member& member : families[i].members()) all.push_back({i, member});
  }
  const Modulus field = context.fresh_prime();
  Residues point = context.random.residues(field.prime(), solution.coefficients[0].variables());
  point[n_variable] = 0;
  const std::optional<Residues> trial = weights_of(solution, families, all, field, point);
  for (std::size_t j = 0; trial && j < all.size(); ++j) {
    if ((*trial)[j] != 0) used.push_back(all[j]);
  }
  if (used.empty()) return {};
  const Polynomials weights = exact_weights(solution, families, used, context);
  if (weights.empty()) return {};

  const Factored scale = Factored().multiply(weights.back(), -1);
  std::vector<FormPart> out;
  for (std::size_t j = 0, run = 0; j < used.size(); ++j) {
    if (j > 0 && used[j].goes_with(used[j - 1])) continue;
    const auto& [family, member] = used[j];
    if (j == 0 || family != used[j - 1].family || member.residue != used[j - 1].member.residue)
      out.push_back(empty_part(families[family], member.residue));
    auto& coefficient = out.back()
                            .coefficients
                            .try_emplace(families[family].harmonics[member.harmonics],
                                         std::array<Factored, 2>{0, 0})
                            .first->second;
    coefficient.at(member.coordinate) =
        Factored(weights[run++]).refined() * families[family].rational * scale;
  }
  return out;
}

}  // namespace prescope
