// Where the parameters may lie: the assumptions of a statement, and the further conditions under
// which its series and integrals converge.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>

#include "solver/algebra/factored.h"
#include "solver/classes/analytic/trusted/facts.h"
#include "solver/language/expression.h"

namespace prescope::analytic {

// `left > right` or `left != right`, in the plain syntax.
struct Condition {
  std::string left, right;
  bool is_order = true;

  // Nothing for a text of another kind.
  static std::optional<Condition> of(const std::string& text);
  std::string text() const { return left + (is_order ? " > " : " != ") + right; }
  Inequality inequality() const;
  // For one without parameters: whether enclosures show that it holds.
  bool is_true() const;
  friend bool operator==(const Condition&, const Condition&) = default;
};

class Domain {
 public:
  // `names` must outlive the domain. The assumptions hold no other name than the parameters.
  explicit Domain(const Names& names, std::vector<Inequality> assumptions = {});

  // Whether the assumptions plainly make the value positive.
  bool implies_positive(const Factored& value) const { return facts_.imply_positive(value); }
  // A positive value as a product of powers of positive values: each linear factor whose sign is
  // implied, and the rest.
  std::vector<std::pair<Factored, long>> positive_parts(const Factored& value) const;
  // Each is false if the demand can never be met. Else it becomes a condition, unless it is
  // implied.
  bool demand_positive(const Factored& value);
  bool demand_within_one(const Factored& value);
  // For all n >= start, which it may raise. A condition speaks of n >= least only.
  bool demand_positive_from(const Linear& form, long& start, long least);
  void demand(const Condition& condition);

  // None of them plainly follows from the assumptions and the others.
  std::vector<Condition> conditions() const;
  // The texts that do not plainly follow from the assumptions and the conditions.
  std::vector<std::string> not_implied(std::vector<std::string> texts) const;
  // Fractions for the parameters that meet the assumptions and the conditions. Their denominators
  // differ, so that they are seldom special. Each seed gives others. Throws a Verdict if none are
  // found.
  std::map<std::string, Rational> sample(std::uint64_t seed = 1) const;

 private:
  std::vector<Condition> all_conditions() const;
  std::vector<Inequality> with_assumptions(std::span<const Condition> conditions) const;

  const Names* names_;
  std::vector<Inequality> assumptions_;
  Facts facts_;
  std::map<Linear, Rational> lower_bounds_;  // conditions: each form exceeds its number
  std::vector<Condition> others_;
};

}  // namespace prescope::analytic
