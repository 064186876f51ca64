// The exact values of expressions with limits, for generic parameters.
#pragma once

#include "solver/classes/analytic/trusted/integral_values.h"
#include "solver/classes/analytic/trusted/series.h"
#include "solver/classes/analytic/trusted/series_values.h"
#include "solver/classes/analytic/trusted/stand_ins.h"

namespace prescope::analytic {

// One object gives like series and integrals the same atoms, so its values can be compared.
class ExactValues {
 public:
  // Both must outlive this object. The domain gets the conditions of convergence.
  ExactValues(const Formula& formula, Domain& domain)
      : formula_(&formula),
        domain_(&domain),
        series_(formula.names, domain),
        integrals_(formula.names, domain) {}

  // The expression is free of the variable. Throws a Verdict, which is `undefined` if it has no
  // value.
  Symbolic of(const Expression& expression);
  void learn(const KnownSum& known) { series_.learn(known); }
  // The classical results that the values so far rest on.
  const std::set<std::string>& theorems() const { return theorems_; }
  // Whether a limit so far held a constant in a place where `enclosure` takes only fractions.
  bool lacks_enclosures() const { return lacks_enclosures_; }

 private:
  Symbolic of_node(const Expression& expression);
  Symbolic combined(const std::vector<Expression>& parts, bool adds);
  std::vector<std::pair<Symbolic, long>> positive_parts(const Symbolic& value);
  Symbolic logarithm(const Symbolic& x);
  Symbolic power(const Symbolic& base, const Symbolic& exponent);
  Linear linear(const Expression& expression);
  Symbolic function(const Expression& call);
  Symbolic limit(const Expression& expression);
  Symbolic integral(const Expression& expression);
  Symbolic series(const Expression& sum);
  Symbolic power_series(const HalfSeries& half, const Expression& base);
  StandIns stand_ins();
  bool remains(const Condition& condition) const;
  Symbolic at_constants(const Expression& generic, const Formula& wider);

  const Formula* formula_;
  Domain* domain_;
  SeriesValues series_;
  IntegralValues integrals_;
  std::set<std::string> theorems_;
  bool lacks_enclosures_ = false;
};

// Whether no series or integral is left in it.
bool is_closed(const Symbolic& value);

}  // namespace prescope::analytic
