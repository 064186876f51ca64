// Operators, numbers and brackets, beyond those of the plain syntax.
#include <utility>

#include "solver/base/limits.h"
#include "solver/language/affine.h"
#include "solver/language/importers/functions.h"
#include "solver/language/importers/importer.h"
#include "solver/language/importers/outside.h"

namespace prescope {
namespace {

bool has_counting_function(const Expression& expression) {
  return expression.kind == Kind::binomial || expression.kind == Kind::factorial ||
         std::ranges::any_of(expression.arguments, has_counting_function);
}

Expression joined(Kind kind, std::vector<Expression> parts) {
  if (parts.size() == 1) return std::move(parts[0]);
  const std::size_t place = parts[0].place;
  return {kind, place, {}, {}, std::move(parts)};
}

}  // namespace

Expression Importer::product() {
  const auto continues = [&] {
    return is_among(in_.peek().text, {"*", "/", "\\", "//", "div"}) ||
           is_remainder_sign(in_.at()) || starts_factor(in_.at());
  };
  const std::size_t start = in_.at();
  Expression first = power();
  if (!continues()) return first;
  std::vector<Expression> factors;
  factors.reserve(2);
  factors.push_back(std::move(first));
  std::size_t previous = start;
  for (bool divided = false; continues();) {
    const bool silent = in_.peek() != "div" && starts_factor(in_.at());
    if (silent) check_juxtaposition(start, previous, divided);
    const Token& sign = silent ? in_.peek() : in_.next();
    previous = in_.at();
    Expression factor = power();
    divided = !silent && sign != "*";
    if (divided && sign != "/") {
      limits::nesting.check(++extra_depth_);
      Expression dividend = joined(Kind::multiply, std::exchange(factors, {}));
      factor = sign == "%" || sign == "mod"
                   ? remainder(std::move(dividend), std::move(factor), start, sign)
                   : whole_quotient(std::move(dividend), std::move(factor));
    } else if (divided) {
      factor = inverted(std::move(factor), sign.place);
    }
    factors.push_back(std::move(factor));
  }
  return joined(Kind::multiply, std::move(factors));
}

Expression Importer::operand() {
  const std::size_t start = in_.at();
  Expression base = with_factorial(with_base(atom(), start), start);
  skip_simplifiers(start);
  const std::size_t open = in_.at() + 1;
  if (in_.peek() != "^" || in_[open] != "{") return base;
  // In x^{2}! the braces end the exponent, so the mark is that of the whole power.
  if (in_[in_.after(open)] == "!") {
    const std::string exponent = in_.source(open + 1, in_[open].partner);
    in_.ambiguous(start, in_.after(open) + 1, "the factorial of the power",
                  fmt::format("the power with the exponent '({})!'", exponent));
  }
  if (in_[open + 1] == "(" && in_[open + 1].partner + 1 == in_[open].partner &&
      in_[open + 1].partner == open + 3) {
    in_.ambiguous(start, in_.after(open), "a power", "a rising factorial pochhammer(a, m)");
  }
  return base;
}

// .doit(), .simplify() and // Simplify leave as it is the operand that began at `start`.
void Importer::skip_simplifiers(std::size_t start) {
  while (in_.peek() == "." || in_.peek() == "//") {
    if (skip_numerical_method()) continue;
    const Token& name = in_.peek(1);
    const bool method = in_.peek() == "." && in_.peek(2) == "(" && in_.peek(3) == ")";
    if (!method && (in_.peek() != "//" || in_.peek(2).type == Token::opener)) return;
    if (takes_part_of_fraction(name.text)) refuse_part_of_fraction(name, start, in_.at());
    if (!is_simplifier(name.text) || !(method || is_capital(name.text[0]))) return;
    in_.move_to(in_.at() + (method ? 4 : 2));
  }
}

// Maple reads n!! as (n!)!. Mathematica and the OEIS mean the double factorial.
Expression Importer::with_factorial(Expression base, std::size_t start) {
  const std::size_t mark = in_.at();
  const std::size_t place = in_[start].place;
  if (!in_.take("!")) return base;
  if (in_[mark].spaced && in_.peek() == "=" && !in_.peek().spaced) {
    if (in_range_) {
      in_.move_to(mark);
      return base;
    }
    in_.ambiguous(start, mark + 2, "'is not equal to', which is no claim that prescope decides",
                  fmt::format("the equation '{}! = ...'", in_.source(start, mark)));
  }
  if (in_.peek() != "!") return Expression::of(Kind::factorial, place, std::move(base));
  if (in_.next().spaced || in_.peek() == "!" ||
      !(notation_.handwritten || notation_.latex || notation_.mathematica)) {
    const std::string argument = in_.source(start, mark);
    in_.ambiguous(start, mark + 2,
                  fmt::format("the double factorial 'doublefactorial({})'", argument),
                  fmt::format("the factorial of a factorial '({}!)!'", argument));
  }
  return double_factorial(base, place);
}

Expression Importer::atom() {
  const Token& token = in_.peek();
  if (token.type == Token::number) return number();
  if (starts_subscripted(in_.at())) return subscripted();
  if (starts_typeset_q_series(in_.at())) return typeset_q_series();
  if (!in_bound_ && starts_extraction(in_.at())) return bracket_extraction();
  if (token.type == Token::opener) return bracketed();
  if (token == "for") {
    throw Verdict(Status::invalid, "an expression is missing before 'for'", token.place);
  }
  if (starts_binder(in_, in_.at())) return binder();
  if (token.type == Token::name) return named();
  if (token == "\\frac" || token == "\\binom") return latex_pair();
  if (token == "\\sqrt") return latex_root();
  if (token == "..") {
    throw Verdict(Status::unsupported, "dots do not say what they stand for; write a sum",
                  token.place);
  }
  if (token == "!") {
    in_.ambiguous(in_.at(), in_.after(in_.at() + 1), "the subfactorial 'derangements(m)'",
                  "the left factorial 'sum(j!, j, 0, m-1)'");
  }
  if (token == "%i") refuse_as_outside("'%i': complex numbers", token.place);
  if (token == "|")
    throw Verdict(Status::invalid, "this bar is not closed; write abs(a)", token.place);
  in_.expected("a number, a name or '('");
}

Expression Importer::number() {
  const Token& token = in_.next();
  const Token& next = in_.peek();
  if (token == "1" && next == "j" && !next.spaced) {
    refuse_as_outside("'1j': complex numbers", token.place);
  }
  if (token.text.size() == 1 && next.type != Token::name) {
    return Expression::number(token.text[0] - '0', token.place);
  }
  if (next.type == Token::name && !next.spaced && (next.text[0] == 'e' || next.text[0] == 'E')) {
    const bool signed_exponent = next.text.size() == 1 && !in_.peek(1).spaced &&
                                 is_among(in_.peek(1).text, {"+", "-"}) &&
                                 in_.peek(2).type == Token::number;
    if (signed_exponent || (next.text.size() > 1 && is_digit(next.text[1]))) {
      const std::size_t end = in_.at() + (signed_exponent ? 3 : 1);
      const std::string digits = in_.source(in_.at() - 1, in_.at());
      const std::string rest = in_.source(in_.at(), end);
      in_.ambiguous(in_.at() - 1, end, fmt::format("'{}*10^({})'", digits, rest.substr(1)),
                    fmt::format("'{}*{}'", digits, rest));
    }
  }
  std::string digits(token.text);
  const std::size_t point = digits.find('.');
  if (point == std::string::npos) return Expression::number(Integer::parse(digits), token.place);
  digits.erase(point, 1);
  return over(Expression::number(Integer::parse(digits), token.place),
              Expression::number(Integer::parse("1" + std::string(digits.size() - point, '0')),
                                 token.place));
}

// Square brackets and braces have other meanings too, so they group only where those are absurd.
// In a bound, [n/2] is the floor.
Expression Importer::bracketed() {
  const std::size_t start = in_.at();
  const Token& opener = in_.next();
  if (opener == "[" && in_.find_inside(start, {"=", "<", "<=", ">", ">=", "|"})) {
    refuse_as_outside("case distinctions", opener.place);
  }
  Expression inner = addition();
  const bool choose = in_.take("choose");
  if (choose) inner = Expression::of(Kind::binomial, opener.place, std::move(inner), addition());
  if (opener == "{" && in_.take("\\over")) inner = over(std::move(inner), addition());
  if (opener == "{") in_.take(";");
  in_.close(opener);
  if (opener == "(") return inner;
  if (opener == "|") return Expression::of(Kind::abs, opener.place, std::move(inner));
  if (opener == "⌊" || (opener == "[" && in_bound_))
    return Expression::of(Kind::floor, opener.place, std::move(inner));
  if (opener == "⌈") return Expression::of(Kind::ceil, opener.place, std::move(inner));
  // No coefficient is extracted in a divisor, as in 1/[(n+1)(n+2)].
  if (opener == "[" && start > 0 && in_[start - 1] == "/" && inner.kind == Kind::multiply &&
      is_whole(inner) && !Affine::of(inner))
    return inner;
  const bool exponent = start > 0 && in_[start - 1] == "^";
  if (opener == "{" ? exponent || choose || notation_.latex || is_whole(inner) ||
                          has_counting_function(inner) || inner.find_binder() != nullptr
                    : is_whole(inner) && (has_counting_function(inner) ||
                                          (inner.kind == Kind::add && !Affine::of(inner)))) {
    return inner;
  }
  const std::string inside = in_.source(start + 1, in_.at() - 1);
  if (opener == "[" && inner.kind == Kind::power && inner[0].kind == Kind::name) {
    throw Verdict(Status::invalid,
                  fmt::format("no series in {} follows '[{}]'", inner[0].name, inside),
                  opener.place);
  }
  in_.ambiguous(start, in_.at(), fmt::format("'({})'", inside),
                opener == "[" ? fmt::format("'floor({})'", inside) : "its fractional part");
}

// One character needs no braces.
Expression Importer::latex_argument() {
  const Token& token = in_.peek();
  if (token == "{") return bracketed();
  if (token.text.size() != 1 && !token.letter) in_.expected("'{'");
  if (token.type != Token::number) return name();
  return Expression::number(in_.next().text[0] - '0', token.place);
}

// \frac{a}{b} and \binom{a}{b}.
Expression Importer::latex_pair() {
  const Token& command = in_.next();
  std::optional<Expression> numerator = numerator_with_differential();
  Expression first = numerator ? std::move(*numerator) : latex_argument();
  if (command == "\\frac") return over(std::move(first), latex_argument());
  return Expression::of(Kind::binomial, command.place, std::move(first), latex_argument());
}

// \sqrt{a} and \sqrt[3]{a}.
Expression Importer::latex_root() {
  const std::size_t place = in_.next().place;
  Expression degree = Expression::number(2, place);
  if (in_.take("[")) {
    degree = addition();
    in_.expect("]");
  }
  return root(in_.peek() == "(" ? bracketed() : latex_argument(), degree, place);
}

}  // namespace prescope
