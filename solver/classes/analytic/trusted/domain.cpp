#include "solver/classes/analytic/trusted/domain.h"

#include <algorithm>

#include <utility>
#include "kernels/random.h"
#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/enclosure.h"
#include "solver/language/parser.h"

namespace prescope::analytic {
namespace {

// With the leading coefficient 1 or -1.
Linear with_unit_lead(const Linear& form) {
  return form * (form.leading() * form.leading().sign()).power(-1);
}

// A point on the border is passed over.
bool holds_at(const Inequality& inequality, const std::map<std::string, Rational>& point) {
  const Expression gap =
      Expression::of(Kind::add, 0, inequality.greater, negated(inequality.lesser, 0));
  try {
    return is_positive(enclosure(at_point(gap, point), Formula(), rough_precision));
  } catch (const Verdict& verdict) {
    if (verdict.status == Status::limit) throw;
    return false;
  }
}

}  // namespace

std::optional<Condition> Condition::of(const std::string& text) {
  for (const std::string sign : {" > ", " != "}) {
    if (const std::size_t at = text.find(sign); at != std::string::npos)
      return Condition{text.substr(0, at), text.substr(at + sign.size()), sign == " > "};
  }
  return std::nullopt;
}

Inequality Condition::inequality() const {
  if (is_order) return {parse_expression(left), parse_expression(right), true};
  return {parse_expression("abs(" + left + "-(" + right + "))"), Expression::number(0), true};
}

bool Condition::is_true() const { return holds_at(inequality(), {}); }

Domain::Domain(const Names& names, std::vector<Inequality> assumptions)
    : names_(&names), assumptions_(std::move(assumptions)), facts_(names, assumptions_) {}

std::vector<std::pair<Factored, long>> Domain::positive_parts(const Factored& value) const {
  const Factored whole = value.refined();
  std::vector<std::pair<Factored, long>> out{{whole, 1}};
  for (const auto& [form, count] : whole.linear()) {
    const Linear positive = facts_.imply(form, true) ? form : -form;
    if (!facts_.imply(positive, true)) continue;
    out[0].first.multiply(positive, -count);
    out.emplace_back(positive, count);
  }
  return out;
}

bool Domain::demand_positive(const Factored& value) {
  const Factored product = value.refined();
  if (implies_positive(product)) return true;
  if (product.is_constant() || implies_positive(product * -1)) return false;
  // What is left is positive just if the value is, wherever its square factors are not 0.
  Factored rest = product;
  for (const auto& [factor, exponent] : primitive_factors(product, names_->size())) {
    const int sign = facts_.sign_of(factor);
    const bool stays = sign == 0 && exponent % 2 != 0;
    rest.multiply(Factored(factor) * (sign < 0 ? -1 : 1), (stays ? 1 : 0) - exponent);
    if (sign == 0 && !stays) demand({factor.text(*names_), "0", false});
  }
  if (rest.is_constant()) return rest.constant().sign() > 0;
  const std::optional<Linear> form = as_linear(rest);
  if (!form) {
    demand({rest.text(*names_), "0"});
    return true;
  }
  if (facts_.imply(-*form, false)) return false;
  Linear direction = with_unit_lead(*form);
  const Rational bound = -std::exchange(direction.constant, 0);
  Rational& known = lower_bounds_.try_emplace(direction, bound).first->second;
  known = std::max(known, bound);
  return true;
}

bool Domain::demand_within_one(const Factored& value) {
  const auto gap = [&](long sign) {
    return Factored::sum(std::array{Factored(1), value * sign}, names_->size());
  };
  if (implies_positive(gap(1)) && implies_positive(gap(-1))) return true;
  if (value.is_constant() || implies_positive(gap(1) * -1) || implies_positive(gap(-1) * -1))
    return false;
  demand({"1", "abs(" + (value * value.constant().sign()).text(*names_) + ")"});
  return true;
}

bool Domain::demand_positive_from(const Linear& form, long& start, long least) {
  if (form.n.sign() < 0) return false;
  if (form.n.is_zero() || !form.parameters.empty())
    return demand_positive(Factored(form.substituted(n_variable, std::max(start, least))));
  const Integer first = (-form.constant / form.n).floor() + 1;
  if (first > start) start = limits::start.bounded(first);
  return true;
}

void Domain::demand(const Condition& condition) {
  if (std::ranges::count(others_, condition) == 0) others_.push_back(condition);
}

std::vector<Inequality> Domain::with_assumptions(std::span<const Condition> conditions) const {
  std::vector<Inequality> out = assumptions_;
  for (const Condition& condition : conditions) out.push_back(condition.inequality());
  return out;
}

std::vector<Condition> Domain::conditions() const {
  std::vector<Condition> out = all_conditions();
  for (auto place = std::ssize(out); place-- > 0;) {
    std::vector<Condition> others = out;
    others.erase(others.begin() + place);
    if (Facts(*names_, with_assumptions(others)).imply(out.begin()[place].inequality()))
      out = std::move(others);
  }
  return out;
}

std::vector<std::string> Domain::not_implied(std::vector<std::string> texts) const {
  const Facts facts(*names_, with_assumptions(all_conditions()));
  std::erase_if(texts, [&](const std::string& text) {
    const std::optional<Condition> condition = Condition::of(text);
    return condition && facts.imply(condition->inequality());
  });
  return texts;
}

std::vector<Condition> Domain::all_conditions() const {
  std::vector<Condition> out;
  for (const auto& [form, bound] : lower_bounds_) {
    const Rational scale = form.denominator();
    if (std::ranges::any_of(form.parameters, [](const Rational& c) { return c.sign() > 0; })) {
      out.push_back({(form * scale).text(*names_), (bound * scale).text()});
    } else {
      out.push_back({(bound * -scale).text(), (form * -scale).text(*names_)});
    }
  }
  out.insert(out.end(), others_.begin(), others_.end());
  return out;
}

std::map<std::string, Rational> Domain::sample(std::uint64_t seed) const {
  constexpr long attempts = 2000;
  const std::vector<Inequality> all = with_assumptions(all_conditions());
  Random random(seed);
  for (long attempt = 0; attempt < attempts; ++attempt) {
    // The boxes have the widths 1, 1/2, 2, 1/4, 4, ...
    const long step = attempt / 8 % 21;
    const Rational width = Rational(2).power(step % 2 == 0 ? step / 2 : -(step + 1) / 2);
    std::map<std::string, Rational> point;
    mp_limb_t prime = 5;
    for (std::size_t v = first_parameter; v < names_->size(); ++v) {
      prime = n_nextprime(prime, 1);
      const std::optional<Rational> low = facts_.bound_on(v, -1), high = facts_.bound_on(v, 1);
      const Rational from = low ? *low : high.value_or(0) - width;
      const Rational to = high ? *high : low.value_or(0) + width;
      point[(*names_)[v]] =
          from + (to - from) * Rational(1 + static_cast<long>(random.below(prime - 1)),
                                        static_cast<long>(prime));
    }
    if (std::ranges::all_of(all, [&](const Inequality& one) { return holds_at(one, point); }))
      return point;
    if (point.empty()) break;
  }
  throw Verdict(Status::unsupported,
                "no values of the parameters were found that lie in the range and make everything "
                "converge");
}

}  // namespace prescope::analytic
