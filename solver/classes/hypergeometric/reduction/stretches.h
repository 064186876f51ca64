// Which shifts of a linear factor the reduction brings together.
//
// A step from one shift to the next adds to the degree of the reduction, so k + 1 and k + 1000 make
// it long, though the recurrence of the sum is mostly as short as with a parameter for 1000. If the
// orbit is cut between the two, they are reduced as if they differed by a parameter. The rows still
// hold, but the module is no longer the least one. That suits a proof, which seeks the least order
// afterwards, and not a telescoper.
#pragma once

#include "solver/language/terms/term.h"

namespace prescope {

class Stretches {
 public:
  // The members of one stretch of one orbit have the same key.
  using Key = std::pair<Linear, long>;

  // Every orbit is whole.
  Stretches() = default;
  // With a cut in each wide gap between the term's gamma functions and poles.
  Stretches(const Term& term, const Names& names);

  // The form must be monic in k.
  Key key_of(const Linear& form) const;

 private:
  std::vector<Linear> cuts_;
};

// For a shift quotient that tends to 1 as 1 - g / k, this is g.
std::optional<Linear> decay_of(const Factored& quotient);

}  // namespace prescope
