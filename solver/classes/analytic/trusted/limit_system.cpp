#include "solver/classes/analytic/trusted/limit_system.h"

#include <algorithm>

#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/integral.h"
#include "solver/classes/analytic/trusted/series.h"
#include "solver/classes/analytic/trusted/summands.h"
#include "solver/classes/analytic/trusted/telescoping.h"
#include "solver/proof/operators/roots.h"
#include "solver/proof/systems.h"

namespace prescope::analytic {
namespace {

// Row 0 is the element, and row 1 + i the shift of basis element i.
ExactModule module_with(std::vector<Factored> entries, std::size_t dimension,
                        std::size_t variables) {
  entries.emplace_back(1);
  Polynomials cleared = Factored::over_common_factor(entries, variables).first;
  take_content(cleared);
  Polynomial denominator = std::move(cleared.back());
  cleared.pop_back();
  return {std::move(cleared), std::move(denominator), dimension};
}

class SystemBuilder {
 public:
  SystemBuilder(const Formula& formula, Valuation& valuation, Witness& witness,
                const Checking& checking)
      : start(std::max({formula.first, formula.statement.general_from(), 0L})),
        formula_(&formula),
        variables_(formula.names.size()),
        valuation_(&valuation),
        witness_(&witness),
        checking_(&checking) {}

  ExactModule of(const Expression& expression) {
    std::vector<ExactModule> parts;
    for (const Summand& summand : summands_of(expression, {formula_->names[n_variable]})) {
      std::vector<Expression> finite;
      ExactModule product = constant();
      for (const Expression& factor : summand.factors) {
        if (is_transcendental(factor)) {
          product = tensor_product(product, of_limit(factor));
        } else {
          finite.push_back(factor);
        }
      }
      parts.push_back(tensor_product(product, of_finite(product_of_all(std::move(finite)))));
    }
    return direct_sum(parts, variables_);
  }

  long start;  // all systems so far hold from here on

 private:
  ExactModule constant() const {
    const Polynomial one(variables_, 1);
    return {{one, one}, one, 1};
  }
  bool has_n(const Expression& expression) const {
    return holds_name(expression, formula_->names[n_variable]);
  }
  void start_from(long n) { start = std::max(start, n); }

  ExactModule of_finite(const Expression& expression) {
    if (!has_n(expression)) return constant();
    const std::unique_ptr<Sequence> sequence = formula_->finite_sequence(expression);
    const System& system = sequence->derive(*witness_, *checking_);
    start_from(system.start);
    return system.module;
  }

  ExactModule of_limit(const Expression& limit) {
    if (!is_limit(limit)) {
      throw Verdict(
          Status::unsupported,
          "a series or an integral with the variable may be added and multiplied; any other "
          "transcendental part must be free of the variable",
          limit.place);
    }
    std::vector<ExactModule> parts;
    if (limit.kind == Kind::integrate) {
      for (const IntegralPart& part :
           parts_of(limit, *formula_, valuation_->domain(), formula_->first))
        parts.push_back(of_integral(part));
    } else {
      for (const HalfSeries& half : halves_of(limit, *formula_, valuation_->domain(),
                                              formula_->first, formula_->names[n_variable])) {
        const ExactModule factor = of(half.constant);
        parts.push_back(tensor_product(factor, of_half(half)));
      }
    }
    return direct_sum(parts, variables_);
  }

  ExactModule of_half(const HalfSeries& half) {
    if (!has_n(half.head(formula_->names))) return constant();
    if (half.base) {
      throw Verdict(
          Status::unsupported,
          "in a series with the variable, a base under the index must be rational; give it "
          "the name of a parameter",
          half.base->place);
    }
    start_from(half.start);
    std::vector<ExactModule> parts;
    if (half.first != half.low) parts.push_back(of(half.head(formula_->names)));
    for (const Term& term : half.tail) parts.push_back(of_tail(term, half.weight, half.first));
    return direct_sum(parts, variables_);
  }

  // coefficient(n) * Y(n), where Y(n + 1) = step(n) * Y(n).
  ExactModule of_boundary(const Factored& coefficient, const Factored& step) {
    ExactModule out = module_with({coefficient, step}, 1, variables_);
    start_from(beyond_roots(out.denominator));
    return out;
  }
  // The term and its weight at (n + n_step, k + k_step), as a row for the state at (n, k).
  static FactorRow shifted_row(const Term& term, const Weight& weight, long n_step, long k_step) {
    FactorRow out = weight.shift(n_step, k_step)[0];
    for (Factored& entry : out)
      entry = entry * term.rational.shifted(n_step, k_step) * term.quotient(n_step, k_step);
    return out;
  }

  // A row times the state on a line, with the term without its rational part as a factor.
  ExactModule on_line(FactorRow entries, const Term& term, const Weight& weight,
                      const Linear& line) {
    if (std::ranges::all_of(entries, &Factored::is_zero)) return direct_sum({}, variables_);
    const long slope = line.n.numerator().small();
    for (const FactorRow& row : weight.shift(1, slope)) {
      for (const Factored& entry : row)
        entries.push_back((entry * term.quotient(1, slope)).substituted(k_variable, line));
    }
    ExactModule out = module_with(std::move(entries), weight.dimension(), variables_);
    start_from(beyond_roots(out.denominator));
    return out;
  }

  // Summed from a line `edge` on, past all poles, the telescoper leaves the limit of its
  // antidifference, the value of that on the line, the terms of each shift below the line, and
  // series whose weights have fewer factors.
  ExactModule of_tail(const Term& term, const Weight& weight, const Linear& first) {
    const auto shifts = [&](std::size_t order) {
      Grid<Factored> out;
      for (long i = 0; i <= static_cast<long>(order); ++i)
        out.push_back(shifted_row(term, weight, i, 0));
      return out;
    };
    const WeightedCombination found =
        checked_telescoper(term.quotient(0, 1), weight, shifts, variables_, *witness_);
    const long order = std::ssize(found.coefficients) - 1;
    FarRegion region(first.n.sign() > 0 ? first.shifted(order, 0) : first);
    for (const Factored& entry : found.certificate) region.avoid_poles(entry);
    const Linear edge = region.first();
    if (edge.n != first.n) throw std::logic_error("a certificate has a pole far inside a tail");
    start_from(region.start());

    FactorRow boundary(weight.dimension(), 0);
    const auto include = [&](const FactorRow& row, const Factored& factor) {
      for (std::size_t j = 0; j < row.size(); ++j)
        boundary[j] =
            FactorSum{variables_}(boundary[j], row[j].substituted(k_variable, edge) * factor);
    };
    include(found.certificate, -1);
    for (long i = 0; i <= order; ++i) {
      for (long j = limits::distance.bounded((edge - first.shifted(i, 0)).constant.floor()); j > 0;
           --j)
        include(shifted_row(term, weight, i, -j), Factored(found.coefficients.begin()[i]));
    }
    std::vector<ExactModule> parts{on_line(std::move(boundary), term, weight, edge)};
    for (std::size_t j = 0; j < found.rest.size(); ++j) {
      Term rest = term;
      rest.rational = found.rest[j];
      if (!rest.rational.is_zero()) parts.push_back(of_tail(rest, weight.coordinate(j), edge));
    }
    const Factored& certificate = found.certificate[0];
    if (weight.empty() && has_limit(Growth(term.quotient(0, 1), certificate)) &&
        !certificate.is_zero())
      parts.push_back(of_boundary(leading_in_k(certificate), leading_in_k(term.quotient(1, 0))));
    ExactModule out = inhomogeneous(found.coefficients, direct_sum(parts, variables_));
    if (order == 1 && out.dimension == 1 && weight.empty() && first.is_constant())
      learn_from_limit(term, first.constant.floor().small(), found.coefficients);
    return out;
  }

  void learn_from_limit(const Term& term, long first, const Polynomials& recurrence) {
    if (variables_ > first_parameter || recurrence[0].is_zero()) return;
    const Factored rate = (Factored(-recurrence[0]) / Factored(recurrence[1])).refined();
    if (const std::optional<KnownSum> known = sum_by_limit(
            term, first, rate, std::max(start, beyond_roots(recurrence[0])), formula_->names))
      valuation_->learn(*known);
  }

  // All shifts converge, so the antidifference has a limit. That is 0 unless it grows like k^0.
  bool has_limit(const Growth& growth) {
    const Linear& exponent = growth.exponent;
    if (growth.is_algebraic() && !exponent.n.is_zero() && exponent.parameters.empty())
      start_from(first_nonnegative(1, exponent.constant / exponent.n) + 1);
    return growth.is_algebraic() && exponent == 0;
  }

  ExactModule of_integral(const IntegralPart& part) {
    start_from(part.start);
    const Family family = part.integrand.family(variables_);
    const auto [coefficients, certificate] = telescoper(family, part.integrand.term);
    start_from(beyond_roots(leading_in_k(certificate).fraction(variables_).second));
    Integrand antiderivative = part.integrand;
    antiderivative.term.rational = certificate;
    std::vector<ExactModule> ends;
    for (const int side : {-1, 1}) {
      if (const std::optional<Integrand> limit =
              limit_at(antiderivative, side < 0 ? part.interval.low : part.interval.high, side,
                       variables_, start))
        ends.push_back(of_boundary(limit->term.rational * side, limit->term.quotient(1, 0)));
    }
    return inhomogeneous(coefficients, direct_sum(ends, variables_));
  }

  Combination telescoper(const Family& family, const Term& term) {
    const auto shifts = [&](std::size_t order) {
      std::vector<Factored> out;
      for (long i = 0; i <= static_cast<long>(order); ++i)
        out.push_back(term.rational.shifted(i, 0) * term.quotient(i, 0));
      return out;
    };
    return checked_telescoper({family, shifts}, *witness_);
  }

  // The system of X, where the telescoper takes X to the sequence of `right`.
  ExactModule inhomogeneous(const Polynomials& coefficients, const ExactModule& right) {
    const std::size_t order = coefficients.size() - 1, size = order + right.dimension;
    limits::dimension.check(size);
    std::vector<Factored> entries((size + 1) * size, Factored(0));
    const Factored unit = Factored(coefficients.back()).power(-1);
    const Factored below = Factored(right.denominator).power(-1);
    // Up to the order, row i gives X(n + i).
    for (std::size_t i = 0; i < order; ++i) {
      entries[i * size + i] = 1;
      entries[order * size + i] = Factored(-coefficients[i]) * unit;
    }
    for (std::size_t i = 0; i <= right.dimension; ++i) {
      for (std::size_t j = 0; j < right.dimension; ++j)
        entries[(order + i) * size + order + j] =
            Factored(right.at(i, j)) * below * (i == 0 ? unit : 1);
    }
    start_from(beyond_roots(coefficients.back() * right.denominator));
    return module_with(std::move(entries), size, variables_);
  }

  const Formula* formula_;
  std::size_t variables_;
  Valuation* valuation_;
  Witness* witness_;
  const Checking* checking_;
};

}  // namespace

System limit_system(const Formula& formula, Valuation& valuation, Witness& witness,
                    const Checking& checking) {
  const Statement& statement = formula.statement;
  SystemBuilder builder(formula, valuation, witness, checking);
  System out;
  out.module = builder.of(
      statement.right ? Expression::of(Kind::add, 0, statement.left, negated(*statement.right, 0))
                      : statement.left);
  out.sums = out.module.dimension;
  out.start = builder.start;
  return out;
}

}  // namespace prescope::analytic
