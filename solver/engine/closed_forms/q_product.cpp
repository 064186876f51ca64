#include "solver/engine/closed_forms/q_product.h"

#include <fmt/core.h>
#include <algorithm>

#include "solver/proof/operators/roots.h"

namespace prescope {
namespace {

// The factors of a quotient in N = q^n, other than N itself.
using QFactors = std::map<Polynomial, long>;

// The first and the last coefficient in N, if there are no others.
bool is_binomial_in_n(const Polynomial& polynomial) {
  return std::ranges::count_if(polynomial.coefficients_in(n_variable), &Polynomial::terms) == 2;
}

class QProductWriter {
 public:
  QProductWriter(const Solution& solution, const QBase& base, const Names& names)
      : solution_(&solution),
        names_(&names),
        ring_(names),
        q_(base.name.empty() ? base.written : base.name) {
    ring_[n_variable] = fmt::format("({}^{})", q_, names[n_variable]);
  }

  std::optional<std::string> text(const Term& constant) {
    const Factored quotient =
        (Factored(-solution_->coefficients[0]).refined()).multiply(solution_->coefficients[1], -1);
    sort_factors(quotient);
    take_out_rational_part();
    std::string above = "1", below = "1";
    while (!factors_.empty()) {
      const auto symbol = take_symbol();
      if (!symbol) return std::nullopt;
      std::string& side = symbol->second > 0 ? above : below;
      side = product_text(side, symbol->first + (std::labs(symbol->second) > 1
                                                     ? fmt::format("^{}", std::labs(symbol->second))
                                                     : ""));
    }
    // The factor in front makes the first value right.
    const long start = solution_->start;
    Factored front = solution_->values[0] / at_start_ / growth_.power(start) /
                     base_power(square_ * start * (start - 1) / 2, solution_->progression);
    Term first = constant;
    first.rational = front.refined() * rational_;
    std::string out = product_text(product_text(first.text(ring_), powers_text()), above);
    if (below == "1") return out;
    return out + "/" +
           (below.find(")*") == std::string::npos && below.find("*qp") == std::string::npos
                ? below
                : "(" + below + ")");
  }

 private:
  std::size_t variables() const { return names_->size(); }
  const Progression& progression() const { return solution_->progression; }

  // Multiplies the quotient that is left to explain.
  void sort_factors(const Factored& quotient) {
    Factored rest = quotient;
    const auto take = [&](const Polynomial& factor, long exponent) {
      if (factor.degree(n_variable) == 0) return;
      rest.multiply(factor, -exponent);
      factor.terms() == 1 ? void(square_ += exponent) : raise(factors_, factor, exponent);
    };
    for (const auto& [form, exponent] : quotient.linear())
      take(form.numerator(variables()), exponent);
    for (const auto& [factor, exponent] : quotient.others()) take(factor, exponent);
    growth_.multiply(rest, 1);
  }

  // The polynomial at n + steps, exactly.
  Factored moved(const Polynomial& polynomial, long steps) const {
    std::array both{polynomial, Polynomial(variables(), 1)};
    shift_together(both, n_variable, steps, progression());
    return std::move(Factored(both[0]).refined().multiply(both[1], -1));
  }

  // A factor that is a shift of one on the other side comes from a rational function of N.
  void take_out_rational_part() {
    constexpr long farthest = 40;
    for (long distance = 1; distance <= farthest; ++distance) {
      for (const auto& [factor, unused] : QFactors(factors_)) {
        const auto here = factors_.find(factor),
                   there = factors_.find(shifted_zeros(factor, distance, progression()));
        if (here == factors_.end() || there == factors_.end() || here->second * there->second > 0)
          continue;
        const long exponent = there->second > 0 ? std::min(there->second, -here->second)
                                                : std::max(there->second, -here->second);
        for (long i = 0; i < distance; ++i) {
          const Factored part = moved(factor, i);
          rational_.multiply(part, exponent);
          at_start_.multiply(at_integer(factor, solution_->start + i, progression()), exponent);
        }
        sort_factors((moved(factor, 0) / moved(factor, distance)).power(exponent));
      }
    }
  }

  // The product of 1 - a N^s over n is (a; q^s)_n. It takes the longest such binomial that the
  // quotient holds whole, or else one that the longest factor divides, as 1 + N + N^2 does 1 - N^3.
  std::optional<std::pair<std::string, long>> take_symbol() {
    const auto longest = std::ranges::max_element(
        factors_, {}, [](const auto& entry) { return entry.first.degree(n_variable); });
    const long exponent = longest->second;
    Polynomial binomial = longest->first;
    if (!is_binomial_in_n(binomial)) {
      const std::optional<Polynomial> multiple = binomial_multiple(binomial);
      if (!multiple) return std::nullopt;
      binomial = *multiple;
    }
    const long step = binomial.degree(n_variable);
    const Polynomial lowest = binomial.coefficient_of(n_variable, 0);
    // It starts after its last root.
    const long skipped = beyond_roots(binomial, progression());
    const Factored unit = Factored(binomial).refined().multiply(lowest, -1);
    const Factored start = (Factored(-binomial.coefficient_of(n_variable, step)).refined() *
                            base_power(skipped * step, progression()))
                               .multiply(lowest, -1);
    for (long n = std::min(skipped, solution_->start); n < std::max(skipped, solution_->start); ++n)
      at_start_.multiply(at_integer(binomial, n, progression()).refined().multiply(lowest, -1),
                         (n >= skipped ? 1 : -1) * exponent);
    sort_factors(unit.power(-exponent));
    return std::pair(fmt::format("qpochhammer({},{},{})", start.text(*names_),
                                 step == 1 ? q_ : fmt::format("{}^{}", q_, step),
                                 (Linear::variable(n_variable) - skipped).text(*names_)),
                     exponent);
  }

  // Up to a degree, the powers of N are reduced modulo the factor until one is free of N.
  std::optional<Polynomial> binomial_multiple(const Polynomial& factor) const {
    constexpr long highest = 60;
    const long degree = factor.degree(n_variable);
    const Polynomial x = Polynomial::variable(variables(), n_variable),
                     leading = factor.coefficient_of(n_variable, degree);
    Polynomials both{Polynomial(variables(), 1),
                     Polynomial(variables(), 1)};  // N^s is their quotient
    for (long s = 1; s <= std::min(highest, 4 * degree) &&
                     factor.terms() <= static_cast<std::size_t>(degree + 1);
         ++s) {
      both[0] = both[0] * x;
      both = {both[0] * leading - factor * both[0].coefficient_of(n_variable, degree),
              both[1] * leading};
      take_content(both);
      if (both[0].degree(n_variable) == 0) return both[1] * x.power(s) - both[0];
    }
    return std::nullopt;
  }

  // growth^n q^(square n (n - 1) / 2), with the power of q in the growth moved to the exponent.
  std::string powers_text() const {
    Factored growth = growth_.refined();
    long slope =
        multiplicity_of(growth.constant(), progression().parameter ? 2 : progression().above);
    if (const std::optional<std::size_t> q = progression().parameter) {
      const auto found = growth.linear().find(Linear::variable(*q + 1));
      slope = found == growth.linear().end() ? 0 : found->second;
    }
    Term power;
    power.n_base = growth / base_power(slope, progression());
    const Linear n = Linear::variable(n_variable);
    const std::string exponent =
        (Factored(n) * Factored((n - 1) * Rational(square_, 2) + slope)).text(*names_);
    if (exponent == "0") return power.text(*names_);
    return product_text(power.text(*names_), exponent == (*names_)[n_variable]
                                                 ? q_ + "^" + exponent
                                                 : fmt::format("{}^({})", q_, exponent));
  }

  const Solution* solution_;
  const Names* names_;
  Names ring_;
  std::string q_;
  QFactors factors_;
  Factored growth_, rational_;
  Factored at_start_;  // the value of the rational part and the symbols so far
  long square_ = 0;    // the power of N in the quotient
};

}  // namespace

void propose_q_product(ClosedFormQuestion& question, const QBase& base, const Names& names) {
  const LeastOrder& least = question.least();
  if (const auto text = QProductWriter(least.solution, base, names).text(least.constant))
    question.propose(*text);
}

}  // namespace prescope
