#include "solver/classes/analytic/trusted/facts.h"

#include <algorithm>

#include "solver/base/status.h"
#include "solver/language/terms/reader.h"

namespace prescope::analytic {

std::optional<Linear> as_linear(const Factored& value) {
  if (!value.others().empty() || value.linear().size() != 1 || value.linear().begin()->second != 1)
    return std::nullopt;
  return value.linear().begin()->first * value.constant();
}

std::vector<std::pair<Polynomial, long>> primitive_factors(const Factored& value,
                                                           std::size_t variables) {
  const Factored product = value.refined();
  std::vector<std::pair<Polynomial, long>> out(product.others().begin(), product.others().end());
  for (const auto& [form, exponent] : product.linear())
    out.emplace_back(form.numerator(variables), exponent);
  for (auto& entry : out) entry.first = entry.first / entry.first.content();
  return out;
}

Facts::Facts(const Names& names, const std::vector<Inequality>& inequalities) : names_(&names) {
  for (const Inequality& inequality : inequalities) {
    for (Factored& gap : gaps_of(inequality)) {
      if (const std::optional<Linear> form = as_linear(gap)) {
        linear_.push_back({*form, inequality.strict});
      } else if (inequality.strict && !gap.is_constant()) {
        positive_.push_back(std::move(gap));
      }
    }
  }
}

std::vector<Factored> Facts::gaps_of(const Inequality& inequality) const {
  const Expression &greater = inequality.greater, &lesser = inequality.lesser;
  const auto gap = [&](const Expression& a, const Expression& b) {
    return TermReader(*names_).rational(Expression::of(Kind::add, 0, a, negated(b, 0))).refined();
  };
  try {
    if (greater.kind == Kind::abs && lesser.kind == Kind::integer && lesser.value.sign() >= 0)
      return {gap(greater[0], lesser) * gap(greater[0], negated(lesser, 0))};
    if (lesser.kind == Kind::abs)
      return {gap(greater, lesser[0]), gap(greater, negated(lesser[0], 0))};
    return {gap(greater, lesser)};
  } catch (const Verdict& verdict) {
    if (verdict.status == Status::limit) throw;
    return {};
  }
}

std::optional<Rational> Facts::bound_on(std::size_t variable, int side) const {
  std::optional<Rational> out;
  for (const auto& [form, strict] : linear_) {
    const Rational& c = form.coefficient(variable);
    if (c.sign() != -side || !(form - Linear::variable(variable) * c).is_constant()) continue;
    const Rational value = -form.constant / c;
    if (!out || value * side < *out * side) out = value;
  }
  return out;
}

// The opposite of the claim must lead to a false inequality between numbers.
bool Facts::imply(const Linear& form, bool strict) const {
  constexpr std::size_t most_rows = 300;
  std::vector<HalfSpace> rows = form.is_constant() ? std::vector<HalfSpace>() : linear_;
  rows.push_back({-form, !strict});
  for (std::size_t v = 0; v < names_->size() && rows.size() <= most_rows; ++v) {
    std::vector<HalfSpace> next;
    for (const HalfSpace& a : rows) {
      const Rational& up = a.form.coefficient(v);
      if (up.is_zero()) next.push_back(a);
      for (const HalfSpace& b : rows) {
        const Rational& down = b.form.coefficient(v);
        if (up.sign() > 0 && down.sign() < 0)
          next.push_back({b.form - a.form * (down / up), a.strict || b.strict});
      }
    }
    rows = std::move(next);
  }
  return std::ranges::any_of(rows, [](const HalfSpace& row) {
    return row.form.is_constant() && row.form.constant.sign() < (row.strict ? 1 : 0);
  });
}

bool Facts::imply(const Inequality& strict) const {
  const std::vector<Factored> gaps = gaps_of(strict);
  return !gaps.empty() &&
         std::ranges::all_of(gaps, [&](const Factored& gap) { return imply_positive(gap); });
}

bool Facts::imply_positive(const Factored& value) const {
  return has_positive_factors(value) || std::ranges::any_of(positive_, [&](const Factored& known) {
           return has_positive_factors(value / known);
         });
}

bool Facts::has_positive_factors(const Factored& value) const {
  if (value.is_constant()) return value.constant().sign() > 0;
  Factored rest = value;
  for (const auto& entry : primitive_factors(value, names_->size())) {
    const Factored factor(entry.first);
    const auto holds_it = [&](const Factored& known) {
      return std::ranges::count(primitive_factors(known, names_->size()), entry.first,
                                &std::pair<Polynomial, long>::first) > 0;
    };
    const int sign = entry.second % 2 == 0 && std::ranges::any_of(positive_, holds_it)
                         ? 1
                         : sign_of(entry.first);
    if (sign == 0) return false;
    rest.multiply(factor * sign, -entry.second);
  }
  return rest.refined().constant().sign() > 0;
}

int Facts::sign_of(const Polynomial& factor) const {
  for (const int sign : {1, -1}) {
    const Polynomial signed_factor = factor * Integer(sign);
    if (factor.total_degree() <= 1
            ? imply(Linear::of(signed_factor), true)
            : has_positive_terms(signed_factor) || is_positive_between_bounds(signed_factor))
      return sign;
  }
  return 0;
}

// Each term must be positive, or be not negative beside one that is.
bool Facts::has_positive_terms(const Polynomial& polynomial) const {
  bool has_positive = false, all_fit = true;
  polynomial.for_each_term([&](const fmpz* coefficient, const Exponents& exponents) {
    bool is_positive = true;
    for (std::size_t v = 0; v < names_->size(); ++v) {
      if (exponents[v] == 0 || imply(Linear::variable(v), true)) continue;
      is_positive = false;
      all_fit = all_fit && (exponents[v] % 2 == 0 || imply(Linear::variable(v), false));
    }
    has_positive = has_positive || is_positive;
    all_fit = all_fit && fmpz_sgn(coefficient) > 0;
  });
  return has_positive && all_fit;
}

// A polynomial of degree 1 in a parameter is positive between two values at which it is.
bool Facts::is_positive_between_bounds(const Polynomial& polynomial) const {
  constexpr long highest_degree = 6;
  for (std::size_t v = first_parameter; v < names_->size(); ++v) {
    const std::optional<Rational> low = bound_on(v, -1), high = bound_on(v, 1);
    if (polynomial.degree(v) != 1 || polynomial.total_degree() > highest_degree || !low || !high)
      continue;
    return has_positive_factors(Factored(polynomial).substituted(v, *low)) &&
           has_positive_factors(Factored(polynomial).substituted(v, *high));
  }
  return false;
}

}  // namespace prescope::analytic
