#include "solver/classes/analytic/trusted/series_values.h"

#include <algorithm>

#include <fmt/core.h>
#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/functions.h"
#include "solver/classes/analytic/trusted/series.h"
#include "solver/classes/analytic/trusted/series_table.h"

namespace prescope::analytic {

Factored SeriesValues::partial_sum(const SeriesKernel& kernel, const Factored& multiple, long from,
                                   long to, const Weight& weight) const {
  if (to < from) return partial_sum(kernel, multiple, to, from, weight) * -1;
  limits::distance.check(to);
  const Factored quotient = kernel.quotient();
  FactorRow terms = weight.values(from, to);
  Factored factor = kernel.at(from);
  for (long k = from; k < to; ++k) {
    terms.begin()[k - from].multiply(multiple.substituted(k_variable, k) * factor, 1);
    factor = factor * quotient.substituted(k_variable, k);
  }
  return Factored::sum(terms, names_->size());
}

// The partial sums of the combination converge, or grow like a logarithm at most. So the
// antidifference has a limit, and that is 0 unless it grows like k^0. Where the exponent holds a
// parameter, this is true for generic values, and the result follows by analytic continuation.
Symbolic SeriesValues::total(const SeriesKernel& kernel, const Combination& combination,
                             std::span<const Factored> multiples) const {
  const Factored& certificate = combination.certificate;
  long from = first_regular(certificate);
  for (const Factored& multiple : multiples) from = std::max(from, first_regular(multiple));
  std::vector<Factored> parts{certificate.substituted(k_variable, from) * kernel.at(from) * -1};
  for (std::size_t i = 0; i < multiples.size(); ++i) {
    parts.push_back(partial_sum(kernel, multiples[i], first_regular(multiples[i]), from) *
                    Factored(combination.coefficients[i]));
  }
  Symbolic finite(*names_, Factored::sum(parts, names_->size()));
  const Growth growth(kernel.quotient(), certificate);
  if (certificate.is_zero() || !growth.is_algebraic() || growth.exponent != 0) return finite;
  if (!growth.base.is_one()) throw std::logic_error("an antidifference has no limit");
  Symbolic limit(*names_, leading_in_k(certificate));
  for (const auto& [a, exponent] : kernel.risings)
    limit = limit * gamma_of(a, *names_).power(-exponent);
  return finite + limit;
}

Ledger& SeriesValues::ledger_of(const SeriesKernel& kernel) {
  const auto entry = std::ranges::find(ledgers_, kernel, &std::pair<SeriesKernel, Ledger>::first);
  if (entry != ledgers_.end()) return entry->second;
  return ledgers_
      .emplace_back(kernel, Ledger({Calculus::differences, kernel.quotient(), names_->size()}))
      .second;
}

void SeriesValues::learn(const KnownSum& known) {
  Factored shifts;
  const SeriesKernel kernel = SeriesKernel::of(known.term.quotient(0, 1), shifts);
  const Factored multiple = known.term.rational * shifts;
  ledger_of(kernel).add({multiple,
                         known.value / scale_of(known.term, kernel, shifts, known.first) +
                             partial_sum(kernel, multiple, first_regular(multiple), known.first),
                         "the limit of a recurrence, by dominated convergence"});
}

Symbolic SeriesValues::scale_of(const Term& term, const SeriesKernel& kernel,
                                const Factored& shifts, long first) const {
  Term scale = term.at(0, first);
  scale.rational = scale.rational / (shifts.substituted(k_variable, first) * kernel.at(first));
  return symbolic_of({scale}, *names_);
}

Symbolic SeriesValues::sum(const Term& term, const Weight& weight, long first,
                           std::set<std::string>& theorems) {
  Factored shifts;
  const SeriesKernel kernel = SeriesKernel::of(term.quotient(0, 1), shifts);
  return weighted_sum(kernel, term.rational * shifts, weight, first, theorems) *
         scale_of(term, kernel, shifts, first);
}

Symbolic SeriesValues::multiple_sum(const SeriesKernel& kernel, Factored multiple, long first,
                                    std::set<std::string>& theorems) {
  const Names& names = *names_;
  // What is free of k stays outside, so that an atom is as plain as can be.
  Factored outside = multiple;
  for (const auto& [factor, exponent] : factors_in_k(multiple, names.size()))
    outside = outside / Factored(factor).power(exponent);
  multiple = multiple / outside;
  Ledger& ledger = ledger_of(kernel);
  const long regular = first_regular(multiple);
  const Ledger::Rules rules{
      [&] { return series_instances(kernel, multiple, ledger.family(), names, *domain_); },
      [&](const Combination& combination, std::span<const Factored> multiples) {
        return total(kernel, combination, multiples);
      },
      [&] {
        return Symbolic(names,
                        Atom{fmt::format("sum({},{},{},oo)",
                                         product_text(multiple.text(names), kernel.text(names)),
                                         names[k_variable], regular)});
      }};
  return (ledger.value_of(multiple, rules, theorems) +
          partial_sum(kernel, multiple, first, regular)) *
         outside;
}

}  // namespace prescope::analytic
