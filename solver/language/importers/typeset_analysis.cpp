// Integrals and elementary functions as they are typeset: \int_0^1 \frac{dx}{1+x} = \ln 2.
#include <utility>

#include "solver/base/status.h"
#include "solver/language/importers/functions.h"
#include "solver/language/importers/importer.h"
#include "solver/language/importers/spellings.h"

namespace prescope {
namespace {

// The number of tokens of a differential such as dx or d\theta at this index; 0 if there is none.
std::size_t length_of_differential(const Cursor& in, std::size_t index) {
  const Token& token = in[index];
  if (token.type != Token::name || token.text[0] != 'd' || token.letter) return 0;
  if (token.text.size() == 2) return is_letter(token.text[1]) ? 1 : 0;
  const Token& next = in[index + 1];
  return token == "d" && next.type == Token::name && (next.letter || next.text.size() == 1) ? 2 : 0;
}

}  // namespace

// Its subscript is a bound, and does not name the variable.
bool Importer::has_bare_bounds(std::size_t name) const {
  const std::size_t open = name + (in_[name + 1] == "_" ? 2 : 1);
  return key_of(in_[name].text) == "integral" && in_[open] == "{" &&
         (open == name + 2 || in_.find_inside(open, {".."})) &&
         !in_.find_inside(open, {"=", "<", "<=", ">", ">="});
}

Expression Importer::typeset_integral(std::size_t place) {
  in_.take("_");
  const Token& opener = in_.next();
  Span span{{}, addition(), {}, {}};
  if (in_.take("..")) span.high = addition();
  in_.close(opener);
  if (!span.high) span.high = raised_bound();
  const std::size_t start = in_.at();
  // The differential ends the integrand, or else the numerator of a fraction in it.
  std::size_t mark = in_.at();
  bool is_in_numerator = false;
  while (length_of_differential(in_, mark) == 0) {
    if (in_[mark].type == Token::end || in_[mark].type == Token::closer || in_[mark] == "=" ||
        in_[mark] == "integral_")
      throw Verdict(Status::invalid,
                    "write one integral, which ends with a differential such as dx", place);
    const std::size_t close =
        in_[mark] == "\\frac" && in_[mark + 1] == "{" ? in_[mark + 1].partner : 0;
    mark = in_.after(mark);
    for (const std::size_t length : {1U, 2U}) {
      if (close < mark + 1 + length || length_of_differential(in_, close - length) != length)
        continue;
      mark = close - length;
      is_in_numerator = true;
      break;
    }
  }
  const std::size_t length = length_of_differential(in_, mark);
  span.index = Expression::named(
      std::string(length == 1 ? in_[mark].text.substr(1) : in_[mark + 1].text), in_[mark].place);
  differential_ = {mark, mark + length};
  Expression integrand = in_.at() == mark  ? Expression::number(1, place)
                         : is_in_numerator ? product()
                                           : addition();
  if (is_in_numerator ? in_.at() <= mark : in_.at() != mark) in_.expected("the differential");
  if (!is_in_numerator) in_.move_to(mark + length);
  differential_ = {};
  if (!is_in_numerator)
    integrand = after_differential(std::move(integrand), start, mark, span.index.name);
  return bind(Kind::integrate, place, std::move(integrand), std::move(span));
}

// In dx/(1+x), the integrand goes on to the last factor that holds its variable. What came before
// the differential had the tokens from `start` up to `mark`.
Expression Importer::after_differential(Expression integrand, std::size_t start, std::size_t mark,
                                        const std::string& index) {
  const bool is_open_sum = integrand.kind == Kind::add && in_.after(start) != mark;
  Expression product = Expression::of(Kind::multiply, in_[start].place, std::move(integrand));
  std::size_t end = in_.at(), count = 1;
  for (bool divided = false; is_among(in_.peek().text, {"*", "/"}) || starts_factor(in_.at());) {
    const bool follows_divisor = divided && starts_factor(in_.at());
    divided = in_.peek() == "/";
    in_.take_any({"*", "/"});
    if (starts_binder(in_, in_.at()) || length_of_differential(in_, in_.at()) > 0) break;
    const std::size_t place = in_.place();
    product.arguments.push_back(divided ? inverted(power(), place) : power());
    std::set<std::string> held;
    product.arguments.back().free_names(held);
    if (!held.contains(index)) continue;
    if (is_open_sum || follows_divisor)
      in_.ambiguous(start, in_.at(), "one fraction, whose parts need brackets",
                    "a sum or a product of several");
    end = in_.at();
    count = product.arguments.size();
  }
  in_.move_to(end);
  product.arguments.resize(count);
  return count == 1 ? std::move(product.arguments[0]) : std::move(product);
}

// Nothing unless these braces end with the differential.
std::optional<Expression> Importer::numerator_with_differential() {
  if (in_.peek() != "{" || differential_.second == 0 || in_.peek().partner != differential_.second)
    return std::nullopt;
  const std::size_t place = in_.next().place;
  Expression out = in_.at() == differential_.first ? Expression::number(1, place) : product();
  if (in_.at() != differential_.first) in_.expected("the differential");
  in_.move_to(differential_.second + 1);
  return out;
}

bool Importer::is_bare_function(std::size_t index) const {
  if (!is_among(in_[index].text, {"log", "exp", "sin", "cos", "tan", "cot", "sec", "csc", "sinh",
                                  "cosh", "tanh", "coth", "asin", "acos", "atan"}))
    return false;
  const Token& next = in_[index + 1];
  return next == "^" || (notation_.latex &&
                         (next == "{" || next.type == Token::number ||
                          (next.type == Token::name && (next.letter || next.text.size() == 1))));
}

// In \sin 2x and \ln x^2 it is not clear where the argument ends. \sin^2 x is the square of \sin x.
Expression Importer::bare_function() {
  const std::size_t start = in_.at();
  const Token& function = in_.next();
  std::optional<Expression> exponent;
  if (in_.take("^")) {
    exponent = latex_argument();
    if (exponent->kind != Kind::integer || exponent->value.sign() <= 0)
      in_.ambiguous(start, in_.at(), "a power of the function", "an iterate or an inverse");
  }
  const bool is_braced = in_.peek() == "{" || in_.peek() == "(";
  std::vector<Expression> argument{is_braced                          ? bracketed()
                                   : in_.peek().type == Token::number ? number()
                                                                      : name()};
  const bool goes_on = starts_factor(in_.at()) && !is_bare_function(in_.at());
  if (in_[in_.at() - 1] != ")" &&
      (is_among(in_.peek().text, {"^", "!", "/"}) || (goes_on && !is_braced)))
    in_.ambiguous(start, in_.at() + 1, "a function of all that follows, which needs brackets",
                  "one of the first letter or number alone");
  const PlainFunction* plain = plain_function(function.text);
  Expression out = plain != nullptr
                       ? plain->called(std::move(argument), function.place)
                       : function_named(function.text)->build(std::move(argument), function.place);
  return exponent
             ? Expression::of(Kind::power, function.place, std::move(out), std::move(*exponent))
             : out;
}

}  // namespace prescope
