// The two routes to the values of one formula, exact and numerical, and what they show together.
#pragma once

#include "solver/classes/analytic/trusted/values.h"

namespace prescope::analytic {

// What an answer about limits rests on.
struct Grounds {
  std::vector<std::string> conditions, theorems;
};

class Valuation {
 public:
  // The formula must outlive this object.
  explicit Valuation(const Formula& formula)
      : formula_(&formula), domain_(formula.names, formula.assumptions), exact_(formula, domain_) {}
  Valuation(const Valuation&) = delete;
  Valuation& operator=(const Valuation&) = delete;
  ~Valuation() = default;

  Domain& domain() { return domain_; }
  void learn(const KnownSum& known) { exact_.learn(known); }
  Grounds grounds() const;
  // All expressions here are free of the variable.
  Symbolic exact(const Expression& expression) { return exact_.of(expression); }

  // The expression as the enclosures take it: its closed form if only that has one.
  Expression enclosable(const Expression& expression);
  // Nothing if enclosures at some values of the parameters show that a and b differ. Else the
  // number of digits to which they agree there, at precisions up to this one.
  std::optional<long> agreement(const Expression& a, const Expression& b, long most_precision);
  // For expressions that were proved equal. It also shows that both have real values. Throws
  // std::logic_error if they differ. An enclosure that is past a limit is done without.
  void guard(const Expression& a, const Expression& b);

 private:
  const Formula* formula_;
  Domain domain_;
  ExactValues exact_;
};

struct Evaluation {
  std::string text;  // the exact value, which may hold series and integrals
  bool is_closed = false;
  std::optional<std::string> decimal;  // if there are no parameters
};

// Throws a Verdict if there is neither a closed form nor a decimal.
Evaluation evaluation_of(const Expression& expression, const Formula& formula, Valuation& valuation,
                         long digits);

}  // namespace prescope::analytic
