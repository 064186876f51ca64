// The part of the lexer that reads LaTeX: its commands, and the marks that only lay a formula out.
#include <fmt/core.h>

#include <algorithm>

#include "solver/base/status.h"
#include "solver/language/grammar/cursor.h"
#include "solver/language/importers/foreign_lexer.h"
#include "solver/language/importers/functions.h"
#include "solver/language/importers/outside.h"

namespace prescope {
namespace {

bool is_alphabetic(char c) { return is_letter(c) && c != '_'; }
bool is_one_of(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }

bool starts_with_operator(std::string_view text) {
  if (text.empty() || is_one_of(text[0], "+-*/=<>,.)")) return true;
  return std::ranges::any_of(Words{"\\times", "\\cdot", "\\end", "\\right", "\\text", "\\]", "$"},
                             [&](std::string_view command) { return text.starts_with(command); });
}

// Whether a name of several letters is one word, whatever letters the formula has.
bool is_short_word(std::string_view name) {
  return is_among(name, {"in",  "to",  "if",  "is",  "of",  "by",   "or",  "oo",
                         "inf", "for", "all", "and", "any", "are",  "an",  "be",
                         "non", "Let", "the", "div", "end", "with", "when"}) ||
         (name.size() == 2 && name[0] == 'd') || is_greek(name) || is_known(name) ||
         is_outside(name);
}

}  // namespace

std::set<std::string_view> ForeignLexer::glued_products(const std::vector<Token>& tokens) {
  std::string alone = "n";  // the letters that occur by themselves
  std::set<std::string_view> out;
  std::set<std::string_view> whole;
  for (const Token& token : tokens) {
    if (token.text.size() == 1 && !is_one_of(token.text[0], alone)) alone += token.text;
  }
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    const std::string_view name = tokens[i].text;
    if (tokens[i].type != Token::name || tokens[i].letter || name.size() == 1) continue;
    const Token& next = tokens[i + 1];
    const bool index = next == "=" && i > 1 && tokens[i - 2] == "_";
    if (index) whole.insert(name);
    if (!std::ranges::all_of(name, is_alphabetic)) {
      if (next == "^" && is_one_of(name[0], alone) && name.substr(1) != "1" &&
          std::ranges::all_of(name.substr(1), is_digit)) {
        out.insert(name);
      }
      continue;
    }
    // A capital before a small letter may be a sequence that lost its subscript, as in Hn.
    const auto strange = std::ranges::count_if(name, [&](char c) { return !is_one_of(c, alone); });
    const bool small = std::ranges::none_of(name, is_capital);
    if (strange > 0 && (next == "(" || next == "[")) whole.insert(name);
    const long allowed = !small ? 0 : name.size() == 2 ? 2 : name.size() == 3 ? 1 : 0;
    if (strange <= allowed && !is_short_word(name)) out.insert(name);
  }
  for (const std::string_view name : whole) out.erase(name);
  return out;
}

// Takes the first factor of kH_k or F_nF_{n+1}, if the name that ends at `last` is such a product.
bool ForeignLexer::split_members(std::size_t last) {
  const std::string_view name = text_.substr(at_, last - at_);
  const std::size_t mark = name.find('_');
  if (mark == 0 || mark > 3 || !is_one_of(name[mark - 1], "FHL")) return false;
  if (mark > 1 && std::ranges::any_of(name.substr(0, mark - 1), is_capital)) return false;
  if (mark == 1 && (name.size() <= 3 || !is_alphabetic(name[2]) || !is_alphabetic(name[3])))
    return false;
  add(take_to(at_ + (mark == 1 ? 3 : 1)));
  return true;
}

// Whether the text has something that no program writes.
bool ForeignLexer::looks_like_latex() {
  if (out_.latex) return true;
  if (like_latex_) return *like_latex_;
  bool found = text_.find("^{") != std::string_view::npos ||
               text_.find("&=") != std::string_view::npos ||
               text_.find("& =") != std::string_view::npos;
  for (std::size_t i = text_.find('\\'); !found && i != std::string_view::npos;
       i = text_.find('\\', i + 1)) {
    const std::string_view word = text_.substr(i + 1, end_of(i + 1, is_alphabetic) - (i + 1));
    found = spelling_of_command(word).has_value();
  }
  return like_latex_.emplace(found);
}

// & aligns, ~ is a blank, and the brace that closes \text{ has no meaning.
bool ForeignLexer::skip_layout() {
  const char c = byte(at_);
  if (at_ != unwrapped_ && c != '&' && c != '~' && c != '$' && c != '\\' && c != '{') return false;
  if (at_ != unwrapped_ &&
      !((c == '&' || c == '~') && !rest().starts_with("&+[") && !rest().starts_with("&*[") &&
        !(rest().starts_with("&&") && !out_.latex) && looks_like_latex())) {
    return skip_latex_mark();
  }
  ++at_;
  return true;
}

// LaTeX's $, $$, \( and \[ around the whole, and the {} before the indices of a series or a sign.
bool ForeignLexer::skip_latex_mark() {
  const std::string_view mark = rest().substr(0, 2);
  const bool opens =
      count() == 0 &&
      (mark[0] == '$' || mark == "\\(" ||
       (mark == "\\[" && (out_.latex || text_.find("\\]", at_) != std::string_view::npos)));
  const bool closes = mark == "\\)" || mark == "\\]" || mark[0] == '$' ||
                      (mark == "{}" && is_one_of(byte(end_of(at_ + 2, is_blank)), "+-=&"));
  if (!opens && !(closes && out_.latex) && !rest().starts_with("{}_")) return false;
  at_ += mark[0] == '$' ? 1U : 2U;
  return out_.latex = true;
}

// The first byte from here on that is more than layout.
std::size_t ForeignLexer::next_content(std::size_t from) const {
  while (true) {
    from = end_of(from, [](char c) { return is_blank(c) || c == '&' || c == '~'; });
    if (text_.substr(from, 2) == "{}" ||
        (byte(from) == '\\' && is_one_of(byte(from + 1), ",;:! "))) {
      from += 2;
    } else if (byte(from) != '\\') {
      return from;
    } else {
      const std::size_t end = end_of(from + 1, is_alphabetic);
      const auto spelling = spelling_of_command(text_.substr(from + 1, end - (from + 1)));
      if (!spelling || spelling->role != Spelling::blank) return from;
      from = end + (byte(end) == '.' ? 1 : 0);
    }
  }
}

// Two backslashes start a comment in PARI, and break a line in LaTeX.
bool ForeignLexer::skip_two_backslashes() {
  if (at_ < stacked_) {
    at_ += 2;
    add(";");
    return true;
  }
  const Token last = previous();
  const bool latex = out_.latex || (!pari_ && last != ";" && looks_like_latex());
  std::size_t from = at_ + 2;
  if (latex && byte(from) == '[') {  // the space between the lines, as in \\[2pt]
    const std::size_t end = end_of(from + 1, [](char c) { return continues_name(c) || c == '.'; });
    if (is_digit(byte(from + 1)) && is_alphabetic(byte(end - 1)) && byte(end) == ']')
      from = end + 1;
  }
  const std::string_view next = text_.substr(next_content(from));
  const bool prose = next.empty() || next.starts_with("- _") || is_capital(next[0]) ||
                     (next.size() > 1 && is_letter(next[0]) && is_letter(next[1]) &&
                      !is_one_of(byte(end_of(next_content(from), continues_name)), "([{"));
  if (!latex && (pari_ || last == ";" || count() == 0 || prose)) {
    if (!skip_past("\n", at_)) at_ = text_.size();
    return true;
  }
  if (!latex) {
    throw Verdict(Status::invalid,
                  "'\\\\' is ambiguous: it could mean a line break of LaTeX or a comment of PARI; "
                  "remove it, or put ';' before a comment",
                  at_);
  }
  const bool joined = awaits_operand() || starts_with_operator(next);
  if ((!joined && last_equals_ != std::string_view::npos && last_equals_ > at_) ||
      (last == "-" && next.starts_with('-'))) {
    throw Verdict(Status::invalid,
                  "it is not clear how the lines at this '\\\\' belong together; give one formula, "
                  "with one operator at each line break",
                  at_);
  }
  // Some authors repeat the operator on the new line.
  const bool times = next.starts_with("\\times") || next.starts_with("\\cdot");
  if ((last == "=" && next.starts_with('=')) || (last == "*" && times)) {
    out_.lexed.tokens.pop_back();
  }
  at_ = from;
  return out_.latex = true;
}

// In \frac12 and \binom nk, each character is an argument.
bool ForeignLexer::awaits_latex_argument() const {
  if (!out_.latex) return false;
  const auto is_pair = [](const Token& token) {
    return is_among(token.text, {"\\frac", "\\binom", "\\genfrac"});
  };
  return is_pair(previous()) || previous() == "\\sqrt" ||
         (is_pair(previous(2)) && previous().type != Token::opener);
}

// \alpha in LaTeX, \[Alpha] in Mathematica. A backslash before anything else is PARI's quotient.
bool ForeignLexer::read_command() {
  const char second = byte(at_ + 1);
  if (is_one_of(second, ",;:>! {}") && (out_.latex || (second != ' ' && looks_like_latex()))) {
    at_ += 2;
    // Braces that show may be a fractional part, so they group no more than square brackets do.
    second == '{' ? add("[") : second == '}' ? add("]") : add(Spelling{Spelling::blank, ""});
    return true;
  }
  const bool bracket = second == '[';
  const std::size_t from = at_ + (bracket ? 2 : 1);
  const std::size_t end = end_of(from, is_alphabetic);
  const std::string_view word = text_.substr(from, end - from);
  if (bracket && byte(end) != ']') return false;
  const std::optional<Spelling> spelling = !bracket             ? spelling_of_command(word)
                                           : word == "Infinity" ? spelling_of_command("infty")
                                           : is_greek(word)
                                               ? spelling_of_command(kept(lower_case(word)))
                                               : std::nullopt;
  if (!spelling && (bracket || word.empty() || (word.size() == 1 && !out_.latex))) return false;
  at_ = end + (bracket ? 1 : 0);
  out_.latex = out_.latex || !bracket;
  if (!spelling) {
    if (word == "genfrac" ? read_genfrac() : read_command_with_braces(word)) return true;
    refuse_if_outside({word, static_cast<std::uint32_t>(start_)});
    throw Verdict(Status::invalid,
                  fmt::format("unknown LaTeX command '\\{}'; write the formula without it",
                              word.substr(0, 40)),
                  start_);
  }
  if ((word == "left" || word == "right") && byte(at_) == '.') ++at_;
  // A wide space sets a range apart, as in \quad n \ge 1.
  if (word.ends_with("quad") && !awaits_operand() && previous() != "for" && previous() != "all") {
    const std::size_t name = next_content(at_);
    const std::string_view sign = text_.substr(end_of(std::min(name + 1, text_.size()), is_blank));
    if (is_letter(byte(name)) && (sign.starts_with("\\ge") || sign.starts_with('>'))) add(",");
  }
  if (word != "forall" || previous() != "for") add(*spelling);
  return true;
}

// Only a \genfrac without a line. With square brackets it keeps its name, and without brackets it
// becomes the symbol \rows.
bool ForeignLexer::read_genfrac() {
  const auto take = [&](Words spellings) {
    at_ = end_of(at_, is_blank);
    const auto* found = std::ranges::find_if(
        spellings, [&](std::string_view spelling) { return rest().starts_with(spelling); });
    if (found != spellings.end()) at_ += found->size();
    return found != spellings.end();
  };
  const bool is_square = take({"[", "{[}"});
  if (!(is_square ? take({"]", "{]}"}) : take({"{}{}"})) || !take({"{0pt}", "{0.0pt}"}) ||
      !take({"{}", "{0}", "{1}", "0", "1"}))
    return false;
  add(is_square ? "\\genfrac" : "\\rows");
  return true;
}

// A matrix of one column becomes a bracket, with a ';' between its rows. `end` follows the braces
// of this \begin or \end.
bool ForeignLexer::read_column(bool opens, std::string_view environment, std::size_t end) {
  if (!is_among(environment, {"bmatrix", "bsmallmatrix", "matrix", "smallmatrix", "array"}))
    return false;
  if (opens) {
    if (environment == "array" && text_.substr(end, 3) != "{c}") return false;
    if (environment == "array") end += 3;
    stacked_ = std::min({text_.find("\\end", end), text_.find("\\begin", end), text_.size()});
    if (text_.substr(end, stacked_ - end).find('&') != std::string_view::npos ||
        !text_.substr(stacked_).starts_with("\\end"))
      return false;
  }
  at_ = end;
  add(environment[0] == 'b' ? (opens ? "[" : "]") : (opens ? "{" : "}"));
  return true;
}

// The commands that take a word in braces. The cursor stands after the command's name.
bool ForeignLexer::read_command_with_braces(std::string_view word) {
  const std::size_t open = end_of(at_ + (byte(at_) == '*' ? 1 : 0), is_blank);
  const bool braced = byte(open) == '{';
  const std::size_t close = braced ? text_.find_first_of("{}", open + 1) : open;
  if (close >= text_.size() || (braced && byte(close) != '}')) return false;
  const std::string_view inside =
      braced ? text_.substr(open + 1, close - open - 1) : text_.substr(open, 1);
  if (word == "mathbb" && is_among(inside, {"Z", "N", "R", "C"})) {
    at_ = close + 1;
    add(inside == "Z" ? "ℤ" : inside == "N" ? "ℕ" : inside == "R" ? "ℝ" : "ℂ");
    return true;
  }
  if (!braced) return false;
  if (word == "begin" || word == "end") {
    if (inside == "cases") refuse_as_outside("case distinctions", start_);
    if (read_column(word == "begin", inside, close + 1)) return true;
    if (!is_among(inside.substr(0, inside.find('*')),
                  {"equation", "align", "aligned", "flalign", "eqnarray", "gather", "gathered",
                   "multline", "split", "displaymath", "math"})) {
      throw Verdict(Status::invalid,
                    fmt::format("unknown LaTeX environment '{}'; write the formula without it",
                                inside.substr(0, 40)),
                    start_);
    }
  } else if (word == "mathrm" && inside == "d" && is_alphabetic(byte(close + 1))) {
    at_ = close + 2;
    add(kept({'d', byte(close + 1)}));
    return true;
  } else if (word == "substack") {
    at_ = open + 1;
    unwrapped_ = stacked_ = close;
    return true;
  } else if (is_among(word, {"text", "textrm", "textit", "mbox", "mathrm", "operatorname"})) {
    at_ = open + 1;
    unwrapped_ = close;
    return spaced_ = true;
  } else if (!is_among(word, {"label", "tag", "hspace", "vspace"})) {
    return false;
  }
  at_ = close + 1;
  return spaced_ = true;
}

}  // namespace prescope
