// A product of members of sequences, as a factor in the term of a series.
//
// The state of a member u(m) of order r is u(m), ..., u(m + r - 1), and then 1 if its recurrence is
// inhomogeneous. The state of the product is the tensor product of these, so its coordinate 0 is
// the product itself, and each shift in n and k multiplies it by a matrix of rational functions.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solver/classes/analytic/trusted/formula.h"
#include "solver/classes/analytic/trusted/grid.h"

namespace prescope::analytic {

struct WeightFactor {
  std::string name;
  std::optional<Factored> second;  // the argument after the position
  Linear position;                 // it takes integer values, and grows with k

  // With k in the place of m: u(m + r) = sum(next[i] u(m + i)) + rest. From `regular` on, which is
  // not negative, this holds and can be solved for u(m).
  FactorRow next;
  Factored rest;
  long regular = 0;
  long first = 0;
  FactorRow given;  // the values from `first` on that the recurrence does not give

  // Of a member of a sequence, or of a finite sum or product, which is one in its upper bound.
  // Throws a Verdict unless it is of this kind.
  WeightFactor(const Expression& member, const Formula& formula);

  std::size_t dimension() const { return next.size() + (rest.is_zero() ? 0 : 1); }
  std::string text(const Names& names) const;
  // The matrix that takes the state at the position to that so many steps further on.
  Grid<Factored> shift(long steps, std::size_t variables) const;
  // The values from `first` up to u(last).
  FactorRow values_up_to(long last, std::size_t variables) const;
};

class Weight {
 public:
  Weight() = default;  // the empty product
  Weight(const std::vector<Expression>& members, const Formula& formula);

  const std::vector<WeightFactor>& factors() const { return factors_; }
  bool empty() const { return factors_.empty(); }
  std::size_t dimension() const;
  bool depends_on(std::size_t variable) const;
  std::string text(const Names& names) const;

  Grid<Factored> shift(long n_step, long k_step) const;
  // The weight at k + steps.
  Weight moved(long steps) const;
  // One coordinate of the state. It has fewer factors if it is no leading one.
  Weight coordinate(std::size_t index) const;
  bool is_leading(std::size_t index) const {
    return coordinate(index).factors_.size() == factors_.size();
  }

  // These need positions that are free of n. The first gives the least k >= 0 at which all are
  // regular, and the last the products for from <= k < to.
  long first_regular() const;
  FactorRow state_at(long k) const;
  FactorRow values(long from, long to) const;

 private:
  std::vector<WeightFactor> factors_;
  std::size_t variables_ = first_parameter;
};

}  // namespace prescope::analytic
