#include "solver/proof/recurrence.h"

#include <algorithm>

#include "solver/base/status.h"
#include "solver/language/parser.h"
#include "solver/language/terms/loose_index.h"
#include "solver/proof/closed_forms/question.h"
#include "solver/proof/least_order.h"
#include "solver/proof/operators/roots.h"
#include "solver/proof/quotient.h"
#include "solver/proof/relation.h"

namespace prescope {
namespace {

void find_initial_values(Argument& argument, long start, Recurrence& out) {
  const Names& names = argument.names();
  for (out.valid_from = start; out.valid_from > 0; --out.valid_from) {
    const std::optional<Terms> image = argument.image(out.annihilator, out.valid_from - 1);
    if (!image || !is_zero(*image, names)) break;
  }
  const auto order = static_cast<long>(out.annihilator.size()) - 1;
  const auto include = [&](long n) {
    const Sides& sides = argument.at(n);
    if (!sides.gap) out.initial_values[n] = text_of(sides.difference, names);
  };
  for (long n = 0; n < out.valid_from + order; ++n) include(n);
  for (const long root : natural_roots(out.annihilator.back(), argument.progression()))
    include(root + order);
}

// It reads the right side back from its text, since that text is what a stored answer claims.
bool holds_at(SequenceReader read, const Recurrence::Inhomogeneous& relation, Argument& argument,
              long n) {
  const Names& names = argument.names();
  const Statement text = parse_statement(
      "-(" + relation.right_sides[static_cast<std::size_t>(n) % relation.right_sides.size()] + ")");
  const Sides right = read(text, names)->at(n);
  std::optional<Terms> difference = argument.image(relation.telescoper, n);
  if (!difference || right.gap) return false;
  difference->insert(difference->end(), right.left.begin(), right.left.end());
  return is_zero(collect(std::move(*difference), names.size()), names);
}

}  // namespace

Recurrence recurrence(SequenceReader read, Statement statement, const Names& names,
                      Witness& witness, const Checking& checking, std::optional<long> claimed) {
  if (statement.right) {
    throw Verdict(Status::invalid, "an equation has no recurrence; give one side, or use prove",
                  statement.right->place);
  }
  if (has_loose_index(statement, names)) statement.left = summed(std::move(statement.left), names);
  const std::unique_ptr<Sequence> sequence = read(statement, names);
  Argument argument(*sequence, names, witness, checking);
  const System& system = argument.system();
  Recurrence out;
  const bool has_boundary = system.sums < system.module.dimension;
  std::optional<ExactRelation> relation;
  if (has_boundary) relation = argument.relation(system.module, system.sums);
  if (relation && !std::ranges::all_of(relation->remainder, &Polynomial::is_zero)) {
    Polynomial common(names.size());
    for (const Polynomial& c : relation->coefficients) common = gcd(common, c);
    Polynomials telescoper;
    for (const Polynomial& c : relation->coefficients)
      telescoper.push_back(c.exact_quotient(common));
    out.inhomogeneous = Recurrence::Inhomogeneous{
        std::move(telescoper), sequence->boundary_texts(relation->remainder, common),
        std::max(system.start, beyond_roots(common))};
    long& start = out.inhomogeneous->start;
    while (claimed && start > std::max(*claimed, 0L) &&
           holds_at(read, *out.inhomogeneous, argument, start - 1))
      --start;
    relation.reset();
  }
  std::optional<Annihilator> known = relation ? std::nullopt : annihilator_by_quotient(argument);
  if (!known) {
    if (!relation) relation = argument.relation(system.module, system.module.dimension);
    check_normal_form(relation->coefficients, *checking.random);
    known = argument.annihilator(std::move(relation->coefficients));
  }
  LeastOrder least = least_order(argument, std::move(*known));
  ClosedFormQuestion question(statement, least, argument, read);
  witness.closed_forms(question);
  out.closed_form = question.closed_form();
  out.is_no_hypergeometric_sum = question.is_no_hypergeometric_sum();
  out.searched = least.searched;
  out.annihilator = std::move(least.annihilator.coefficients);
  find_initial_values(argument, least.annihilator.holds_from, out);
  return out;
}

}  // namespace prescope
