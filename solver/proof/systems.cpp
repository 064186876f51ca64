#include "solver/proof/systems.h"

#include <algorithm>

#include "solver/algebra/shift.h"
#include "solver/base/limits.h"

namespace prescope {
namespace {

bool is_in_powers(const Polynomial& polynomial, std::size_t variable, long power) {
  bool out = true;
  polynomial.for_each_term([&](const fmpz*, const Exponents& term) {
    out = out && term[variable] % static_cast<mp_limb_t>(power) == 0;
  });
  return out;
}

}  // namespace

Polynomial solved_for(const Polynomial& polynomial, std::size_t variable, const Integer& slope,
                      const Polynomial& offset, long degree) {
  const std::size_t variables = polynomial.variables();
  Polynomial out(variables);
  polynomial.for_each_term([&](const fmpz* coefficient, const Exponents& exponents) {
    const Rational scale = Rational(slope).power(degree - static_cast<long>(exponents[variable]));
    out.append(Integer::copy_of(coefficient) * scale.numerator(), exponents);
  });
  return out.substituted(variable, Polynomial::variable(variables, variable) - offset);
}

// With x = slope * m + offset, the power (q^m)^slope is q^x / q^offset.
Polynomial solved_for(const Polynomial& polynomial, std::size_t variable, long slope,
                      const Polynomial& offset, long degree, const Progression& progression) {
  if (!progression.is_geometric()) return solved_for(polynomial, variable, slope, offset, degree);
  const std::size_t variables = polynomial.variables();
  const auto [above, below] = base_power(Linear::of(offset), progression).fraction(variables);
  const Polynomial moved = Polynomial::variable(variables, variable) * below;
  Polynomial out(variables);
  for (long power = 0; power * slope <= polynomial.degree(variable); ++power) {
    out = out + polynomial.coefficient_of(variable, power * slope) * moved.power(power) *
                    above.power(degree / slope - power);
  }
  return out;
}

Polynomial norm_of(const Polynomial& polynomial, std::size_t variable, long power) {
  if (is_in_powers(polynomial, variable, power)) return polynomial;
  const Polynomial x = Polynomial::variable(polynomial.variables(), variable),
                   y = Polynomial::variable(polynomial.variables(), k_variable);
  return resultant(y.power(power) - x.power(power), polynomial.substituted(variable, y),
                   k_variable);
}

// The new basis is x^j X for j below the power.
ExactModule in_powers_of(ExactModule module, std::size_t variable, long power) {
  const auto is_ready = [&](const Polynomial& p) { return is_in_powers(p, variable, power); };
  if (is_ready(module.denominator) && std::ranges::all_of(module.entries, is_ready)) return module;
  const std::size_t d = module.dimension, size = d * static_cast<std::size_t>(power);
  const std::size_t variables = module.denominator.variables();
  limits::dimension.check(size);
  Polynomials multipliers;  // x^j at the next n, each over the first
  for (long j = 0; j < power; ++j)
    multipliers.push_back(Polynomial::variable(variables, variable).power(j));
  shift_together(multipliers, n_variable, 1, module.progression);
  const Polynomial norm = norm_of(module.denominator, variable, power);
  const Polynomial cofactor = norm.exact_quotient(module.denominator);
  ExactModule out{Polynomials((size + 1) * size, Polynomial(variables)), norm * multipliers[0],
                  size, module.progression};
  for (std::size_t row = 0; row <= size; ++row) {
    const Polynomial factor = cofactor * multipliers[row == 0 ? 0 : (row - 1) / d];
    for (std::size_t column = 0; column < d; ++column) {
      const Polynomial entry = module.at(row == 0 ? 0 : 1 + (row - 1) % d, column) * factor;
      entry.for_each_term([&](const fmpz* coefficient, Exponents term) {
        const std::size_t j = term[variable] % static_cast<std::size_t>(power);
        term[variable] -= j;
        out.entries[row * size + j * d + column].append(Integer::copy_of(coefficient), term);
      });
    }
  }
  return out;
}

ExactModule module_of(const Reduction& reduction) {
  const std::size_t d = reduction.basis.size();
  Polynomials entries;
  for (std::size_t i = 0; i < (d + 1) * d; ++i)
    entries.push_back(reduction.matrix[i / d * reduction.columns() + i % d]);
  entries.push_back(reduction.matrix.back());
  take_content(entries);
  Polynomial denominator = std::move(entries.back());
  entries.pop_back();
  return {std::move(entries), std::move(denominator), d};
}

// Copy t of X is X(m) at n + t and 0 elsewhere, so each copy hands its values to the next, and the
// last to the first through Sigma.
ExactModule spread_over_period(const ExactModule& module, long period, const Polynomial& residue) {
  if (period == 1) return module;
  const std::size_t d = module.dimension, size = d * static_cast<std::size_t>(period);
  limits::dimension.check(size);
  const long degree =
      std::max(module.denominator.degree(n_variable), degree_of(module.entries, n_variable));
  const Polynomial end = residue + Polynomial(residue.variables(), period - 1);
  const auto in_n = [&](const Polynomial& in_m, const Polynomial& offset) {
    return solved_for(in_m, n_variable, period, offset, degree, module.progression);
  };
  const Polynomial first = in_n(module.denominator, residue), last = in_n(module.denominator, end);
  ExactModule out{Polynomials((size + 1) * size, Polynomial(first.variables())), first * last, size,
                  module.progression};
  for (std::size_t j = 0; j < d; ++j) {
    out.entries[j] = in_n(module.at(0, j), residue) * last;
    for (std::size_t i = 1; i <= d; ++i)
      out.entries[i * size + size - d + j] = in_n(module.at(i, j), end) * first;
  }
  for (std::size_t i = d; i < size; ++i) out.entries[(i + 1) * size + i - d] = out.denominator;
  out.entries.push_back(out.denominator);
  take_content(out.entries);
  out.denominator = std::move(out.entries.back());
  out.entries.pop_back();
  return out;
}

ExactModule direct_sum(const std::vector<ExactModule>& parts, std::size_t variables) {
  ExactModule out{{}, Polynomial(variables, 1), 0};
  for (const ExactModule& part : parts) {
    out.denominator =
        out.denominator * part.denominator.exact_quotient(gcd(out.denominator, part.denominator));
    limits::dimension.check(out.dimension += part.dimension);
    out.progression = part.progression;
  }
  out.entries.assign((out.dimension + 1) * out.dimension, Polynomial(variables));
  std::size_t first = 0;
  for (const ExactModule& part : parts) {
    const Polynomial cofactor = out.denominator.exact_quotient(part.denominator);
    for (std::size_t i = 0; i <= part.dimension; ++i) {
      for (std::size_t j = 0; j < part.dimension; ++j)
        out.entries[(i == 0 ? 0 : first + i) * out.dimension + first + j] =
            part.at(i, j) * cofactor;
    }
    first += part.dimension;
  }
  return out;
}

ExactModule tensor_product(const ExactModule& a, const ExactModule& b) {
  ExactModule out{{}, a.denominator * b.denominator, a.dimension * b.dimension};
  limits::dimension.check(out.dimension);
  const auto append_row = [&](std::size_t of_a, std::size_t of_b) {
    for (std::size_t j = 0; j < out.dimension; ++j)
      out.entries.push_back(a.at(of_a, j / b.dimension) * b.at(of_b, j % b.dimension));
  };
  append_row(0, 0);
  for (std::size_t i = 0; i < out.dimension; ++i)
    append_row(1 + i / b.dimension, 1 + i % b.dimension);
  return out;
}

}  // namespace prescope
