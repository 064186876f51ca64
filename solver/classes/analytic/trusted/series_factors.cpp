#include "solver/classes/analytic/trusted/series_factors.h"

#include <algorithm>

#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/summands.h"
#include "solver/language/affine.h"
#include "solver/language/sequences.h"

namespace prescope::analytic {
namespace {

bool is_whole_number(const Expression& expression) {
  const std::optional<Affine> form = Affine::of(expression);
  return form && form->slopes.empty() && form->constant.is_integer();
}

bool is_rational_function(const Expression& expression) {
  if (expression.kind == Kind::power)
    return is_whole_number(expression[1]) && is_rational_function(expression[0]);
  return expression.kind < Kind::power && !is_transcendental(expression) &&
         std::ranges::all_of(expression.arguments, is_rational_function);
}

// Whether it is a constant times the kth power of a number that need not be rational.
bool is_irrational_power(const Expression& factor, const std::string& k) {
  if (!holds_name(factor, k)) return false;
  if (factor.kind == Kind::function) return factor.name == "exp" && is_linear_in(factor[0], {k});
  if (factor.kind != Kind::power) return false;
  if (factor[1].kind == Kind::integer) return is_irrational_power(factor[0], k);
  if (holds_name(factor[0], k) || !is_linear_in(factor[1], {k})) return false;
  const std::optional<Affine> exponent = Affine::of(factor[1]);
  return !is_rational_function(factor[0]) || !exponent || !exponent->slope(k).is_integer();
}

// Binet's formula, if the recurrence has the order 2, constant coefficients and real roots.
std::optional<Expression> binet_form(const Expression& member, const Formula& formula) {
  const SequenceDefinition definition = definition_of(member, formula.statement);
  const std::optional<Affine> position = Affine::of(member[0]);
  if (definition.coefficients.size() != 3 || definition.values.size() != 2 ||
      !definition.continues_downwards || !position || !position->has_integer_coefficients())
    return std::nullopt;
  std::vector<Rational> numbers;  // the coefficients, the values and the rest
  for (const auto& parts : {definition.coefficients, definition.values, {definition.rest}}) {
    for (const Expression& part : parts) {
      const std::optional<Affine> form = Affine::of(part);
      if (!form || !form->slopes.empty()) return std::nullopt;
      numbers.push_back(form->constant);
    }
  }
  const Rational middle = -numbers[1] / (numbers[2] * 2);
  const Rational square = middle * middle - numbers[0] / numbers[2];
  if (square.sign() <= 0 || numbers[0].is_zero() || !numbers[5].is_zero()) return std::nullopt;
  const std::size_t place = member.place;
  const auto tree = [&](const Affine& form) { return form.tree(place); };
  const auto with_root = [&](const Rational& a, const Rational& b) {
    const Expression root = Expression::of(Kind::power, place, tree(square), tree(Rational(1, 2)));
    return Expression::of(Kind::add, place, tree(a), times(tree(b), root));
  };
  // The solution with these values at 0 and 1, at the multiple of k in the position.
  const std::string& k = formula.names[k_variable];
  const Affine moving = Affine::named(k) * position->slope(k);
  const auto solution = [&](const Rational& at_0, const Rational& at_1) {
    Expression out = Expression::of(Kind::add, place);
    for (const long sign : {1, -1}) {
      out.arguments.push_back(
          times(with_root(at_0 / 2, (at_1 - middle * at_0) * sign / (square * 2)),
                Expression::of(Kind::power, place, with_root(middle, sign), tree(moving))));
    }
    return out;
  };
  const Affine fixed = *position - moving;
  if (fixed == Affine(definition.first)) return solution(numbers[3], numbers[4]);
  Expression here = member, next = member;
  here.arguments[0] = tree(fixed);
  next.arguments[0] = tree(fixed + Rational(1));
  return Expression::of(Kind::add, place, times(here, solution(1, 0)), times(next, solution(0, 1)));
}

bool has_irrational_power(const Expression& expression, const std::string& k) {
  return is_irrational_power(expression, k) ||
         (expression.kind <= Kind::power &&
          std::ranges::any_of(expression.arguments, [&](const Expression& part) {
            return has_irrational_power(part, k);
          }));
}

bool is_member(const Expression& expression) {
  return expression.kind == Kind::sequence || (expression.binds() && !is_limit(expression));
}

// Whether a factor or a summand is a sequence, or is free of k and not hypergeometric, as
// 1+sqrt(5).
bool has_foreign_constant(const Expression& expression, const std::string& n,
                          const std::string& k) {
  if (is_member(expression)) return true;
  if (expression.kind == Kind::power && expression[1].value.sign() > 0)
    return has_foreign_constant(expression[0], n, k);
  if (!holds_name(expression, k) && (!expression.is_hypergeometric_node() ||
                                     (expression.kind == Kind::add && !holds_name(expression, n) &&
                                      !is_rational_function(expression))))
    return true;
  return expression.kind < Kind::power &&
         std::ranges::any_of(expression.arguments, [&](const Expression& part) {
           return has_foreign_constant(part, n, k);
         });
}

Expression without_binet_sequences(Expression expression, const Formula& formula, bool everywhere) {
  const std::string& k = formula.names[k_variable];
  if (expression.kind == Kind::sequence && holds_name(expression, k)) {
    const bool falls = Affine::of(expression[0]).value_or(Affine()).slope(k).sign() < 0;
    return everywhere || falls ? binet_form(expression, formula).value_or(expression) : expression;
  }
  for (Expression& part : expression.arguments)
    part = without_binet_sequences(std::move(part), formula, everywhere);
  return expression;
}

// Adds the member, as often as a positive power of it says. False if the factor is no such power.
bool take_members(const Expression& factor, std::vector<Expression>& out) {
  if (is_member(factor)) out.push_back(factor);
  if (factor.kind != Kind::power || factor[1].value.sign() <= 0) return is_member(factor);
  for (long i = limits::exponent.bounded(factor[1].value); i > 0; --i) {
    limits::exponent.check(out.size());
    if (!take_members(factor[0], out)) return false;
  }
  return true;
}

void require_hypergeometric(const Expression& term, const std::string& k) {
  const bool is_odd_power =
      term.kind == Kind::power &&
      (is_irrational_power(term, k) || (holds_name(term[0], k) && !is_whole_number(term[1])));
  if (!term.is_hypergeometric_node() || is_odd_power ||
      (term.kind == Kind::name && is_transcendental(term))) {
    throw Verdict(Status::unsupported,
                  "the term of an infinite series must be hypergeometric, times constants, powers "
                  "of constants, and members of sequences such as harmonic(k)",
                  term.place);
  }
  for (const Expression& part : term.arguments) require_hypergeometric(part, k);
}

}  // namespace

std::vector<SeriesTerm> series_terms_of(const Expression& term, const Formula& formula,
                                        bool by_binet) {
  const std::string &n = formula.names[n_variable], &k = formula.names[k_variable];
  const auto is_opaque = [&](const Expression& part) {
    return is_transcendental(part) || has_irrational_power(part, k) ||
           has_foreign_constant(part, n, k);
  };
  std::vector<SeriesTerm> out;
  for (Summand& summand :
       summands_of(without_binet_sequences(term, formula, by_binet), {k}, is_opaque)) {
    std::vector<Expression> constants{std::move(summand.constant)}, bases, others;
    std::vector<Expression> members;
    for (Expression& factor : summand.factors) {
      if (take_members(factor, members)) continue;
      if (!is_irrational_power(factor, k) || holds_name(factor, n)) {
        require_hypergeometric(factor, k);
        others.push_back(std::move(factor));
        continue;
      }
      constants.push_back(replaced(factor, k, Expression::number(0)));
      bases.push_back(over(replaced(factor, k, Expression::number(1)), constants.back()));
    }
    out.push_back({product_of_all(std::move(constants)),
                   {},
                   product_of_all(std::move(others)),
                   std::move(members)});
    if (!bases.empty()) out.back().base = product_of_all(std::move(bases));
  }
  return out;
}

}  // namespace prescope::analytic
