// Takes the term of a series apart: into constants, powers of irrational numbers, members of
// sequences, and what is hypergeometric.
#pragma once

#include "solver/classes/analytic/trusted/formula.h"

namespace prescope::analytic {

// constant * base^k * term * product(members)
struct SeriesTerm {
  Expression constant;
  std::optional<Expression> base;
  Expression term;
  std::vector<Expression> members{};  // of sequences
};

// The index is that of the formula. A sequence such as fibonacci(k) is written by Binet's formula
// if that is asked for, or if its position falls. Throws a Verdict for a factor of any other kind.
std::vector<SeriesTerm> series_terms_of(const Expression& term, const Formula& formula,
                                        bool by_binet);

}  // namespace prescope::analytic
