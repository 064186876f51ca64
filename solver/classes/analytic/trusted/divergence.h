// The verdict on a series or an integral of which some terms diverge.
#pragma once

#include <span>
#include <string>

#include "solver/classes/analytic/trusted/domain.h"
#include "solver/classes/analytic/trusted/formula.h"
#include "solver/proof/conditions.h"

namespace prescope::analytic {

// A verdict that special values of the parameters may escape.
struct GenericVerdict : Verdict {
  GenericVerdict(const Verdict& verdict, Conditions holds_where, std::string counting_name)
      : Verdict(verdict), conditions(std::move(holds_where)), counting(std::move(counting_name)) {}

  Conditions conditions;  // under which it holds
  std::string counting;   // a parameter that may escape it as an integer variable, if there is one
};

// A term that diverges unless it is smaller than it looks.
struct Divergence {
  std::string reason;
  Expression constant;  // the factor of the term
  Term term;            // of which all but the rational part must differ from 0
  Factored size;        // and so must this, which is free of k
};

// One divergent term makes the whole `undefined`, where the others converge: that is a
// GenericVerdict. Several could cancel, which is `unsupported`.
void require_convergence(std::span<const Divergence> failures, const Expression& limit,
                         const Formula& formula, Domain domain);

}  // namespace prescope::analytic
