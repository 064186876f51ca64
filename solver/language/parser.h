// From text to a syntax tree. Text in the plain syntax (docs/expressions.md) is read by grammar/
// alone. Only what that rejects goes to importers/, which knows the notations of other systems
// (docs/notations.md). Either way, the tree then passes through rewrites/.
#pragma once

#include <string_view>

#include "solver/language/expression.h"

namespace prescope {

// Whether the text is a letter or _, followed by any of these or digits.
bool is_name(std::string_view text);

// Throws a Verdict that points at the first fault.
Statement parse_statement(std::string_view text);

// The same for text that must be one expression.
Expression parse_expression(std::string_view text);
// For a part of an answer, which is in the plain syntax and may use the sequences of the statement.
Expression parse_answer(std::string_view text, const Statement& statement);

}  // namespace prescope
