#include "solver/classes/analytic/trusted/weight_relations.h"

#include <algorithm>
#include <map>

#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/combination.h"

namespace prescope::analytic {
namespace {

using PoleOrders = std::map<Polynomial, long>;

void include_poles(const Factored& function, std::size_t variables, PoleOrders& out) {
  for (const auto& [factor, exponent] : factors_in_k(function, variables)) {
    if (exponent < 0) out[factor] = std::max(out[factor], -exponent);
  }
}

// The orders of all poles that are the factor at k + side * h for some h >= 0.
long orders_towards(const PoleOrders& poles, const Polynomial& factor, int side) {
  long out = 0;
  for (const auto& [pole, order] : poles) {
    if (pole == factor || (side > 0 ? shift_between(pole, factor) : shift_between(factor, pole)))
      out += order;
  }
  return out;
}

// One polynomial stands for a row of them: k^(e * size + j) for k^e in the entry j.
Polynomial interleaved(std::span<const Polynomial> row) {
  const std::size_t variables = row[0].variables();
  Polynomials all;
  for (std::size_t j = 0; j < row.size(); ++j) {
    const Polynomials own = row[j].coefficients_in(k_variable);
    all.resize(std::max(all.size(), own.size() * row.size()), Polynomial(variables));
    for (std::size_t e = 0; e < own.size(); ++e) all[e * row.size() + j] = own[e];
  }
  return in_powers_of_k(all, variables);
}

}  // namespace

WeightedFamily::WeightedFamily(const Factored& quotient, const Weight& weight,
                               std::size_t variables)
    : growth_(quotient, weight, variables),
      back_(mapped(weight.moved(1).shift(0, -1),
                   [&](const Factored& entry) { return entry / quotient; })),
      add_{variables} {
  for (std::size_t j = 0; j < weight.dimension(); ++j) {
    if (weight.is_leading(j)) leading_.push_back(j);
  }
}

std::optional<Rational> WeightedFamily::degree_of(std::span<const FactorRow> rows) const {
  std::optional<Rational> out;
  for (const FactorRow& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) {
      if (!row[j].is_zero())
        out = std::max(out, std::optional(growth_.scales[j] + degree_in_k(row[j])));
    }
  }
  return out;
}

// Y(k) = Y(k + 1) A - h, so the lowest shift of a pole of Y is one of A or h. Likewise, the highest
// one of Y(k + 1) is a pole of the inverse of A, or of h times that.
Factored WeightedFamily::universal_denominator(std::span<const FactorRow> multiples) const {
  PoleOrders lowest, highest;
  for (const std::size_t j : leading_) {
    for (const std::size_t i : leading_) {
      include_poles(growth_.step[i][j], variables(), lowest);
      include_poles(back_[i][j].shifted(0, -1), variables(), highest);
    }
  }
  for (const FactorRow& row : multiples) {
    const FactorRow turned = grid_product({row}, back_, add_)[0];
    for (const std::size_t j : leading_) {
      include_poles(row[j].refined(), variables(), lowest);
      include_poles(turned[j].refined().shifted(0, -1), variables(), highest);
    }
  }
  PoleOrders found;
  for (const auto& entry : lowest) {
    for (Polynomial factor = entry.first; orders_towards(highest, factor, 1) > 0;
         factor = factor.shifted(k_variable, 1))
      found[factor] =
          std::min(orders_towards(lowest, factor, -1), orders_towards(highest, factor, 1));
  }
  Factored out;
  for (const auto& [factor, order] : found) out.multiply(factor, order);
  return out;
}

std::optional<WeightedCombination> WeightedFamily::combination_of(
    std::span<const FactorRow> multiples) const {
  const std::size_t size = leading_.size();
  const Factored unit = universal_denominator(multiples).power(-1);
  FactorRow entries;  // the rows of the step, those of the multiples, and then 1
  for (const std::size_t i : leading_) {
    for (const std::size_t j : leading_) entries.push_back(growth_.step[i][j] * unit.shifted(0, 1));
  }
  for (const FactorRow& row : multiples) {
    for (const std::size_t j : leading_) entries.push_back(row[j]);
  }
  entries.push_back(unit);
  const Polynomials cleared = Factored::over_common_factor(entries, variables()).first;
  const auto row_at = [&](std::size_t i) { return std::span(cleared).subspan(i * size, size); };

  const Rational highest = degree_of(multiples).value_or(0) + (room() - degree_in_k(unit));
  const Polynomial k = Polynomial::variable(variables(), k_variable);
  Polynomials images, numerators;
  std::vector<std::pair<std::size_t, long>> unknowns;  // the coordinate and the power of each image
  for (std::size_t i = 0; i < size; ++i) {
    const long last = limits::combination.bounded((highest - growth_.scales[leading_[i]]).floor());
    for (long m = 0; m <= last; ++m) {
      Polynomials image;
      for (const Polynomial& entry : row_at(i))
        image.push_back(entry * k.shifted(k_variable, 1).power(m));
      image[i] = image[i] - cleared.back() * k.power(m);
      images.push_back(interleaved(image));
      unknowns.emplace_back(leading_[i], m);
    }
  }
  limits::combination.check(images.size());
  for (std::size_t i = 0; i < multiples.size(); ++i)
    numerators.push_back(interleaved(row_at(size + i)));
  std::optional<Dependency> found = dependency_of(images, numerators);
  if (!found) return std::nullopt;

  Polynomials parts(growth_.step.size(), Polynomial(variables()));
  const Polynomials solution = found->multiplier.coefficients_in(k_variable);
  for (std::size_t i = 0; i < solution.size(); ++i)
    parts[unknowns[i].first] = parts[unknowns[i].first] + solution[i] * k.power(unknowns[i].second);
  FactorRow certificate;
  for (const Polynomial& part : parts) certificate.push_back((Factored(part) * unit).refined());
  return completed({std::move(found->coefficients), std::move(certificate), {}}, multiples);
}

std::optional<WeightedCombination> WeightedFamily::completed(
    WeightedCombination found, std::span<const FactorRow> multiples) const {
  found.rest = grid_product(mapped(Grid<Factored>{found.certificate},
                                   [](const Factored& entry) { return entry.shifted(0, 1) * -1; }),
                            growth_.step, add_)[0];
  for (std::size_t j = 0; j < found.rest.size(); ++j) {
    FactorRow parts{found.rest[j], found.certificate[j]};
    for (std::size_t i = 0; i < multiples.size(); ++i)
      parts.push_back(multiples[i][j] * Factored(found.coefficients[i]));
    found.rest[j] = Factored::sum(parts, variables()).refined();
  }
  const Rational degree = degree_of(multiples).value_or(0);
  const bool converges =
      !growth_.is_algebraic() || (degree_of({&found.certificate, 1}) <= degree + room() &&
                                  degree_of({&found.rest, 1}) <= degree);
  if (!converges ||
      !std::ranges::all_of(leading_, [&](std::size_t j) { return found.rest[j].is_zero(); }))
    return std::nullopt;
  return found;
}

}  // namespace prescope::analytic
