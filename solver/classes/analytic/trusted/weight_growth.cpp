#include "solver/classes/analytic/trusted/weight_growth.h"

#include <algorithm>

#include <iterator>
#include "solver/classes/analytic/trusted/combination.h"
#include "solver/classes/analytic/trusted/far_bounds.h"
#include "solver/classes/analytic/trusted/sequence_growth.h"
#include "solver/classes/analytic/trusted/series.h"
#include "solver/classes/analytic/trusted/unit_circle.h"
#include "solver/language/sequences.h"

namespace prescope::analytic {
namespace {

// By the method of Faddeev and LeVerrier.
Factored characteristic_polynomial(const Grid<Factored>& matrix, const FactorSum& add) {
  const Factored k(Linear::variable(k_variable));
  Factored out = 1;
  Grid<Factored> power = matrix;
  for (long j = 1; j <= std::ssize(matrix); ++j) {
    Factored c = 0;
    for (std::size_t i = 0; i < matrix.size(); ++i) c = add(c, power[i][i] * Rational(-1, j));
    out = add(out * k, c);
    if (j < std::ssize(matrix))
      power = grid_product(matrix, plus_scalar(std::move(power), c, add), add);
  }
  return out.refined();
}

}  // namespace

WeightedGrowth::WeightedGrowth(const Factored& quotient, const Weight& weight,
                               std::size_t variables)
    : step(mapped(weight.shift(0, 1), [&](const Factored& entry) { return entry * quotient; })),
      scales{0},
      excess(degree_in_k(quotient)),
      quotient_(quotient),
      weight_(weight),
      variables_(variables) {
  for (const WeightFactor& factor : weight.factors()) {
    const Rational own = excess_of(factor);
    excess = excess + own * factor.position.k;
    std::vector<Rational> finer;
    for (const Rational& scale : scales) {
      for (long i = 0; i < std::ssize(factor.next); ++i) finer.push_back(scale + own * i);
      if (!factor.rest.is_zero()) finer.push_back(scale - rest_exponent(factor, variables));
    }
    scales = std::move(finer);
  }
  limit = grid_of(step.size(), step.size(), [&](std::size_t i, std::size_t j) {
    const bool counts = excess.is_zero() && !step[i][j].is_zero() &&
                        scales[i] - scales[j] == degree_in_k(step[i][j]);
    return counts ? leading_in_k(step[i][j]) : Factored(0);
  });
  for (const auto& entry : factors_in_k(characteristic_polynomial(limit, {variables}), variables))
    eigenvalues.push_back(entry.first);
}

bool WeightedGrowth::is_algebraic() const {
  const auto count = [&](RootPlace place) {
    return std::ranges::count(eigenvalues, place, place_of_roots);
  };
  return count(RootPlace::on_circle) > 0 &&
         count(RootPlace::on_circle) + count(RootPlace::inside) == std::ssize(eigenvalues);
}

bool WeightedGrowth::has_eigenvalue_one() const {
  return std::ranges::count(eigenvalues, (Linear::variable(k_variable) - 1).numerator(variables_)) >
         0;
}

bool WeightedGrowth::has_number_beyond_one() const {
  return std::ranges::count(eigenvalues, RootPlace::some_outside, place_of_roots) > 0;
}

std::optional<Ball> WeightedGrowth::radius() const {
  Dense all(1);
  for (const Polynomial& factor : eigenvalues) {
    if (!place_of_roots(factor)) return std::nullopt;
    all = all * in_k(factor);
  }
  return largest_root(all);
}

FactorRow WeightedGrowth::ratios() const {
  FactorRow out;
  for (const Polynomial& factor : eigenvalues)
    std::ranges::move(schur_cohn_ratios(factor), std::back_inserter(out));
  return out;
}

Linear WeightedGrowth::exponent(const Factored& multiple) const {
  Factored quotient = quotient_;
  Linear out;
  for (const WeightFactor& factor : weight_.factors()) {
    const std::optional<Rational> own = exponent_of(factor, variables_);
    if (!own) {
      throw Verdict(Status::unsupported,
                    "this series lies on its circle of convergence, where the growth of " +
                        factor.name + " is not known well enough");
    }
    quotient.multiply(Factored::rising(factor.position, factor.position.k.numerator().small()),
                      excess_of(factor).numerator().small());
    out = out + *own;
  }
  return out + Growth(quotient, multiple).exponent;
}

bool WeightedGrowth::is_positive() const {
  return std::ranges::all_of(weight_.factors(), [&](const WeightFactor& factor) {
    return stays_positive(factor, variables_);
  });
}

// At every real point, an orthogonal polynomial is a largest solution of its recurrence. But it may
// vanish at every second position.
bool WeightedGrowth::is_attained() const {
  long others = 0;
  for (const WeightFactor& factor : weight_.factors()) {
    if (stays_positive(factor, variables_)) continue;
    const NamedSequence* named = named_sequence(factor.name);
    if (++others > 1 || named == nullptr || named->is_positive() || !factor.position.k.is_one())
      return false;
  }
  return true;
}

}  // namespace prescope::analytic
