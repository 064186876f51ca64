#include "solver/classes/analytic/trusted/summands.h"

#include <algorithm>

#include "solver/base/limits.h"
#include "solver/language/terms/numbers.h"

namespace prescope::analytic {
namespace {

std::vector<Summand> multiplied(const std::vector<Summand>& a, const std::vector<Summand>& b) {
  limits::summands.check(a.size() * b.size());
  std::vector<Summand> out;
  for (const Summand& left : a) {
    for (const Summand& right : b) {
      Summand& product = out.emplace_back(left);
      product.constant = product_of_all({left.constant, right.constant});
      product.factors.insert(product.factors.end(), right.factors.begin(), right.factors.end());
    }
  }
  return out;
}

}  // namespace

Expression product_of_all(std::vector<Expression> factors) {
  std::erase_if(factors, [](const Expression& factor) {
    return factor.kind == Kind::integer && factor.value == 1;
  });
  if (factors.size() < 2) return factors.empty() ? Expression::number(1) : std::move(factors[0]);
  const std::size_t place = factors.back().place;
  return {Kind::multiply, place, {}, {}, std::move(factors)};
}

std::vector<Summand> summands_of(const Expression& expression, const std::set<std::string>& running,
                                 const std::function<bool(const Expression&)>& is_opaque) {
  const Summand as_factor{Expression::number(1), {expression}};
  if (!is_opaque(expression)) return {as_factor};
  if (!holds_one_of(expression, running)) return {{expression, {}}};
  std::vector<Summand> out;
  if (expression.kind == Kind::add) {
    for (const Expression& part : expression.arguments)
      std::ranges::move(summands_of(part, running, is_opaque), std::back_inserter(out));
  } else if (expression.kind == Kind::multiply) {
    out.emplace_back();
    for (const Expression& part : expression.arguments)
      out = multiplied(out, summands_of(part, running, is_opaque));
  } else if (expression.kind == Kind::sum && expression.has_bounds() && !is_limit(expression)) {
    std::set<std::string> inside = running;
    inside.insert(expression[1].name);
    out = summands_of(expression[0], inside, is_opaque);
    for (Summand& summand : out) {
      Expression sum = expression;
      sum.arguments[0] = product_of_all(std::move(summand.factors));
      summand.factors = {std::move(sum)};
    }
  } else if (expression.kind == Kind::power && expression[1].kind == Kind::integer) {
    out = summands_of(expression[0], running, is_opaque);
    if (out.size() > 1) {
      constexpr long highest = 4;
      if (expression[1].value < 1 || expression[1].value > highest) return {as_factor};
      const std::vector<Summand> base = out;
      for (long i = 1; expression[1].value > i; ++i) out = multiplied(out, base);
      return out;
    }
    const auto raised = [&](Expression base) {
      return Expression::of(Kind::power, expression.place, std::move(base), expression[1]);
    };
    out[0].constant = raised(std::move(out[0].constant));
    for (Expression& factor : out[0].factors) factor = raised(std::move(factor));
  } else {
    return {as_factor};
  }
  return out;
}

std::vector<Expression> members_of(const Expression& binder, const Names& names) {
  constexpr limits::Limit members{10'000, "the number of transcendental terms in a finite sum"};
  Numbers numbers(names);
  const std::optional<Rational> low =
      binder.has_bounds() ? numbers.at(binder[2], 0, 0) : std::nullopt;
  const std::optional<Rational> high = low ? numbers.at(binder[3], 0, 0) : std::nullopt;
  if (!low || !high) {
    throw Verdict(Status::unsupported,
                  "a finite sum or product of transcendental terms needs numbers as its bounds",
                  binder.place);
  }
  const long first = limits::form.bounded(low->ceiling()),
             last = limits::form.bounded(high->floor());
  members.check(last - first);
  std::vector<Expression> out;
  for (long i = first; i <= last; ++i)
    out.push_back(replaced(binder[0], binder[1].name, Expression::number(i, binder.place)));
  return out;
}

}  // namespace prescope::analytic
