// Other spellings of operators and names: pasted Unicode characters, and the words of LaTeX.
#pragma once

#include <optional>
#include <string_view>

namespace prescope {

struct Spelling {
  enum Role { blank, symbol, letter, word, superscript, subscript };
  Role role;
  std::string_view text;  // in ASCII, but for the brackets of floor and ceil
};

// Of one character of UTF-8 outside ASCII.
std::optional<Spelling> spelling_of_character(std::string_view character);
// Of a word that follows a backslash.
std::optional<Spelling> spelling_of_command(std::string_view word);

// As in alpha or Omega.
bool is_greek(std::string_view name);

}  // namespace prescope
