// Elementary and special functions that are written through those of the plain syntax.
#include <algorithm>
#include <array>

#include "solver/base/limits.h"
#include "solver/language/affine.h"
#include "solver/language/importers/functions.h"
#include "solver/language/importers/spellings.h"
#include "solver/language/rewrites/substitution.h"

namespace prescope {
namespace {

using CallArguments = std::vector<Expression>;

Expression call_of(const char* function, Expression argument, std::size_t place) {
  return {Kind::function, place, {}, function, {std::move(argument)}};
}

// The argument is copied, so it must be small.
Expression short_argument(CallArguments arguments) {
  constexpr limits::Limit nodes{200, "the size of the argument of this function"};
  nodes.check(count_nodes(arguments[0]));
  return std::move(arguments[0]);
}

// exp(x) + sign * exp(-x)
Expression exponentials(const Expression& x, long sign, std::size_t place) {
  return Expression::of(
      Kind::add, place, call_of("exp", x, place),
      times(Expression::number(sign, place), call_of("exp", negated(x, place), place)));
}

// The exponentials with one sign, over those with the other, or over 2 if that is 0.
template <long above, long below>
Expression hyperbolic(CallArguments arguments, std::size_t place) {
  const Expression x = short_argument(std::move(arguments));
  return over(exponentials(x, above, place),
              below == 0 ? Expression::number(2, place) : exponentials(x, below, place));
}

// The function `above` over the function `below`. Nothing stands for 1.
Expression circular(const char* above, const char* below, CallArguments arguments,
                    std::size_t place) {
  const Expression x = short_argument(std::move(arguments));
  return over(above != nullptr ? call_of(above, x, place) : Expression::number(1, place),
              call_of(below, x, place));
}

Expression halved_at(Expression x, std::size_t place) {
  return over(std::move(x), Expression::number(2, place));
}

// log(x + sqrt(x^2 + sign))
template <long sign>
Expression area_function(CallArguments arguments, std::size_t place) {
  const Expression x = short_argument(std::move(arguments));
  return call_of("log",
                 Expression::of(Kind::add, place, x,
                                root(plus(times(x, x), sign), Expression::number(2, place), place)),
                 place);
}

Expression area_tangent(CallArguments arguments, std::size_t place) {
  const Expression x = short_argument(std::move(arguments));
  return halved_at(call_of("log", over(plus(x, 1), plus(negated(x, place), 1)), place), place);
}

Expression arc_cosine(CallArguments arguments, std::size_t place) {
  return Expression::of(Kind::add, place, halved_at(Expression::named("pi", place), place),
                        negated(call_of("asin", std::move(arguments[0]), place), place));
}

constexpr auto elementary_functions = std::to_array<Function>({
    {" sinh ", 1, "sinh(x)", hyperbolic<-1, 0>},
    {" cosh ", 1, "cosh(x)", hyperbolic<1, 0>},
    {" tanh ", 1, "tanh(x)", hyperbolic<-1, 1>},
    {" coth ", 1, "coth(x)", hyperbolic<1, -1>},
    {" sech ", 1, "sech(x)",
     [](CallArguments a, std::size_t place) {
       return inverted(hyperbolic<1, 0>(std::move(a), place), place);
     }},
    {" csch ", 1, "csch(x)",
     [](CallArguments a, std::size_t place) {
       return inverted(hyperbolic<-1, 0>(std::move(a), place), place);
     }},
    {" tan ", 1, "tan(x)",
     [](CallArguments a, std::size_t place) {
       return circular("sin", "cos", std::move(a), place);
     }},
    {" cot cotan ", 1, "cot(x)",
     [](CallArguments a, std::size_t place) {
       return circular("cos", "sin", std::move(a), place);
     }},
    {" sec ", 1, "sec(x)",
     [](CallArguments a, std::size_t place) {
       return circular(nullptr, "cos", std::move(a), place);
     }},
    {" csc cosec ", 1, "csc(x)",
     [](CallArguments a, std::size_t place) {
       return circular(nullptr, "sin", std::move(a), place);
     }},
    {" acos arccos ", 1, "acos(x)", arc_cosine},
    {" asinh arcsinh arsinh ", 1, "asinh(x)", area_function<1>},
    {" acosh arccosh arcosh ", 1, "acosh(x)", area_function<-1>},
    {" atanh arctanh artanh ", 1, "atanh(x)", area_tangent},
});

}  // namespace

const Function* elementary_function_named(std::string_view name) {
  const std::string key = key_of(name);
  const auto* found = std::ranges::find_if(
      elementary_functions, [&](const Function& one) { return is_listed(one.names, key); });
  return found == elementary_functions.end() ? nullptr : found;
}

Expression beta_function(std::vector<Expression> arguments, std::size_t place) {
  const auto gamma = [&](const Affine& x) {
    return Expression::of(Kind::gamma, place, x.tree(place));
  };
  const Affine a = Affine::required(arguments[0]), b = Affine::required(arguments[1]);
  return over(times(gamma(a), gamma(b)), gamma(a + b));
}

}  // namespace prescope
