// Tells from its syntax whether a formula has q-terms, and what their base is.
#pragma once

#include <span>

#include "solver/algebra/rational.h"
#include "solver/language/expression.h"

namespace prescope {

bool holds_q_function(const Expression& expression);
// A quick test, which all formulas with q-terms pass.
bool may_hold_q_terms(const Expression& expression);

// The base of the first q-function, of the first power such as q^(k^2) or (q^n)^k, or of the first
// power in a divisor such as 1 - q^k. `running` has the integer variables and the indices. Throws a
// Verdict if that is no possible base.
std::optional<QBase> find_q_base(std::span<Expression* const> sides,
                                 const std::set<std::string>& running);

// Whether it is a power of one name, or a number other than 0, 1 and -1, up to its sign.
bool may_be_base(const Expression& expression);

// The number r for which the expression is q^r, if there is one other than 0.
std::optional<Rational> degree_in_base(const Expression& expression, const QBase& base);
// Whether the base stands in it outside of exponents, or divides a number there.
bool holds_base(const Expression& expression, const QBase& base);

// Of an exponent that is a polynomial in names and in roundings such as floor(k/2).
struct ExponentShape {
  bool is_quadratic = false;  // some product of names holds a running one
  Integer denominator = 1;    // of its values at integers, if its degree is at most 2
  std::set<std::string>
      entangled;  // names that stand in a rounding, or times more than one running name
};
std::optional<ExponentShape> shape_of_exponent(const Expression& exponent,
                                               const std::set<std::string>& running);

[[noreturn]] void refuse_endless_q_series(std::optional<std::size_t> place = {});

}  // namespace prescope
