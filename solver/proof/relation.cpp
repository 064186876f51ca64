#include "solver/proof/relation.h"

#include <algorithm>

#include "solver/proof/relation_values.h"
#include "solver/proof/vanishing.h"

namespace prescope {
namespace {

constexpr const char* not_annihilated = "the operator does not annihilate the term";

// Horner's rule from the highest shift down: v <- v Sigma(n + i) + c_i h(n + i), as v / scale.
template <class Ring>
void check_in(const Ring& ring, const ExactRelation& relation, const ExactModule& module,
              const Checking& checking) {
  using Elements = std::vector<typename Ring::Element>;
  const auto value = [&](const Polynomial& polynomial) { return ring.shifts(polynomial, 1)[0]; };
  const std::size_t d = module.dimension;
  const std::size_t count = relation.coefficients.size();
  const ShiftsOf shifts(ring, module.progression, module.entries, module.denominator);
  std::vector<Elements> entries;
  for (const Polynomial& entry : module.entries) {
    entries.push_back(entry.is_zero() ? Elements() : shifts(entry, count));
  }
  const Elements denominators = shifts(module.denominator, count);
  auto scale = value(Polynomial(module.denominator.variables(), 1));
  Elements v(d + 1, ring.zero());  // v[0] multiplies the row of h
  for (std::size_t step = count; step-- > 0;) {
    v[0] = ring.mul(value(relation.coefficients[step]), scale);
    Elements next(d + 1, ring.zero());
    for (std::size_t i = 0; i <= d; ++i) {
      for (std::size_t j = 0; j < d && !ring.is_zero(v[i]); ++j) {
        const Elements& entry = entries[i * d + j];
        if (!entry.empty()) next[j + 1] = ring.add(next[j + 1], ring.mul(v[i], entry[step]));
      }
    }
    v = std::move(next);
    scale = ring.mul(scale, denominators[step]);
    if (step > 0) ring.cancel(v, scale);
    checking.report();
  }
  for (std::size_t j = 0; j < relation.remainder.size(); ++j) {
    auto& coordinate = v[d + 1 - relation.remainder.size() + j];
    coordinate = ring.sub(coordinate, ring.mul(value(relation.remainder[j]), scale));
  }
  require(std::ranges::all_of(v, Ring::is_zero), not_annihilated);
}

}  // namespace

void check_normal_form(const Polynomials& coefficients, Random& random) {
  require(!coefficients.empty() && coefficients.back().content().sign() > 0,
          "the last coefficient of the operator does not start with a positive term");
  Integer content;
  for (const Polynomial& c : coefficients) {
    require(c.degree(k_variable) <= 0, "the operator depends on the index");
    if (content != 1) content = gcd(content, c.content());
  }
  const auto shared = [&] {
    return AtPoint(coefficients[0].variables(), random).share_factor(coefficients);
  };
  const bool suspect = shared();
  require(content == 1 && !(suspect && shared()),
          "the coefficients of the operator have a common factor");
}

bool is_checked_by_values(const ExactModule& module, const Checking& checking) {
  return !module.progression.is_geometric() &&
         VanishingProof::serves(checking, module.denominator.variables());
}

void check_relation(const ExactRelation& relation, const ExactModule& module,
                    const Checking& checking, const Polynomials& shifts) {
  require(!relation.coefficients.empty() && !relation.coefficients.back().is_zero() &&
              relation.remainder.size() <= module.dimension,
          "an operator has the wrong shape");
  for (const Polynomials* part : {&relation.coefficients, &relation.remainder}) {
    for (const Polynomial& c : *part)
      require(c.degree(k_variable) <= 0, "the operator depends on the index");
  }
  if (is_checked_by_values(module, checking))
    return require(shifts.empty() ? holds_by_values(relation, module, checking)
                                  : holds_by_steps(relation, module, shifts, checking),
                   not_annihilated);
  in_ring(checking, module.denominator.variables(),
          [&](const auto& ring) { check_in(ring, relation, module, checking); });
}

}  // namespace prescope
