// A recurrence in n for an expression with several integer variables, and where it holds.
#pragma once

#include "solver/classes/multiple_sums/trusted/decomposition.h"
#include "solver/proof/rings.h"
#include "solver/proof/witness.h"

namespace prescope {

// Its window at n are the points from n to n + order, with the other variables fixed.
class Stepping {
 public:
  // The range must outlive this object. It checks what the witness says.
  Stepping(const Decomposition& decomposition, const Polyhedron& range, Witness& witness,
           const Checking& checking);

  const Polynomials& coefficients() const { return coefficients_; }
  long order() const { return std::ssize(coefficients_) - 1; }

  // Irreducible polynomials. The recurrence holds at each n whose window lies in the range and at
  // which none of them is 0. So does any operator that follows from it with a window that starts
  // `earlier` steps before.
  std::set<Polynomial> obstacles(long earlier = 0) const;

  // Hyperplanes that hold the zeros of such a polynomial on a part of the range, if they are known.
  std::optional<std::vector<Form>> hyperplanes_over(const Polynomial& factor,
                                                    const Polyhedron& part) const;

  // Hyperplanes that hold each point of the range whose value is not determined by those at smaller
  // n. Nothing if the integer zeros of some polynomial are not known.
  std::optional<std::set<Form>> starting_hyperplanes() const;

 private:
  std::optional<std::vector<Form>> beyond_apparent_zeros(const Polynomial& factor) const;

  const Polyhedron* range_;
  Progression progression_;
  Polynomials coefficients_;
  std::set<Polynomial> value_poles_, step_poles_;  // irreducible
};

// The same hyperplane with its first slope positive.
Form oriented(Form hyperplane);

}  // namespace prescope
