#include "solver/language/importers/foreign_lexer.h"

#include <algorithm>
#include <array>
#include <utility>

#include "solver/base/limits.h"
#include "solver/language/grammar/cursor.h"

namespace prescope {
namespace {

bool is_always_alone(char c) { return c == '(' || c == ')' || c == ',' || c == '+' || c == '^'; }

Token::Type type_of(std::string_view text) {
  if (is_digit(text[0])) return Token::number;
  if (is_letter(text[0])) return Token::name;
  if (text == "(" || text == "[" || text == "{" || text == "⌊" || text == "⌈") return Token::opener;
  if (text == ")" || text == "]" || text == "}" || text == "⌋" || text == "⌉") return Token::closer;
  return Token::symbol;
}

}  // namespace

ForeignTokens lex_foreign(std::string_view text, std::size_t start) {
  limits::input.check(text.size());
  ForeignTokens out = ForeignLexer(text, start, {}).run();
  if (!out.latex) return out;
  std::set<std::string_view> products = ForeignLexer::glued_products(out.lexed.tokens);
  if (products.empty()) return out;
  return ForeignLexer(text, start, std::move(products)).run();
}

ForeignTokens ForeignLexer::run() && {
  out_.lexed.tokens.reserve(std::min<std::size_t>(text_.size() + 1, 128));
  while (at_ < text_.size()) {
    start_ = at_;
    if (!take_to(end_of(at_, is_blank)).empty() || skip_comment() || skip_layout()) {
      spaced_ = true;
    } else if (!skip_quote() && !skip_module()) {
      read_token();
    }
  }
  start_ = text_.size();
  add("", Token::end);
  if (text_.find('|') != std::string_view::npos || out_.latex) pair_bars();
  return std::move(out_);
}

std::string_view ForeignLexer::kept(std::string text) {
  return out_.lexed.texts.emplace_front(std::move(text));
}

std::size_t ForeignLexer::end_of(std::size_t from, bool (*belongs)(char)) const {
  while (from < text_.size() && belongs(text_[from])) ++from;
  return from;
}

std::string_view ForeignLexer::take_to(std::size_t end) {
  const std::string_view out = text_.substr(at_, end - at_);
  at_ = end;
  return out;
}

// Takes a run of raised or lowered characters.
std::string ForeignLexer::take_all(Spelling::Role role) {
  std::string out;
  for (auto next = next_spelling(); next && next->role == role; next = next_spelling()) {
    out += next->text;
    take_character();
  }
  return out;
}

std::optional<Spelling> ForeignLexer::next_spelling() const {
  if (static_cast<unsigned char>(byte(at_)) < 0x80) return std::nullopt;
  return spelling_of_character(text_.substr(at_, end_of(at_ + 1, continues_character) - at_));
}

bool ForeignLexer::awaits_operand() const {
  const Token last = previous();
  return count() == 0 || last.type == Token::opener || (last.type == Token::symbol && last != "!");
}

void ForeignLexer::add(std::string_view text, Token::Type type) {
  if (text == "=" && previous(2) == "(" && is_among(previous(3).text, {"sum", "prod"}))
    pari_ = true;
  if (text == "PARI") pari_ = true;
  out_.lexed.add({text, static_cast<std::uint32_t>(start_), 0, type, spaced_}, open_);
  spaced_ = false;
}

void ForeignLexer::add(std::string_view text) { add(text, type_of(text)); }

void ForeignLexer::add(const Spelling& spelling) {
  if (spelling.role == Spelling::blank) {
    spaced_ = true;
  } else if (spelling.role == Spelling::letter) {
    // A subscript belongs to the name, as in α_1, \alpha_{1} or \alpha_k.
    std::string name(spelling.text);
    const std::size_t braced = end_of(at_ + 2, continues_name);
    if (rest().starts_with("_{") && braced > at_ + 2 && byte(braced) == '}') {
      name.append("_").append(take_to(braced + 1).substr(2));
      name.pop_back();
    } else if (byte(at_) == '_' && is_letter(byte(at_ + 1))) {
      name += take_to(at_ + 2);
    } else if (const std::size_t digits = at_ + (byte(at_) == '_' ? 1 : 0);
               is_digit(byte(digits)) && (digits > at_ || !out_.latex)) {
      name += take_to(end_of(digits, is_digit));
    }
    add_name(kept(std::move(name)), true);
  } else {
    add(spelling.text);
  }
  // In \sum_k and \int_0 the subscript needs no braces.
  if (spelling.text != "sum_" && spelling.text != "integral_") return;
  if (rest().starts_with("\\limits")) at_ += std::string_view("\\limits").size();
  if (byte(at_) != '_' || !continues_name(byte(at_ + 1))) return;
  add(take_to(at_ + 1));
  add("{");
  start_ = at_;
  add(take_to(at_ + 1));
  add("}");
}

void ForeignLexer::add_name(std::string_view name, bool letter) {
  const std::string lowered = take_all(Spelling::subscript);
  add(lowered.empty() ? name : kept(std::string(name) + lowered), Token::name);
  out_.lexed.tokens.back().letter = letter;
}

bool ForeignLexer::skip_past(std::string_view mark, std::size_t from) {
  const std::size_t found = text_.find(mark, from);
  if (found != std::string_view::npos) at_ = found + mark.size();
  return found != std::string_view::npos;
}

// Without a blank before it, # is the primorial, and right before an operator Mathematica's slot.
bool ForeignLexer::skip_comment() {
  if (continues_name(byte(at_)) || byte(at_) == ',' || byte(at_) == ')') return false;
  if (!unclosed_ && (rest().starts_with("(*") || rest().starts_with("/*"))) {
    unclosed_ = !skip_past(byte(at_) == '(' ? "*)" : "*/", at_ + 2);
    return !unclosed_;
  }
  if (rest().starts_with("\\\\")) return skip_two_backslashes();
  const bool after_end = previous() == ";" || previous() == ".";
  const bool slot = std::string_view("^*/").find(byte(at_ + 1)) != std::string_view::npos;
  const bool comment = (byte(at_) == '#' && (spaced_ || after_end) && !slot) ||
                       (after_end && rest().starts_with("//")) || is_signature(after_end);
  if (comment && !skip_past("\n", at_)) at_ = text_.size();
  return comment;
}

// The OEIS signs a formula with "- _Name_, date".
bool ForeignLexer::is_signature(bool after_end) const {
  constexpr std::size_t longest = 60;
  if (!rest().starts_with("- _") || !is_capital(byte(at_ + 3))) return false;
  return after_end || (spaced_ && open_.empty() &&
                       rest().substr(0, longest).find("_, ") != std::string_view::npos);
}

// Maple and Maxima delay evaluation with quotes. After an operand, a lone one is a prime.
bool ForeignLexer::skip_quote() {
  if (byte(at_) != '\'') return false;
  const bool opens = awaits_operand();
  if (!opens && quoted_ != open_.size()) return false;
  quoted_ = opens ? open_.size() : std::string_view::npos;
  ++at_;
  return true;
}

// Python names the module of a function, as in sympy.Sum, and Maple as in combinat[fibonacci].
bool ForeignLexer::skip_module() {
  const std::size_t end = end_of(at_, continues_name);
  const std::string_view module = text_.substr(at_, end - at_);
  const bool is_package = is_among(module, {"combinat", "QDifferenceEquations"});
  if (is_package && text_.substr(end, 2) == ":-") return !take_to(end + 2).empty();
  if (const std::size_t close = end_of(end + 1, continues_name);
      is_package && byte(end) == '[' && byte(close) == ']') {
    at_ = end + 1;
    unwrapped_ = close;
    return true;
  }
  if (byte(end) != '.' || !is_letter(byte(end + 1))) return false;
  const std::string_view member =
      text_.substr(end + 1, end_of(end + 1, continues_name) - (end + 1));
  const bool named =
      is_among(module,
               {"math",      "sympy",     "sym",      "sp",       "sy",         "sm", "smp",  "spy",
                "np",        "numpy",     "scipy",    "special",  "mpmath",     "mp", "sage", "all",
                "fractions", "functions", "concrete", "combinat", "q_analogues"}) ||
      (module == "S" && is_among(member, {"Infinity", "Pi", "GoldenRatio"}));
  if (named) at_ = end + 1;
  return named;
}

void ForeignLexer::read_token() {
  const char first = byte(at_);
  if (is_always_alone(first)) return add(take_to(at_ + 1));
  if (continues_name(first) && awaits_latex_argument()) return add(take_to(at_ + 1));
  if (is_digit(first) || (first == '.' && is_digit(byte(at_ + 1)))) return read_number();
  if (is_letter(first)) return read_name();
  if (first == '\\' && read_command()) return;
  if (first == '%' && read_constant()) return;
  constexpr std::array<std::pair<std::string_view, std::string_view>, 14> long_symbols = {
      {{"**", "^"},
       {"==", "="},
       {"...", ".."},
       {"..", ".."},
       {"<=", "<="},
       {">=", ">="},
       {":=", ":="},
       {"->", "->"},
       {"|->", "->"},
       {"//", "//"},
       {"&&", "and"},
       {"&+", "&+"},
       {"&*", "&*"},
       {"`if`", "if"}}};
  for (const auto& [written, meant] : long_symbols) {
    if (first != written[0] || !rest().starts_with(written)) continue;
    at_ += written.size();
    return add(meant);
  }
  const std::optional<Spelling> spelling = next_spelling();
  if (spelling && spelling->role == Spelling::superscript) return read_superscript();
  if (spelling && spelling->role == Spelling::subscript && read_lowered_series()) return;
  const std::string_view character = take_character();
  spelling && spelling->role != Spelling::subscript ? add(*spelling) : add(character);
}

// Maxima's constants. After an operand, % is Python's remainder.
bool ForeignLexer::read_constant() {
  const std::size_t end = end_of(at_ + 1, continues_name);
  const std::string_view name = text_.substr(at_, end - at_);
  if (name == "%pi" || (awaits_operand() && (name == "%e" || name == "%phi"))) {
    at_ = end;
    add_name(name == "%pi" ? "pi" : name == "%e" ? "E" : "GoldenRatio", true);
  } else if (name == "%i" && awaits_operand()) {
    add(take_to(end));
  }
  return at_ == end;
}

// x_{1} is x_1.
void ForeignLexer::read_name() {
  const std::size_t last = end_of(at_, continues_name);
  // In x^ab the author may have meant both letters to be raised, but not in x^ky^j, x^kk or
  // \sum_{k=1}^nk. The words in \text{} stay whole.
  const bool raised = previous() == "^" && byte(last) != '^' && byte(at_) != byte(at_ + 1) &&
                      !(previous(2) == "}" && byte(at_) == 'n');
  const bool in_text = unwrapped_ != std::string_view::npos && at_ < unwrapped_;
  if (!raised && !in_text && products_.contains(text_.substr(at_, last - at_))) {
    for (; at_ < last; start_ = at_) {
      add(take_to(is_digit(byte(at_)) ? end_of(at_, is_digit) : at_ + 1));
    }
    return;
  }
  // In (a;q)_kz^k the subscript is one letter.
  if (out_.latex && previous().type == Token::closer && byte(at_) == '_' && last > at_ + 2 &&
      !is_digit(byte(at_ + 1)) && !is_digit(byte(at_ + 2)) && !rest().starts_with("_oo") &&
      !rest().starts_with("_inf"))
    return add(take_to(at_ + 2));
  if (out_.latex && !in_text && split_members(last)) return;
  const std::string_view name = take_to(last);
  const std::size_t end = byte(at_) == '{' ? end_of(at_ + 1, continues_name) : at_;
  if (name.size() != 2 || name[1] != '_' || end <= at_ + 1 || byte(end) != '}') {
    return add_name(name, false);
  }
  const std::string_view braced = take_to(end + 1);
  add_name(kept(std::string(name).append(braced.substr(1, braced.size() - 2))), false);
}

// 2F1( names a function, and `2.` before an operator is 2.
void ForeignLexer::read_number() {
  std::size_t end = end_of(at_, is_digit);
  if (end == at_ + 1 && byte(end) == 'F' && is_digit(byte(end + 1)) &&
      (byte(end + 2) == '(' || byte(end + 2) == '[')) {
    return add(take_to(end + 2), Token::name);
  }
  if (byte(end) == '.' && is_digit(byte(end + 1))) end = end_of(end + 1, is_digit);
  add(take_to(end), Token::number);
  if (byte(at_) == '.' && std::string_view("*/^+,)]").find(byte(at_ + 1)) != std::string::npos) {
    ++at_;
  }
}

// ₂F₁(
bool ForeignLexer::read_lowered_series() {
  constexpr std::size_t width = std::string_view("₂").size();
  if (byte(at_ + width) != 'F' || byte(at_ + 2 * width + 1) != '(') return false;
  const std::string upper = take_all(Spelling::subscript);
  ++at_;
  add_name(kept("_" + upper + "F"), false);
  return true;
}

void ForeignLexer::read_superscript() {
  const std::string_view raised = kept(take_all(Spelling::superscript));
  if (rest().starts_with("√") && (spaced_ || awaits_operand() || raised != "2")) {
    throw Verdict(Status::invalid,
                  "a raised number before '√' is ambiguous: it could mean an exponent or the index "
                  "of the root; write '*' between them, or a power such as a^(1/3)",
                  start_);
  }
  add("^");
  add("{");
  for (std::size_t i = 0, end = 1; i < raised.size(); i = end++) {
    while (is_digit(raised[i]) && end < raised.size() && is_digit(raised[end])) ++end;
    add(raised.substr(i, end - i));
  }
  add("}");
}

}  // namespace prescope
