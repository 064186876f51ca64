// Linear relations among the moments of a cell sum, which need no analysis of its boundary.
//
// Let T be its term on the cell, and 0 elsewhere. For a lattice vector v, polynomials with
// down(x) T(x + v) = up(x) T(x) come from the shift quotient. Where x or x + v leaves the cell,
// this stays true if both sides get the linear form of that layer of points as a factor. So it
// holds at every lattice point, and may be multiplied by a monomial and summed. Sequences come
// along through their recurrences. Compare Wilf and Zeilberger, Invent. Math. 108 (1992), and
// Laporta, Int. J. Mod. Phys. A 15 (2000).
//
// For a q-term the polynomials are in q^x, the factor of a layer is 1 - q^form, and the exponents
// of a monomial may be negative.
#pragma once

#include <map>

#include "solver/classes/multiple_sums/trusted/cell_sum.h"
#include "solver/proof/rings.h"
#include "solver/proof/witness.h"

namespace prescope {

// The sum over the cell at m + shift of T times a monomial in the other coordinates and the
// symbols.
struct Moment {
  long shift = 0;
  std::vector<long> exponents;

  friend auto operator<=>(const Moment&, const Moment&) = default;
};

// With polynomials in m and the parameters as coefficients.
using Combination = std::map<Moment, Polynomial>;

// In m and the other coordinates. Its first entry is not negative.
using Step = std::vector<long>;

// The identity for the step, times the moment's monomial, summed at the moment's shift.
struct MomentRelation {
  Step step;
  Moment moment;
};

// As evidence holds them: "shift,exponents", and "step,shift,exponents".
std::string text_of(const Moment& moment);
std::string text_of(const MomentRelation& relation);

// What a witness is asked: a reduction whose basis are moments, and whose helpers are relations.
struct MomentsToClose : Question {
  explicit MomentsToClose(const CellSum& asked) : sum(&asked) {}
  const CellSum* sum;
};

class Moments {
 public:
  // The sum must outlive this object.
  explicit Moments(const CellSum& sum) : sum_(&sum) {}

  // The cell sum itself.
  Combination weight() const { return combination(sum_->weight, 0); }

  // up(x) and down(x), in factors.
  std::pair<Factored, Factored> multipliers(const Step& step) const;
  // The sum of `here` * T at m equals that of `there` * T at m + step[0].
  struct Sides {
    Polynomial here, there;
  };
  // For a monomial in the symbols alone.
  const Sides& sides(const Step& step, std::span<const long> symbol_exponents);
  // It is 0.
  Combination relation(const MomentRelation& relation);

  // Throws Refuted unless each row of the reduction holds, with each relation derived anew.
  void check(const Reduction& reduction, const Checking& checking);

  // By how much a linear form grows with the step.
  long growth(const Linear& form, const Step& step) const;

 private:
  // Of the polynomial times a monomial in the coordinates with these exponents.
  Combination combination(const Polynomial& polynomial, long shift,
                          std::span<const long> offsets = {}) const;
  // Up to a factor that is the same for both.
  Sides moved(Sides sides, const Step& step, long sign, bool with_m) const;
  Factored quotient_of_q_terms(const Step& step) const;
  Factored quotient(const Step& step) const;

  const CellSum* sum_;
  std::map<std::pair<Step, std::vector<long>>, Sides> sides_;
};

}  // namespace prescope
