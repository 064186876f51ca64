#include "solver/classes/multiple_sums/trusted/integers/far_failure.h"

#include <flint/ulong_extras.h>
#include <algorithm>

#include "solver/classes/multiple_sums/trusted/integers/induction.h"
#include "solver/classes/multiple_sums/trusted/integers/stepping.h"
#include "solver/classes/multiple_sums/trusted/multiple_sums.h"
#include "solver/classes/multiple_sums/trusted/summations.h"
#include "solver/language/rewrites/constants.h"
#include "solver/proof/identity.h"
#include "solver/proof/operators/roots.h"

namespace prescope {
namespace {

// The least growth from which on each step downwards is possible for large n.
long growth_beyond_obstacles(const Statement& statement, const Polyhedron& range,
                             const IntegerPoint& from, Witness& witness, const Checking& checking) {
  // The new variables are minus the growth, and n.
  Polyhedron plane = with_new_variables(range, 2);
  plane.constraints = {{0, -1, 0}, {0, 0, 1}};
  std::vector<Form> forms{{0, 0, 1}};
  for (std::size_t i = 1; i < from.size(); ++i) forms.push_back({from[i], -1, 0});
  const Decomposition found = decompose_where_defined(
      in_new_variables(difference_of(statement), range, forms, plane), statement, plane, 1);
  const Stepping stepping(found, plane, witness, checking);
  std::set<Polynomial> obstacles = stepping.obstacles();
  obstacles.insert(stepping.coefficients().back());
  long out = 0;
  for (const Polynomial& obstacle : obstacles) {
    // The window ends at the growth g if it starts at -g - order.
    if (statement.base) {
      for (const long root : geometric_roots(obstacle, found.progression))
        out = std::max(out, 1 - root - stepping.order());
      continue;
    }
    const Polynomial in_growth = obstacle.substituted(
        n_variable,
        -(Linear::variable(n_variable) + stepping.order()).numerator(plane.names.size()));
    out = std::max(out, beyond_roots(in_growth));
  }
  return out + out % 2;  // the failure may depend on a parity
}

}  // namespace

void give_values_to_parameters(Statement& statement, Polyhedron& range) {
  mp_limb_t prime = 10'000;
  const Names names = range.names;
  range.names.resize(first_parameter);
  for (std::size_t v = first_parameter; v < names.size(); ++v) {
    const auto integer = std::ranges::find(range.integers, v);
    if (integer != range.integers.end()) *integer = range.names.size();
    if (integer != range.integers.end() || constant_named(names[v]) ||
        (statement.base && statement.base->name == names[v])) {
      range.names.push_back(names[v]);
      continue;
    }
    prime = n_nextprime(prime, 1);
    const Expression value =
        over(Expression::number(2), Expression::number(static_cast<long>(prime)));
    for (Expression* side : statement.sides()) *side = replaced(std::move(*side), names[v], value);
  }
}

std::optional<IntegerPoint> far_failure(const Statement& statement, const Polyhedron& range,
                                        const IntegerPoint& from, Witness& witness,
                                        const Checking& checking) {
  Statement special{statement.left, statement.right, {}, {}};
  special.sequences = statement.sequences;
  special.base = statement.base;
  Polyhedron own = range;
  give_values_to_parameters(special, own);
  long growth = 0;
  try {
    growth = growth_beyond_obstacles(special, own, from, witness, checking);
  } catch (const UndefinedPart&) {
    return std::nullopt;
  }
  IntegerPoint out = from;
  Names names = with_new_variables(own, 1).names;
  names[n_variable] = own.names[n_variable];
  for (std::size_t i = 1; i < out.size(); ++i) {
    const Expression value = Expression::number(out[i] += growth);
    for (Expression* side : special.sides())
      *side = replaced(std::move(*side), own.names[own.integers[i]], value);
  }
  const Identity found = decide(read_multiple_sums, special, names, {}, witness, checking);
  if (!found.counterexample) return std::nullopt;
  out[0] = found.counterexample->n;
  return out;
}

}  // namespace prescope
