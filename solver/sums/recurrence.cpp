#include "solver/sums/recurrence.h"

#include <algorithm>

#include "solver/operators/roots.h"
#include "solver/status.h"
#include "solver/sums/boundary_text.h"
#include "solver/verification/relation.h"

namespace prescope {
namespace {

// The values over the one constant, such as gamma(a), that they must share.
Solution solution_of(Argument& argument, const Annihilator& known, std::optional<Term>& constant) {
  Solution out{known.coefficients, known.start, {}};
  for (long n = known.start; n < known.start + known.order(); ++n) {
    const Terms& value = argument.at(n).difference;
    if (is_zero(value, argument.names())) {
      out.values.emplace_back(0);
      continue;
    }
    if (!constant) constant = value[0];
    const std::optional<Factored> factor = ratio(value[0], *constant);
    if (!factor) {
      throw Verdict(Status::unsupported,
                    "the values of the sum hold different gamma functions or roots, and their "
                    "relations are not known; treat each term as a sum of its own");
    }
    out.values.push_back(*factor * value[0].rational);
  }
  return out;
}

// The module of F, S F, ... modulo `known`, with the element `factor` F.
ExactModule companion(const Polynomials& known, const Polynomials& factor) {
  const std::size_t order = known.size() - 1;
  const Polynomial& leading = known.back();
  ExactModule out{Polynomials((order + 1) * order, Polynomial(leading.variables())), leading,
                  order};
  for (std::size_t i = 0; i < order; ++i) {
    if (i < factor.size()) out.entries[i] = factor[i] * leading;
    if (i + 1 < order) out.entries[(i + 1) * order + i + 1] = leading;
    out.entries[order * order + i] = -known[i];
  }
  return out;
}

// The image of F under the factor obeys a recurrence of its own, and starts with zeros.
Annihilator proved_factor(Argument& argument, const Annihilator& known, Polynomials factor) {
  require(factor.size() < known.coefficients.size(), "a factor has no lower order");
  check_normal_form(factor, *argument.checking().random);
  const ExactModule module = companion(known.coefficients, factor);
  const Annihilator of_image =
      beyond_singularities(argument.relation(module, module.dimension).coefficients, known.start);
  require(argument.vanishes(factor, of_image),
          "an operator of lower order does not annihilate the sum");
  return beyond_singularities(std::move(factor), of_image.start);
}

Annihilator least_order(Argument& argument, Annihilator known, Recurrence& out) {
  const Polynomials identity{Polynomial(argument.names().size(), 1)};
  if (argument.vanishes(identity, known)) return {identity, known.start};
  while (true) {
    std::optional<Term> constant;
    const Solution solution = solution_of(argument, known, constant);
    if (known.order() == 1 && constant) {
      out.closed_form = closed_form(solution, *constant, argument);
    }
    const LowerOrder lower = lower_order(solution, *argument.checking().random);
    if (!lower.found) {
      if (!lower.excluded) out.searched = lower.searched;
      return known;
    }
    known = proved_factor(argument, known, argument.witness().factor(solution, *lower.found));
  }
}

void find_initial_values(Argument& argument, long start, Recurrence& out) {
  const Names& names = argument.names();
  for (out.valid_from = start; out.valid_from > 0; --out.valid_from) {
    const std::optional<Terms> image = argument.image(out.annihilator, out.valid_from - 1);
    if (!image || !is_zero(*image, names)) break;
  }
  const auto order = static_cast<long>(out.annihilator.size()) - 1;
  const auto include = [&](long n) {
    const Sequence::Sides& sides = argument.at(n);
    if (!sides.gap) out.initial_values[n] = text_of(sides.difference, names);
  };
  for (long n = 0; n < out.valid_from + order; ++n) include(n);
  for (const long root : natural_roots(out.annihilator.back())) include(root + order);
}

}  // namespace

Recurrence recurrence(Statement statement, const Names& names, Witness& witness,
                      const Checking& checking) {
  if (statement.right) {
    throw Verdict(Status::invalid, "an equation has no recurrence; give one side, or use prove",
                  statement.right->place);
  }
  if (has_loose_index(statement, names)) statement.left = summed(std::move(statement.left), names);
  Argument argument(statement, names, witness, checking);
  const System& system = argument.system();
  Recurrence out;
  ExactRelation relation = argument.relation(system.module, system.sums);
  if (!std::ranges::all_of(relation.remainder, &Polynomial::is_zero)) {
    Polynomial common(names.size());
    for (const Polynomial& c : relation.coefficients) common = gcd(common, c);
    auto& [telescoper, right_sides, start] = out.inhomogeneous.emplace();
    for (const Polynomial& c : relation.coefficients)
      telescoper.push_back(c.exact_quotient(common));
    right_sides = boundary_texts(system, relation.remainder, common, names);
    start = std::max(system.start, beyond_roots(common));
    relation = argument.relation(system.module, system.module.dimension);
  }
  check_normal_form(relation.coefficients, *checking.random);
  Annihilator least =
      least_order(argument, argument.annihilator(std::move(relation.coefficients)), out);
  out.annihilator = std::move(least.coefficients);
  find_initial_values(argument, least.start, out);
  return out;
}

}  // namespace prescope
