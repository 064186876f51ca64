// Nicole's lemma: the residues of a rational function of degree at most -2 add up to 0.
#pragma once

#include "solver/terms/term.h"

namespace prescope {

// For each integer n, a rational function of k whose residue at every integer k is the term.
struct ResidueFunction {
  std::string text;
  Linear degree;  // in k, as a form in n and the parameters
};

// Nothing unless the term is (-1)^k / gamma(b - k), for an integer form b, times such a function
// over a gamma function of k plus an integer form.
std::optional<ResidueFunction> residue_function(const Term& term, const Names& names);

}  // namespace prescope
