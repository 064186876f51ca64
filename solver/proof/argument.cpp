#include "solver/proof/argument.h"

#include "solver/algebra/shift.h"
#include "solver/base/limits.h"
#include "solver/proof/operators/roots.h"
#include "solver/proof/relation.h"
#include "solver/proof/relation_values.h"

namespace prescope {

Argument::Argument(Sequence& sequence, const Names& names, Witness& witness,
                   const Checking& checking)
    : names_(&names),
      witness_(&witness),
      checking_(&checking),
      source_([&sequence](long n) { return sequence.at(n); }) {
  try {
    system_ = &sequence.derive(witness, checking);
  } catch (const Undefined& undefined) {
    for (long n = undefined.start; n <= undefined.start + limits::period.most; ++n) {
      const std::optional<Gap>& gap = at(n).gap;
      if (!gap) continue;
      throw Verdict(Status::undefined,
                    fmt::format("at {0} = {1}{2}: {3}; this happens for infinitely many {0}, so "
                                "change the bounds or the term",
                                names[n_variable], n, gap->point, gap->reason),
                    gap->place);
    }
    throw std::logic_error("a term seemed undefined, but no such point was found");
  }
}

const Sides& Argument::at(long n) {
  if (const auto found = known_.find(n); found != known_.end()) return found->second;
  checking_->report();
  return known_.emplace(n, source_(n)).first->second;
}

ExactRelation Argument::relation(const ExactModule& module, std::size_t counted) const {
  ExactRelation out = witness_->relation(module, counted);
  require(out.remainder.size() == module.dimension - counted, "a relation has the wrong shape");
  if (!is_checked_by_values(module, *checking_)) {
    check_relation(out, module, *checking_);
    return out;
  }
  const std::optional<Submodule> part =
      out.remainder.empty() ? witness_->submodule(module, out) : std::nullopt;
  require(!part || (part->module.progression == module.progression &&
                    embeds_by_values(*part, module, *checking_)),
          "a submodule does not hold the element");
  const ExactModule& smallest = part ? part->module : module;
  check_relation(out, smallest, *checking_, witness_->shifts(smallest, out));
  return out;
}

Annihilator beyond_singularities(Polynomials coefficients, long holds_from,
                                 const Progression& progression) {
  // A system whose shift is singular can give an operator that starts with a power of S.
  while (coefficients.size() > 1 && coefficients.front().is_zero()) {
    coefficients.erase(coefficients.begin());
    shift_together(coefficients, n_variable, -1, progression);
    if (progression.is_geometric()) take_content(coefficients);
    ++holds_from;
  }
  require(
      !coefficients.empty() && !coefficients.front().is_zero() && !coefficients.back().is_zero(),
      "an outer coefficient of an operator is 0");
  const long start = std::max({holds_from, beyond_roots(coefficients.front(), progression),
                               beyond_roots(coefficients.back(), progression)});
  limits::start.check(start);
  return {std::move(coefficients), start, holds_from};
}

Annihilator Argument::annihilator(Polynomials coefficients) {
  Annihilator out = beyond_singularities(std::move(coefficients), system_->start, progression());
  const std::optional<Terms> first = image(out.coefficients, out.start);
  if (!first || !is_zero(*first, *names_)) {
    throw std::logic_error("the recurrence does not agree with direct summation");
  }
  return out;
}

std::optional<Terms> Argument::image(const Polynomials& coefficients, long n) {
  Terms parts;
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    const Sides& sides = at(n + static_cast<long>(i));
    if (sides.gap) return std::nullopt;
    if (sides.difference.empty()) continue;
    const Factored factor = at_integer(coefficients[i], n, progression());
    for (const Term& term : sides.difference) parts.emplace_back(term).rational.multiply(factor, 1);
  }
  return collect(std::move(parts), names_->size());
}

bool Argument::vanishes(const Polynomials& coefficients, long start, long count) {
  for (long n = start; n < start + count; ++n) {
    const std::optional<Terms> value = image(coefficients, n);
    if (!value) throw std::logic_error("a value is missing where the sum is known to exist");
    if (!is_zero(*value, *names_)) return false;
  }
  return true;
}

std::vector<Factored> Argument::values(long start, long count, std::optional<Term>& constant) {
  std::vector<Factored> out;
  for (long n = start; n < start + count; ++n) {
    const Terms& value = at(n).difference;
    if (is_zero(value, *names_)) {
      out.emplace_back(0);
      continue;
    }
    if (!constant) constant = value[0];
    const std::optional<Factored> factor = ratio(value[0], *constant);
    if (!factor) {
      throw Verdict(Status::unsupported,
                    "the values of the sum hold different gamma functions or roots, and their "
                    "relations are not known; treat each term as a sum of its own");
    }
    out.push_back(*factor * value[0].rational);
  }
  return out;
}

}  // namespace prescope
