#include "solver/proof/quotient.h"

#include <algorithm>
#include <utility>

#include "kernels/evaluation.h"
#include "solver/proof/operators/roots.h"
#include "solver/proof/relation.h"

namespace prescope {
namespace {

// The first n from `start` on at which h, S h, ... are seen to span the module. A full rank modulo
// a prime is certain. A few small n may fall short, as roots of the determinant.
std::optional<long> spanning_point(const ExactModule& module, long start, Random& random) {
  // The determinant seldom has more consecutive roots.
  constexpr long most_tries = 12;
  const std::size_t d = module.dimension;
  const Modulus field(random.prime(prime_bits));
  const Residues point = random.residues(field.prime(), module.denominator.variables());
  const auto spans_at = [&](long n) {
    const std::optional<ModularSystem> system = ModularSystem::of(module, field, point, n, d);
    if (!system) return false;
    const Residues entries = system->to_first_values();
    ModularMatrix matrix(d, d, field.prime());
    for (std::size_t i = 0; i < d * d; ++i) matrix(i / d, i % d) = entries[i];
    return matrix.reduce() == d;
  };
  for (long n = start; n < start + most_tries; ++n) {
    if (spans_at(n)) return n;
    if (n == start && !spans_at(static_cast<long>(point[n_variable] / 2))) break;  // nowhere
  }
  return std::nullopt;
}

// With B = N / e, the module's H and M over q, and the companion matrix C over m:
// H N = q e (1, 0, ...) and M N(n) e(n + 1) m = N(n + 1) C q e(n).
template <class Ring>
void check_map(const Ring& ring, const ExactModule& module, const Quotient& quotient) {
  const std::size_t d = module.dimension, s = quotient.annihilator.size() - 1;
  const auto value = [&](const Polynomial& polynomial) { return ring.shifts(polynomial, 1)[0]; };
  std::vector<std::vector<typename Ring::Element>> map;
  const ShiftsOf shifts(ring, module.progression, quotient.map, quotient.map.back());
  for (const Polynomial& entry : quotient.map) map.push_back(shifts(entry, 2));
  const auto leading = value(quotient.annihilator.back());
  const auto left_scale = ring.mul(map.back()[1], leading);
  const auto right_scale = ring.mul(value(module.denominator), map.back()[0]);
  for (std::size_t i = 0; i <= d; ++i) {
    std::vector<typename Ring::Element> products(s, ring.zero());
    for (std::size_t j = 0; j < d; ++j) {
      const auto entry = value(module.at(i, j));
      for (std::size_t t = 0; t < s; ++t)
        products[t] = ring.add(products[t], ring.mul(entry, map[j * s + t][0]));
    }
    for (std::size_t t = 0; t < s; ++t) {
      auto rest = products[t];
      if (i == 0 && t == 0) rest = ring.sub(rest, right_scale);
      if (i > 0) {
        const std::size_t row = (i - 1) * s;
        const auto moved = ring.sub(t == 0 ? ring.zero() : ring.mul(map[row + t - 1][1], leading),
                                    ring.mul(map[row + s - 1][1], value(quotient.annihilator[t])));
        rest = ring.sub(ring.mul(rest, left_scale), ring.mul(moved, right_scale));
      }
      require(ring.is_zero(rest), "the map does not take the recurrence to the system");
    }
  }
}

}  // namespace

std::optional<ModularSystem> ModularSystem::of(const ExactModule& module, const Modulus& field,
                                               std::span<const Residue> point, long start,
                                               std::size_t count) {
  std::vector<Residues> polynomials;
  Pattern pattern(module.dimension + 1);
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    for (std::size_t j = 0; j < module.dimension; ++j) {
      if (module.at(i, j).is_zero()) continue;
      pattern[i].push_back(j);
      polynomials.push_back(module.at(i, j).residues_in(n_variable, field, point));
    }
  }
  polynomials.push_back(module.denominator.residues_in(n_variable, field, point));
  Table table = Evaluator(field, polynomials, 0, module.progression.ratio(field, point.subspan(1)))
                    .at(static_cast<Residue>(start), count);
  Residue* units = &table.values[(polynomials.size() - 1) * count];
  if (!invert_all(field.prime(), units, count, Residues(count).data())) return std::nullopt;
  return ModularSystem(std::move(pattern), field, std::move(table));
}

ModularMatrix ModularSystem::advance(std::size_t step, const ModularMatrix& columns,
                                     Residues& values) const {
  const Residue unit = entries_.at(entries_.values.size() / entries_.count - 1, step);
  ModularMatrix out(dimension(), columns.columns(), field_.prime());
  std::vector<__uint128_t> sums(columns.columns());
  for (std::size_t i = 0, next = 0; i < pattern_.size(); ++i) {
    for (const std::size_t j : pattern_[i]) {
      const __uint128_t entry = field_.mul(entries_.at(next++, step), unit);
      for (std::size_t c = 0; c < sums.size(); ++c) sums[c] += entry * columns(j, c);
    }
    for (std::size_t c = 0; c < sums.size(); ++c)
      (i == 0 ? values.emplace_back() : out(i - 1, c)) =
          field_.reduce_wide(std::exchange(sums[c], 0));
  }
  return out;
}

Residues ModularSystem::to_first_values() const {
  ModularMatrix columns(dimension(), dimension(), field_.prime());
  for (std::size_t i = 0; i < dimension(); ++i) columns(i, i) = 1;
  Residues out;
  for (std::size_t step = 0; step < dimension(); ++step) columns = advance(step, columns, out);
  return out;
}

std::optional<Annihilator> annihilator_by_quotient(Argument& argument) {
  const System& system = argument.system();
  const ExactModule& module = system.module;
  const auto dimension = static_cast<long>(module.dimension);
  Random& random = *argument.checking().random;
  std::optional<Quotient> found =
      argument.witness().quotient(module, [&]() -> std::optional<FirstValues> {
        const std::optional<long> start = spanning_point(module, system.start, random);
        if (!start) return std::nullopt;
        std::optional<Term> constant;
        return FirstValues{*start, argument.values(*start, dimension, constant)};
      });
  if (!found) return std::nullopt;
  const long order = static_cast<long>(found->annihilator.size()) - 1;
  require(order > 0 && order < dimension &&
              static_cast<long>(found->map.size()) == dimension * order + 1 &&
              !found->map.back().is_zero(),
          "the quotient has the wrong shape");
  for (const Polynomial& entry : found->map)
    require(entry.degree(k_variable) <= 0, "the map depends on the index");
  check_normal_form(found->annihilator, random);
  in_ring(argument.checking(), argument.names().size(),
          [&](const auto& ring) { check_map(ring, module, *found); });
  const long regular = std::max({system.start, beyond_roots(found->map.back(), module.progression),
                                 beyond_roots(found->annihilator.back(), module.progression)});
  // The first values may hold a part that the shift takes to 0 where it is singular, and that the
  // operator does not annihilate. If that lasts longer than this, the long relation serves.
  constexpr long most_skipped = 12;
  for (std::optional<long> start = spanning_point(module, regular, random);
       start && *start <= regular + most_skipped;
       start = spanning_point(module, *start + 1, random)) {
    if (argument.vanishes(found->annihilator, *start, dimension - order))
      return beyond_singularities(std::move(found->annihilator), *start, module.progression);
  }
  return std::nullopt;
}

}  // namespace prescope
