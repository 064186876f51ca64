#include "solver/classes/analytic/trusted/stand_ins.h"

#include <algorithm>
#include <utility>

#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/enclosure.h"
#include "solver/classes/analytic/trusted/facts.h"
#include "solver/classes/analytic/trusted/functions.h"
#include "solver/classes/analytic/trusted/summands.h"
#include "solver/classes/analytic/trusted/values.h"
#include "solver/language/affine.h"
#include "solver/language/parser.h"
#include "solver/language/rewrites/series.h"

namespace prescope::analytic {
namespace {

Expression called_on(const char* function, Expression argument) {
  const std::size_t place = argument.place;
  return {Kind::function, place, {}, function, {std::move(argument)}};
}

bool runs(const Expression& node, const StandIns::Running& running) {
  return holds_one_of(node, running.discrete) || holds_one_of(node, running.continuous);
}

}  // namespace

Expression StandIns::name_for(const Symbolic& constant) {
  const std::string text = constant.text();
  for (const auto& [name, meaning] : wider_.stand_ins) {
    if (meaning == text) return Expression::named(name);
  }
  const Expression value = parse_answer(text, wider_.statement);
  const bool is_number = !wider_.holds_parameter(value);
  std::string name = has_plain_names_ ? "c" : "(" + text + ")";
  while (std::ranges::count(wider_.names, name) > 0) name += '0';
  Expression out = Expression::named(name);
  const auto bound = [&](const Rational& number, bool is_lower) {
    Inequality& link =
        wider_.assumptions.emplace_back(Inequality{out, Affine(number).tree(0), true});
    if (!is_lower) std::swap(link.greater, link.lesser);
  };
  if (constant.has_plain_sign()) bound(0, !constant.looks_negative());
  if (const std::optional<Linear> exponent = constant.has_plain_sign() && !constant.looks_negative()
                                                 ? log_of(constant).linear()
                                                 : std::nullopt) {
    const Facts facts(wider_.names, wider_.assumptions);
    if (facts.imply(*exponent, true) || facts.imply(-*exponent, true))
      bound(1, facts.imply(*exponent, true));
  }
  if (is_number) {
    const Ball ball = enclosure(value, wider_.at({}), rough_precision);
    if (!is_finite(ball)) throw Verdict(Status::unsupported, "a constant may hold a division by 0");
    const Rational unit = Rational(2).power(-32);
    bound(unit * ((ball.real_bounds().first / unit).floor() - 1), true);
    bound(unit * ((ball.real_bounds().second / unit).ceiling() + 1), false);
  }
  wider_.names.push_back(name);
  limits::parameters.check(wider_.names.size() - first_parameter);
  wider_.stand_ins[name] = text;
  ++count_;
  return out;
}

Expression StandIns::polynomial_for(const Symbolic& constant) {
  Expression out = Expression::of(Kind::add, 0, Expression::number(0));
  for (const auto& [monomial, coefficient] : constant.terms()) {
    std::vector<Expression> factors{parse_expression(coefficient.text(constant.names()))};
    for (const auto& [atom, exponent] : monomial) {
      const Integer count =
          exponent.is_constant() ? exponent.constant.numerator() : exponent.leading().sign();
      factors.push_back(Expression::of(
          Kind::power, 0, name_for({constant.names(), atom, exponent * Rational(1, count)}),
          Expression::number(count)));
      is_transcendental_ = atom.is_known_transcendental();
      has_divisor_ = has_divisor_ || is_in_divisor_;
    }
    out.arguments.push_back(product_of_all(std::move(factors)));
  }
  return out;
}

Expression StandIns::inside(Expression binder, Running running) {
  for (std::size_t i = 2; i < binder.arguments.size() && binder.kind == Kind::integrate; ++i) {
    if (infinite_sign(binder[i]) == 0)
      binder.arguments[i] = generalised(binder[i], running, Role::inner);
  }
  (binder.kind == Kind::integrate ? running.continuous : running.discrete).insert(binder[1].name);
  binder.arguments[0] = generalised(binder[0], running, Role::factor);
  return binder;
}

// exp(a k + b) is exp(a)^k exp(b) for a discrete k.
Expression StandIns::exponential(const Expression& exponent, const Running& running) {
  if (holds_one_of(exponent, running.continuous) || !is_linear_in(exponent, running.discrete))
    return called_on("exp", generalised(exponent, running, Role::inner));
  const auto at_unit = [&](const std::string& one) {
    Point point;
    for (const std::string& name : running.discrete) point[name] = name == one ? 1 : 0;
    return called_on("exp", at_point(exponent, point));
  };
  std::vector<Expression> factors{at_unit("")};
  for (const std::string& name : running.discrete) {
    if (holds_name(exponent, name))
      factors.push_back(Expression::of(Kind::power, exponent.place,
                                       polynomial_for(value_of_(over(at_unit(name), factors[0]))),
                                       Expression::named(name)));
  }
  return product_of_all(std::move(factors));
}

Expression StandIns::generalised(Expression node, const Running& running, Role role) {
  if (!runs(node, running)) {
    if (role != Role::inner || (Affine::of(node) && !analytic::is_transcendental(node)))
      return node;
    const Symbolic value = value_of_(node);
    return value.rational() && !analytic::is_transcendental(node) ? node : polynomial_for(value);
  }
  if (node.binds()) return inside(std::move(node), running);
  if (node.kind == Kind::function && node.name == "exp") return exponential(node[0], running);
  const bool is_power = node.kind == Kind::power;
  if (is_power && holds_one_of(node[1], running.continuous) && !runs(node[0], running))
    return exponential(times(called_on("log", node[0]), node[1]), running);
  const bool has_whole_exponent = is_power && node[1].kind == Kind::integer;
  const bool divides = (has_whole_exponent && node[1].value.sign() < 0) ||
                       (node.kind > Kind::power && node.is_hypergeometric_node());
  const Role next = node.kind == Kind::multiply || (node.kind == Kind::add && role == Role::factor)
                        ? role
                    : !has_whole_exponent || role == Role::inner ? Role::inner
                    : divides                                    ? Role::divisor
                                                                 : role;
  const bool was_in_divisor = std::exchange(is_in_divisor_, is_in_divisor_ || divides);
  for (Expression& part : node.arguments) part = generalised(std::move(part), running, next);
  is_in_divisor_ = was_in_divisor;
  return node;
}

std::optional<Formula> with_stand_in(const Formula& formula, const std::string& x) {
  Domain domain(formula.names, formula.assumptions);
  ExactValues values(formula, domain);
  StandIns stand_ins(
      formula, [&](const Expression& constant) { return values.of(constant); }, true);
  Statement statement = formula.statement;
  for (Expression* side : statement.sides())
    *side = stand_ins.in_formula(*side, {{formula.names[n_variable]}, {x}});
  if (!stand_ins.is_transcendental()) return std::nullopt;
  Formula out = stand_ins.wider();
  out.statement = std::move(statement);
  return out;
}

}  // namespace prescope::analytic
