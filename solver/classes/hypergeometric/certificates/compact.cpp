#include "solver/classes/hypergeometric/certificates/compact.h"

#include "solver/classes/hypergeometric/trusted/system.h"

namespace prescope {
namespace {

const Term& term_of(const Question& question) {
  return *dynamic_cast<const TermToReduce&>(question).term;
}

Reduction reduction_over(const Stretches& stretches, const Term& term, const Names& names,
                         Context& context) {
  Tape tape = context.new_tape(names.size());
  Univariate algebra(tape);
  TermModule module(algebra, term, names, stretches);
  return exact_reduction(tape, module, names, context);
}

}  // namespace

Reduction exact_reduction(const Tape& tape, TermModule& term, const Names& names,
                          Context& context) {
  const TermModule::Identities identities = term.identities();
  const Module& module = term.module();
  Reduction out;
  out.frame = identities.frame.text(names);
  for (const Factored& element : identities.basis) out.basis.push_back(element.text(names));
  for (const Factored& element : identities.helpers) out.helpers.push_back(element.text(names));

  Values entries;
  for (std::size_t i = 0; i <= module.dimension(); ++i) {
    for (const Values* part :
         {i == 0 ? &module.start : &module.shift[i - 1], &identities.antidifferences[i]}) {
      entries.insert(entries.end(), part->begin(), part->end());
    }
  }
  out.matrix = exact_matrix(tape, {entries}, context).entries();
  return out;
}

Reduction reduce_term(const Question& question, const Names& names, Context& context) {
  return reduction_over({}, term_of(question), names, context);
}

Reduction reduce_term_in_stretches(const Question& question, const Names& names, Context& context) {
  return reduction_over(Stretches(term_of(question), names), term_of(question), names, context);
}

}  // namespace prescope
