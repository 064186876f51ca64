#include "solver/classes/hypergeometric/reduction/stretches.h"

#include <algorithm>
#include <set>

#include "solver/base/limits.h"

namespace prescope {

std::optional<Linear> decay_of(const Factored& quotient) {
  if (!quotient.constant().is_one() || !quotient.others().empty()) return std::nullopt;
  Linear out;
  for (const auto& [form, exponent] : quotient.linear()) {
    if (form.k.is_zero()) return std::nullopt;
    out = std::move(out) + form * -exponent;
  }
  return out.k.is_zero() ? std::optional(out) : std::nullopt;
}

Stretches::Stretches(const Term& term, const Names& names) {
  // Over a shorter distance, the least module costs less than the search for a lower order.
  const long least_gap = names.size() > first_parameter ? 20 : 100;
  const Factored quotient = term.quotient(0, 1);
  // Factors of the kernel that are kept apart could then give it a high exceptional degree.
  const std::optional<Linear> decay = decay_of(quotient);
  if (decay && decay->is_integer() && !quotient.is_one()) return;

  std::set<Linear> forms;
  for (const auto& [argument, exponent] : term.gammas) {
    if (!argument.k.is_zero()) forms.insert(argument * argument.k.power(-1));
  }
  for (const auto& [form, exponent] : term.rational.linear()) {
    if (!form.k.is_zero() && exponent < 0) forms.insert(form);
  }
  for (auto high = forms.begin(); high != forms.end();) {
    const Linear& low = *high;
    if (++high == forms.end()) break;
    // The shifts in n move a pole by up to the numerator of its slope, which must not reach a cut.
    const Integer reach = (low.n * low.n.sign()).numerator();
    const Linear gap = *high - low;
    // A gap past the limit stays whole and is refused, as a least operator can have its degree.
    if (gap.is_constant() && gap.constant > Rational(reach * 4 + least_gap) &&
        gap.constant <= limits::distance.most)
      cuts_.push_back(low + gap * Rational(1, 2));
  }
}

Stretches::Key Stretches::key_of(const Linear& form) const {
  return {form.split_integer().first, std::ranges::count_if(cuts_, [&](const Linear& cut) {
            return cut < form && (form - cut).is_constant();
          })};
}

}  // namespace prescope
