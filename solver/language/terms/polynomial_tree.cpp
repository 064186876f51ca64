#include "solver/language/terms/polynomial_tree.h"

namespace prescope {

Expression tree_of_polynomial(const Polynomial& polynomial,
                              const std::vector<Expression>& variables) {
  Expression out = Expression::of(Kind::add, 0);
  polynomial.for_each_term([&](const fmpz* coefficient, const Exponents& exponents) {
    Expression& term = out.arguments.emplace_back(
        Expression::of(Kind::multiply, 0, Expression::number(Integer::copy_of(coefficient))));
    for (std::size_t v = 0; v < variables.size(); ++v) {
      if (exponents[v] == 0) continue;
      term.arguments.push_back(Expression::of(Kind::power, 0, variables[v],
                                              Expression::number(static_cast<long>(exponents[v]))));
    }
  });
  return out;
}

}  // namespace prescope
