// Puts a value in the place of a name, within a limit on the size and without changing its meaning.
#pragma once

#include <cstddef>
#include <string>

#include "solver/language/expression.h"

namespace prescope {

std::size_t count_nodes(const Expression& expression);

// For a notation that stands for several copies of an argument. Throws a Verdict if it is large.
Expression copy_of_small(const Expression& argument);

// As `replaced`. Throws a Verdict if the result is too large, or if an inner sum would bind a name
// of the value.
Expression substituted(const Expression& expression, const std::string& name,
                       const Expression& value);

}  // namespace prescope
