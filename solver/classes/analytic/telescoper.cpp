#include "solver/classes/analytic/telescoper.h"

#include "solver/base/limits.h"

namespace prescope::analytic {

namespace {

// `at_order` gives the coefficients and the certificate, or nothing.
template <class Search>
Reduction first_telescoper(const Search& at_order, std::size_t variables, Context& context) {
  for (std::size_t order = 0;; ++order) {
    limits::limit_order.check(order);
    context.report();
    std::optional<WeightedCombination> found = at_order(order);
    if (!found) continue;
    for (const Factored& entry : found->certificate) {
      auto [above, below] = entry.fraction(variables);
      found->coefficients.push_back(std::move(above));
      found->coefficients.push_back(std::move(below));
    }
    return {"1", {}, {}, std::move(found->coefficients)};
  }
}

}  // namespace

Reduction limit_telescoper(const TermToTelescope& question, Context& context) {
  const auto at_order = [&](std::size_t order) -> std::optional<WeightedCombination> {
    std::optional<Combination> found = combination_of(question.family, question.images(order));
    if (!found) return std::nullopt;
    return WeightedCombination{std::move(found->coefficients), {std::move(found->certificate)}, {}};
  };
  return first_telescoper(at_order, question.family.variables, context);
}

Reduction limit_telescoper(const WeightedToTelescope& question, Context& context) {
  return first_telescoper(
      [&](std::size_t order) { return question.family.combination_of(question.images(order)); },
      question.family.variables(), context);
}

}  // namespace prescope::analytic
