#include "solver/classes/analytic/trusted/limit_ode.h"

#include <algorithm>

#include <utility>
#include "solver/classes/analytic/trusted/calculus_in_x.h"
#include "solver/classes/analytic/trusted/enclosure.h"
#include "solver/classes/analytic/trusted/integral.h"
#include "solver/classes/analytic/trusted/summands.h"
#include "solver/language/rewrites/series.h"
#include "solver/language/terms/summand.h"

namespace prescope::analytic {
namespace {

// The one limit of the statement with the other factors inside. An interval that moves is fixed.
Expression whole_limit(const Formula& formula, bool with_bounds) {
  const std::string& x = formula.names.back();
  const Product product = split_product(formula.statement.left);
  if (formula.statement.right || product.sum == nullptr || !is_limit(*product.sum)) refuse_ode(x);
  Expression out = *product.sum;
  const Expression y = Expression::named(formula.names[k_variable]);
  std::vector<Expression> factors{replaced(out[0], out[1].name, y)};
  out.arguments[1] = y;
  if (!with_bounds) out.arguments.resize(2);
  if (out.kind == Kind::integrate && out.has_bounds() &&
      (holds_name(out[2], x) || holds_name(out[3], x))) {
    const bool from_low = infinite_sign(out[2]) == 0;
    const Expression origin = out[from_low ? 2 : 3];
    const bool is_finite = from_low && infinite_sign(out[3]) == 0;
    const Expression width = is_finite ? Expression::of(Kind::add, 0, out[3], negated(origin, 0))
                                       : Expression::number(1);
    factors = {replaced(factors[0], y.name, Expression::of(Kind::add, 0, origin, times(width, y))),
               width};
    out.arguments[from_low ? 2 : 3] = Expression::number(0);
    if (is_finite) out.arguments[3] = Expression::number(1);
  }
  for (const Expression* factor : product.factors) factors.push_back(*factor);
  out.arguments[0] = product_of_all(std::move(factors));
  return out;
}

// The formula is the sum of the pending terms' sums or integrals and of the closed terms, each
// times a constant. `annihilator_` takes it to what these two lists hold at the time.
class OdeFinder {
 public:
  OdeFinder(const Formula& formula, Witness& witness)
      : formula_(&formula),
        variables_(formula.names.size()),
        calculus_(formula.names),
        witness_(&witness) {}

  OperatorInD of(const Expression& limit, Domain& domain) && {
    if (limit.kind == Kind::integrate) {
      for (const IntegralPart& part : parts_of(limit, *formula_, domain, 0, formula_->names.back()))
        pending_.push_back(
            {calculus_.moved(part.integrand), part.interval, group_of(part.constant)});
    } else {
      for (const HalfSeries& half : halves_of(limit, *formula_, domain, 0, formula_->names.back()))
        add_series(half);
    }
    while (!pending_.empty()) {
      const Part part = std::move(pending_.back());
      pending_.pop_back();
      if (part.function.term.rational.is_zero()) continue;
      limit.kind == Kind::integrate ? remove_integral(part) : remove_series(part);
    }
    merge_closed();
    while (!closed_.empty()) {
      const Integrand function = std::move(closed_.back().function);
      closed_.pop_back();
      if (function.term.rational.is_zero()) continue;
      const std::vector<Factored> values = calculus_.derivatives(function, 1);
      multiply({values[1] / values[0] * -1, 1});
    }
    return std::move(annihilator_);
  }

 private:
  struct Part {
    Integrand function;
    Span range;         // of the index, in a series too
    std::size_t group;  // parts of one group have the same constant
    Weight weight{};
  };

  std::size_t group_of(const Expression& constant) {
    if (holds_name(constant, formula_->names.back())) refuse_ode(formula_->names.back());
    return constant.kind == Kind::integer && constant.value == 1 ? 0 : ++groups_;
  }

  void add_series(const HalfSeries& half) {
    const std::optional<Terms> head = formula_->finite_value(half.head(formula_->names));
    if (half.base || !head || half.weight.depends_on(variables_ - 1))
      refuse_ode(formula_->names.back());
    const std::size_t group = group_of(half.constant);
    for (const Term& term : *head) closed_.push_back({calculus_.moved(Integrand{term}), {}, group});
    for (const Term& term : half.tail) {
      const Integrand function = calculus_.moved(Integrand{term});
      bool is_fit = !WeightedGrowth(term.quotient(0, 1), half.weight, variables_).is_algebraic();
      for (const auto& [factor, exponent] : factors_in_k(function.term.rational, variables_))
        is_fit = is_fit && (exponent > 0 || factor.degree(n_variable) == 0);
      if (!is_fit) refuse_ode(formula_->names.back());
      pending_.push_back({function, {half.first, {}}, group, half.weight});
    }
  }

  void multiply(const OperatorInD& factor) {
    annihilator_ = calculus_.product(factor, std::move(annihilator_));
    for (std::vector<Part>* parts : {&pending_, &closed_}) {
      for (Part& part : *parts) calculus_.apply(factor, part.function);
    }
  }

  void remove_integral(const Part& part) {
    const Combination found =
        calculus_.telescoper(part.function, part.function.family(variables_), *witness_);
    multiply(OperatorInD(found.coefficients.begin(), found.coefficients.end()));
    Integrand antiderivative = part.function;
    antiderivative.term.rational = found.certificate;
    for (const int side : {-1, 1}) {
      long unused = 0;
      std::optional<Integrand> limit = limit_at(
          antiderivative, side < 0 ? part.range.low : part.range.high, side, variables_, unused);
      if (!limit) continue;
      limit->term.rational = limit->term.rational * side;
      closed_.push_back({std::move(*limit), {}, part.group});
    }
  }

  // The series converges geometrically, so its antidifference tends to 0.
  void remove_series(const Part& part) {
    const Term& term = part.function.term;
    const auto derivatives = [&](std::size_t order) {
      const FactorRow multiples = calculus_.derivatives(part.function, order);
      return grid_of(order + 1, part.weight.dimension(), [&](std::size_t i, std::size_t j) {
        return j == 0 ? multiples[i] : Factored(0);
      });
    };
    const WeightedCombination found =
        checked_telescoper(term.quotient(0, 1), part.weight, derivatives, variables_, *witness_);
    const OperatorInD used(found.coefficients.begin(), found.coefficients.end());
    multiply(used);
    const long first = part.range.low.value_or(0).constant.floor().small();
    long edge = first;
    for (const Factored& entry : found.certificate) edge = std::max(edge, first_regular(entry));
    const auto at = [&](const Factored& multiple, long k) {
      Integrand out{term.at(0, k)};
      out.term.rational = out.term.rational * multiple.substituted(k_variable, k);
      return out;
    };
    const FactorRow state = part.weight.state_at(edge), values = part.weight.values(first, edge);
    for (std::size_t j = 0; j < state.size(); ++j) {
      closed_.push_back({at(found.certificate[j] * state[j] * -1, edge), {}, part.group});
      Part& rest = pending_.emplace_back(
          Part{part.function, {edge, {}}, part.group, part.weight.coordinate(j)});
      rest.function.term.rational = found.rest[j];
    }
    for (long k = first; k < edge; ++k) {
      closed_.push_back({at(term.rational * values.begin()[k - first], k), {}, part.group});
      calculus_.apply(used, closed_.back().function);
    }
  }

  void merge_closed() {
    for (auto one = closed_.begin(); one != closed_.end(); ++one) {
      for (auto earlier = closed_.begin(); earlier != one; ++earlier) {
        Term &from = one->function.term, &to = earlier->function.term;
        const std::optional<Factored> factor = ratio(from, to);
        if (!factor || one->group != earlier->group ||
            one->function.exponent != earlier->function.exponent)
          continue;
        to.rational =
            Factored::sum(std::array{to.rational, std::exchange(from.rational, 0) * *factor},
                          variables_)
                .refined();
      }
    }
  }

  const Formula* formula_;
  std::size_t variables_, groups_ = 0;
  CalculusInX calculus_;
  Witness* witness_;
  OperatorInD annihilator_{1};
  std::vector<Part> pending_, closed_;
};

}  // namespace

std::string continuous_variable(const Formula& formula, const Variables& chosen) {
  const auto parameters = std::span(formula.names).subspan(first_parameter);
  const Statement& statement = formula.statement;
  if (formula.has_variable || parameters.empty()) return "";
  for (const std::string& name : {chosen.variable, statement.variable,
                                  statement.range ? statement.range->name : "", std::string("x")}) {
    if (std::ranges::count(parameters, name) > 0) return name;
  }
  if (parameters.size() == 1) return parameters[0];
  throw Verdict(Status::invalid, "the operator's variable is not clear; name it with --variable");
}

Formula with_last_parameter(Formula formula, const std::string& name) {
  std::erase(formula.names, name);
  formula.names.push_back(name);
  return formula;
}

LimitOperator limit_ode(const Formula& formula, Witness& witness, const Checking& checking) {
  Valuation valuation(formula);
  Factored divisor;
  LimitOperator out =
      CalculusInX(formula.names)
          .normal(OdeFinder(formula, witness).of(whole_limit(formula, true), valuation.domain()),
                  divisor);
  checking.report();
  // This also shows that the conditions can be met.
  const bool is_nonzero =
      !valuation.agreement(formula.statement.left, Expression::number(0), rough_precision);
  if (is_nonzero && out.coefficients.size() == 1)
    throw std::logic_error("a value that is not 0 has the annihilator 1");
  out.is_least = out.coefficients.size() <= (is_nonzero ? 2U : 1U);
  out.grounds = valuation.grounds();
  return out;
}

LimitOperator integrand_telescoper(const Formula& formula, Witness& witness) {
  const CalculusInX calculus(formula.names);
  const Integrand function =
      calculus.moved(formal_integrand(whole_limit(formula, false)[0], formula.names));
  const Combination found =
      calculus.telescoper(function, function.family(formula.names.size()), witness);
  Factored divisor;
  LimitOperator out =
      calculus.normal(OperatorInD(found.coefficients.begin(), found.coefficients.end()), divisor);
  out.certificate = (found.certificate / (divisor * function.term.rational)).refined();
  out.is_least = true;
  return out;
}

}  // namespace prescope::analytic
