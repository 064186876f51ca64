// The answer of each task in words and formulas. The statement is the input of the record.
#pragma once

#include <ostream>

#include "drivers/records/record.h"
#include "solver/language/expression.h"

namespace prescope {

void describe_telescoper(const Record& record, const Statement& statement, std::ostream& out);
void describe_recurrence(const Record& record, const Statement& statement, std::ostream& out);
// `verbose` gives the general argument even where there is a short proof.
void describe_identity(const Record& record, const Statement& statement, bool verbose,
                       std::ostream& out);
void describe_integer_identity(const Record& record, const Statement& statement, std::ostream& out);
void describe_triangle(const Record& record, const Statement& statement, std::ostream& out);
// What there is to say about names that count and were read as generic.
void write_other_reading(const Record& record, const Statement& statement, std::ostream& out);
void describe_structure(const Record& record, const Statement& statement, std::ostream& out);
void describe_values(const Record& record, const Statement& statement, std::ostream& out);

// For series, integrals and transcendental constants.
void describe_limit_identity(const Record& record, const Statement& statement, std::ostream& out);
void describe_constants(const Record& record, const Statement& statement, std::ostream& out);
void write_theorems(const Record& record, std::ostream& out);

}  // namespace prescope
