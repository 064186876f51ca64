// What the range of a statement shows about its names: which are integers, natural or real.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "solver/language/expression.h"

namespace prescope {

// Whether custom keeps this letter for integers.
bool is_integer_letter(std::string_view name);

// Those that the input declares, or names in the head of a triangle and bounds in its range.
std::set<std::string> stated_integers(const Statement& statement);
// Authors bound an integer by `m >= 0`, and compare it with another. A name that lies between two
// numbers, as in `0 <= p <= 1`, may well be real. This gives the names that the range treats as
// integers beside the `known` ones, among the `counting` names and the letters for integers.
std::set<std::string> integers_by_range(const Statement& statement, std::set<std::string> known,
                                        const std::set<std::string>& counting);
// A strict inequality on an undeclared parameter, as in abs(x) < 1, shows that parameters are real.
std::set<std::string> real_names(const Statement& statement);

// Throws a Verdict with this reason if the range of the statement may hold negative numbers.
void require_natural_range(const Statement& statement, const char* reason);

}  // namespace prescope
