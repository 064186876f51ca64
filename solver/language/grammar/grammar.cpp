#include "solver/language/grammar/grammar.h"

#include <array>
#include <span>

#include "solver/base/limits.h"
#include "solver/language/sequences.h"

namespace prescope {
namespace {

constexpr auto plain_functions = std::to_array<PlainFunction>({
    {"binomial", Kind::binomial, 2, "binomial(a, b)"},
    {"factorial", Kind::factorial, 1, "factorial(a)"},
    {"gamma", Kind::gamma, 1, "gamma(a)"},
    {"pochhammer", Kind::pochhammer, 2, "pochhammer(a, m)"},
    {"floor", Kind::floor, 1, "floor(a)"},
    {"ceil", Kind::ceil, 1, "ceil(a)"},
    {"mod", Kind::mod, 2, "mod(a, m)"},
    {"abs", Kind::abs, 1, "abs(a)"},
    {"min", Kind::min, 2, "min(a, b)"},
    {"max", Kind::max, 2, "max(a, b)"},
    {"qpochhammer", Kind::qpochhammer, 3, "qpochhammer(a, q, m)"},
    {"qbinomial", Kind::qbinomial, 3, "qbinomial(a, b, q)"},
    {"sqrt", Kind::power, 1, "sqrt(a)"},
    {"exp", Kind::function, 1, "exp(a)"},
    {"log", Kind::function, 1, "log(a)"},
    {"sin", Kind::function, 1, "sin(a)"},
    {"cos", Kind::function, 1, "cos(a)"},
    {"asin", Kind::function, 1, "asin(a)"},
    {"atan", Kind::function, 1, "atan(a)"},
    {"zeta", Kind::function, 1, "zeta(s)"},
    {"polygamma", Kind::function, 2, "polygamma(r, x)"},
    {"coeff", Kind::coefficient, 3, "coeff(f, x, m)"},
    {"constant_term", Kind::coefficient, 2, "constant_term(f, x, y, ...)"},
    {"diagonal", Kind::coefficient, 2, "diagonal(f, x, y, ...)"},
});

// Halving keeps the tree shallow.
Expression in_pairs(Kind kind, std::span<Expression> parts, std::size_t place) {
  if (parts.size() == 1) return std::move(parts[0]);
  const std::size_t half = (parts.size() + 1) / 2;
  return Expression::of(kind, place, in_pairs(kind, parts.first(half), place),
                        in_pairs(kind, parts.subspan(half), place));
}

// A constant term and a diagonal get the positions that they leave unsaid.
Expression extraction(const PlainFunction& function, std::vector<Expression> given,
                      std::size_t place) {
  const bool has_position = function.name == "coeff";
  const Verdict misuse(Status::invalid,
                       fmt::format("write {}, with distinct variables", function.usage), place);
  if (has_position ? given.size() != 3 : given.size() < 2) throw Verdict(misuse);
  Expression out = Expression::of(Kind::coefficient, place, std::move(given[0]));
  out.name = function.name;
  for (std::size_t i = 1; i < (has_position ? 2 : given.size()); ++i) {
    limits::series_variables.check(i);
    if (given[i].kind != Kind::name || out.extracts(given[i].name)) throw Verdict(misuse);
    out.arguments.push_back(std::move(given[i]));
    out.arguments.push_back(has_position                  ? std::move(given[2])
                            : function.name == "diagonal" ? Expression::named("n", place)
                                                          : Expression::number(0, place));
  }
  return out;
}

}  // namespace

Expression PlainFunction::called(std::vector<Expression> given, std::size_t place) const {
  if (kind == Kind::coefficient) return extraction(*this, std::move(given), place);
  if ((kind == Kind::min || kind == Kind::max) && given.size() > 2)
    return in_pairs(kind, given, place);
  if (given.size() != arguments) {
    throw Verdict(Status::invalid, fmt::format("write {}", usage), place);
  }
  if (kind == Kind::power)
    given.push_back(over(Expression::number(1, place), Expression::number(2, place)));
  return {kind, place, {}, std::string(kind == Kind::function ? name : ""), std::move(given)};
}

const PlainFunction* plain_function(std::string_view name) {
  const auto* found = std::ranges::find(plain_functions, name, &PlainFunction::name);
  return found == plain_functions.end() ? nullptr : found;
}

Expression plain_binder(Kind kind, std::vector<Expression> arguments, std::size_t place) {
  if (kind == Kind::product && (arguments.size() != 4 || arguments[1].kind != Kind::name))
    throw Verdict(Status::invalid, "write product(factor, j, low, high)", place);
  if ((arguments.size() != 2 && arguments.size() != 4) || arguments[1].kind != Kind::name) {
    throw Verdict(Status::invalid,
                  kind == Kind::sum ? "write sum(term, k) or sum(term, k, low, high)"
                                    : "write integrate(f, y) or integrate(f, y, -oo, oo)",
                  place);
  }
  return {kind, place, {}, {}, std::move(arguments)};
}

Statement Grammar::statement() {
  Statement out;
  out.left = addition();
  if (in_.take("=")) out.right = addition();
  if (in_.take("for")) put_range(conjunction(), out);
  take_definitions(out);
  expect_end();
  return out;
}

Expression Grammar::expression() {
  Expression out = addition();
  expect_end();
  return out;
}

Expression Grammar::addition_up_to(std::size_t end) {
  const auto continues = [&] { return in_.at() < end && (in_.peek() == "+" || in_.peek() == "-"); };
  Expression first = product();
  if (!continues()) return first;
  const std::size_t start = first.place;
  Expression out = Expression::of(Kind::add, start, std::move(first));
  while (continues()) {
    const Token& sign = in_.next();
    out.arguments.push_back(sign == "-" ? negated(product(), sign.place) : product());
  }
  return out;
}

Expression Grammar::product() {
  const auto continues = [&] { return in_.peek() == "*" || in_.peek() == "/"; };
  Expression first = power();
  if (!continues()) return first;
  const std::size_t start = first.place;
  Expression out = Expression::of(Kind::multiply, start, std::move(first));
  while (continues()) {
    const Token& sign = in_.next();
    out.arguments.push_back(sign == "/" ? inverted(power(), sign.place) : power());
  }
  return out;
}

Expression Grammar::power() {
  return nested([&] {
    const std::size_t place = in_.place();
    if (in_.take("-")) return negated(power(), place);
    if (in_.take("+")) return power();
    Expression base = operand();
    if (!in_.take("^")) return base;
    return Expression::of(Kind::power, place, std::move(base), power());
  });
}

Expression Grammar::operand() {
  const std::size_t place = in_.place();
  Expression out = plain_atom();
  if (!in_.take("!")) return out;
  return Expression::of(Kind::factorial, place, std::move(out));
}

Expression Grammar::name() {
  const Token& token = in_.expect_name();
  return Expression::named(std::string(token.text), token.place);
}

void Grammar::expect_end() const {
  if (in_.peek().type != Token::end) in_.expected("an operator or the end of the input");
}

void Grammar::deepen() { limits::nesting.check(++depth_); }

Expression Grammar::plain_atom() {
  const Token& token = in_.peek();
  if (token.type == Token::number) {
    in_.next();
    return Expression::number(token.text.size() == 1 ? Integer(token.text[0] - '0')
                                                     : Integer::parse(std::string(token.text)),
                              token.place);
  }
  if (in_.take("(")) {
    Expression out = addition();
    in_.expect(")");
    return out;
  }
  if (token.type != Token::name || token == "for") in_.expected("a number, a name or '('");
  return in_.peek(1) == "(" ? plain_call() : name();
}

Expression Grammar::plain_call() {
  const Token& token = in_.peek();
  if (is_own(token.text)) return own_member();
  const PlainFunction* function = plain_function(token.text);
  const NamedSequence* sequence = function == nullptr ? named_sequence(token.text) : nullptr;
  if (function == nullptr && sequence == nullptr &&
      !is_among(token.text, {"sum", "product", "integrate"}))
    in_.expected("a function");
  in_.move_to(in_.at() + 2);
  std::vector<Expression> arguments;
  arguments.reserve(function == nullptr ? 4 : function->arguments);
  do {
    arguments.push_back(addition());
  } while (in_.take(","));
  in_.expect(")");
  if (function != nullptr) return function->called(std::move(arguments), token.place);
  if (sequence != nullptr) return member_of(*sequence, std::move(arguments), token.place);
  return plain_binder(token == "sum"       ? Kind::sum
                      : token == "product" ? Kind::product
                                           : Kind::integrate,
                      std::move(arguments), token.place);
}

}  // namespace prescope
