// Exact values of series whose terms have a weight.
#include <fmt/core.h>

#include <algorithm>

#include <iterator>
#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/series_values.h"
#include "solver/classes/analytic/trusted/weight_relations.h"
#include "solver/classes/analytic/trusted/weight_table.h"

namespace prescope::analytic {
namespace {

// The value of a known multiple is its sum from here on.
long start_of(const Factored& multiple, const Weight& weight) {
  return std::max(first_regular(multiple), weight.first_regular());
}

}  // namespace

// Modulo differences and known series, only series with fewer factors in their weights are left.
std::optional<Symbolic> SeriesValues::reduced_sum(const SeriesKernel& kernel,
                                                  const Factored& multiple, const Weight& weight,
                                                  long first, std::set<std::string>& theorems) {
  const Names& names = *names_;
  const WeightedFamily family(kernel.quotient(), weight, names.size());
  std::vector<Known> known =
      weighted_instances(kernel, weight, multiple, family.growth(), names, *domain_);
  std::ranges::copy(weighted_atoms_[kernel.text(names) + weight.text(names)],
                    std::back_inserter(known));
  const std::optional<WeightedCombination> found = family.combination_of(
      grid_of(known.size() + 1, weight.dimension(), [&](std::size_t i, std::size_t j) {
        return j > 0 ? Factored(0) : i < known.size() ? known[i].multiple : multiple;
      }));
  if (!found) return std::nullopt;

  long edge = first;
  for (const Factored& entry : found->certificate) edge = std::max(edge, first_regular(entry));
  for (const Known& one : known) edge = std::max(edge, first_regular(one.multiple));
  Symbolic out(names, 0);
  const FactorRow state = weight.state_at(edge);
  for (std::size_t j = 0; j < state.size(); ++j) {
    out =
        out + found->certificate[j].substituted(k_variable, edge) * state[j] * kernel.at(edge) * -1;
    if (!found->rest[j].is_zero())
      out = out + weighted_sum(kernel, found->rest[j], weight.coordinate(j), edge, theorems);
  }
  for (std::size_t i = 0; i < known.size(); ++i) {
    if (found->coefficients[i].is_zero()) continue;
    if (!known[i].theorem.empty()) theorems.insert(known[i].theorem);
    const Factored& own = known[i].multiple;
    out = out - (known[i].value + partial_sum(kernel, own, edge, start_of(own, weight), weight)) *
                    Factored(found->coefficients[i]);
  }
  return out * Factored(found->coefficients.back()).power(-1) +
         partial_sum(kernel, multiple, first, edge, weight);
}

Symbolic SeriesValues::weighted_sum(const SeriesKernel& kernel, Factored multiple, Weight weight,
                                    long first, std::set<std::string>& theorems) {
  if (weight.empty()) return multiple_sum(kernel, std::move(multiple), first, theorems);
  // The index moves, so that like series get like weights.
  const Linear& position = weight.factors()[0].position;
  const long offset = limits::distance.bounded((position.constant / position.k).floor());
  multiple = multiple.shifted(0, -offset);
  for (long i = std::min(-offset, 0L); i < std::max(-offset, 0L); ++i)
    multiple.multiply(kernel.quotient().shifted(0, i), offset > 0 ? -1 : 1);
  weight = weight.moved(-offset);
  first += offset;
  try {
    if (std::optional<Symbolic> out = reduced_sum(kernel, multiple, weight, first, theorems))
      return *out;
  } catch (const Verdict& verdict) {
    // A reduction that is too large costs the closed form, but not the digits.
    if (verdict.status != Status::limit) throw;
  }
  const Names& names = *names_;
  const Factored outside = leading_in_k(multiple), inside = multiple / outside;
  const long start = start_of(inside, weight);
  const std::string term =
      product_text(product_text(inside.text(names), kernel.text(names)), weight.text(names));
  const Symbolic atom(names, Atom{fmt::format("sum({},{},{},oo)", term, names[k_variable], start)});
  weighted_atoms_[kernel.text(names) + weight.text(names)].push_back({inside, atom, ""});
  return (atom + partial_sum(kernel, inside, first, start, weight)) * outside;
}

}  // namespace prescope::analytic
