// From a polynomial back to a syntax tree.
#pragma once

#include "solver/algebra/polynomial.h"
#include "solver/language/expression.h"

namespace prescope {

// With one tree in place of each variable.
Expression tree_of_polynomial(const Polynomial& polynomial,
                              const std::vector<Expression>& variables);

}  // namespace prescope
