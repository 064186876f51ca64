#include "solver/proof/least_order.h"

#include "solver/base/status.h"
#include "solver/proof/operators/lower_order.h"
#include "solver/proof/operators/roots.h"
#include "solver/proof/relation.h"

namespace prescope {
namespace {

// An annihilator of the image M F. If L = Q M, that is Q, whose coefficients are regular beyond the
// roots of the last coefficient of M. Only its order and its start matter, so it is never formed.
std::pair<long, long> image_order_and_start(Argument& argument, const Annihilator& known,
                                            const ExactRelation& factor) {
  const Polynomials& m = factor.coefficients;
  const Progression& progression = argument.progression();
  if (factor.remainder.empty()) {
    const ExactModule module = companion(known.coefficients, m, progression);
    const Annihilator of_image = beyond_singularities(
        argument.relation(module, module.dimension).coefficients, known.start, progression);
    return {of_image.order(), of_image.start};
  }
  const std::size_t variables = argument.names().size();
  require(factor.remainder == Polynomials{Polynomial(variables)}, "a factor has a remainder");
  check_relation({known.coefficients, {}}, companion(m, {Polynomial(variables, 1)}, progression),
                 argument.checking());
  return {static_cast<long>(known.coefficients.size() - m.size()),
          std::max(known.start, beyond_roots(m.back(), progression))};
}

// The image of F under the factor obeys a recurrence of its own, and starts with zeros.
Annihilator proved_factor(Argument& argument, const Annihilator& known, ExactRelation factor) {
  require(factor.coefficients.size() > 1 && factor.coefficients.size() < known.coefficients.size(),
          "a factor has no lower order");
  check_normal_form(factor.coefficients, *argument.checking().random);
  const auto [order, start] = image_order_and_start(argument, known, factor);
  require(argument.vanishes(factor.coefficients, start, order),
          "an operator of lower order does not annihilate the sum");
  return beyond_singularities(std::move(factor.coefficients), start, argument.progression());
}

}  // namespace

LeastOrder least_order(Argument& argument, Annihilator known) {
  const Polynomials identity{Polynomial(argument.names().size(), 1)};
  if (argument.vanishes(identity, known.start, known.order()))
    return {{identity, known.start, known.start}, {}, {}, {}};
  while (true) {
    std::optional<Term> constant;
    Solution solution{known.coefficients, known.start,
                      argument.values(known.start, known.order(), constant),
                      argument.progression()};
    const Checking& checking = argument.checking();
    ThreadExecutor alone(1);
    const LowerOrder lower = lower_order(solution, *checking.random,
                                         checking.executor != nullptr ? *checking.executor : alone);
    if (!lower.found) {
      return {std::move(known), lower.excluded ? std::nullopt : std::optional(lower.searched),
              std::move(solution), constant.value_or(Term())};
    }
    known = proved_factor(argument, known, argument.witness().factor(solution, *lower.found));
  }
}

}  // namespace prescope
