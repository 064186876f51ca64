// Names, and calls of functions.
#include <fmt/core.h>

#include <set>

#include "solver/base/status.h"
#include "solver/language/importers/functions.h"
#include "solver/language/importers/importer.h"
#include "solver/language/importers/outside.h"
#include "solver/language/rewrites/hypergeometric.h"

namespace prescope {

Expression Importer::named() {
  const std::size_t at = in_.at();
  if (std::optional<Expression> number = sympy_number()) return std::move(*number);
  if (is_own(in_.peek().text) && in_.peek(1) == "(") return own_member();
  if (std::optional<Expression> member = lettered_member()) return std::move(*member);
  if (in_series_ && in_.peek() == "O" && in_.peek(1) == "(") {
    in_.move_to(in_.after(at + 1));
    return Expression::number(0, in_[at].place);
  }
  if (is_bare_function(at)) return bare_function();
  if (is_call(at)) return call(at);
  if (in_.peek() == "sum_" || in_.peek() == "product_") {
    throw Verdict(Status::invalid,
                  in_.peek() == "sum_"
                      ? "this sum does not name its index; write \\sum_{k=0}^{n}"
                      : "this product does not name its index; write \\prod_{k=1}^{n}",
                  in_.place());
  }
  if (in_.peek() == "mod") refuse_as_outside("congruences", in_.place());
  return name();
}

// S.Half, S.One, S.Zero, S.NegativeOne, and S(2) for the number 2.
std::optional<Expression> Importer::sympy_number() {
  if (in_.peek() != "S" || defined_ == "S") return std::nullopt;
  const std::size_t place = in_.place();
  const std::size_t digits = in_.peek(2) == "-" ? 3 : 2;
  if (notation_.python && in_.peek(1) == "(" && in_.peek(digits).type == Token::number &&
      in_.peek(digits + 1) == ")") {
    in_.next();
    return bracketed();
  }
  const std::string_view name = in_.peek(2).text;
  if (in_.peek(1) != "." || !is_among(name, {"Half", "One", "Zero", "NegativeOne"})) {
    return std::nullopt;
  }
  in_.move_to(in_.at() + 3);
  if (name == "Half") return over(Expression::number(1, place), Expression::number(2, place));
  return Expression::number(name == "One" ? 1 : name == "Zero" ? 0 : -1, place);
}

Expression Importer::call(std::size_t name) {
  const Token& token = in_.next();
  if (token == defined_) refuse_as_outside("definitions that refer to themselves", token.place);
  if (std::optional<Expression> value = numerical_call(name)) return std::move(*value);
  if (std::optional<Expression> value = special_call(name)) return std::move(*value);
  if (in_range_ && token == "Re") {  // all values are real
    const Token& opener = in_.next();
    Expression value = addition();
    in_.close(opener);
    return value;
  }
  if (token.letter && (token != "zeta" || in_.stands_alone("zeta"))) refuse_call(name);
  if (std::optional<Expression> value = q_call(token)) return std::move(*value);
  if (names_series(token.text)) return series(token);
  if (names_extraction(token.text)) return called_extraction(token);
  if (const NamedSequence* sequence = sequence_named(token.text))
    return named_member(*sequence, token);
  if (std::optional<Expression> rounded = rounding_call(token)) return std::move(*rounded);
  if (token == "Multinomial" && in_.peek() == "[") {
    return multinomial(bracketed_list(), token.place);
  }
  // sqrt[3]{2} and Maple's root[3](2). Only Mathematica's Sqrt[3] (2) is a product.
  const Token& after = in_[in_.after(name + 1)];
  if (in_.peek() == "[" && is_among(token.text, {"sqrt", "root", "Sqrt"}) &&
      (after == "{" || (after == "(" && token != "Sqrt"))) {
    in_.next();
    const Expression degree = addition();
    in_.expect("]");
    const Token& opener = in_.next();
    Expression radicand = addition();
    in_.close(opener);
    return root(std::move(radicand), degree, token.place);
  }
  if (token == "C" && !in_.find_inside(name + 1, {","})) refuse_call(name);
  if (const PlainFunction* plain = plain_function_named(token.text)) {
    Expression out = plain->called(bracketed_list(), token.place);
    for (std::size_t i = 2; plain->name == "diagonal" && i < out.arguments.size(); i += 2)
      out.arguments[i].name = variable();
    return out;
  }
  const Function* function = function_named(token.text);
  if (function == nullptr) refuse_call(name);
  std::vector<Expression> arguments = bracketed_list();
  // As in ev(a, simpsum) and convert(a, factorial).
  if (is_simplifier(token.text) && arguments.size() == 2 &&
      is_among(arguments[1].name, {"simpsum", "factorial", "binomial", "GAMMA", "symbolic"})) {
    arguments.pop_back();
  }
  if (arguments.size() != function->arguments) {
    throw Verdict(Status::invalid, fmt::format("write {}", function->usage), token.place);
  }
  return function->build(std::move(arguments), token.place);
}

// Says why the function with the name at this index cannot be read.
void Importer::refuse_call(std::size_t name) const {
  const Token& token = in_[name];
  const std::size_t end = in_.after(name + 1);
  const bool single = !in_.find_inside(name + 1, {","});
  const std::string written = in_.source(name, name + 1);
  const std::string arguments = in_.source(name + 1, end);
  if (token == "C") {
    in_.ambiguous(name, end, fmt::format("'catalan{}'", arguments),
                  fmt::format("'C*{}'", arguments));
  }
  if (lower_case(token.text) == "multinomial") {
    in_.ambiguous(name, end, "Mathematica's 'Multinomial[a, b]', which is (a+b)!/(a!*b!)",
                  "Maple's, which takes the total first");
  }
  if (takes_part_of_fraction(token.text)) refuse_part_of_fraction(token, name + 2, end - 1);
  refuse_if_outside(token);
  if (token.text.ends_with('_')) {
    throw Verdict(Status::unsupported,
                  fmt::format("'{}' is a member of a sequence that is not known; write it out, "
                              "with fibonacci(m) or binomial(a, b) for example",
                              in_.source(name, end)),
                  token.place);
  }
  if (single && in_[name + 1] == "(") {
    in_.ambiguous(name, end, fmt::format("a value of the unknown function '{}'", written),
                  fmt::format("the product '{}*{}'", written, arguments));
  }
  throw Verdict(
      Status::invalid,
      fmt::format(
          "unknown function '{}'; write it with binomial, factorial, gamma, "
          "pochhammer, floor, mod, sum, product or hypergeom, or give its recurrence after 'where'",
          written),
      token.place);
}

// The function was applied to the tokens from one index up to another.
void Importer::refuse_part_of_fraction(const Token& function, std::size_t from,
                                       std::size_t to) const {
  constexpr std::size_t longest = 300;
  throw Verdict(Status::unsupported,
                fmt::format("'{}' takes a part of a fraction in lowest terms, which in general has "
                            "no recurrence; ask for the sum itself: {}",
                            function.text, in_.source(from, std::max(from, to), longest)),
                function.place);
}

// It may be empty, and may end with a comma if it has one member, as in Python.
std::vector<Expression> Importer::comma_list() {
  std::vector<Expression> out;
  if (in_.peek().type == Token::closer || in_.peek() == ";") return out;
  out.reserve(2);
  out.push_back(addition());
  while (in_.take(",") && (out.size() > 1 || in_.peek() != ")")) out.push_back(addition());
  return out;
}

std::vector<Expression> Importer::bracketed_list() {
  if (!is_among(in_.peek().text, {"(", "[", "{"})) in_.expected("a list in brackets");
  const Token& opener = in_.next();
  std::vector<Expression> out = comma_list();
  in_.close(opener);
  return out;
}

// hypergeom([a, b], [c], z), 2F1(a, b; c; z) or Hypergeometric2F1[a, b, c, z].
Expression Importer::series(const Token& name) {
  std::string digits(name.text);
  std::erase_if(digits, [](char c) { return !is_digit(c); });
  const bool counted = digits.size() == 2;
  const auto upper = static_cast<std::size_t>(counted ? digits[0] - '0' : 0);
  const auto lower = static_cast<std::size_t>(counted ? digits[1] - '0' : 0);
  const bool semicolons = in_.find_inside(in_.at(), {";"}).has_value();
  const Token& opener = in_.next();
  Hypergeometric out;
  std::vector<Expression> rest;
  if (semicolons || !counted || in_.peek() == "[" || in_.peek() == "{") {
    for (std::vector<Expression>* list : {&out.upper, &out.lower}) {
      *list = semicolons && in_.peek() != "[" ? comma_list() : bracketed_list();
      if (!in_.take(";")) in_.expect(",");
    }
    rest = comma_list();
  } else {
    for (Expression& argument : comma_list()) {
      (out.upper.size() < upper   ? out.upper
       : out.lower.size() < lower ? out.lower
                                  : rest)
          .push_back(std::move(argument));
    }
  }
  in_.close(opener);
  if (rest.size() != 1 || (counted && (out.upper.size() != upper || out.lower.size() != lower))) {
    throw Verdict(Status::invalid,
                  "the series has a wrong number of arguments; write hypergeom([a, b], [c], z)",
                  name.place);
  }
  out.argument = std::move(rest[0]);
  return open_series(std::move(out), fresh_index(), name.place);
}

// A name that the input does not use.
const std::string& Importer::fresh_index() {
  if (!fresh_.empty()) return fresh_;
  std::set<std::string_view> used = {variable_};
  for (std::size_t i = 0; i < in_.last(); ++i) used.insert(in_[i].text);
  fresh_ = used.contains("k") ? "j" : "k";
  for (long i = 1; used.contains(fresh_); ++i) fresh_ = fmt::format("k{}", i);
  return fresh_;
}

}  // namespace prescope
