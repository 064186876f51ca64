// Turns series that end by themselves into sums with bounds. Such a bound holds where the name in
// it is a natural number.
#pragma once

#include <string_view>

#include "solver/language/expression.h"

namespace prescope {

// The function that stands for the right side in `= 1.6449...`. Its arguments are that number, and
// how many digits follow the point. No input can use this name.
inline constexpr std::string_view leading_digits_name = "leading digits";

// 1 or -1 for a bound that stands for plus or minus infinity, such as oo or -inf; else 0.
int infinite_sign(const Expression& bound);

// Gives an upper bound to each sum to infinity, and to each result of `open_series`. A sum ends
// where a factor makes its term 0 for good. A hypergeometric series ends at the least m for which
// -m is an upper parameter, and has no value where there is none. Where that is another parameter
// at a few small n than at large n, the statement gets sides of their own for these n.
// A series that does not end gets the bound oo. Inside another sum, that throws a Verdict.
void end_series(Statement& statement);

}  // namespace prescope
