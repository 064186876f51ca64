// What inequalities on the parameters plainly imply. Linear ones are used in full, by the
// elimination of Fourier and Motzkin. Any other counts only where its factors occur again.
#pragma once

#include <optional>
#include <vector>

#include "solver/algebra/factored.h"
#include "solver/language/expression.h"

namespace prescope::analytic {

class Facts {
 public:
  // `names` must outlive this object.
  Facts(const Names& names, const std::vector<Inequality>& inequalities);

  // That the form is positive if `strict`, and else that it is not negative.
  bool imply(const Linear& form, bool strict) const;
  bool imply(const Inequality& strict) const;
  bool imply_positive(const Factored& value) const;
  // 1 or -1 for an irreducible polynomial whose sign is implied; else 0.
  int sign_of(const Polynomial& factor) const;

  // The tightest bound from below (side -1) or above (side 1) that speaks of this parameter alone.
  std::optional<Rational> bound_on(std::size_t variable, int side) const;

 private:
  struct HalfSpace {
    Linear form;  // is positive, or not negative
    bool strict;
  };

  // The rational functions that the inequality makes positive. None if it is of another kind.
  std::vector<Factored> gaps_of(const Inequality& inequality) const;
  bool has_positive_factors(const Factored& value) const;
  bool has_positive_terms(const Polynomial& polynomial) const;
  bool is_positive_between_bounds(const Polynomial& polynomial) const;

  const Names* names_;
  std::vector<HalfSpace> linear_;
  std::vector<Factored> positive_;
};

// The value as a form, if it is a linear one that is not constant.
std::optional<Linear> as_linear(const Factored& value);
// Its irreducible factors, with positive highest terms and no content, and their exponents.
std::vector<std::pair<Polynomial, long>> primitive_factors(const Factored& value,
                                                           std::size_t variables);

}  // namespace prescope::analytic
