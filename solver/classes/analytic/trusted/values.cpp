#include "solver/classes/analytic/trusted/values.h"

#include <algorithm>

#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/functions.h"
#include "solver/classes/analytic/trusted/hurwitz.h"
#include "solver/classes/analytic/trusted/integral.h"
#include "solver/classes/analytic/trusted/summands.h"
#include "solver/language/grammar/ranges.h"
#include "solver/language/parser.h"

namespace prescope::analytic {

Symbolic ExactValues::of(const Expression& expression) {
  try {
    return of_node(expression);
  } catch (Verdict& verdict) {
    if (!verdict.place) verdict.place = expression.place;
    throw;
  }
}

Symbolic ExactValues::of_node(const Expression& expression) {
  const Names& names = formula_->names;
  if (const std::optional<Terms> terms = formula_->finite_value(expression))
    return symbolic_of(*terms, names);
  if (expression.kind == Kind::integrate) {
    Symbolic out(names, 0);
    for (const IntegralPart& part : parts_of(expression, *formula_, *domain_))
      out = out + integrals_.integral(part.integrand, part.interval, theorems_) * of(part.constant);
    return out;
  }
  if (is_limit(expression)) return series(expression);
  switch (expression.kind) {
    case Kind::integer:
      return {names, Rational(expression.value)};
    case Kind::name:
      if (is_transcendental(expression)) return {names, Atom{expression.name, true}};
      return {names, TermReader(names).rational(expression)};
    case Kind::add:
    case Kind::multiply:
      return combined(expression.arguments, expression.kind == Kind::add);
    case Kind::sum:
    case Kind::product:
      return combined(members_of(expression, names), expression.kind == Kind::sum);
    case Kind::power:
      return power(of(expression[0]), of(expression[1]));
    case Kind::abs: {
      const Symbolic x = of(expression[0]);
      for (const long sign : {1, -1}) {
        const std::optional<Factored> rational = x.rational();
        if (rational && domain_->implies_positive(*rational * sign)) return x * sign;
      }
      if (x.is_zero() || x.has_plain_sign()) return x.looks_negative() ? -x : x;
      return {names, Atom{"abs(" + x.text() + ")"}};
    }
    case Kind::gamma:
    case Kind::factorial:
      return gamma_of(linear(expression[0]) + (expression.kind == Kind::gamma ? 0 : 1), names);
    case Kind::function:
      return function(expression);
    default:
      throw Verdict(Status::unsupported, "a transcendental number cannot be an argument of this");
  }
}

Symbolic ExactValues::combined(const std::vector<Expression>& parts, bool adds) {
  Symbolic out(formula_->names, adds ? 0 : 1);
  for (const Expression& part : parts) out = adds ? std::move(out) + of(part) : out * of(part);
  return out;
}

// The value must be positive. For a number, the function that needs this sees to it.
std::vector<std::pair<Symbolic, long>> ExactValues::positive_parts(const Symbolic& value) {
  const std::optional<Factored> rational = value.rational();
  if (!rational || rational->is_constant()) return {{value, 1}};
  if (!domain_->demand_positive(*rational)) {
    throw Verdict(Status::unsupported,
                  "a root or a logarithm needs a positive number, since all values are real");
  }
  std::vector<std::pair<Symbolic, long>> out;
  for (const auto& [part, count] : domain_->positive_parts(*rational))
    out.emplace_back(Symbolic(value.names(), part), count);
  return out;
}

Symbolic ExactValues::logarithm(const Symbolic& x) {
  Symbolic out(x.names(), 0);
  for (const auto& [part, count] : positive_parts(x)) out = out + log_of(part) * count;
  return out;
}

Symbolic ExactValues::power(const Symbolic& base, const Symbolic& exponent) {
  const std::optional<Linear> form = exponent.linear();
  if (!form) return exp_of(exponent * logarithm(base));
  if (form->is_integer()) return base.power(*form);
  Symbolic out(base.names(), 1);
  for (const auto& [part, count] : positive_parts(base)) out = out * part.power(*form * count);
  return out;
}

Linear ExactValues::linear(const Expression& expression) {
  if (const std::optional<Linear> out = of(expression).linear()) return *out;
  throw Verdict(Status::unsupported, "this argument must be linear in the parameters",
                expression.place);
}

Symbolic ExactValues::function(const Expression& call) {
  const Names& names = formula_->names;
  if (call.name == "polygamma") {
    const Linear order = linear(call[0]);
    if (!order.is_integer() || order.constant.sign() < 0)
      throw Verdict(Status::unsupported, "the order of polygamma must be a natural number");
    return polygamma_of(limits::exponent.bounded(order.constant.floor()), linear(call[1]), names);
  }
  const Symbolic x = of(call[0]);
  if (call.name == "log") return logarithm(x);
  if (call.name == "asin") {
    if (const Symbolic rest = -(x * x) + 1; !rest.is_zero()) positive_parts(rest);
    return asin_of(x);
  }
  if (call.name == "zeta") {
    const std::optional<Rational> s = x.number();
    if (s == Rational(1)) throw Verdict(Status::undefined, "zeta has no value here");
    if (!s || !s->is_integer()) return {names, Atom{"zeta(" + x.text() + ")"}};
    const long order = limits::exponent.bounded(s->floor());
    if (order > 1) return hurwitz_zeta(order, 1, names);
    if (order == 0) return {names, Rational(-1, 2)};
    // Riemann's functional equation.
    const Symbolic pi = pi_of(names);
    return (pi * 2).power(order) / pi * sin_of(pi * Rational(order, 2)) *
           gamma_of(1 - order, names) * hurwitz_zeta(1 - order, 1, names);
  }
  return (call.name == "exp" ? exp_of

          : call.name == "sin" ? sin_of
          : call.name == "cos" ? cos_of
                               : atan_of)(x);
}

Symbolic ExactValues::series(const Expression& sum) {
  Symbolic out(formula_->names, 0);
  for (const HalfSeries& half : halves_of(sum, *formula_, *domain_)) {
    Symbolic part = half.base ? power_series(half, *half.base) : of(half.head(formula_->names));
    const long first = half.first.constant.numerator().small();
    for (const Term& term : half.base ? Terms() : half.tail)
      part = part + (half.weight ? series_.sum(term, *half.weight, first, theorems_)
                                 : series_.sum(term, first, theorems_));
    out = out + part * of(half.constant);
  }
  return out;
}

// The series is summed with a further parameter for its base. The name of that is the text of the
// base, so the texts of the sum and of its conditions speak of the base itself.
Symbolic ExactValues::power_series(const HalfSeries& half, const Expression& base) {
  const Names& names = formula_->names;
  const Symbolic value = of(base);
  Formula wider = *formula_;
  const std::string& name = wider.names.emplace_back("(" + value.text() + ")");
  limits::parameters.check(wider.names.size() - first_parameter);
  HalfSeries generic = half;
  generic.base = Expression::named(name);
  Expression sum = generic.head(names);
  sum.arguments[3] = Expression::named("oo");

  std::vector<Inequality> signs;
  if (value.has_plain_sign()) {
    signs.push_back({*generic.base, Expression::number(0), true});
    if (value.looks_negative()) std::swap(signs[0].greater, signs[0].lesser);
  }
  Domain domain(wider.names, std::move(signs));
  ExactValues inner(wider, domain);
  const Symbolic found = inner.of(sum);
  for (const Condition& condition : domain.conditions()) {
    std::set<std::string> held;
    held = names_in(condition.inequality());
    if (std::ranges::find_first_of(names, held) != names.end()) domain_->demand(condition);
  }
  theorems_.insert(inner.theorems().begin(), inner.theorems().end());
  if (!is_closed(found)) return {names, Atom{"(" + found.text() + ")"}};
  return of(parse_expression(found.text()));
}

bool is_closed(const Symbolic& value) {
  const std::string text = value.text();
  return text.find("sum(") == std::string::npos && text.find("integrate(") == std::string::npos;
}

}  // namespace prescope::analytic
