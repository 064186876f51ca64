#include "solver/classes/multiple_sums/closure/attempt.h"

#include <algorithm>
#include <numeric>

#include "solver/classes/multiple_sums/closure/steps.h"

namespace prescope {
namespace {

using Powers = Numbering::Powers;

// The monomials in the symbols that the recurrences lead to from those of the weight, by degree.
std::vector<Powers> generators_of(const CellSum& sum, const Combination& weight) {
  const std::size_t coordinates = sum.variables.coordinates;
  std::vector<Powers> out;
  const auto include = [&](Powers powers) {
    if (std::ranges::count(out, powers) == 0) out.push_back(std::move(powers));
    limits::generators.check(out.size());
  };
  for (const auto& entry : weight)
    include({entry.first.exponents.begin() + static_cast<long>(coordinates),
             entry.first.exponents.end()});
  for (std::size_t done = 0; done < out.size(); ++done) {
    for (const SequenceSymbols& symbols : sum.sequences) {
      const std::size_t first = symbols.first - sum.variables.first_symbol();
      for (std::size_t from = first; from < first + symbols.order(); ++from) {
        Powers lower = out[done];
        if (lower[from]-- == 0) continue;
        if (!symbols.rest.is_zero()) include(lower);
        for (std::size_t to = first; to < first + symbols.order(); ++to) {
          Powers moved = lower;
          ++moved[to];
          include(std::move(moved));
        }
      }
    }
  }
  std::ranges::stable_sort(
      out, {}, [](const Powers& powers) { return std::reduce(powers.begin(), powers.end()); });
  return out;
}

// A q-sum may hold only powers of q^(5k), say. Then no other moments are needed.
Powers strides_of(const CellSum& sum, Moments& moments, const std::vector<Powers>& generators) {
  const CellVariables& variables = sum.variables;
  Powers out(variables.coordinates, variables.progression.is_geometric() ? 0 : 1);
  const auto include = [&](const Polynomial& polynomial) {
    polynomial.for_each_term([&](const fmpz*, const Exponents& term) {
      for (std::size_t i = 0; i < out.size(); ++i)
        out[i] = std::gcd(out[i], static_cast<long>(term[variables.base + i]));
    });
  };
  include(sum.weight);
  for (std::size_t i = 0; i <= out.size() && std::ranges::count(out, 1) < std::ssize(out); ++i) {
    Step unit(out.size() + 1);
    unit[i] = 1;
    for (const Powers& generator : generators) {
      include(moments.sides(unit, generator).here);
      include(moments.sides(unit, generator).there);
    }
  }
  std::ranges::replace(out, 0, 1);
  return out;
}

Numbering numbering_of(const CellSum& sum, Moments& moments) {
  std::vector<Powers> generators = generators_of(sum, moments.weight());
  Powers strides = strides_of(sum, moments, generators);
  return {sum.variables, std::move(generators), std::move(strides)};
}

long degree_in_coordinates(const Factored& product, const CellVariables& variables) {
  long out = 0;
  for (const auto& [form, exponent] : product.linear())
    out += first_parameter + form.parameters.size() > variables.base ? exponent : 0;
  return out;
}

// The relations of a q-sum must fit between the exponents -radius and radius.
long least_radius(const Factored& product, const CellVariables& variables, const Powers& strides) {
  long out = 0;
  for (std::size_t i = 0; i < variables.coordinates; ++i) {
    const std::size_t v = variables.base + i;
    long degree = 0;
    for (const auto& [form, exponent] : product.linear())
      degree += form.coefficient(v).is_zero() ? 0 : exponent;
    for (const auto& [factor, exponent] : product.others()) degree += factor.degree(v) * exponent;
    out = std::max(out, (degree / strides[i] + 1) / 2);
  }
  return out;
}

}  // namespace

SparseRow<Residue> merged_row(SparseRow<Residue> row, const Modulus& field) {
  std::ranges::sort(row);
  SparseRow<Residue> out;
  for (const auto& [unknown, value] : row) {
    if (out.empty() || out.back().first != unknown) out.emplace_back(unknown, 0);
    out.back().second = field.add(out.back().second, value);
  }
  std::erase_if(out, [](const auto& entry) { return entry.second == 0; });
  return out;
}

MomentProblem::MomentProblem(const CellSum& cell_sum, Context& context)
    : sum(&cell_sum),
      moments(cell_sum),
      numbering(numbering_of(cell_sum, moments)),
      field(context.fresh_prime()),
      point(context.random.residues(field.prime(), cell_sum.variables.base)),
      ratio(cell_sum.variables.progression.ratio(field, std::span(point).subspan(1))) {
  const CellVariables& variables = sum->variables;
  const auto degree = [&](const Factored& product) {
    return ratio == 0 ? degree_in_coordinates(product, variables)
                      : least_radius(product, variables, numbering.strides());
  };
  for (Step& step : useful_steps(*sum)) {
    const auto [up, down] = moments.multipliers(step);
    steps.emplace(std::max(degree(up), degree(down)), std::move(step));
  }
}

MomentProblem::Entries MomentProblem::entries_at(const Polynomial& polynomial, long shift) const {
  const CellVariables& variables = sum->variables;
  const auto distance = static_cast<Residue>(shift);
  const Residue m = ratio == 0 ? field.add(point[n_variable], distance)
                               : field.mul(point[n_variable], field.power(ratio, distance));
  std::map<Powers, Residue> sums;
  Powers key;
  polynomial.for_each_term([&](const fmpz* coefficient, const Exponents& exponents) {
    Residue value = field.reduce(coefficient);
    for (std::size_t v = 0; v < variables.base; ++v) {
      if (exponents[v] > 0)
        value = field.mul(value, field.power(v == n_variable ? m : point[v], exponents[v]));
    }
    key.assign(exponents.begin() + variables.base, exponents.begin() + variables.all);
    Residue& total = sums[key];
    total = field.add(total, value);
  });
  std::erase_if(sums, [](const auto& entry) { return entry.second == 0; });
  return {sums.begin(), sums.end()};
}

SparseRow<Residue> MomentProblem::row_at(const Polynomial& polynomial, long shift) const {
  SparseRow<Residue> out;
  for (const auto& [exponents, value] : entries_at(polynomial, shift))
    out.emplace_back(numbering.of(exponents), value);
  std::ranges::sort(out);
  return out;
}

double Attempt::next_size() const {
  const std::size_t copies =
      static_cast<std::size_t>(last_shift_ + 1) * problem_->numbering.generators().size();
  return static_cast<double>(copies) * monomials_up_to(degree_ + 1);
}

std::optional<std::vector<Unknown>> Attempt::advance(const Context& context) {
  limits::moment_degree.check(++degree_);
  for (auto [next, end] = problem_->steps.equal_range(degree_); next != end; ++next) {
    const Step& step = next->second;
    for (long shift = 0; shift + step[0] <= last_shift_; ++shift) {
      for (const Powers& generator : problem_->numbering.generators()) {
        Moment origin{shift, Powers(problem_->numbering.coordinates())};
        origin.exponents.insert(origin.exponents.end(), generator.begin(), generator.end());
        open(step, origin, problem_->moments.sides(step, generator));
      }
    }
  }
  add_degree(context);
  return elimination.close(problem_->row_at(problem_->sum->weight, 0), [&](Unknown unknown) {
    return Numbering::shift_of(unknown) < last_shift_
               ? std::optional(SparseRow<Residue>{{unknown + Numbering::shift(1), 1}})
               : std::nullopt;
  });
}

void Attempt::add_relation(const SparseRow<Residue>& row, const Step& step, const Moment& moment) {
  if (elimination.add(row, labels.size())) labels.emplace_back(&step, moment);
  limits::elimination.check(elimination.work());
}

}  // namespace prescope
