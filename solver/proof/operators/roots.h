// Where the roots of a polynomial in n lie.
#pragma once

#include "kernels/progression.h"
#include "solver/algebra/dense.h"

namespace prescope {

// The integers n >= 0 at which the polynomial, which is not 0, vanishes for all values of the
// parameters. They come in increasing order. A root past limits::start throws a Verdict.
std::vector<long> natural_roots(const Polynomial& polynomial);
std::vector<long> natural_roots(const Dense& polynomial);
// Under a geometric progression, the variable stands for q^n.
std::vector<long> natural_roots(const Polynomial& polynomial, const Progression& progression);
// For that case, the negative ones too.
std::vector<long> geometric_roots(const Polynomial& polynomial, const Progression& progression);

// The least n >= 0 above all of them.
template <class... Arguments>
long beyond_roots(const Arguments&... arguments) {
  const std::vector<long> roots = natural_roots(arguments...);
  return roots.empty() ? 0 : roots.back() + 1;
}

// For each root, counted with its multiplicity, a bound on its real part; the largest comes first.
std::vector<Rational> real_part_bounds(const Dense& polynomial);

}  // namespace prescope
