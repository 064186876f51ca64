// How fast a hypergeometric term times a weight grows.
//
// Once its coordinates are divided by powers of k, the state X obeys X(k + 1) = k^excess (M + o(1))
// X(k) with a constant matrix M. If the excess is 0, the eigenvalues of M decide, by the theorems
// of Poincare and Perron. Where the largest lie on the unit circle, Birkhoff's exponents decide.
#pragma once

#include <optional>
#include <vector>

#include "solver/classes/analytic/trusted/weight.h"
#include "solver/proof/ball.h"

namespace prescope::analytic {

class WeightedGrowth {
 public:
  // `quotient` is that of the term without its rational part.
  WeightedGrowth(const Factored& quotient, const Weight& weight, std::size_t variables);

  Grid<Factored> step;  // X(k + 1) = step X(k), without the powers of k
  std::vector<Rational>
      scales;  // coordinate j is divided by k^scales[j], and the first of these is 0
  Rational excess;
  Grid<Factored> limit;     // M if the excess is 0, and else 0
  Polynomials eigenvalues;  // the irreducible factors of its characteristic polynomial, in k

  // Whether the eigenvalues are numbers, of which the largest have the size 1.
  bool is_algebraic() const;
  bool has_eigenvalue_one() const;
  bool has_number_beyond_one() const;
  // The size of the largest eigenvalue, if all are numbers.
  std::optional<Ball> radius() const;
  // All eigenvalues have a size below 1 just if these have, by the test of Schur and Cohn.
  FactorRow ratios() const;

  // In the algebraic case, `multiple` times the term and the weight is O(k^(exponent + e)) for each
  // e > 0. The series converges if the margin is positive. Both may throw an `unsupported` Verdict.
  Linear exponent(const Factored& multiple) const;
  Linear margin(const Factored& multiple) const {
    return -exponent(multiple) - (has_eigenvalue_one() ? 1 : 0);
  }

  // Whether the weight is known to be as large as these bounds say: infinitely often, or else
  // always, and positive.
  bool is_attained() const;
  bool is_positive() const;

 private:
  Factored quotient_;
  Weight weight_;
  std::size_t variables_;
};

}  // namespace prescope::analytic
