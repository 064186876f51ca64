#include "solver/proof/operators/lower_order.h"

#include <algorithm>
#include <cmath>

#include "solver/proof/operators/factor_degrees.h"
#include "solver/proof/operators/roots.h"

namespace prescope {
namespace {

constexpr double most_products = 2e10;  // for one search

// The degree bounds at the point, if the solution keeps its outer coefficients there.
std::optional<std::vector<long>> bounds_at(const Solution& solution,
                                           std::span<const Rational> point, Executor& executor) {
  if (solution.progression.is_geometric()) return std::nullopt;
  std::vector<Dense> dense;
  for (const Polynomial& c : solution.coefficients)
    dense.push_back(Dense::of(c, n_variable, point));
  if (point.size() > first_parameter) {
    for (const Dense* outer : {&dense.front(), &dense.back()}) {
      if (outer->is_zero() || beyond_roots(*outer) > solution.start) return std::nullopt;
    }
  }
  return factor_degrees(dense, executor);
}

// Without a point, the parameters are random.
Guess lucky_guess(const Solution& solution, OperatorShape shape, std::span<const Rational> point,
                  Random& random, Executor& executor) {
  // A random prime is unlucky only very rarely.
  constexpr int most_tries = 4;
  Guess out{false, {}};
  for (int tries = 0; tries < most_tries && !out.lucky; ++tries) {
    const Modulus field(random.prime(prime_bits));
    Residues residues = random.residues(field.prime(), solution.coefficients[0].variables());
    for (std::size_t v = 0; v < point.size(); ++v) residues[v] = point[v].residue(field);
    out = guess(solution, shape, field, residues, executor);
  }
  return out;
}

std::size_t affordable_degree(std::size_t order) {
  const auto shifts = static_cast<double>(order + 1);
  return static_cast<std::size_t>(std::sqrt(most_products / shifts) / shifts);
}

}  // namespace

std::vector<Rational> special_point(std::size_t variables) {
  std::vector<Rational> out;
  mp_limb_t prime = 100;
  for (long v = 0; v < static_cast<long>(variables); ++v) {
    prime = n_nextprime(prime, 1);
    out.emplace_back(7 * v + 3, static_cast<long>(prime));
  }
  return out;
}

LowerOrder lower_order(const Solution& solution, Random& random, Executor& executor) {
  const std::size_t order = solution.coefficients.size() - 1;
  if (order <= 1) return {{}, true, {}};
  const std::size_t variables = solution.coefficients[0].variables();
  const std::vector<Rational> point = special_point(variables);
  const std::optional<std::vector<long>> bounds = bounds_at(solution, point, executor);
  OperatorShape shape{order - 1, 0};
  if (bounds) {
    while (shape.order > 0 && (*bounds)[shape.order] < 0) --shape.order;
    if (shape.order == 0) return {{}, true, {}};
    shape.degree = static_cast<std::size_t>(std::ranges::max(*bounds));
  } else {
    for (const Polynomial& c : solution.coefficients) {
      shape.degree =
          std::max(shape.degree, static_cast<std::size_t>(2 * c.degree(n_variable) + 30));
    }
  }
  const bool complete = bounds && shape.degree <= affordable_degree(shape.order);
  shape.degree = std::min(shape.degree, affordable_degree(shape.order));

  LowerOrder out{{}, false, shape};
  Guess last;
  for (OperatorShape next = shape; next.order > 0; --next.order) {
    last = lucky_guess(solution, next, {}, random, executor);
    if (last.coefficients.empty()) break;
    // What was found may have a lower order than was allowed.
    const auto is_zero = [](const Residues& c) {
      return std::ranges::all_of(c, std::logical_not());
    };
    while (next.order > 1 && is_zero(last.coefficients[next.order])) --next.order;
    out.found = {next.order, last.coefficients[0].size() - 1};
  }
  if (out.found || !complete) return out;
  if (variables > first_parameter) last = lucky_guess(solution, shape, point, random, executor);
  out.excluded = last.lucky && last.coefficients.empty();
  return out;
}

}  // namespace prescope
