// Reads an infinite series as finite heads and hypergeometric tails, and decides its convergence.
#pragma once

#include "solver/classes/analytic/trusted/domain.h"
#include "solver/classes/analytic/trusted/formula.h"
#include "solver/classes/analytic/trusted/weight.h"
#include "solver/language/terms/region.h"

namespace prescope::analytic {

// The points k >= first(n), for n >= start(), where `first` lies beyond each line that was asked
// for.
class FarRegion : public Region {
 public:
  explicit FarRegion(const Linear& low) : lines_{low} {}
  bool is_nonnegative(const Linear& form) override;
  Linear first() const;
  long start() const;

 private:
  std::vector<Linear> lines_;  // in n
  Ray ray_;
};

// constant * sum(term * base^k * product(members), k, low, oo), with k the index of the formula.
struct HalfSeries {
  Expression constant, term;       // the first is free of k, but may hold the variable
  std::optional<Expression> base;  // a constant that is not rational in the parameters
  Linear low;
  std::vector<Expression> members{};  // of sequences
  Weight weight{};                    // their product

  // From `first` on, and for n >= start, the term is the sum of `tail`, whose gamma functions are
  // finite. A `first` that is free of n is not negative.
  Terms tail{};
  Linear first{};
  long start = 0;

  // The finite sum below `first`, without the constant.
  Expression head(const Names& names) const;
};

// The series may hold the variable. Throws an `undefined` Verdict unless
// it converges for all large n; `start` is then large enough. The domain gets the conditions that
// this needs from n = `least` on. For a half with a `base`, they are left to the caller. A
// caller that needs relations in a `running` name gets no base from Binet's formula beside that
// name.
std::vector<HalfSeries> halves_of(const Expression& sum, const Formula& formula, Domain& domain,
                                  long least = 0, const std::string& running = "");

// By Stirling's formula, a term is about a constant times k!^excess * base^k * k^exponent.
struct Growth {
  long excess = 0;
  Factored base;
  Linear exponent;  // if the excess is 0

  // Of `multiple` times a term with this shift quotient, which has only linear factors in k.
  Growth(const Factored& quotient, const Factored& multiple);
  // Whether the base is 1 or -1, and the exponent decides.
  bool is_algebraic() const;
  // Then the series converges just if this is positive.
  Linear margin() const { return -exponent - (base.is_one() ? 1 : 0); }
};

}  // namespace prescope::analytic
