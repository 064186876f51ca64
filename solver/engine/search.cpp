#include "solver/engine/search.h"

#include "solver/engine/closed_forms/proposals.h"
#include "solver/engine/guessing.h"
#include "solver/engine/modules/annihilator.h"
#include "solver/proof/relation.h"

namespace prescope {

template <class Find>
auto Search::within_budget(Find find) {
  // The exact check grows much faster with the parameters than the search does.
  constexpr std::size_t most_points = 12'000;
  if (!on_costly_) return context_->persist([&] { return find(*context_); });
  Context frugal = *context_;
  frugal.watch([&, limit = frugal.progress.points + most_points](const Progress& progress) {
    context_->progress = progress;
    context_->report();
    if (progress.points > limit) on_costly_();
  });
  frugal.random = Random(context_->random.next());
  auto out = frugal.persist([&] { return find(frugal); });
  context_->progress = frugal.progress;
  return out;
}

void Search::afford(const Polynomials& polynomials) const {
  // The exact check multiplies such polynomials, at a quadratic cost.
  constexpr std::size_t most_terms = 4000;
  if (on_costly_ && terms_in(polynomials) > most_terms) on_costly_();
}

Reduction Search::reduction(const Question& question) {
  context_->progress.stage = "reduction";
  Reduction found =
      within_budget([&](Context& context) { return reduce_(question, names_, context); });
  afford(found.matrix);
  return testimony.reductions.emplace_back(std::move(found));
}

ExactRelation Search::relation(const ExactModule& module, std::size_t counted) {
  afford(module.entries);
  context_->progress.stage = "recurrence";
  ExactRelation found =
      within_budget([&](Context& context) { return exact_relation(module, counted, context); });
  afford(found.coefficients);
  return testimony.relations.emplace_back(std::move(found));
}

ExactRelation Search::factor(const Solution& solution, OperatorShape shape) {
  context_->progress.stage = "lower order";
  const auto guesser = [&](const Modulus& field, const Residues& point) {
    ThreadExecutor alone(1);
    return guess(solution, shape, field, point, alone);
  };
  ExactRelation out{
      guessed_operator(guesser, shape, names_.size(), solution.progression, *context_), {}};
  try {
    check_relation(
        {solution.coefficients, {}},
        companion(out.coefficients, {Polynomial(names_.size(), 1)}, solution.progression),
        {false, &context_->random});
    out.remainder.emplace_back(names_.size());
  } catch (const Refuted&) {
    out.remainder.clear();  // an operator of still lower order lies beyond the searched degrees
  }
  return testimony.relations.emplace_back(std::move(out));
}

// In a small module, the long relation costs less than this detour. Parameters make it dear sooner.
std::optional<Quotient> Search::quotient(const ExactModule& module, const AskFirstValues& ask) {
  if (module.dimension < (names_.size() == first_parameter ? 10U : 6U)) return std::nullopt;
  context_->progress.stage = "lower order";
  const std::optional<FirstValues> first = ask();
  if (first) testimony.quotient = short_quotient(module, *first, *context_);
  return testimony.quotient;
}

void Search::closed_forms(ClosedFormQuestion& question) {
  if (!seeks_closed_forms) return;
  context_->progress.stage = "closed form";
  propose_closed_forms(question, names_, *context_);
}

std::optional<Submodule> Search::submodule(const ExactModule& module,
                                           const ExactRelation& relation) {
  constexpr long least_degree = 150;  // below it, finding the submodule costs more than it saves
  if (relation.coefficients.back().degree(n_variable) < least_degree ||
      !submodule_pays(module, relation.coefficients.size() - 1))
    return std::nullopt;
  const std::size_t degree = context_->progress.degree;
  Submodule out = context_->persist([&] { return exact_submodule(module, *context_); });
  context_->progress.degree = degree;
  return out;
}

// Each shift adds the degree of the module's denominator to a check in one step. If the relation
// has a far lower degree than that, most of those denominators cancel.
Polynomials Search::shifts(const ExactModule& module, const ExactRelation& relation) {
  constexpr long least_degree =
      150;  // below it, reconstructing the shifts costs more than it saves
  const long own = relation.coefficients.back().degree(n_variable);
  const long step = module.denominator.degree(n_variable);
  const long at_once = own + step * static_cast<long>(relation.coefficients.size());
  if (names_.size() > first_parameter || at_once < std::max(least_degree, 3 * (own + step)))
    return {};
  struct TooLong {};
  const auto most_points = context_->progress.points + static_cast<std::size_t>(2 * own + 5 * step);
  Context limited = *context_;
  limited.random = Random(context_->random.next());
  limited.progress.degree = 0;
  limited.watch([&](const Progress& progress) {
    context_->report();
    if (progress.degree == 0 && progress.points > most_points) throw TooLong{};
  });
  try {
    Tape tape = limited.new_tape(names_.size());
    const Module recorded = Module::recorded(tape, module);
    Matrix rows{recorded.start};
    while (rows.size() < relation.coefficients.size())
      rows.push_back(recorded.shifted(tape, rows.back()));
    return limited.persist([&] { return exact_matrix(tape, rows, limited).entries(); });
  } catch (const TooLong&) {
    return {};
  }
}

std::vector<Rational> random_parameters(std::size_t count, Random& random) {
  constexpr long half = 1L << 50;
  const auto draw = [&] {
    const Integer high = Integer(static_cast<long>(random.below(half))) * half;
    return high + static_cast<long>(random.below(half));
  };
  std::vector<Rational> out;
  while (out.size() < count) {
    const Integer prime = Integer(half) * half + draw();
    if (fmpz_is_probabprime(prime.get()) != 0) out.emplace_back(draw() + 1, prime);
  }
  return out;
}

}  // namespace prescope
