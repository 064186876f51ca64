// Linear relations among similar terms with a weight, modulo differences in k and terms whose
// weights have fewer factors. For a harmonic number, this is summation by parts.
//
// With G a hypergeometric term and V the state of the weight, a row r of rational functions stands
// for r . V G. An antidifference has Abramov's universal denominator, and so low a degree that it
// tends to 0 wherever the series of the terms converge. It is found by the elimination of
// `combination.h`.
#pragma once

#include <optional>
#include <span>

#include "solver/classes/analytic/trusted/weight_growth.h"

namespace prescope::analytic {

// sum(coefficients[i] multiples[i]) is the difference of the certificate, plus the rest.
struct WeightedCombination {
  Polynomials coefficients;  // free of k; the last is not 0
  FactorRow certificate;
  FactorRow rest;  // it is 0 in the leading coordinates
};

class WeightedFamily {
 public:
  // `quotient` is that of G. The weight must not be empty.
  WeightedFamily(const Factored& quotient, const Weight& weight, std::size_t variables);

  const WeightedGrowth& growth() const { return growth_; }
  std::size_t variables() const { return add_.variables; }

  // Nothing if none is found in which the last multiple takes part. Of the others, the earlier are
  // preferred.
  std::optional<WeightedCombination> combination_of(std::span<const FactorRow> multiples) const;
  // With its rest. Nothing unless that is 0 in the leading coordinates, the certificate tends to 0,
  // and the series of each other coordinate of the rest converges, given that those of the
  // multiples do.
  std::optional<WeightedCombination> completed(WeightedCombination found,
                                               std::span<const FactorRow> multiples) const;

 private:
  // The highest degree of an entry, with the scales of the coordinates. Nothing if all are 0.
  std::optional<Rational> degree_of(std::span<const FactorRow> rows) const;
  long room() const { return growth_.is_algebraic() && growth_.has_eigenvalue_one() ? 1 : 0; }
  Factored universal_denominator(std::span<const FactorRow> multiples) const;

  WeightedGrowth growth_;
  Grid<Factored> back_;  // the inverse of the step
  std::vector<std::size_t> leading_;
  FactorSum add_;
};

}  // namespace prescope::analytic
