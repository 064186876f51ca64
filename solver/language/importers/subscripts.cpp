// Brackets with a subscript, such as (a;q)_n and [n]_q, and the typeset forms of q-binomials. Most
// of them have a second meaning, so each is read only where the formula shows which one it has.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "solver/language/affine.h"
#include "solver/language/importers/functions.h"
#include "solver/language/importers/importer.h"
#include "solver/language/rewrites/series.h"
#include "solver/language/rewrites/substitution.h"

namespace prescope {
namespace {

// Whether the ';' with this index stands for \atop or for the end of a row.
bool ends_row(const Cursor& in, std::size_t index) {
  return in[index] == ";" && in.source(index, index + 1).starts_with('\\');
}

// The lexer also makes a square bracket of \{.
bool is_square(const Cursor& in, std::size_t index) {
  return in[index] == "[" && !in.source(index, index + 1).starts_with("\\{");
}

Expression with_exponent(Expression symbol, std::optional<Expression> exponent) {
  const std::size_t place = symbol.place;
  return exponent ? Expression::of(Kind::power, place, std::move(symbol), std::move(*exponent))
                  : symbol;
}

// Whether the bracket starts as (-n) does, or holds a fraction of numbers. Falling factorials are
// seldom taken of these, and rising ones all the time.
bool suggests_rising(const Cursor& in, std::size_t opener, std::string_view variable) {
  const std::size_t name = opener + (in[opener + 2].type == Token::number ? 3 : 2);
  if (in[opener + 1] == "-" &&
      (in[name] == variable || (in[name] == "*" && in[name + 1] == variable)))
    return true;
  for (std::size_t i = opener + 1; i < in[opener].partner; i = in.after(i)) {
    if (in[i] == "/" && in[i - 1].type == Token::number && in[i + 1].type == Token::number)
      return true;
    if (in[i] == "\\frac" &&
        in.source(i + 1, in.after(in.after(i + 1))).find_first_not_of("{} 0123456789") ==
            std::string::npos)
      return true;
  }
  return false;
}

}  // namespace

// It may follow an exponent, as in (q;q)^2_n.
bool Importer::has_subscript_at(std::size_t index) const {
  if (in_[index] == "^") index = in_.after(index + 1);
  return in_[index].type == Token::name && in_[index].text[0] == '_' &&
         !starts_typeset_q_series(index) && !names_series(in_[index].text);
}

// Whether the bracket is {n \brack k}, or a square one around two rows.
bool Importer::is_stack(std::size_t opener) const {
  if (in_[opener] == "{") return in_.find_inside(opener, {"\\brack"}).has_value();
  if (!is_square(in_, opener)) return false;
  const bool is_braced = in_[opener + 1] == "{" && in_.after(opener + 1) == in_[opener].partner;
  const std::optional<std::size_t> row = in_.find_inside(opener + (is_braced ? 1 : 0), {";"});
  return row && ends_row(in_, *row);
}

bool Importer::starts_subscripted(std::size_t index) const {
  const Token& token = in_[index];
  if (token.type != Token::opener) return token == "\\genfrac";
  if (notation_.latex && is_stack(index)) return true;
  const std::size_t after = in_.after(index);
  if (is_square(in_, index)) return has_subscript_at(after + (in_[after] == "!" ? 1 : 0));
  return token == "(" && has_subscript_at(after) && !in_.find_inside(index, {"choose"});
}

// One meaning serves all symbols (a)_n of a formula.
Importer::Shifted Importer::meaning_of_shifted() {
  if (shifted_) return *shifted_;
  bool is_rising = false, holds_q = false, has_base_q = false;
  std::size_t end_of_symbol = 0;
  for (std::size_t i = 0; i < in_.last(); ++i) {
    const bool is_argument = i > 0 && in_[i - 1].type == Token::name && is_known(in_[i - 1].text);
    if (in_[i] == "(" && !is_argument && starts_subscripted(i) && !in_.find_inside(i, {";"})) {
      is_rising = is_rising || suggests_rising(in_, i, variable());
      end_of_symbol = std::max(end_of_symbol, in_.after(i));
    }
    holds_q = holds_q || (in_[i] == "q" && i < end_of_symbol);
    has_base_q = has_base_q || in_[i] == "_q" || (in_[i] == "q" && in_[i + 1] == "^") ||
                 (in_[i] == ";" && in_[i + 1] == "q");
  }
  return shifted_.emplace(is_rising               ? (holds_q ? Shifted::unknown : Shifted::rising)
                          : holds_q && has_base_q ? Shifted::in_base_q
                                                  : Shifted::unknown);
}

Expression Importer::subscripted() {
  const std::size_t start = in_.at();
  if (in_.peek() == "(") return shifted_factorials();
  if (in_.peek() == "[" && !is_stack(start)) return square_brackets();
  return gaussian(stacked_pair(), start);
}

std::optional<Expression> Importer::exponent_before_subscript() {
  if (!in_.take("^")) return std::nullopt;
  return latex_argument();
}

// Takes the subscript that starts here.
Expression Importer::lowered() {
  if (!in_.peek().text.starts_with('_')) in_.expected("a subscript");
  if (Expression word = Expression::named(std::string(in_.peek().text.substr(1)), in_.place());
      infinite_sign(word) != 0) {
    in_.next();
    return word;
  }
  if (in_.peek() != "_" || in_.peek(1).type != Token::name)
    return subscript(in_.peek().text.substr(1));
  in_.next();  // a command follows, such as \infty
  return name();
}

// Takes the subscript of the symbol that began at `start`, as a base. It must be a power of q, or
// with `may_be_other` also a number or a power of p or t. Else the symbol may be the rival.
Expression Importer::base_below(std::size_t start, bool may_be_other, std::string_view rival) {
  Expression base = lowered();
  std::set<std::string> held;
  base.free_names(held);
  const std::string letter = held.size() == 1 ? *held.begin() : "";
  const bool runs = letter == variable() || std::ranges::count(enclosing_, letter) > 0;
  if (letter == "q" && !runs) return base;
  if (runs || !may_be_other || !(held.empty() || is_among(letter, {"p", "t"})))
    in_.ambiguous(start, in_.at(), "a q-analogue, to be written with qbinomial(a, b, q)", rival);
  remarks_.insert("The subscript of a square bracket was read as the base of a q-binomial.");
  return base;
}

// (a;q)_n, (a,b;q)_n and (a)_n.
Expression Importer::shifted_factorials() {
  const std::size_t start = in_.at();
  const Token& opener = in_.next();
  std::vector<Expression> starts = comma_list();
  if (starts.empty()) in_.expected("a number, a name or '('");
  std::optional<Expression> base;
  if (!ends_row(in_, in_.at()) && in_.take(";")) base = addition();
  in_.close(opener);
  std::optional<Expression> exponent = exponent_before_subscript();
  const Expression length = lowered();
  if (!base && length.name == "q")
    in_.ambiguous(start, in_.at(), "pochhammer(a, q)", "a q-integer or a q-analogue of a power");
  if (!base && meaning_of_shifted() == Shifted::unknown) {
    in_.ambiguous(start, in_.at(),
                  in_.stands_alone("q") ? "qpochhammer(a, q, m)" : "falling_factorial(a, m)",
                  "the rising factorial pochhammer(a, m)");
  }
  if (!base) {
    if (meaning_of_shifted() == Shifted::in_base_q) base = Expression::named("q", opener.place);
    remarks_.insert(base ? "A symbol (a)_m was read as qpochhammer(a, q, m)."
                         : "A symbol (a)_m was read as the rising factorial pochhammer(a, m).");
  }
  Expression out = Expression::of(Kind::multiply, opener.place);
  for (Expression& first : starts) {
    Expression symbol =
        Expression::of(base ? Kind::qpochhammer : Kind::pochhammer, opener.place, std::move(first));
    if (base) symbol.arguments.push_back(copy_of_small(*base));
    symbol.arguments.push_back(copy_of_small(length));
    out.arguments.push_back(std::move(symbol));
  }
  if (starts.size() == 1) out = Expression(out[0]);
  return with_exponent(std::move(out), std::move(exponent));
}

// [n,k]_q, [n]_q, [n]_q! and [n]!_q.
Expression Importer::square_brackets() {
  const std::size_t start = in_.at(), place = in_.place();
  std::vector<Expression> inside = bracketed_list();
  if (inside.size() == 2) return gaussian(std::move(inside), start);
  if (inside.size() != 1) in_.ambiguous(start, in_.at(), "a list", "a q-multinomial coefficient");
  bool is_factorial = in_.take("!");
  const Expression base = base_below(start, false, "falling_factorial(a, m)");
  const bool denies = in_.peek().spaced && in_.peek(1) == "=" && !in_.peek(1).spaced;
  is_factorial = is_factorial || (!denies && in_.take("!"));
  remarks_.insert("[m]_q was read as (1-q^m)/(1-q), and not as the symmetric quantum integer.");
  return is_factorial ? q_factorial(inside[0], base, place)
                      : q_integer(std::move(inside[0]), base, place);
}

std::vector<Expression> Importer::stacked_pair() {
  const Token& opener = in_.next();
  std::vector<Expression> out;
  if (opener == "\\genfrac") {
    while (out.size() < 2) out.push_back(latex_argument());
    return out;
  }
  const bool is_braced = opener == "[" && in_.after(in_.at()) == opener.partner && in_.take("{");
  out.push_back(addition());
  in_.expect(opener == "{" ? "\\brack" : ";");
  out.push_back(addition());
  if (is_braced) in_.expect("}");
  in_.close(opener);
  return out;
}

// The pair stood in square brackets, from the token `start` up to here.
Expression Importer::gaussian(std::vector<Expression> pair, std::size_t start) {
  constexpr std::string_view rival = "a Stirling number of the first kind";
  const std::size_t place = in_[start].place;
  std::optional<Expression> exponent;
  if (has_subscript_at(in_.at())) {
    exponent = exponent_before_subscript();
    pair.push_back(base_below(start, true, rival));
  } else if (in_.stands_alone("q") || in_.stands_alone("_q")) {
    pair.push_back(Expression::named("q", place));
    remarks_.insert("A square bracket without a subscript was read as a q-binomial in base q.");
  } else {
    in_.ambiguous(start, in_.at(), "a q-binomial, which needs its base as a subscript", rival);
  }
  if (const std::optional<Affine> upper = Affine::of(pair[0]); !upper || !upper->is_nonnegative())
    remarks_.insert(
        "Some books give a q-binomial with a negative upper argument the value 0; "
        "here it is the product that defines it.");
  return with_exponent({Kind::qbinomial, place, {}, {}, std::move(pair)}, std::move(exponent));
}

// A binomial that began at `start` may have a base as its subscript. All else stays as it is.
Expression Importer::with_base(Expression binomial, std::size_t start) {
  if (binomial.kind != Kind::binomial || !has_subscript_at(in_.at())) return binomial;
  std::optional<Expression> exponent = exponent_before_subscript();
  binomial.kind = Kind::qbinomial;
  binomial.arguments.push_back(
      base_below(start, false, "a coefficient of a power of a longer polynomial"));
  return with_exponent(std::move(binomial), std::move(exponent));
}

}  // namespace prescope
