// An inner sum that holds one outer index and nothing else that runs is a sequence. With its
// recurrence in its place, the outer sum is a single one, and its certificate is far smaller. The
// coloured Jones polynomials of knots are such sums.
#pragma once

#include "solver/language/expression.h"
#include "solver/proof/argument.h"

namespace prescope {

// It proves an annihilator of a formula in n that has a value at every large n.
using FindAnnihilator = std::function<Annihilator(const Expression&)>;

// Whether the next function would change the expression.
bool has_inner_sequence(const Expression& expression, const Names& names);

// Replaces those sums by members of new sequences, which it adds to the statement. The expression
// must have a value at all large n, and n must be its only integer variable.
void name_inner_sums(Expression& expression, Statement& statement, const Names& names,
                     const FindAnnihilator& find);

}  // namespace prescope
