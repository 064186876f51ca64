// Text in UTF-8.
#pragma once

#include <string_view>

namespace prescope {

// The bytes of the character at the start of the text, or 0 if they are not valid.
std::size_t character_size(std::string_view text);
bool is_utf8(std::string_view text);
std::size_t characters_in(std::string_view text);

// Without the blanks at its ends, those that editors and spreadsheets hide too.
std::string_view trimmed(std::string_view text);

}  // namespace prescope
