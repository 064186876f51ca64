#include "solver/proof/identity.h"

#include <algorithm>
#include "solver/base/limits.h"
#include "solver/language/grammar/ranges.h"
#include "solver/language/terms/loose_index.h"
#include "solver/language/terms/reader.h"
#include "solver/proof/assumptions.h"
#include "solver/proof/customary.h"
#include "solver/proof/operators/roots.h"

namespace prescope {
namespace {

// The least n that the equation claims, if it names one.
std::optional<long> first_claimed(const Statement& statement, const Names& names) {
  if (!statement.range) {
    const bool bounds_n = std::ranges::any_of(statement.assumptions, [&](const Inequality& link) {
      return names_in(link).contains(names[n_variable]);
    });
    return bounds_n ? std::optional(0L) : std::nullopt;
  }
  const Range& range = *statement.range;
  if (range.name != names[n_variable]) {
    throw Verdict(Status::invalid, fmt::format("the range must be one of {}", names[n_variable]),
                  range.place);
  }
  const Linear low =
      range.low ? TermReader(names).linear(range.low->value) : Linear::variable(n_variable);
  if (range.high || !range.low || !low.is_constant()) {
    throw Verdict(
        Status::unsupported,
        fmt::format("the range of an identity is one lower bound, as in 'for {} >= 1'", range.name),
        range.place);
  }
  return limits::start.bounded(range.low->strict ? low.constant.floor() + 1
                                                 : low.constant.ceiling());
}

Statement specialised(Statement statement, const Names& names, std::span<const Rational> values) {
  require(values.empty() || !statement.base, "the parameters of a q-sum cannot have values");
  require(values.empty() || values.size() + first_parameter == names.size(),
          "the parameters have the wrong number of values");
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Expression value = over(Expression::number(values[i].numerator()),
                                  Expression::number(values[i].denominator()));
    const std::string& name = names[first_parameter + i];
    for (Expression* side : statement.sides()) *side = replaced(std::move(*side), name, value);
  }
  return statement;
}

// The values of a q-sum in several parameters grow so fast that those which a recurrence needs may
// be out of reach. Most false claims fail at one of their first points.
std::optional<Identity::Counterexample> early_counterexample(Sequence& sequence,
                                                             const Statement& statement,
                                                             const Names& names, long first) {
  constexpr long tried = 3;
  for (long n = first; n < first + tried; ++n) {
    const Sides sides = sequence.at(n);
    if (!sides.gap && sides.difference.size() == 1 && CustomaryReading(names).differs(sides) &&
        can_meet_assumptions(statement, {{names[n_variable], n}}))
      return Identity::Counterexample{n, text_of(sides.left, names), text_of(sides.right, names),
                                      sides.difference[0]};
  }
  return std::nullopt;
}

}  // namespace

Names argument_names(const Names& names, bool with_values) {
  return with_values ? Names(names.begin(), names.begin() + first_parameter) : names;
}

Identity decide(SequenceReader read, const Statement& statement, const Names& names,
                std::span<const Rational> values, Witness& witness, const Checking& checking) {
  if (!statement.right) throw Verdict(Status::invalid, "prove needs an equation, 'LHS = RHS'");
  if (has_loose_index(statement, names)) {
    throw Verdict(Status::invalid,
                  fmt::format("'{}' stands in no sum; write sum(term, {}, low, high), or give a "
                              "parameter another name",
                              names[k_variable], names[k_variable]));
  }
  const std::optional<long> claimed = first_claimed(statement, names);
  const Statement special = specialised(statement, names, values);
  Identity out;
  out.names = argument_names(names, !values.empty());
  out.sequence = read(special, out.names);
  if (statement.base && claimed)
    out.counterexample = early_counterexample(*out.sequence, statement, names, *claimed);
  if (out.counterexample) return out;
  Argument argument(*out.sequence, out.names, witness, checking);
  const ExactModule& module = argument.system().module;
  out.annihilator = argument.annihilator(argument.relation(module, module.dimension).coefficients);
  const long start = out.annihilator.start;
  const bool holds =
      argument.vanishes({Polynomial(out.names.size(), 1)}, start, out.annihilator.order());

  // Zeros also spread downwards, as far as the recurrence holds and its first coefficient is not 0.
  const long zero_from =
      std::max(out.annihilator.holds_from,
               beyond_roots(out.annihilator.coefficients[0], argument.progression()));
  const auto differs = [&](long n) {
    const Sides& sides = argument.at(n);
    return !sides.gap && !is_zero(sides.difference, out.names);
  };
  // Past `start`, a run of zeros as long as the order would never end, in either direction.
  const long first = claimed.value_or(holds ? start : 0);
  const long last = holds ? zero_from : std::max(start, first) + out.annihilator.order();
  bool is_doubtful = false;
  // The assumptions may hold only from a later n on.
  constexpr long patience = 16;
  for (long n = first; n < last + (is_doubtful && !holds ? patience : 0); ++n) {
    if (!differs(n)) continue;
    if (!can_meet_assumptions(statement, {{names[n_variable], n}})) {
      is_doubtful = true;
      continue;
    }
    const auto sides_at = [&](long m) {
      return values.empty() ? argument.at(m) : read(statement, names)->at(m);
    };
    n = CustomaryReading(names).counterexample(n, claimed.has_value(), out.annihilator,
                                               values.empty() && !statement.base, sides_at);
    const Sides sides = sides_at(n);
    require(!sides.gap && !is_zero(sides.difference, names),
            "the values of the parameters are special");
    out.counterexample = {n, text_of(sides.left, names), text_of(sides.right, names),
                          sides.difference[0]};
    return out;
  }
  if (is_doubtful && !holds) {
    throw Verdict(Status::unsupported,
                  "the sides differ for generic parameters, but it is not known whether the range "
                  "admits any; put in the values that it leaves");
  }
  if (!holds) throw std::logic_error("the sides differ, but no counterexample was found");
  for (long n = std::min(first, 0L); n < zero_from; ++n) {
    if (!differs(n) && !argument.at(n).gap) continue;
    (differs(n) ? out.exceptions : out.gaps).push_back(n);
    out.valid_from = std::max(n + 1, 0L);
  }
  return out;
}

}  // namespace prescope
