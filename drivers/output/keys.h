// What the keys of a record hold, for the formats that rewrite formulas.
#pragma once

#include "drivers/records/record.h"

namespace prescope {

// Whether the strings under this key, at any depth, are formulas. All others are text.
bool holds_formulas(std::string_view key);
// Whether it has a list of coefficients, lowest power first.
bool holds_operator(std::string_view key);

// Residues are an answer even where no telescoper exists.
bool has_answer(const Record& record);
// Whether its operators are in D, and not in S.
bool is_about_integral(const Record& record);

}  // namespace prescope
