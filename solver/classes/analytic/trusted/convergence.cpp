#include "solver/classes/analytic/trusted/convergence.h"

#include <vector>

#include "solver/classes/analytic/trusted/combination.h"
#include "solver/classes/analytic/trusted/divergence.h"
#include "solver/classes/analytic/trusted/enclosure.h"
#include "solver/classes/analytic/trusted/weight_growth.h"

namespace prescope::analytic {
namespace {

constexpr const char* terms_grow = "its terms do not tend to 0";
constexpr const char* terms_fall_slowly =
    "its terms fall no faster than those of the harmonic series";

// Each test tells why the term has no sum, or gives nothing if it has one.
struct TailTest {
  Demand demand;
  HalfSeries* half;
  const Formula* formula;
  Domain* domain;
  long least;

  const char* of_plain(const Term& term) const {
    const Growth growth(term.quotient(0, 1), term.rational);
    if (growth.excess != 0) return growth.excess > 0 ? terms_grow : nullptr;
    if (half->base)
      return growth.base.is_constant()
                 ? with_base(*half->base, {growth.base.constant(), rough_precision})
                 : nullptr;
    if (!growth.is_algebraic())
      return domain->demand_within_one(growth.base) ? nullptr : terms_grow;
    return by_exponent(growth.exponent, growth.base.is_one());
  }

  // The bounds on a weight are upper ones, so a divergence needs more.
  const char* of_weighted(const Term& term) const {
    const Factored quotient = term.quotient(0, 1);
    const WeightedGrowth growth(quotient, half->weight, formula->names.size());
    // The growth is the generic one only where no coefficient rises in degree.
    for (const FactorRow& row : half->weight.shift(0, 1)) {
      for (const Factored& entry : row) {
        if (!entry.is_zero())
          domain->demand_positive(
              Factored(leading_in_k(entry).fraction(formula->names.size()).second).power(2));
      }
    }
    const char* reason = by_upper_bound(growth, term.rational);
    if (reason == nullptr ||
        (reason == terms_grow
             ? growth.is_attained()
             : growth.is_positive() && domain->implies_positive(leading_in_k(quotient))))
      return reason;
    refuse();
  }

  const char* by_upper_bound(const WeightedGrowth& growth, const Factored& multiple) const {
    if (!growth.excess.is_zero()) return growth.excess.sign() > 0 ? terms_grow : nullptr;
    if (half->base) {
      const std::optional<Ball> radius = growth.radius();
      return radius ? with_base(*half->base, *radius) : nullptr;
    }
    if (growth.has_number_beyond_one()) return terms_grow;
    if (growth.is_algebraic())
      return by_exponent(growth.exponent(multiple), growth.has_eigenvalue_one());
    for (const Factored& ratio : growth.ratios()) {
      if (domain->demand_within_one(ratio)) continue;
      if ((ratio * ratio).is_one()) refuse();
      return terms_grow;
    }
    return nullptr;
  }

  // The terms are about k^exponent, and with `adds_up` they need not oscillate.
  const char* by_exponent(const Linear& exponent, bool adds_up) const {
    const bool is_summed = adds_up && demand == Demand::sum_converges;
    if (domain->demand_positive_from(-exponent - (is_summed ? 1 : 0), half->start, least))
      return nullptr;
    const bool grows =
        exponent.n.sign() > 0 || (exponent.is_constant() && exponent.constant.sign() >= 0);
    return is_summed && !grows ? terms_fall_slowly : terms_grow;
  }

  const char* with_base(const Expression& base, const Ball& rest) const {
    if (formula->holds_parameter(base)) return nullptr;
    const Ball ratio = enclosure(base, *formula, rough_precision) * rest;
    const Ball gap = Ball(1, rough_precision) - ratio * ratio;
    if (!gap.may_be_zero()) return is_positive(gap) ? nullptr : terms_grow;
    throw Verdict(Status::unsupported,
                  "the quotient of the terms tends to about 1 or -1; write its base as a fraction",
                  base.place);
  }

  [[noreturn]] void refuse() const {
    throw Verdict(Status::unsupported,
                  "the recurrence of this sequence does not show whether the series converges",
                  half->members[0].place);
  }
};

}  // namespace

void check_convergence(std::span<HalfSeries> halves, Demand demand, const Expression& sum,
                       const Formula& formula, Domain& domain, long least) {
  std::vector<Divergence> failures;
  for (HalfSeries& half : halves) {
    const TailTest test{demand, &half, &formula, &domain, least};
    for (const Term& term : half.tail) {
      if (const char* reason = half.weight.empty() ? test.of_plain(term) : test.of_weighted(term))
        failures.push_back({reason, half.constant, term, leading_in_k(term.rational)});
    }
  }
  require_convergence(failures, sum, formula, domain);
}

}  // namespace prescope::analytic
