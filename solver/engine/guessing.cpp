#include "solver/engine/guessing.h"

#include <algorithm>

#include "kernels/evaluation.h"
#include "solver/engine/modules/relation.h"
#include "solver/engine/reconstruction/reconstruct.h"
#include "solver/proof/quotient.h"

namespace prescope {
namespace {

std::optional<Residues> system_terms(const ExactModule& module, const FirstValues& first,
                                     std::size_t count, const Modulus& field,
                                     const Residues& point) {
  const std::size_t d = module.dimension;
  const std::optional<ModularSystem> system =
      ModularSystem::of(module, field, point, first.start, count);
  if (!system) return std::nullopt;
  const Residues entries = system->to_first_values();
  ModularMatrix equations(d, d + 1, field.prime());
  for (std::size_t i = 0; i < d; ++i) {
    const std::optional<Residue> value = first.values[i].residue(field, point);
    if (!value) return std::nullopt;
    for (std::size_t j = 0; j <= d; ++j) equations(i, j) = j < d ? entries[i * d + j] : *value;
  }
  if (equations.reduce() < d || equations(d - 1, d - 1) == 0) return std::nullopt;
  ModularMatrix column(d, 1, field.prime());
  for (std::size_t i = 0; i < d; ++i) column(i, 0) = equations(i, d);
  Residues out;
  for (std::size_t step = 0; step < count; ++step) column = system->advance(step, column, out);
  return out;
}

// Each basis element is a combination of the shifts of h. The same combination of the shifts of 1,
// modulo the operator, is its row of the map. Empty if the operator is no right factor of the
// relation of h, as when one of a lower order has too high a degree to be found.
Polynomials quotient_map(const ExactModule& exact, const Polynomials& annihilator,
                         Context& context) {
  const std::size_t d = exact.dimension, variables = exact.denominator.variables();
  Tape tape = context.new_tape(variables);
  Module both = Module::recorded(tape, exact);
  both.add(Module::recorded(tape,
                            companion(annihilator, {Polynomial(variables, 1)}, exact.progression)));
  Matrix shifts{both.start};
  while (shifts.size() <= d) shifts.push_back(both.shifted(tape, shifts.back()));
  const NextRow next_shift = [&](const Matrix& earlier) { return shifts[earlier.size()]; };
  Tape trial = tape;
  const Values remainder = first_relation(trial, next_shift, d, context).remainder;
  if (!std::ranges::all_of(trial_values(trial, remainder, context).second, std::logical_not()))
    return {};
  Matrix map;
  for (std::size_t j = 0; j < d; ++j) {
    Values element(both.dimension());
    element[j] = tape.constant(-1);
    const NextRow next = [&](const Matrix& earlier) {
      return earlier.size() < d ? shifts[earlier.size()] : element;
    };
    Relation relation = first_relation(tape, next, d, context);
    if (relation.pivots.size() < d) throw Unlucky("the shifts of the element seem dependent");
    map.push_back(std::move(relation.remainder));
  }
  return exact_matrix(tape, map, context).entries();
}

}  // namespace

// The guess at each prime and point of the parameters is a black box like any other.
Polynomials guessed_operator(const Guesser& guesser, OperatorShape shape, std::size_t variables,
                             const Progression& progression, Context& context) {
  const std::size_t shifts = shape.order + 1;
  BlackBox box =
      BlackBox::in_all_parameters(variables, shifts, shifts * shifts * shifts * (shape.degree + 1));
  box.progression = progression;
  box.run = [&](const Modulus& field, std::span<const Residue> parameters, Residue first,
                std::size_t count) -> std::optional<Table> {
    const Guess found = guesser(field, BlackBox::point_of(parameters));
    if (found.coefficients.empty()) return std::nullopt;
    const Evaluator operator_at(field, found.coefficients, count,
                                progression.ratio(field, parameters));
    return BlackBox::over_last_row(field, operator_at.at(first, count));
  };
  return context.persist([&] { return reconstruct(box, context); });
}

std::optional<Quotient> short_quotient(const ExactModule& module, const FirstValues& first,
                                       Context& context) {
  // A search this small takes milliseconds, which is all that is lost if it finds nothing.
  constexpr std::size_t highest_order = 6;
  if (std::ranges::all_of(first.values, &Factored::is_zero)) return std::nullopt;
  const std::size_t variables = module.denominator.variables();
  OperatorShape shape{std::min(highest_order, module.dimension / 2),
                      variables > first_parameter ? 50U : 16U};
  const Guesser guesser = [&](const Modulus& field, const Residues& point) {
    ThreadExecutor alone(1);
    const auto terms = [&](std::size_t count) {
      return system_terms(module, first, count, field, point);
    };
    return guess(terms, first.start, module.dimension, shape, field, alone, Wanted::one,
                 module.progression.ratio(field, std::span(point).subspan(1)));
  };
  const Modulus field = context.fresh_prime();
  const Residues point = context.random.residues(field.prime(), variables);
  std::optional<OperatorShape> least;
  for (;; --shape.order) {
    const Guess found = guesser(field, point);
    if (found.coefficients.empty()) break;
    if (shape.order == 0) return std::nullopt;  // the solution ends in zeros
    least = {shape.order, found.coefficients[0].size() - 1};
  }
  if (!least) return std::nullopt;
  shape = *least;
  Polynomials annihilator =
      guessed_operator(guesser, shape, variables, module.progression, context);
  Polynomials map = context.persist([&] { return quotient_map(module, annihilator, context); });
  if (map.empty()) return std::nullopt;
  return Quotient{std::move(annihilator), std::move(map)};
}

}  // namespace prescope
