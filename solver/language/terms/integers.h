// Which names of a statement are integer variables, and which may be.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "solver/algebra/polynomial.h"
#include "solver/language/expression.h"

namespace prescope {

// Those that are declared, or stand in a bound of a finite sum or product or in the position of a
// sequence or a coefficient, or in the length of a q-function. A name that counts is one if it is
// in the head, or if the range bounds it as in `m >= 0` or `m < n`.
std::set<std::string> integer_names(const Statement& statement);

// Those that stand where one counts: in the lower argument of a binomial, a factorial, the length
// of a Pochhammer symbol, a floor or the like, or the exponent of -1. So do the names that the
// range compares with the variable.
std::set<std::string> counting_names(const Statement& statement);

// The places of the integer variables among the names, with that of n first. A statement has two
// readings if the second function gives more than the first.
std::vector<std::size_t> integer_variables(const Statement& statement, const Names& names);
std::vector<std::size_t> possible_integer_variables(const Statement& statement, const Names& names);

}  // namespace prescope
