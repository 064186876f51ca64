// Parts of an explanation as text, with a short remark in place of any that is too long to read.
#pragma once

#include <functional>

#include "drivers/records/record.h"

namespace prescope {

std::string text_at(const Json& object, const char* key);

// These give whole lines.
std::string or_summary(const std::string& text, const std::string& summary);
std::string matrix_text(const Json& rows);
std::string operator_excerpt(const Polynomials& coefficients, const Names& names,
                             const std::function<std::string(std::size_t)>& power);
// Of an operator in D, given as its JSON strings.
std::string operator_excerpt(const Json& texts, const Names& names);

}  // namespace prescope
