// Recognises q-sums, and brings them into the form that their readers take: one base, whose powers
// have whole exponents in the integer variables and the indices alone.
//
// A power such as q^(1/2) or q^a becomes a parameter. Its name is its own text in brackets, so all
// that is printed in it reads back as a formula in the names of the input.
#pragma once

#include "kernels/progression.h"
#include "solver/algebra/polynomial.h"
#include "solver/language/expression.h"

namespace prescope {

// What becomes of a product such as that of 1 - q^j. Its values need no q-terms, but a proof does.
enum class QProducts { written_out, kept };

// The statement with its `base` set, or unchanged if it has no q-terms. `variable` is the one that
// the user chose, or empty. Throws a Verdict for q-terms that are outside the class.
Statement with_q_base(Statement statement, const std::string& variable,
                      QProducts products = QProducts::written_out);

// A further formula in the names of the input, such as a closed form, as that base has it.
Expression in_q_base(Expression formula, const QBase& base);

Expression tree_of_base(const QBase& base, std::size_t place);

// The arithmetic one for a statement without a base.
Progression progression_of(const Statement& statement, const Names& names);

// Whether it is spelled as the name of a parameter such as (q^a) is.
bool is_name_of_power(std::string_view text);

}  // namespace prescope
