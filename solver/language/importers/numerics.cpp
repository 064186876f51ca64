// What programs and tables put around a series or an integral: requests for digits, options,
// assumptions, and the digits themselves.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "solver/language/affine.h"
#include "solver/language/importers/functions.h"
#include "solver/language/importers/importer.h"
#include "solver/language/importers/spellings.h"
#include "solver/language/rewrites/series.h"

namespace prescope {

// N[a], N[a, 50], evalf(a, 50) and evalf[50](a). The name has been read.
std::optional<Expression> Importer::numerical_call(std::size_t name) {
  const bool is_short = in_[name] == "N" && !in_.stands_alone("N") &&
                        (in_.peek() == "[" || starts_binder(in_, name + 2));
  if (!is_short && in_[name] != "evalf") return std::nullopt;
  const bool digits_lead = !is_short && in_.peek() == "[";
  if (digits_lead) in_.move_to(in_.after(in_.at()));
  std::vector<Expression> arguments = bracketed_list();
  if (arguments.empty() || arguments.size() > 2)
    throw Verdict(Status::invalid, "write N[a] or evalf(a)", in_[name].place);
  if (digits_lead || arguments.size() == 2) remark_on_precision();
  return std::move(arguments[0]);
}

// .evalf(50), .n() and // N.
bool Importer::skip_numerical_method() {
  const bool is_method =
      in_.peek() == "." && is_among(in_.peek(1).text, {"evalf", "n"}) && in_.peek(2) == "(";
  if (!is_method && !(notation_.mathematica && in_.peek() == "//" && in_.peek(1) == "N"))
    return false;
  if (is_method && in_.peek(3) != ")") remark_on_precision();
  in_.move_to(is_method ? in_.after(in_.at() + 2) : in_.at() + 2);
  return true;
}

void Importer::remark_on_precision() {
  remarks_.insert("The precision in the input was left out; --digits sets it.");
}

// Beta(a, b), and the polygamma functions. Their names may also be parameters, and the OEIS writes
// psi(n) for Dedekind's function. The name has been read.
std::optional<Expression> Importer::special_call(std::size_t name) {
  const Token& token = in_[name];
  const std::string key = key_of(token.text);
  if (!is_among(key, {"beta", "psi", "digamma", "polygamma"}) || in_.stands_alone(token.text))
    return std::nullopt;
  std::vector<Expression> arguments = bracketed_list();
  if (token == "psi" && in_[name + 1] == "[")  // Maxima's psi[r](x)
    std::ranges::move(bracketed_list(), std::back_inserter(arguments));
  if (key == "beta" && arguments.size() == 2)
    return beta_function(std::move(arguments), token.place);
  if (key == "beta") refuse_call(name);
  if (arguments.size() == 1) {
    if (token == "psi" && !token.letter && is_whole(arguments[0])) refuse_call(name);
    arguments.insert(arguments.begin(), Expression::number(0, token.place));
  }
  return plain_function("polygamma")->called(std::move(arguments), token.place);
}

// suminf(k = low, term), or intnum(y = low, high, f). A bound such as [oo, 1] also tells how f
// behaves there, and [1] once stood for oo.
Expression Importer::pari_limit(Kind kind, std::size_t place) {
  const auto bound = [&](const auto& self) -> Expression {
    if (in_.peek() != "[") return addition();
    const Token& opener = in_.next();
    Expression out = self(self);
    if (in_.take(",")) {
      addition();
    } else if (infinite_sign(out) == 0) {
      const Affine sign = Affine::required(out);
      if (sign != Affine(1) && sign != Affine(-1)) in_.expected("','");
      out = Expression::named("oo", place);
      if (sign == Affine(-1)) out = negated(std::move(out), place);
    }
    in_.close(opener);
    return out;
  };
  const Token& opener = in_.peek();
  in_.expect("(");
  Span span{name(), {}, Expression::named("oo", place), {}, true};
  in_.expect("=");
  span.low = bound(bound);
  in_.expect(",");
  if (kind == Kind::integrate) {
    span.high = bound(bound);
    in_.expect(",");
  }
  Expression term = term_over({span.index.name}, in_.last());
  in_.close(opener);
  return bind(kind, place, std::move(term), std::move(span));
}

// One condition or a list of them, which join the range.
void Importer::take_assumptions() {
  const Token& opener = in_.peek();
  const bool is_list = in_.take("{");
  std::ranges::move(written_range(), std::back_inserter(range_));
  if (is_list) in_.close(opener);
}

// Mathematica's rules after the bounds, as in `Assumptions -> a > 0`.
void Importer::take_options() {
  while (in_.peek() == "," && in_.peek(2) == "->") {
    const Token& option = in_.peek(1);
    in_.move_to(in_.at() + 3);
    if (option == "Assumptions") {
      take_assumptions();
      continue;
    }
    if (is_among(option.text, {"WorkingPrecision", "PrecisionGoal", "AccuracyGoal"})) {
      remark_on_precision();
    } else if (!is_among(option.text,
                         {"GenerateConditions", "Method", "NSumTerms", "MaxRecursion"})) {
      throw Verdict(Status::unsupported,
                    fmt::format("the option {} may change the value; remove it", option.text),
                    option.place);
    }
    while (in_.peek() != "," && in_.peek().type != Token::closer && in_.at() < in_.last())
      in_.move_to(in_.after(in_.at()));
  }
}

// Element[n, Integers], or Maple's a::positive. False, with nothing taken, if it is neither.
bool Importer::take_property(WrittenRange& out) {
  const bool is_element = in_.peek() == "Element" && in_.peek(1) == "[";
  if (!is_element && (in_.peek(1) != ":" || in_.peek(2) != ":")) return false;
  const Token& opener = in_.peek(1);
  if (is_element) in_.move_to(in_.at() + 2);
  const Expression subject = name();
  is_element ? in_.expect(",") : in_.move_to(in_.at() + 2);
  const std::string key = key_of(in_.peek().text);
  const bool is_integer =
      is_listed(" integer* posint nonnegint positiveintegers nonnegativeintegers ", key);
  const bool is_positive = is_listed(" positive positivereals posint positiveintegers ", key);
  const bool is_natural =
      is_listed(" nonnegative nonnegativereals nonnegint nonnegativeintegers ", key);
  if (!is_integer && !is_positive && !is_natural && !is_listed(" real reals ", key))
    in_.expected("a property such as positive or integer");
  in_.next();
  if (is_element) in_.close(opener);
  Comparison chain;
  if (is_positive || is_natural)
    chain = comparison_of({subject.name,
                           subject.place,
                           Range::Bound{Expression::number(0, subject.place), is_positive},
                           {}});
  if (is_integer) chain.integers = {subject.name};
  if (is_integer || chain.range) add_chains({std::move(chain)}, Declared::nothing, false, out);
  return true;
}

// The right side in `= 1.6449...`.
std::optional<Expression> Importer::leading_digits() {
  const bool is_negative = in_.peek() == "-";
  const Token& digits = in_.peek(is_negative ? 1 : 0);
  const std::size_t point = digits.text.find('.');
  if (digits.type != Token::number || point == std::string_view::npos ||
      in_.peek(is_negative ? 2 : 1) != "..")
    return std::nullopt;
  in_.take("-");
  Expression value = number();
  in_.next();
  return Expression{Kind::function,
                    digits.place,
                    {},
                    std::string(leading_digits_name),
                    {is_negative ? negated(std::move(value), digits.place) : std::move(value),
                     Expression::number(static_cast<long>(digits.text.size() - point - 1))}};
}

}  // namespace prescope
