#include "solver/telescope.h"

#include <deque>

#include "solver/certificates/compact.h"
#include "solver/certificates/expanded.h"
#include "solver/limits.h"
#include "solver/modules/annihilator.h"
#include "solver/terms/similar.h"

namespace prescope {
namespace {

// The modules of similar terms overlap, and by how much depends on the constant between them.
void require_dissimilar(const Terms& terms, const Names& names) {
  for (std::size_t i = 0; i < terms.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      Term quotient = terms[j];
      quotient.rational = 1;
      if (!rational_up_to_constant(quotient.multiply(terms[i], -1))) continue;
      throw Verdict(Status::unsupported,
                    fmt::format("the terms {} and {} differ by a rational function and a constant "
                                "that is not known; write both with the same factorials and powers",
                                terms[j].text(names), terms[i].text(names)));
    }
  }
}

Telescoper attempt(const Terms& terms, const Names& names, const Options& options,
                   Context& context) {
  Telescoper out{names, {}, {}, {}};
  Tape tape = context.new_tape(names.size());
  Univariate algebra(tape);
  std::deque<TermModule> parts;
  Module module;
  context.progress.stage = "reduction";
  for (const Term& term : terms) {
    const Module& part = parts.emplace_back(algebra, term, names).module();
    limits::dimension.check(module.dimension() + part.dimension());
    module.add(part);
  }
  if (options.evidence == Evidence::all) {
    out.certificate.emplace();
    for (TermModule& part : parts) {
      out.certificate->push_back(exact_reduction(tape, part, names, context));
    }
  }
  context.progress.stage = "telescoper";
  out.coefficients = annihilator(tape, module, names.size(), context);
  if (options.expanded) {
    context.progress.stage = "certificate";
    out.expanded = terms.empty() ? Polynomials{Polynomial(names.size()), out.coefficients[0]}
                                 : expanded_certificate(algebra, parts[0], terms[0],
                                                        out.coefficients, context);
  }
  return out;
}

}  // namespace

Telescoper telescope(const Statement& statement, const Options& options, Context& context) {
  const Names names = names_of(statement, options.variables);
  const Terms terms = summand_of(statement, names);
  require_dissimilar(terms, names);
  if (options.expanded && terms.size() > 1) {
    throw Verdict(Status::unsupported,
                  "a sum of unlike terms has no rational certificate; leave out --certificate, or "
                  "give the terms one by one");
  }
  return context.persist([&] { return attempt(terms, names, options, context); });
}

}  // namespace prescope
