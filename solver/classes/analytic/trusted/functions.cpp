#include "solver/classes/analytic/trusted/functions.h"

#include <algorithm>

#include <fmt/core.h>
#include "solver/base/limits.h"
#include "solver/language/parser.h"
#include "solver/language/terms/reader.h"

namespace prescope::analytic {
namespace {

Symbolic called(const char* function, const Symbolic& x) {
  Atom atom{fmt::format("{}({})", function, x.text())};
  if (std::string_view(function) == "log") atom.exponential = std::make_shared<Symbolic>(x);
  return {x.names(), atom};
}

Symbolic exp_atom(const std::string& logarithm, const Linear& exponent, const Names& names) {
  return {names, Atom{"exp(" + logarithm + ")", true, {}, logarithm}, exponent};
}

// Of a polynomial, each term gets an atom of its own.
Symbolic exp_of_term(const Symbolic::Monomial& monomial, const Factored& coefficient,
                     const Names& names) {
  if (monomial.size() == 1 && monomial.begin()->first.exponential &&
      monomial.begin()->second == 1) {
    if (const std::optional<Linear> form = Symbolic(names, coefficient).linear())
      return monomial.begin()->first.exponential->power(*form);
  }
  const Fraction parts = coefficient.fraction(names.size());
  const Polynomial &above = parts.first, &below = parts.second;
  if (!below.is_constant()) {
    const Rational unit(above.content(), below.content());
    return exp_atom(Symbolic(names, monomial, coefficient / unit).text(), unit, names);
  }
  Symbolic out(names, 1);
  above.for_each_term([&](const fmpz* number, const Exponents& exponents) {
    Polynomial powers(names.size());
    powers.append(1, exponents);
    const Rational unit(Integer::copy_of(number), below.content());
    out = out * (monomial.empty() && powers.total_degree() <= 1
                     ? exp_atom("1", Linear::of(powers) * unit, names)
                     : exp_atom(Symbolic(names, monomial, Factored(powers)).text(), unit, names));
  });
  return out;
}

// a + b, if x is a - b for plainly positive a and b.
std::optional<Symbolic> positive_conjugate(const Symbolic& x) {
  if (x.terms().size() != 2) return std::nullopt;
  const Symbolic a(x.names(), x.terms().begin()->first, x.terms().begin()->second), b = a - x;
  if (!a.has_plain_sign() || !b.has_plain_sign() || a.looks_negative() != b.looks_negative())
    return std::nullopt;
  return a.looks_negative() ? -(a + b) : a + b;
}

// c, if x is c * pi.
std::optional<Linear> multiple_of_pi(const Symbolic& x) { return (x / pi_of(x.names())).linear(); }

// The reflection formula, which spares sines of multiples of pi an atom of their own.
Symbolic sine_of_pi_times(const Linear& c, const Names& names) {
  return pi_of(names) * gamma_ratio({}, {c, -c + 1}, names);
}

// For 0 < x <= 1. The reflection and duplication formulas leave only 1/3 and 1/4 of the arguments
// with the denominators 2, 3, 4 and 6.
Symbolic gamma_of_fraction(const Rational& x, const Names& names) {
  const Symbolic pi = pi_of(names);
  const auto root = [&](long base, const Rational& exponent) {
    return Symbolic(names, base).power(exponent);
  };
  const auto at = [&](long p, long q) { return gamma_of_fraction(Rational(p, q), names); };
  if (x == 1) return {names, 1};
  if (x == Rational(1, 2)) return sqrt_of(pi);
  if (x == Rational(2, 3)) return pi * 2 / (root(3, {1, 2}) * at(1, 3));
  if (x == Rational(3, 4)) return pi * root(2, {1, 2}) / at(1, 4);
  if (x == Rational(1, 6)) return root(2, {2, 3}) * sqrt_of(pi) * at(1, 3) / at(2, 3);
  if (x == Rational(5, 6)) return pi * 2 / at(1, 6);
  return {names, Atom{"gamma(" + x.text() + ")", true}};
}

// The argument of an atom that is a gamma function of parameters.
std::optional<Linear> gamma_argument(const Atom& atom, const Names& names) {
  if (atom.is_positive || !atom.text.starts_with("gamma(")) return std::nullopt;
  return TermReader(names).linear(parse_expression(atom.text)[0]);
}

// The part of a form in the parameters, as a positive multiple of one with the leading term +-1.
std::pair<Linear, Rational> direction_of(Linear form) {
  form.constant = 0;
  const Rational size = form.leading() * form.leading().sign();
  return {form * size.power(-1), size};
}

}  // namespace

Symbolic pi_of(const Names& names) { return {names, Atom{"pi", true}}; }

Symbolic sqrt_of(const Symbolic& x) { return x.power(Rational(1, 2)); }

Symbolic exp_of(const Symbolic& x) {
  Symbolic out(x.names(), 1);
  for (const auto& [monomial, coefficient] : x.terms())
    out = out * exp_of_term(monomial, coefficient, x.names());
  return out;
}

Symbolic log_of(const Symbolic& x) {
  const Names& names = x.names();
  if (x.is_zero()) throw Verdict(Status::undefined, "log(0) has no value");
  const auto& [monomial, coefficient] = *x.terms().begin();
  const auto is_positive = [](const auto& entry) { return entry.first.is_positive; };
  if (const std::optional<Symbolic> other = positive_conjugate(x)) {
    if (const std::optional<Rational> norm = (x * *other).number())
      return log_of({names, *norm}) - log_of(*other);
  }
  if (x.terms().size() > 1 || !std::ranges::all_of(monomial, is_positive)) return called("log", x);
  Symbolic out(names, 0);
  for (const auto& [base, count] : positive_factors(coefficient))
    out = out + called("log", {names, base}) * count;
  for (const auto& [atom, exponent] : monomial) {
    const Symbolic part = atom.logarithm == "1" ? Symbolic(names, 1) : called("log", {names, atom});
    out = out + part * Factored(exponent);
  }
  return out;
}

Symbolic sin_of(const Symbolic& x) {
  if (const std::optional<Linear> c = multiple_of_pi(x)) return sine_of_pi_times(*c, x.names());
  return x.looks_negative() ? -called("sin", -x) : called("sin", x);
}

Symbolic cos_of(const Symbolic& x) {
  if (const std::optional<Linear> c = multiple_of_pi(x))
    return sine_of_pi_times(*c + Rational(1, 2), x.names());
  return called("cos", x.looks_negative() ? -x : x);
}

Symbolic atan_of(const Symbolic& x) {
  if (x.is_zero()) return x;
  if (x.looks_negative()) return -atan_of(-x);
  const std::optional<Rational> square = (x * x).number();
  if (!square || !x.has_plain_sign()) return called("atan", x);
  const Symbolic pi = pi_of(x.names());
  if (*square == 1) return pi * Rational(1, 4);
  if (*square == Rational(1, 3)) return pi * Rational(1, 6);
  if (*square > 1) return pi * Rational(1, 2) - atan_of(x.power(-1));
  return called("atan", x);
}

Symbolic asin_of(const Symbolic& x) {
  const Symbolic rest = -(x * x) + 1;
  return rest.is_zero() ? pi_of(x.names()) * x * Rational(1, 2) : atan_of(x / sqrt_of(rest));
}

Symbolic gamma_of(const Linear& x, const Names& names) {
  if (x.is_integer()) {
    if (x.constant.sign() <= 0)
      throw Verdict(Status::undefined, "a factorial of a negative integer has no value");
    return {names, Term::gamma(x).rational};
  }
  const auto [rest, whole] = x.split_integer();
  const Factored shift = Factored::rising(rest, limits::distance.bounded(whole));
  if (rest.is_constant()) return gamma_of_fraction(rest.constant, names) * shift;
  return Symbolic(names, Atom{"gamma(" + rest.text(names) + ")"}) * shift;
}

Symbolic gamma_ratio(const std::vector<Linear>& above, const std::vector<Linear>& below,
                     const Names& names) {
  Symbolic out(names, 1);
  for (const Linear& x : above) out = out * gamma_of(x, names);
  for (const Linear& x : below) {
    if (x.is_integer() && x.constant.sign() <= 0) return {names, 0};
    out = out / gamma_of(x, names);
  }
  return out;
}

Symbolic symbolic_of(const Terms& terms, const Names& names) {
  Symbolic out(names, 0);
  for (const Term& term : terms) {
    Symbolic product(names, term.rational);
    for (const auto& [argument, exponent] : term.gammas)
      product = product * gamma_of(argument, names).power(exponent);
    for (const auto& [base, exponent] : term.constants)
      product = product * Symbolic(names, base).power(exponent);
    out = out + product;
  }
  return out;
}

Symbolic with_like_gammas(const Symbolic& value) {
  const Names& names = value.names();
  std::map<Linear, Rational> units;  // for each direction, the gcd of its multiples
  for (const auto& term : value.terms()) {
    for (const auto& [atom, exponent] : term.first) {
      const std::optional<Linear> x = gamma_argument(atom, names);
      if (!x) continue;
      const auto [direction, size] = direction_of(*x);
      Rational& unit = units[direction];
      fmpq_gcd(unit.get(), unit.get(), size.get());
    }
  }
  Symbolic out(names, 0);
  for (const auto& [monomial, coefficient] : value.terms()) {
    Symbolic product(names, coefficient);
    for (const auto& [atom, exponent] : monomial) {
      const std::optional<Linear> x = gamma_argument(atom, names);
      if (!x || !exponent.is_integer()) {
        product = product * Symbolic(names, atom, exponent);
        continue;
      }
      const auto [direction, size] = direction_of(*x);
      const long m = limits::slope.bounded((size / units.at(direction)).numerator());
      Symbolic parts = (pi_of(names) * 2).power(Rational(1 - m, 2)) *
                       Symbolic(names, m).power(*x - Rational(1, 2));
      for (long j = 0; j < m; ++j) parts = parts * gamma_of((*x + j) * Rational(1, m), names);
      product = product * parts.power(exponent);
    }
    out = out + product;
  }
  return out;
}

}  // namespace prescope::analytic
