#include "solver/language/importers/functions.h"

#include <array>

#include "solver/base/limits.h"
#include "solver/base/status.h"
#include "solver/language/affine.h"
#include "solver/language/grammar/cursor.h"
#include "solver/language/grammar/lexer.h"
#include "solver/language/importers/spellings.h"
#include "solver/language/rewrites/substitution.h"

namespace prescope {
namespace {

using Arguments = std::vector<Expression>;

template <Kind kind>
Expression as_it_is(Arguments arguments, std::size_t place) {
  return {kind, place, {}, {}, std::move(arguments)};
}

Expression falling_factorial(Arguments arguments, std::size_t place) {
  const Affine count = Affine::required(arguments[1]);
  arguments[0] = (Affine::required(arguments[0]) - count + Affine(1)).tree(place);
  return as_it_is<Kind::pochhammer>(std::move(arguments), place);
}

Expression catalan_number(Arguments arguments, std::size_t place) {
  // The argument is copied, so one that is not linear must be small.
  constexpr std::size_t most_nodes = 100;
  if (const Expression& m = arguments[0]; !Affine::of(m) && count_nodes(m) <= most_nodes) {
    return over(Expression::of(Kind::binomial, place, times(Expression::number(2, place), m), m),
                plus(m, 1));
  }
  const Affine m = Affine::required(arguments[0]);
  return over(Expression::of(Kind::binomial, place, (m * 2).tree(place), std::move(arguments[0])),
              (m + Affine(1)).tree(place));
}

// Other names of the functions of the plain syntax.
constexpr auto synonyms = std::to_array<std::pair<std::string_view, std::string_view>>({
    {" binom bin choose comb ncr numbcomb ", "binomial"},
    {" fact a000142 ", "factorial"},
    {" risingfactorial rf ", "pochhammer"},
    {" ceiling ", "ceil"},
    {" constantterm ", "constant_term"},
    {" ln ", "log"},
    {" arctan ", "atan"},
    {" arcsin ", "asin"},
});

// These change the form of an expression, and not its value.
constexpr std::string_view simplifiers =
    " simplify* fullsimplify expand expandall expandfunc functionexpand factor normal together"
    " cancel apart ratsimp fullratsimp radcan combsimp gammasimp powsimp hyperexpand minfactorial"
    " factcomb makefact makegamma closedform convert value integer doit ev eval evaluate activate"
    " print evalf float bfloat numericalapprox ";

constexpr auto known_functions = std::to_array<Function>({
    {" pow power ", 2, "pow(a, b)", as_it_is<Kind::power>},
    {" fallingfactorial factorialpower ff ", 2, "falling_factorial(a, m)", falling_factorial},
    {" catalan catalannumber a000108 ", 1, "catalan(m)", catalan_number},
    {" cbrt cuberoot ", 1, "cbrt(a)",
     [](Arguments a, std::size_t place) {
       return root(std::move(a[0]), Expression::number(3, place), place);
     }},
    {" root surd sqrtn realroot ", 2, "root(a, m)",
     [](Arguments a, std::size_t place) { return root(std::move(a[0]), a[1], place); }},
    {" a000984 ", 1, "A000984(m)",
     [](Arguments a, std::size_t place) {
       return Expression::of(Kind::binomial, place, (Affine::required(a[0]) * 2).tree(place), a[0]);
     }},
    {" doublefactorial factorial2 ", 1, "doublefactorial(m)",
     [](Arguments a, std::size_t place) { return double_factorial(a[0], place); }},
    {" quotient ", 2, "Quotient[a, b]",
     [](Arguments a, std::size_t) { return whole_quotient(std::move(a[0]), std::move(a[1])); }},
    {" rational fraction ", 2, "Rational(a, b)",
     [](Arguments a, std::size_t) { return over(std::move(a[0]), std::move(a[1])); }},
    {simplifiers, 1, "simplify(a)", [](Arguments a, std::size_t) { return std::move(a[0]); }},
});

}  // namespace

const PlainFunction* plain_function_named(std::string_view name) {
  if (const PlainFunction* same = plain_function(name == "C" ? "binomial" : name)) return same;
  const std::string key = key_of(name);
  for (const auto& [others, plain] : synonyms) {
    if (is_listed(others, key)) return plain_function(plain);
  }
  return plain_function(key);
}

bool is_simplifier(std::string_view name) {
  return name.size() > 1 && is_listed(simplifiers, key_of(name));
}

bool takes_part_of_fraction(std::string_view name) {
  return is_listed(" numerator numer num denominator denom ", key_of(name));
}

bool rounds_by_sign(std::string_view name) {
  return is_listed(" trunc truncate integerpart iquo irem modp ", key_of(name));
}

bool names_extraction(std::string_view name) {
  return is_listed(" coeff coefficient coeftayl ratcoef polcoef polcoeff seriescoefficient ",
                   key_of(name));
}

bool is_pari_series(std::string_view name) {
  return is_among(name, {"suminf", "sumalt", "sumpos", "sumnum"});
}

bool is_gosper(std::string_view name) {
  return is_listed(" gospersum gosper nusum ", key_of(name));
}

const Function* function_named(std::string_view name) {
  const std::string key = key_of(name);
  for (const Function& function : known_functions) {
    if (is_listed(function.names, key)) return &function;
  }
  return elementary_function_named(name);
}

std::optional<Kind> binder_named(std::string_view name) {
  if (name.size() == 1) return std::nullopt;
  const std::string key = key_of(name);
  if (is_listed(" sum add summation symbolicsum gospersum gosper nusum nsum ", key) ||
      is_pari_series(name))
    return Kind::sum;
  if (is_listed(" product prod mul symbolicproduct ", key)) return Kind::product;
  if (is_listed(" integrate integral int intnum nintegrate ", key)) return Kind::integrate;
  return std::nullopt;
}

bool names_series(std::string_view name) {
  std::string key = key_of(name);
  const std::size_t size = key.size();
  if (size >= 3 && is_digit(key[size - 3]) && key[size - 2] == 'f' && is_digit(key[size - 1])) {
    key.replace(size - 3, 3, "pfq");
  }
  return is_listed(" hypergeom hypergeometric hyper hypergeometricpfq hypergeompfq hyppfq pfq ",
                   key);
}

// (2m)!! = 2^m m! and (2m-1)!! = 2^m pochhammer(1/2, m). If the parity of the argument x varies,
// both are 2^ceil(x/2) (x/2)! / (-mod(x, 2)/2)!.
Expression double_factorial(const Expression& argument, std::size_t place) {
  const Rational half(1, 2);
  const Affine whole = Affine::required(argument);
  if (!whole.has_integer_coefficients())
    throw Verdict(Status::unsupported, "the argument of a double factorial must be an integer",
                  place);
  Affine m = whole * half;
  const bool odd = !m.constant.is_integer();
  if (!(odd ? m + half : m).has_integer_coefficients()) {
    const Expression two = Expression::number(2, place);
    const Expression rest =
        times(Affine(-half).tree(place), Expression::of(Kind::mod, place, whole.tree(place), two));
    return times(
        Expression::of(Kind::power, place, two, Expression::of(Kind::ceil, place, m.tree(place))),
        over(Expression::of(Kind::factorial, place, m.tree(place)),
             Expression::of(Kind::factorial, place, rest)));
  }
  if (odd) m = m + half;
  return times(
      Expression::of(Kind::power, place, Expression::number(2, place), m.tree(place)),
      odd ? Expression::of(Kind::pochhammer, place, Affine(half).tree(place), m.tree(place))
          : Expression::of(Kind::factorial, place, m.tree(place)));
}

Expression root(Expression radicand, const Expression& degree, std::size_t place) {
  if (degree.kind != Kind::integer || degree.value.sign() <= 0) {
    throw Verdict(Status::unsupported, "the index of a root must be a positive integer",
                  degree.place);
  }
  const std::optional<Affine> form = degree.value > 2 ? Affine::of(radicand) : std::nullopt;
  if (form && form->slopes.empty() && form->constant.sign() < 0) {
    throw Verdict(Status::invalid,
                  "a root of a negative number is ambiguous: it could mean the real one or the "
                  "principal one; take the sign out of it",
                  place);
  }
  return Expression::of(Kind::power, place, std::move(radicand),
                        Affine(Rational(1, degree.value)).tree(place));
}

Expression multinomial(std::vector<Expression> parts, std::size_t place) {
  Affine total;
  for (const Expression& part : parts) {
    total = std::move(total) + Affine::required(part);
    limits::parameters.check(static_cast<long>(total.slopes.size()) - 2);
  }
  Expression out = Expression::of(Kind::factorial, place, total.tree(place));
  if (parts.empty()) return out;
  out = Expression::of(Kind::multiply, place, std::move(out));
  for (Expression& part : parts) {
    out.arguments.push_back(
        inverted(Expression::of(Kind::factorial, place, std::move(part)), place));
  }
  return out;
}

Expression whole_quotient(Expression dividend, Expression divisor) {
  if (divisor.kind != Kind::integer || divisor.value.sign() <= 0) {
    throw Verdict(Status::unsupported,
                  "a rounded quotient needs a positive integer as its divisor; write '/' for a "
                  "division that is exact",
                  divisor.place);
  }
  const std::size_t place = dividend.place;
  return Expression::of(Kind::floor, place, over(std::move(dividend), std::move(divisor)));
}

}  // namespace prescope
