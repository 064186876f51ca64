#include "solver/classes/multiple_sums/trusted/cell_system.h"

#include <algorithm>

#include "solver/algebra/shift.h"
#include "solver/classes/multiple_sums/trusted/moments.h"
#include "solver/proof/systems.h"

namespace prescope {
namespace {

// The part of the denominator that these entries do not cancel. They must take in the multipliers
// of the relations, as only then is the quotient an identity of the same kind.
Polynomial poles_of(std::span<const Polynomial> entries, const Polynomial& denominator) {
  Polynomial common = denominator;
  for (const Polynomial& entry : entries) {
    if (!common.is_constant()) common = gcd(common, entry);
  }
  return denominator.exact_quotient(common);
}

// A single term needs no elimination: its shift quotient is the one relation.
Reduction reduction_of_term(const CellSum& sum) {
  const Moments::Sides sides = Moments(sum).sides({1}, {});
  const Polynomial zero(sum.variables.all), one(sum.variables.all, 1);
  return {"1", {"0"}, {"1,0"}, {sum.weight * sides.there, zero, sides.here, -one, sides.there}};
}

// Integer variable i, less the multiple of its own coordinate.
Polynomial offset_of(std::size_t i, const CellVariables& variables,
                     const std::vector<Form>& lattice) {
  Form rest = lattice[i];
  rest[i + 1] = 0;
  return variables.linear(rest).numerator(variables.base);
}

// Replaces outer coordinate i by its integer variable, and scales all polynomials by one factor.
void solve_for_coordinate(std::size_t i, std::span<Polynomial> polynomials,
                          const CellVariables& variables, const std::vector<Form>& lattice) {
  const Polynomial offset = offset_of(i, variables, lattice);
  const std::size_t variable = variables.outer[i];
  const long degree = degree_of(polynomials, variable);
  for (Polynomial& p : polynomials)
    p = solved_for(p, variable, lattice[i][i + 1], offset, degree, variables.progression);
}

// The system of a cell sum in m and the other outer coordinates, as one in the integer variables.
ExactModule module_in_integers(ExactModule module, const CellSum& sum) {
  const CellVariables& variables = sum.variables;
  module.progression = variables.progression;
  for (std::size_t i = 0; i < sum.lattice.size(); ++i) {
    const long slope = sum.lattice[i][i + 1];
    if (slope == 1) continue;
    if (variables.progression.is_geometric())
      module = in_powers_of(std::move(module), variables.outer[i], slope);
    if (i == 0) {
      module = spread_over_period(module, slope, offset_of(0, variables, sum.lattice));
      continue;
    }
    module.entries.push_back(std::move(module.denominator));
    solve_for_coordinate(i, module.entries, variables, sum.lattice);
    module.denominator = std::move(module.entries.back());
    module.entries.pop_back();
  }
  return module;
}

}  // namespace

CellSystem system_of(const CellSum& sum, Witness& witness, const Checking& checking) {
  const CellVariables& variables = sum.variables;
  const bool is_term = variables.coordinates == 0 && sum.sequences.empty();
  Reduction reduction = is_term ? reduction_of_term(sum) : witness.reduction(MomentsToClose(sum));
  for (Polynomial& entry : reduction.matrix) entry = std::move(entry).in_variables(variables.base);
  if (!is_term) Moments(sum).check(reduction, checking);

  const std::span rows(reduction.matrix.begin(), reduction.matrix.end() - 1);
  const auto poles = [&](std::span<const Polynomial> entries) {
    return in_integer_variables(poles_of(entries, reduction.matrix.back()), variables, sum.lattice);
  };
  // The step in m is made at the last n of the period.
  return {module_in_integers(module_of(reduction), sum), poles(rows.first(reduction.columns())),
          shifted_zeros(poles(rows.subspan(reduction.columns())), 1 - sum.period(),
                        variables.progression),
          reduction.helpers.size(), reduction.basis.size()};
}

Polynomial in_integer_variables(Polynomial polynomial, const CellVariables& variables,
                                const std::vector<Form>& lattice) {
  for (std::size_t i = 0; i < lattice.size(); ++i) {
    const long slope = lattice[i][i + 1];
    if (slope == 1) continue;
    if (variables.progression.is_geometric())
      polynomial = norm_of(polynomial, variables.outer[i], slope);
    solve_for_coordinate(i, {&polynomial, 1}, variables, lattice);
  }
  return polynomial;
}

}  // namespace prescope
