// Splits text in any notation into tokens. Comments go, and each operator gets one spelling: **
// becomes ^, and \sum or ∑ becomes sum_. foreign_lexer.cpp has what all notations share, and
// latex_lexer.cpp what starts with a backslash or only lays a formula out.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "solver/language/grammar/lexer.h"
#include "solver/language/importers/spellings.h"

namespace prescope {

struct ForeignTokens {
  Lexed lexed;
  bool latex = false;  // the text has a command or a delimiter of LaTeX
};

// Reads the text from the byte `start` on. An unknown character becomes a symbol, for the parser
// to refuse in its turn; an unknown command of LaTeX throws a Verdict. The text must outlive the
// result.
ForeignTokens lex_foreign(std::string_view text, std::size_t start);

class ForeignLexer {
 public:
  // Each name in `products` is split into its characters.
  ForeignLexer(std::string_view text, std::size_t start, std::set<std::string_view> products)
      : text_(text), at_(start), products_(std::move(products)) {}

  ForeignTokens run() &&;

  // The names among these tokens that LaTeX sets as products, such as kx, and n2 in n2^k.
  static std::set<std::string_view> glued_products(const std::vector<Token>& tokens);

 private:
  // foreign_lexer.cpp
  std::size_t count() const { return out_.lexed.tokens.size(); }
  // The token so many places from the end, or one without text if there is none.
  Token previous(std::size_t back = 1) const {
    return count() < back ? Token() : out_.lexed.tokens[count() - back];
  }
  char byte(std::size_t i) const { return i < text_.size() ? text_[i] : '\0'; }
  std::string_view rest() const { return text_.substr(at_); }
  std::string_view kept(std::string text);
  std::size_t end_of(std::size_t from, bool (*belongs)(char)) const;
  std::string_view take_to(std::size_t end);
  std::string_view take_character() { return take_to(end_of(at_ + 1, continues_character)); }
  std::string take_all(Spelling::Role role);
  std::optional<Spelling> next_spelling() const;
  bool awaits_operand() const;

  void add(std::string_view text, Token::Type type);
  void add(std::string_view text);
  void add(const Spelling& spelling);
  void add_name(std::string_view name, bool letter);

  bool skip_past(std::string_view mark, std::size_t from);
  bool skip_comment();
  bool is_signature(bool after_end) const;
  bool skip_quote();
  bool skip_module();
  void read_token();
  bool read_constant();
  void read_name();
  void read_number();
  bool read_lowered_series();
  void read_superscript();

  // bars.cpp
  void pair_bars();

  // latex_lexer.cpp
  bool split_members(std::size_t last);
  bool skip_layout();
  bool skip_latex_mark();
  bool looks_like_latex();
  bool skip_two_backslashes();
  std::size_t next_content(std::size_t from) const;
  bool awaits_latex_argument() const;
  bool read_command();
  bool read_genfrac();
  bool read_column(bool opens, std::string_view environment, std::size_t end);
  bool read_command_with_braces(std::string_view word);

  std::string_view text_;
  std::size_t last_equals_ = text_.rfind('=');
  std::size_t at_, start_ = 0;  // the next byte, and the first of the token in hand
  std::set<std::string_view> products_;
  std::size_t quoted_ = std::string_view::npos;     // the depth of brackets at an open quote
  std::size_t unwrapped_ = std::string_view::npos;  // the brace that closes an open \text{
  std::size_t stacked_ = 0;                         // the end of the last \substack{ or column
  bool spaced_ = false;
  bool unclosed_ = false;  // a comment was opened that never closes, so none can
  bool pari_ = false;      // there was a sum or a tag of PARI
  std::optional<bool> like_latex_;
  std::vector<std::uint32_t> open_;
  ForeignTokens out_;
};

}  // namespace prescope
