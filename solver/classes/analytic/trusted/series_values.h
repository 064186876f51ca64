// Exact values of convergent hypergeometric series.
#pragma once

#include <list>

#include <map>
#include "solver/classes/analytic/trusted/domain.h"
#include "solver/classes/analytic/trusted/ledger.h"
#include "solver/classes/analytic/trusted/series_kernel.h"
#include "solver/classes/analytic/trusted/weight.h"
#include "solver/classes/analytic/trusted/wz_limit.h"
#include "solver/language/terms/term.h"

namespace prescope::analytic {

class SeriesValues {
 public:
  // Both must outlive this object.
  SeriesValues(const Names& names, const Domain& domain) : names_(&names), domain_(&domain) {}

  // The sum over k >= first of a term times a weight, which are free of n and regular there. The
  // series must converge.
  Symbolic sum(const Term& term, const Weight& weight, long first, std::set<std::string>& theorems);
  // Later sums may reduce to this one.
  void learn(const KnownSum& known);

 private:
  Ledger& ledger_of(const SeriesKernel& kernel);
  // The term without its rational part is this constant times shifts * kernel.
  Symbolic scale_of(const Term& term, const SeriesKernel& kernel, const Factored& shifts,
                    long first) const;
  Symbolic multiple_sum(const SeriesKernel& kernel, Factored multiple, long first,
                        std::set<std::string>& theorems);
  Symbolic weighted_sum(const SeriesKernel& kernel, Factored multiple, Weight weight, long first,
                        std::set<std::string>& theorems);
  std::optional<Symbolic> reduced_sum(const SeriesKernel& kernel, const Factored& multiple,
                                      const Weight& weight, long first,
                                      std::set<std::string>& theorems);
  // Over from <= k < to, or minus the sum over to <= k < from.
  Factored partial_sum(const SeriesKernel& kernel, const Factored& multiple, long from, long to,
                       const Weight& weight = {}) const;
  Symbolic total(const SeriesKernel& kernel, const Combination& combination,
                 std::span<const Factored> multiples) const;

  const Names* names_;
  const Domain* domain_;
  // The value of a multiple is its sum from `first_regular` on.
  std::list<std::pair<SeriesKernel, Ledger>> ledgers_;
  // The atoms with a weight, by the texts of their kernel and their weight.
  std::map<std::string, std::vector<Known>> weighted_atoms_;
};

}  // namespace prescope::analytic
