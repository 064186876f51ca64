#include "solver/tasks/analysis.h"

#include "solver/classes/analytic/telescoper.h"
#include "solver/classes/multiple_sums/class.h"
#include "solver/tasks/classes.h"

namespace prescope {
namespace {

// A witness serves only one class beside this one, but a value needs no witness.
std::unique_ptr<Sequence> read_finite_part(const Statement& part, const Names& names) {
  const bool is_constant = !part.free_names().contains(names[n_variable]);
  const FormulaClass& own = class_of(part);
  return (is_constant ? own : multiple_sum_class).read(part, names);
}

}  // namespace

analytic::Formula analytic_formula(const Statement& statement, const Variables& chosen) {
  return analytic::Formula::of(statement, chosen, read_finite_part);
}

Reduction reduce_analytic(const Question& question, const Names& names, Context& context) {
  if (const auto* weighted = dynamic_cast<const analytic::WeightedToTelescope*>(&question))
    return analytic::limit_telescoper(*weighted, context);
  const auto* own = dynamic_cast<const analytic::TermToTelescope*>(&question);
  return own != nullptr ? analytic::limit_telescoper(*own, context)
                        : multiple_sum_class.reduce(question, names, context);
}

}  // namespace prescope
