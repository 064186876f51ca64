#include "solver/classes/analytic/trusted/values.h"

#include <algorithm>

#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/divergence.h"
#include "solver/classes/analytic/trusted/functions.h"
#include "solver/classes/analytic/trusted/hurwitz.h"
#include "solver/classes/analytic/trusted/integral.h"
#include "solver/classes/analytic/trusted/summands.h"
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
  if (is_limit(expression)) return limit(expression);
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
      part = part + series_.sum(term, half.weight, first, theorems_);
    out = out + part * of(half.constant);
  }
  return out;
}

Symbolic ExactValues::integral(const Expression& expression) {
  Symbolic out(formula_->names, 0);
  for (const IntegralPart& part : parts_of(expression, *formula_, *domain_))
    out = out + integrals_.integral(part.integrand, part.interval, theorems_) * of(part.constant);
  return out;
}

StandIns ExactValues::stand_ins() {
  Formula plain = *formula_;
  plain.stand_ins.clear();
  return {std::move(plain), [this](const Expression& constant) { return of(constant); }, false};
}

Symbolic ExactValues::limit(const Expression& expression) {
  try {
    return expression.kind == Kind::integrate ? integral(expression) : series(expression);
  } catch (const Verdict& verdict) {
    if (verdict.status != Status::unsupported) throw;
    StandIns constants = stand_ins();
    const Expression generic = constants.inside(expression, {});
    if (constants.empty() || (expression.kind == Kind::sum && constants.may_hide_poles())) throw;
    lacks_enclosures_ = true;
    return at_constants(generic, constants.wider());
  }
}

Symbolic ExactValues::power_series(const HalfSeries& half, const Expression& base) {
  StandIns constants = stand_ins();
  HalfSeries generic = half;
  generic.base = constants.name_for(of(base));
  Expression sum = generic.head(formula_->names);
  sum.arguments[3] = Expression::named("oo");
  return at_constants(sum, constants.wider());
}

// Whether the condition is one on the parameters. One on the constants alone must be true.
bool ExactValues::remains(const Condition& condition) const {
  const Inequality link = condition.inequality();
  if (formula_->holds_parameter(link.greater) || formula_->holds_parameter(link.lesser))
    return true;
  if (condition.is_true()) return false;
  throw Verdict(Status::unsupported,
                "it is not known whether this converges, since that needs " + condition.text());
}

// The names of the stand-ins are the texts of their constants.
Symbolic ExactValues::at_constants(const Expression& generic, const Formula& wider) {
  Domain domain(wider.names, wider.assumptions);
  ExactValues inner(wider, domain);
  std::optional<Symbolic> found;
  try {
    found = inner.of(generic);
  } catch (GenericVerdict& verdict) {
    std::erase_if(verdict.conditions, [&](const std::string& text) {
      const std::optional<Condition> condition = Condition::of(text);
      return condition && !remains(*condition);
    });
    throw;
  }
  for (const Condition& condition : domain.conditions()) {
    if (remains(condition)) domain_->demand(condition);
  }
  theorems_.insert(inner.theorems().begin(), inner.theorems().end());
  if (!is_closed(*found)) return {formula_->names, Atom{"(" + found->text() + ")"}};
  try {
    return of(parse_expression(found->text()));
  } catch (const Verdict& verdict) {
    if (verdict.status != Status::undefined) throw;
    throw Verdict(Status::unsupported,
                  "the closed form for generic constants has no value at these");
  }
}

bool is_closed(const Symbolic& value) {
  const std::string text = value.text();
  return text.find("sum(") == std::string::npos && text.find("integrate(") == std::string::npos;
}

}  // namespace prescope::analytic
