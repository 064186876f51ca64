#include "solver/classes/multiple_sums/closure.h"

#include <algorithm>
#include <set>

#include "solver/base/limits.h"
#include "solver/classes/multiple_sums/closure/attempt.h"

namespace prescope {
namespace {

// What an attempt knew when its shift closed.
struct Closure {
  Elimination elimination;
  std::vector<std::pair<const Step*, Moment>> labels;
  std::vector<Unknown> basis;
};

// The shift of a q-sum often closes on many moments before the longest relations have come in. So
// its attempt goes on while a few more degrees, which cost little, make the basis smaller.
Closure smallest_closure(Attempt& attempt, std::vector<Unknown> basis, const Context& context) {
  constexpr int patience = 2;
  constexpr double most_unknowns = 8000;
  Closure out{attempt.elimination, attempt.labels, std::move(basis)};
  try {
    for (int futile = 0;
         futile < patience && out.basis.size() > 1 && attempt.next_size() <= most_unknowns;
         ++futile) {
      std::optional<std::vector<Unknown>> smaller = attempt.advance(context);
      if (!smaller || smaller->size() >= out.basis.size()) continue;
      out = {attempt.elimination, attempt.labels, std::move(*smaller)};
      futile = -1;
    }
  } catch (const Verdict&) {
    context.report();  // a limit on the elimination ends this search, and one on the time all work
  }
  return out;
}

Reduction reduction_of(MomentProblem& problem, const Closure& closure, Context& context) {
  limits::dimension.check(closure.basis.size());
  Tape tape = context.new_tape(problem.sum->variables.base);
  Recorder recorder(tape);
  const auto recorded = [&](const Combination& combination) {
    SparseRow<Value> out;
    for (const auto& [moment, coefficient] : combination)
      out.emplace_back(problem.numbering.of(moment), recorder.value(coefficient));
    return out;
  };
  Reduction out{"1", {}, {}, {}};
  std::vector<SparseRow<Value>> relations, targets{recorded(problem.moments.weight())};
  for (const std::size_t label : closure.elimination.needed()) {
    const MomentRelation relation{*closure.labels[label].first, closure.labels[label].second};
    out.helpers.push_back(text_of(relation));
    relations.push_back(recorded(problem.moments.relation(relation)));
  }
  for (const Unknown unknown : closure.basis) {
    out.basis.push_back(text_of(problem.numbering.moment(unknown)));
    targets.push_back({{unknown + Numbering::shift(1), Tape::one}});
  }
  out.matrix =
      exact_matrix(tape, closure.elimination.record(tape, relations, targets), context).entries();
  return out;
}

}  // namespace

// It is not known in advance how many shifts are needed. So attempts with several numbers of them
// take turns, always the one whose next degree is the smallest problem.
Reduction close_moments(const Question& question, const Names& /*names*/, Context& context) {
  const CellSum& sum = *dynamic_cast<const MomentsToClose&>(question).sum;
  context.progress.stage = "elimination";
  MomentProblem problem(sum, context);
  const bool is_q_sum = sum.variables.progression.is_geometric();
  long longest = 1;
  for (const auto& entry : problem.steps) longest = std::max(longest, entry.second[0]);
  std::vector<std::unique_ptr<Attempt>> attempts;
  for (const long last_shift : std::set{1L, 2L, longest, longest + 1, 2 * longest + 1}) {
    if (last_shift <= limits::moment_shift.most)
      attempts.push_back((is_q_sum ? laurent_attempt : polynomial_attempt)(problem, last_shift));
  }
  while (true) {
    Attempt& attempt = **std::ranges::min_element(attempts, {}, &Attempt::next_size);
    limits::unknowns.check(attempt.next_size());
    std::optional<std::vector<Unknown>> basis = attempt.advance(context);
    if (!basis) continue;
    const Closure closure = is_q_sum ? smallest_closure(attempt, std::move(*basis), context)
                                     : Closure{std::move(attempt.elimination),
                                               std::move(attempt.labels), std::move(*basis)};
    return reduction_of(problem, closure, context);
  }
}

}  // namespace prescope
