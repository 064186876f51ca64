#include "solver/classes/analytic/trusted/integral.h"

#include <algorithm>

#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/divergence.h"
#include "solver/classes/analytic/trusted/signs.h"
#include "solver/classes/analytic/trusted/summands.h"
#include "solver/language/rewrites/series.h"
#include "solver/language/terms/region.h"

namespace prescope::analytic {
namespace {

using Integrands = std::vector<Integrand>;

[[noreturn]] void refuse_integrand(const Expression& part) {
  throw Verdict(Status::unsupported,
                "an integrand must be made of rational functions, their powers and their "
                "exponentials; the variable of a recurrence may stand in integer multiples in "
                "exponents, but in no base or divisor with the variable of integration",
                part.place);
}

class IntegrandReader {
 public:
  // Without an interval, powers are formal.
  IntegrandReader(const Names& names, const Span* interval, Domain& domain)
      : names_(&names), interval_(interval), domain_(&domain) {}

  Integrands read(const Expression& expression) {
    const bool is_exp = expression.kind == Kind::function && expression.name == "exp";
    if (is_exp) return {{Term(), exponent_of(expression[0])}};
    if (!has_y(expression) && !is_transcendental(expression)) {
      Integrands out;
      for (Term& term :
           RegionReader(*names_, ray, Linear::variable(n_variable), 0).terms(expression))
        out.push_back({std::move(term)});
      return out;
    }
    if (expression.kind == Kind::name && has_y(expression))
      return {{Term::of(Factored(Linear::variable(k_variable)))}};
    if (expression.kind == Kind::power) return power(expression);
    if (expression.kind != Kind::add && expression.kind != Kind::multiply)
      refuse_integrand(expression);
    Integrands out = read(expression[0]);
    for (const Expression& part : std::span(expression.arguments).subspan(1)) {
      if (expression.kind == Kind::multiply) {
        out = product(out, read(part));
      } else {
        std::ranges::move(read(part), std::back_inserter(out));
      }
    }
    return collected(std::move(out));
  }

  Ray ray;  // of the n for which the reading holds

 private:
  bool has_y(const Expression& part) const { return holds_name(part, (*names_)[k_variable]); }

  Factored exponent_of(const Expression& argument) const {
    if (is_transcendental(argument) || holds_name(argument, (*names_)[n_variable]))
      refuse_integrand(argument);
    return TermReader(*names_).rational(argument).refined();
  }

  Integrands collected(Integrands all) const {
    Integrands out;
    while (!all.empty()) {
      const Factored exponent = all[0].exponent;
      Terms alike;
      for (Integrand& one : all) {
        if (one.exponent == exponent) alike.push_back(std::move(one.term));
      }
      std::erase_if(all, [&](const Integrand& one) { return one.exponent == exponent; });
      for (Term& term : collect(std::move(alike), names_->size())) {
        term.rational = term.rational.refined();
        out.push_back({std::move(term), exponent});
      }
    }
    return out;
  }

  Integrands product(const Integrands& a, const Integrands& b) const {
    limits::summands.check(a.size() * b.size());
    Integrands out;
    for (const Integrand& left : a) {
      for (const Integrand& right : b) {
        out.push_back(
            {Term(left.term).multiply(right.term, 1),
             Factored::sum(std::array{left.exponent, right.exponent}, names_->size()).refined()});
      }
    }
    return collected(std::move(out));
  }

  Integrands power(const Expression& expression) {
    if (expression[0].kind == Kind::function && expression[0].name == "exp")
      return {{Term(), exponent_of(times(expression[0][0], expression[1]))}};
    if (has_y(expression[1]) || is_transcendental(expression[1])) refuse_integrand(expression);
    const Linear exponent = TermReader(*names_).linear(expression[1]);
    const Integrands base = read(expression[0]);
    if (exponent.is_integer()) {
      const long count = limits::exponent.bounded(exponent.constant.numerator());
      if (count < 0 && base.empty())
        throw Verdict(Status::undefined, "division by zero", expression.place);
      if (base.size() == 1) return {integer_power(base[0], count, expression)};
      if (count < 0) refuse_integrand(expression);
      Integrands out(1);
      for (long i = 0; i < count; ++i) out = product(out, base);
      return out;
    }
    if (base.size() != 1 || !base[0].term.is_rational() || !base[0].exponent.is_zero() ||
        base[0].term.rational.depends_on(n_variable) || !exponent.n.is_integer())
      refuse_integrand(expression);
    const Factored& value = base[0].term.rational;
    if (is_integer_valued(exponent)) return {{Term::exponential(value, exponent)}};
    return {{real_power(value, exponent, expression.place)}};
  }

  Integrand integer_power(const Integrand& base, long count, const Expression& expression) {
    if (count < 0) {
      Factored in_n = base.term.rational;
      for (const auto& [factor, exponent] : factors_in_k(in_n, names_->size())) {
        if (factor.degree(n_variable) > 0) refuse_integrand(expression);
        in_n.multiply(factor, -exponent);
      }
      ray.avoid_zeros(in_n);
    }
    return {Term().multiply(base.term, count), base.exponent * count};
  }

  // Each factor takes the sign that makes it positive on the interval.
  Term real_power(Factored value, const Linear& exponent, std::size_t place) {
    const std::map<Polynomial, long> factors = factors_in_k(value, names_->size());
    Term out;
    bool is_real = true;
    for (const auto& [factor, count] : factors) {
      value = value / Factored(factor).power(count);
      const int sign = interval_ == nullptr ? 1
                                            : sign_on(factor, *interval_, value.constant().sign(),
                                                      *names_, *domain_);
      is_real = is_real && sign != 0;
      if (!is_real) break;
      value = value * Factored(sign).power(count);
      out.multiply(Term::exponential(Factored(factor) * sign, exponent * count), 1);
    }
    if (interval_ != nullptr && (!is_real || !domain_->demand_positive(value))) {
      throw Verdict(
          Status::unsupported,
          "the base of this power must be positive inside the interval; split the integral", place);
    }
    return std::move(out.multiply(Term::exponential(value, exponent), 1));
  }

  const Names* names_;
  const Span* interval_;
  Domain* domain_;
};

std::optional<Linear> end_of(const Expression& bound, const Names& names) {
  if (infinite_sign(bound) != 0) return std::nullopt;
  if (!is_transcendental(bound) && !holds_name(bound, names[n_variable]))
    return TermReader(names).linear(bound);
  throw Verdict(Status::unsupported,
                "a bound of an integral must be infinite, rational, or linear in the parameters",
                bound.place);
}

// This is 0 where another factor of the integrand, or its constant, vanishes at a root of `pole`.
Factored strength_of(const Polynomial& pole, const Integrand& integrand, std::size_t variables) {
  Factored out = integrand.term.rational;
  for (const auto& [factor, count] : factors_in_k(out, variables)) out.multiply(factor, -count);
  for (const auto& entry : integrand.orders(variables)) {
    if (entry.first != pole) out.multiply(resultant(pole, entry.first, k_variable), 1);
  }
  return out;
}

// Why the integral of this part does not converge, or nothing if it does.
std::optional<Divergence> divergence(IntegralPart& part, const Names& names, Domain& domain,
                                     long least) {
  const Term& term = part.integrand.term;
  const Span& interval = part.interval;
  for (const auto& [factor, count] : factors_in_k(part.integrand.exponent, names.size())) {
    if (count < 0 && sign_on(factor, interval, 1, names, domain) == 0) {
      throw Verdict(Status::unsupported,
                    "an exponent has a pole inside the interval; split the integral there");
    }
  }
  for (const auto& [factor, order] : part.integrand.orders(names.size())) {
    const bool is_polynomial = order.n.sign() >= 0 && order.constant.sign() >= 0;
    if (!is_integer_valued(order) || is_polynomial ||
        sign_on(factor, interval, 1, names, domain) != 0)
      continue;
    if (!domain.demand_positive_from(order + 1, part.start, least))
      return Divergence{"it has a pole inside the interval", part.constant, term,
                        strength_of(factor, part.integrand, names.size())};
  }
  for (const int side : {-1, 1}) {
    const std::optional<Linear>& end = side < 0 ? interval.low : interval.high;
    const EndBehaviour behaviour(part.integrand, end, side, names.size());
    const bool converges =
        behaviour.rate
            ? domain.demand_positive(*behaviour.rate * -1)
            : domain.demand_positive_from(behaviour.order + (end ? 1 : -1), part.start, least);
    if (converges) continue;
    Factored size = end ? strength_of((Linear::variable(k_variable) - *end).numerator(names.size()),
                                      part.integrand, names.size())
                        : leading_in_k(term.rational) * leading_in_k(term.n_base);
    if (interval.low && interval.high) size.multiply(*interval.high - *interval.low, 1);
    return Divergence{side < 0 ? "its integrand is too large at the lower end"
                               : "its integrand is too large at the upper end",
                      part.constant, term, size * behaviour.rate.value_or(1)};
  }
  return std::nullopt;
}

}  // namespace

Integrand formal_integrand(const Expression& expression, const Names& names) {
  Domain unused(names);
  const std::vector<Summand> summands = summands_of(expression, {names[k_variable], names.back()});
  Integrands found;
  if (summands.size() == 1)
    found = IntegrandReader(names, nullptr, unused).read(product_of_all(summands[0].factors));
  if (found.size() == 1) return std::move(found[0]);
  throw Verdict(Status::unsupported,
                "a telescoper belongs to one hyperexponential function that is not 0",
                expression.place);
}

std::vector<IntegralPart> parts_of(const Expression& integral, const Formula& formula,
                                   Domain& domain, long least, const std::string& running) {
  const Names& names = formula.names;
  if (!integral.has_bounds())
    throw Verdict(Status::unsupported, "here an integral needs its bounds", integral.place);
  const int from = infinite_sign(integral[2]), to = infinite_sign(integral[3]);
  Span interval{end_of(integral[2], names), end_of(integral[3], names)};
  if (from != 0 && from == to)
    throw Verdict(Status::invalid, "both bounds are the same infinity", integral.place);
  if (interval.low && interval.low == interval.high) return {};
  std::vector<Expression> all;
  if (interval.low && interval.high
          ? !domain.demand_positive(Factored(*interval.high - *interval.low))
          : from > to) {
    std::swap(interval.low, interval.high);
    all.push_back(Expression::number(-1));
  }
  all.push_back(replaced(integral[0], integral[1].name, Expression::named(names[k_variable])));
  std::vector<IntegralPart> out;
  std::vector<Divergence> failures;
  for (Summand& summand : summands_of(product_of_all(std::move(all)),
                                      {names[n_variable], names[k_variable], running})) {
    IntegrandReader reader(names, &interval, domain);
    for (Integrand& integrand : reader.read(product_of_all(std::move(summand.factors)))) {
      IntegralPart& part = out.emplace_back(
          IntegralPart{summand.constant, std::move(integrand), interval, reader.ray.start()});
      if (std::optional<Divergence> failure = divergence(part, names, domain, least))
        failures.push_back(std::move(*failure));
    }
  }
  require_convergence(failures, integral, formula, domain);
  return out;
}

}  // namespace prescope::analytic
