// Asks the witness for the telescoper of a term under a sum or an integral, and checks it.
#pragma once

#include <functional>

#include "solver/classes/analytic/trusted/combination.h"
#include "solver/classes/analytic/trusted/weight_relations.h"
#include "solver/proof/witness.h"

namespace prescope::analytic {

// The answer is a Reduction whose matrix lists the coefficients of a telescoper, and then the
// numerator and the denominator of its certificate.
struct TermToTelescope : Question {
  // The term and its shifts or derivatives up to an order, as multiples of the family's term.
  using Images = std::function<std::vector<Factored>(std::size_t)>;

  TermToTelescope(Family of, Images asked) : family(std::move(of)), images(std::move(asked)) {}
  Family family;
  Images images;
};

// The same with a weight. The certificate has a numerator and a denominator for each coordinate.
struct WeightedToTelescope : Question {
  using Images = std::function<Grid<Factored>(std::size_t)>;

  WeightedToTelescope(WeightedFamily of, Images asked)
      : family(std::move(of)), images(std::move(asked)) {}

  WeightedFamily family;
  Images images;
};

// The checks are exact, and throw Refuted. The second is for a series whose term has this shift
// quotient. If the weight is empty, it is the first, and the antidifference need not tend to 0.
Combination checked_telescoper(const TermToTelescope& question, Witness& witness);
WeightedCombination checked_telescoper(const Factored& quotient, const Weight& weight,
                                       const WeightedToTelescope::Images& images,
                                       std::size_t variables, Witness& witness);

}  // namespace prescope::analytic
