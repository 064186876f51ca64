#include "solver/classes/multiple_sums/trusted/integers/stepping.h"

#include <algorithm>
#include <functional>

#include "solver/classes/multiple_sums/trusted/cell_system.h"
#include "solver/classes/multiple_sums/trusted/integers/zeros.h"
#include "solver/classes/multiple_sums/trusted/q_terms/zeros.h"
#include "solver/proof/argument.h"
#include "solver/proof/operators/roots.h"
#include "solver/proof/systems.h"

namespace prescope {
namespace {

// On a ray, finding the integer roots is far quicker than factoring.
std::set<Polynomial> factors_with_zeros(const Polynomial& polynomial, const Polyhedron& range,
                                        const Progression& progression) {
  if (progression.is_geometric() || range.integers.size() > 1 || range.constraints.size() != 1 ||
      range.constraints[0][1] != 1)
    return irreducible_factors(polynomial);
  const long first = -range.constraints[0][0];
  std::set<Polynomial> out;
  for (const long root : natural_roots(polynomial.shifted(n_variable, first)))
    out.insert((Linear::variable(n_variable) - (root + first)).numerator(polynomial.variables()));
  return out;
}

}  // namespace

Form oriented(Form hyperplane) {
  const auto first = std::find_if(hyperplane.begin() + 1, hyperplane.end(), std::identity());
  if (first == hyperplane.end() || *first > 0) return hyperplane;
  for (long& entry : hyperplane) entry = -entry;
  return hyperplane;
}

Stepping::Stepping(const Decomposition& decomposition, const Polyhedron& range, Witness& witness,
                   const Checking& checking)
    : range_(&range),
      progression_(decomposition.progression),
      coefficients_{Polynomial(range.names.size(), 1)} {
  for (const Polynomial& form : decomposition.exceptions)
    value_poles_.merge(irreducible_factors(form));
  if (decomposition.sums.empty()) return;
  std::vector<ExactModule> parts;
  for (const CellSum& sum : decomposition.sums) {
    CellSystem part = system_of(sum, witness, checking);
    value_poles_.merge(irreducible_factors(part.value_poles));
    step_poles_.merge(irreducible_factors(part.step_poles));
    parts.push_back(std::move(part.module));
  }
  const System system{direct_sum(parts, range.names.size()), 0, 0};
  coefficients_ = Argument(system, range.names, witness, checking, {})
                      .relation(system.module, system.module.dimension)
                      .coefficients;
}

std::set<Polynomial> Stepping::obstacles(long earlier) const {
  std::set<Polynomial> out;
  for (long i = -earlier; i <= order(); ++i) {
    for (const Polynomial& pole : value_poles_) out.insert(shifted_zeros(pole, i, progression_));
    if (i == order()) break;
    for (const Polynomial& pole : step_poles_) out.insert(shifted_zeros(pole, i, progression_));
  }
  return out;
}

std::optional<std::vector<Form>> Stepping::hyperplanes_over(const Polynomial& factor,
                                                            const Polyhedron& part) const {
  if (!progression_.is_geometric()) return hyperplanes_over_zeros(factor, part);
  CellVariables variables = part.variables();
  variables.progression = progression_;
  return hyperplanes_over_q_zeros(factor, variables, part.constraints);
}

// Eliminating the second highest shift with the recurrence at n - 1 gives another operator. If the
// factor of the leading coefficient divides all of that, it can be taken out. Then a point is left
// undetermined only where both leading coefficients are 0, which a resultant locates.
std::optional<std::vector<Form>> Stepping::beyond_apparent_zeros(const Polynomial& factor) const {
  if (order() == 0 || factor.degree(n_variable) <= 0) return std::nullopt;
  const Polynomial earlier_leading = coefficients_.back().shifted(n_variable, -1);
  const Polynomial& second = coefficients_[coefficients_.size() - 2];
  Polynomials longer(coefficients_.size() + 1, Polynomial(factor.variables()));
  for (std::size_t i = 0; i < coefficients_.size(); ++i) {
    longer[i] = longer[i] - second * coefficients_[i].shifted(n_variable, -1);
    longer[i + 1] = earlier_leading * coefficients_[i];
  }
  take_content(longer);
  std::vector<Form> out;
  for (const Polynomial& other : irreducible_factors(longer.back())) {
    if (other == factor) return std::nullopt;
    std::optional<std::vector<Form>> found = hyperplanes_over_zeros(other, *range_);
    if (!found) found = hyperplanes_over_factors(resultant(factor, other, n_variable), *range_);
    if (!found) return std::nullopt;
    out.insert(out.end(), found->begin(), found->end());
  }
  return out;
}

std::optional<std::set<Form>> Stepping::starting_hyperplanes() const {
  std::vector<Form> starts;  // of the windows that fail to give their last point
  const auto include = [&](const std::optional<std::vector<Form>>& found) {
    if (found) starts.insert(starts.end(), found->begin(), found->end());
    return found.has_value();
  };
  long earlier = 0;
  for (const Polynomial& factor : factors_with_zeros(coefficients_.back(), *range_, progression_)) {
    if (include(hyperplanes_over(factor, *range_))) continue;
    if (!include(beyond_apparent_zeros(factor))) return std::nullopt;
    earlier = 1;
  }
  for (const Polynomial& obstacle : obstacles(earlier)) {
    if (!include(hyperplanes_over(obstacle, *range_))) return std::nullopt;
  }
  std::set<Form> out;
  for (Form& form : starts) {
    form[0] -= order() * form[1];
    out.insert(oriented(std::move(form)));
  }
  for (Form layer : range_->constraints) {
    for (long i = (order() + earlier) * layer[1]; i > 0; --i, --layer[0])
      out.insert(oriented(layer));
  }
  return out;
}

}  // namespace prescope
