#include "solver/classes/analytic/trusted/hurwitz.h"

#include <fmt/core.h>
#include "solver/algebra/dense.h"
#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/functions.h"
#include "solver/language/parser.h"
#include "solver/language/terms/reader.h"

namespace prescope::analytic {
namespace {

// polygamma(s - 1, x) over zeta(s, x).
Factored polygamma_scale(long s) { return Term::gamma(s).rational * (s % 2 == 0 ? 1 : -1); }

Symbolic polygamma_atom(long s, const Linear& x, const Names& names) {
  const Atom atom{fmt::format("polygamma({},{})", s - 1, x.text(names))};
  return Symbolic(names, atom) * polygamma_scale(s).power(-1);
}

// The values at fractions in (0, 1], as far as the multiplication and reflection formulas give
// them.
class ZetaOfFractions {
 public:
  ZetaOfFractions(long s, const Names& names) : s_(s), names_(&names) {}

  Symbolic at(const Rational& x) const {
    const Rational half(1, 2);
    if (x == 1) return at_one();
    const long q = limits::form.bounded(x.denominator());
    if (q % 2 == 0 && (x > half || q % 4 == 2)) {
      const Rational other = x > half ? x - half : x + half;
      return with_half_added(std::min(x, other)) - at(other);
    }
    if ((q == 3 || q == 4) && s_ % 2 == 1) {
      const Symbolic both = q == 4 ? with_half_added(x) : multiplied(3, 1) - at_one();
      return (both + reflected(x)) * half;
    }
    if (x == Rational(2, 3) || x == Rational(3, 8) || x == Rational(5, 12))
      return reflected(x) - at(1 - x) * (s_ % 2 == 0 ? 1 : -1);
    const Symbolic pi = pi_of(*names_);
    if (q == 4 && s_ == 2) return pi * pi + Symbolic(*names_, Atom{"catalan_constant", true}) * 8;
    if (q == 8 && s_ == 1) {
      return at_one() + log_of(number(16)) + reflected(x) * half + root(2) * log_of(root(2) + 1);
    }
    return polygamma_atom(s_, x, *names_);
  }

 private:
  Symbolic number(long value) const { return {*names_, value}; }
  Symbolic root(long value) const { return sqrt_of(number(value)); }

  Symbolic at_one() const {
    if (s_ == 1) return {*names_, Atom{"euler_gamma", true}};
    if (s_ % 2 == 1) return {*names_, Atom{fmt::format("zeta({})", s_), true}};
    return reflected(Rational(1, 2)) * (Rational(2).power(s_ + 1) - 2).power(-1);
  }

  // The sum of the values at (x + j) / m for 0 <= j < m.
  Symbolic multiplied(long m, const Rational& x) const {
    const Symbolic out = at(x) * Rational(m).power(s_);
    return s_ == 1 ? out + log_of(number(m)) * m : out;
  }
  Symbolic with_half_added(const Rational& x) const { return multiplied(2, x * 2); }

  // cot(pi x), for a denominator that divides 8 or 12.
  Symbolic cotangent(const Rational& x) const {
    if (x == Rational(1, 8)) return root(2) + 1;
    if (x == Rational(3, 8)) return root(2) + -1;
    if (x == Rational(5, 12)) return -root(3) + 2;
    const Symbolic angle = pi_of(*names_) * x;
    return cos_of(angle) / sin_of(angle);
  }

  // zeta(s, x) + (-1)^s zeta(s, 1 - x), from the derivatives of pi cot(pi x).
  Symbolic reflected(const Rational& x) const {
    Dense in_cotangent;
    in_cotangent.set(1, 1);
    const Dense slope = in_cotangent * in_cotangent + Dense(1);
    for (long i = 1; i < s_; ++i)
      in_cotangent = in_cotangent.derivative() * slope * Dense(Rational(1, i));
    const Symbolic c = cotangent(x);
    Symbolic out = number(0);
    for (long i = in_cotangent.degree(); i >= 0; --i) out = out * c + in_cotangent[i];
    return out * pi_of(*names_).power(s_);
  }

  long s_;
  const Names* names_;
};

}  // namespace

Symbolic hurwitz_zeta(long s, const Linear& x, const Names& names) {
  limits::exponent.check(s);
  if (x.is_integer() && x.constant.sign() <= 0)
    throw Verdict(Status::undefined, "polygamma has a pole at each integer below 1");
  const Linear start = x.is_integer() ? Linear(1) : x.split_integer().first;
  const long steps = limits::distance.bounded((x - start).constant.numerator());
  std::vector<Factored> between;
  for (long i = std::min(steps, 0L); i < std::max(steps, 0L); ++i)
    between.push_back(Factored(start + i).power(-s) * (steps > 0 ? -1 : 1));
  return (start.is_constant() ? ZetaOfFractions(s, names).at(start.constant)
                              : polygamma_atom(s, start, names)) +
         Factored::sum(between, names.size());
}

Symbolic polygamma_of(long order, const Linear& x, const Names& names) {
  return hurwitz_zeta(order + 1, x, names) * polygamma_scale(order + 1);
}

Symbolic with_reflected_polygammas(const Symbolic& value) {
  const Names& names = value.names();
  const auto reflected = [&](const Atom& atom) -> std::optional<Symbolic> {
    const bool is_digamma = atom.text.starts_with("polygamma(0,");
    if (!is_digamma && !atom.text.starts_with("polygamma(1,")) return std::nullopt;
    const Linear x = TermReader(names).linear(parse_expression(atom.text)[1]);
    if (x.leading().sign() > 0) return std::nullopt;
    const Symbolic pi = pi_of(names), angle = pi * Factored(x), quotient = pi / sin_of(angle);
    return is_digamma ? polygamma_of(0, -x + 1, names) - quotient * cos_of(angle)
                      : quotient * quotient - polygamma_of(1, -x + 1, names);
  };
  Symbolic out(names, 0);
  for (const auto& [monomial, coefficient] : value.terms()) {
    Symbolic product(names, coefficient);
    for (const auto& [atom, exponent] : monomial) {
      const std::optional<Symbolic> other = exponent == 1 ? reflected(atom) : std::nullopt;
      product = product * other.value_or(Symbolic(names, atom, exponent));
    }
    out = out + product;
  }
  return out;
}

}  // namespace prescope::analytic
