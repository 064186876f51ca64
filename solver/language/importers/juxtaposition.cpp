// Products without a sign: where they are, and where they could be something else.
#include <fmt/core.h>

#include "solver/base/status.h"
#include "solver/language/importers/functions.h"
#include "solver/language/importers/importer.h"
#include "solver/language/importers/outside.h"
#include "solver/language/importers/spellings.h"
#include "solver/language/rewrites/constants.h"

namespace prescope {
namespace {

// Between Mathematica's names, only these are taken for prose.
constexpr std::string_view english_words =
    " is are the and or not of by with when where all any see from integer* number* positive"
    " identity theorem formula conjecture* ";

void add_indices(const Expression& expression, std::set<std::string>& out) {
  if (expression.binds()) out.insert(expression[1].name);
  for (const Expression& argument : expression.arguments) add_indices(argument, out);
}

}  // namespace

// Whether the name takes the bracket after it as its arguments. It is a factor instead if it is a
// variable elsewhere, and the bracket holds more than a name. Mathematica itself sees a product in
// every f(k), but its author has likely mistyped a call, unless a blank says otherwise.
bool Importer::is_call(std::size_t index) const {
  const Token& name = in_[index];
  const Token& next = in_[index + 1];
  if (name.type != Token::name) return false;
  if (starts_subscripted(index + 1) && !is_known(name.text) &&
      (next != "(" || in_.stands_alone(name.text) || in_.find_inside(index + 1, {";"})))
    return false;
  if (next == "{") return name == "sqrt" || name.text.ends_with('_');
  if (next != "(") return next == "[" && (name.text.size() > 1 || !starts_extraction(index + 1));
  if (is_own(name.text) || (!name.letter && is_known(name.text))) return true;
  if (is_bracketed_range(index + 1)) return false;
  const bool variable = in_.stands_alone(name.text) || name == this->variable();
  if (variable && next.spaced && in_[index + 2].type == Token::number &&
      next.partner == index + 3 && name != defined_) {
    return false;
  }
  if (notation_.mathematica && name != defined_ && !in_.find_inside(index + 1, {","})) {
    const bool function = name.text.size() > 3 && !is_greek(name.text) && is_outside(name.text);
    if (next.spaced) return function || (!variable && next.partner == index + 3);
    if (name == this->variable()) return false;
  }
  return !variable || name == defined_ || next.partner == index + 3 ||
         in_.find_inside(index + 1, {","});
}

// A name that may be prose or an operator, as in `k even`, `n mod 2` or `log n`.
bool Importer::is_word(std::size_t index) const {
  const Token& token = in_[index];
  if (token.type != Token::name || token.letter || is_bare_function(index)) return false;
  if (is_among(token.text, {"for", "in", "to", "if", "mod", "choose", "end", "then", "else", "fi",
                            "where", "with", "and", "assuming"})) {
    return !is_among(token.text, {"choose", "mod"}) || in_[index + 1] != "(" ||
           !in_.find_inside(index + 1, {","});
  }
  if (token.text.size() == 1 || is_digit(token.text[1])) return false;
  if (token.text.find('_') <= 1) return false;
  if (is_greek(token.text) || is_call(index) || starts_binder(in_, index)) return false;
  return !notation_.mathematica || is_known(token.text) || is_outside(token.text) ||
         is_listed(english_words, key_of(token.text));
}

bool Importer::starts_factor(std::size_t index) const {
  const Token& token = in_[index];
  if (differential_.second > 0 && index == differential_.first) return false;
  if (token.type == Token::symbol)
    return is_among(token.text, {"\\frac", "\\binom", "\\genfrac", "\\sqrt"});
  if (token.type == Token::opener) return !is_bracketed_range(index);
  if (token.type != Token::name) return token.type == Token::number;
  const bool after_number = index > 0 && in_[index - 1].type == Token::number && !token.spaced;
  const bool differential = token.text.size() == 2 && token.text[0] == 'd';
  return !is_word(index) || (after_number && !differential && !is_outside(token.text));
}

// Whether two operands stand side by side from here on. In Mathematica, that shows nothing.
bool Importer::has_silent_product() const {
  if (notation_.mathematica) return false;
  for (std::size_t i = in_.at(); i + 1 < in_.last(); ++i) {
    const Token& left = in_[i];
    if (left.type == Token::opener || (left.type == Token::symbol && left != "!") ||
        !starts_factor(i + 1)) {
      continue;
    }
    if (left.type != Token::name || !(is_call(i) || is_word(i) || starts_binder(in_, i)))
      return true;
  }
  return false;
}

std::size_t Importer::end_of_factor(std::size_t index) const {
  while (true) {
    index = in_.after(index + (is_call(index) ? 1 : 0));
    if (in_[index].text.starts_with('_')) index = in_.after(index + (in_[index] == "_" ? 1 : 0));
    if (in_[index] == "!") ++index;
    if (in_[index] != "^") return index;
    index += in_[index + 1] == "-" ? 2U : 1U;
  }
}

// A binomial that is pasted from a page comes as (n k).
bool Importer::is_stacked_pair(std::size_t index) const {
  const auto is_letter_alone = [&](std::size_t i) {
    return in_[i].type == Token::name && in_[i].text.size() == 1;
  };
  if (index == 0 || in_[index - 1].type != Token::opener || notation_.latex) return false;
  if (index > 1 && (in_[index - 2] == "^" || is_call(index - 2))) return false;
  return in_[index - 1].partner == index + 2 && is_letter_alone(index) &&
         is_letter_alone(index + 1);
}

// The product began at `start`, and its last factor at `previous`.
void Importer::check_juxtaposition(std::size_t start, std::size_t previous, bool divided) const {
  const std::size_t at = in_.at();
  const Token& left = in_[at - 1];
  const Token& right = in_.peek();
  const bool coefficient = left.type == Token::number && right.type == Token::name &&
                           !right.spaced && !is_call(at) && !starts_binder(in_, at);
  for (const std::size_t i : {at - 1, at}) {
    if (is_among(in_[i].text, {"sqrt", "cbrt", "Gamma"}) && !is_call(i)) {
      throw Verdict(Status::invalid, fmt::format("write {}(a), with brackets", in_[i].text),
                    in_[i].place);
    }
  }
  if (right.text[0] == '.' && !right.spaced && left.type != Token::number) {
    const std::string a = in_.source(previous, at);
    const std::string b = in_.source(at, end_of_factor(at));
    in_.ambiguous(previous, end_of_factor(at), fmt::format("'{}*0{}'", a, b),
                  fmt::format("'{}*{}'", a, b.substr(1)));
  }
  const bool last = is_among(in_[at + 3].text, {".", ","}) || in_[at + 3].type == Token::end;
  if (right == "(" && right.spaced && in_[at + 1].type == Token::number &&
      right.partner == at + 2 && last && is_outermost()) {
    in_.ambiguous(at, at + 3, "a factor", "the number of the equation");
  }
  if (left.type == Token::number && right == "\\frac" && (at < 2 || in_[at - 2] != "^") &&
      in_.source(at, in_.after(in_.after(at + 1))).find_first_not_of("\\dtfrac{} 0123456789") ==
          std::string::npos &&
      in_[at + 2].type == Token::number) {
    in_.ambiguous(at - 1, in_.after(in_.after(at + 1)), "a product", "a mixed number");
  }
  if (notation_.mathematica && is_outermost() && in_.breaks_line(at)) {
    throw Verdict(Status::invalid, "a second statement starts on this line; give one formula",
                  right.place);
  }
  if (notation_.mathematica && left.type == Token::name && is_word(at - 1)) {
    refuse_if_outside(left);
    in_.ambiguous(at - 1, at, "a parameter", "a function or a word");
  }
  // Mathematica has one reading, though 1/2k and 2^2k are slips even there.
  if (notation_.mathematica && !coefficient && right.text[0] != '_') return;
  const auto refuse = [&](std::size_t from, fmt::string_view one, fmt::string_view other) {
    const std::size_t end = end_of_factor(at);
    const std::string a = in_.source(from, at);
    const std::string b = in_.source(at, end);
    in_.ambiguous(from, end, fmt::vformat(one, fmt::make_format_args(a, b)),
                  fmt::vformat(other, fmt::make_format_args(a, b)));
  };
  if (left == "Delta") refuse(at - 1, "the product '{}*{}'", "the difference of '{1}'");
  if (right.text[0] == '_' && !starts_typeset_q_series(at) && !names_series(right.text)) {
    if (left.type == Token::name) refuse(at - 1, "one parameter", "a member of a sequence");
    refuse(previous, "the rising factorial pochhammer(a, m)", "falling_factorial(a, m)");
  }
  if (left.type == Token::name && is_word(at - 1) && right.spaced) {
    refuse_if_outside(left);
    refuse(at - 1, "the product '{}*{}'", "a function or word '{}'");
  }
  if (right == "(" && right.spaced && right.partner == at + 2 && is_word(at + 1)) {
    refuse(previous, "the product '{}*{}'", "'{}' with a remark");
  }
  if (is_stacked_pair(at - 1)) refuse(previous, "the product '{}*{}'", "'binomial({},{})'");
  if (left == "!" && left.spaced && !right.spaced) {
    refuse(previous, "the product '{}*{}'", "a product with the subfactorial '!{1}'");
  }
  // No sum can stand in a divisor, so that reading is no rival.
  if (divided && (!starts_binder(in_, at) || binder_named(right.text) == Kind::product)) {
    const std::size_t end = end_of_factor(at);
    const std::string factor = in_.source(at, end);
    in_.ambiguous(
        start, end, fmt::format("'({})*{}'", in_.source(start, at), factor),
        fmt::format("'{}({}*{})'", in_.source(start, previous), in_.source(previous, at), factor));
  }
  if (right.type == Token::number && in_.peek(1) != "^" && in_.peek(1) != "!") {
    refuse(previous, "'{}*{}'", left.type == Token::number ? "one number" : "'{}^{}'");
  }
  if (!right.spaced) check_exponent_before(previous);
  if (coefficient && in_.peek(1) == "!" && !notation_.mathematica) {
    in_.ambiguous(at - 1, at + 2,
                  fmt::format("'{}*{}!'", in_.source(at - 1, at), in_.source(at, at + 1)),
                  fmt::format("'({})!'", in_.source(at - 1, at + 1)));
  }
}

// 2^2k, 2^2(n-k) and (-1)^k(k-1)/2: the factor may belong to the exponent.
void Importer::check_exponent_before(std::size_t previous) const {
  const std::size_t at = in_.at();
  const std::size_t exponent = at - (at >= 2 && in_[at - 2] == "-" ? 2 : 1);
  if (exponent <= previous || in_[exponent - 1] != "^") return;
  const Token& last = in_[at - 1];
  std::size_t end = end_of_factor(at);
  if (in_.peek() != "(") {
    if (last.type != Token::number || in_.peek().type != Token::name) return;
    if (is_call(at) || starts_binder(in_, at) || in_.peek(1) == "^") return;
  } else if (last.type == Token::number) {
    for (std::size_t i = previous; i < exponent; ++i) {
      if (in_[i].type == Token::name) return;
    }
  } else {
    if (in_[end] != "/" || in_[end + 1] != "2" || !in_.find_inside(at, {last.text})) return;
    end += 2;
  }
  const std::string factor = in_.source(at, end);
  in_.ambiguous(
      previous, end, fmt::format("'({})*{}'", in_.source(previous, at), factor),
      fmt::format("'{}({}*{})'", in_.source(previous, exponent), in_.source(exponent, at), factor));
}

// Who leaves out the signs of products may mean one by kx.
void Importer::check_glued_names(const Statement& statement) const {
  const auto is_glued = [&](std::size_t i) {
    return in_[i].type == Token::name && in_[i].text.size() > 1 && !in_[i].letter;
  };
  // Most formulas have no such name but those of functions.
  std::size_t first = 0;
  while (first < in_.last() &&
         (!is_glued(first) || (in_[first + 1].type == Token::opener && is_call(first))))
    ++first;
  if (first == in_.last()) return;
  std::set<std::string> running = {variable()};
  add_indices(statement.left, running);
  if (statement.right) add_indices(*statement.right, running);
  const std::set<std::string> free = statement.free_names();
  const auto runs = [&](char c) { return running.contains(std::string(1, c)); };
  const auto occurs = [&](char c) { return runs(c) || free.contains(std::string(1, c)); };
  for (std::size_t i = first; i < in_.last(); ++i) {
    const Token& token = in_[i];
    if (!is_glued(i)) continue;
    const std::string name(token.text);
    if (!free.contains(name) || running.contains(name) || is_greek(name)) continue;
    if (name[0] == 'A') refuse_if_outside(token);  // an A-number
    const std::string parameter = fmt::format("one parameter '{}'", name.substr(0, 40));
    // LaTeX sets x_1y and kx_1 as products, since a subscript without braces is one character.
    if (const std::size_t mark = name.find('_');
        notation_.latex && mark != std::string::npos && !is_greek(name.substr(0, mark)) &&
        in_.source(i, i + 1).find('{') == std::string::npos &&
        (mark > 1 || (name.size() > 3 &&
                      (in_[i + 1] == "^" || !std::ranges::all_of(name.substr(2), is_digit))))) {
      in_.ambiguous(i, i + 1, parameter, "a product, which needs blanks between its factors");
    }
    if (name.size() == 3 && name[1] == 'C' && (runs(name[0]) || runs(name[2]))) {
      in_.ambiguous(i, i + 1, parameter, fmt::format("'binomial({},{})'", name[0], name[2]));
    }
    if (std::ranges::all_of(name, occurs) ||
        (name.size() == 2 && std::ranges::any_of(name, runs) && !notation_.mathematica)) {
      std::string product(1, name[0]);
      for (const char c : name.substr(1, 40)) product += {'*', c};
      in_.ambiguous(i, i + 1, parameter, fmt::format("the product '{}'", product));
    }
  }
}

// On paper, an x between blanks may be the sign of a product, and a formula may end with a dash and
// the name of its author.
void Importer::check_stray_words(const Statement& statement) const {
  const auto is_free = [&](std::string_view name) {
    return statement.free_names().contains(std::string(name));
  };
  std::optional<std::size_t> cross;
  bool only_crosses = !notation_.latex;
  for (std::size_t i = 0; i < in_.last(); ++i) {
    const Token& token = in_[i];
    const bool between = i > 0 && token.spaced && in_[i + 1].spaced;
    if (token == "x") {
      only_crosses = only_crosses && between && starts_factor(i + 1) &&
                     (in_[i - 1].type != Token::symbol || in_[i - 1] == "!");
      cross = cross.value_or(i);
    }
    const bool signs = i > 0 && i + 2 >= in_.last() && in_[i - 1] == "-" && token.spaced;
    if (signs && token.text.size() > 3 && is_capital(token.text[0]) && is_word(i) &&
        !constant_named(token.text) && is_free(token.text)) {
      in_.ambiguous(i, i + 1, "a parameter", "the name of an author");
    }
  }
  if (cross && only_crosses && is_free("x"))
    in_.ambiguous(*cross, *cross + 1, "a parameter", "the sign '*'");
}

}  // namespace prescope
