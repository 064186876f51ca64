#include "solver/algebra/exact_module.h"

#include <algorithm>

namespace prescope {

std::optional<SplitRow> content_apart(const ExactModule& module, std::size_t row) {
  constexpr std::size_t long_row = 100;  // terms; below, the gcd costs more than it saves
  const std::span entries =
      std::span(module.entries).subspan(row * module.dimension, module.dimension);
  const std::size_t terms = terms_in(entries);
  if (module.denominator.variables() > first_parameter || terms < long_row) return std::nullopt;
  if (std::ranges::any_of(entries, [](const Polynomial& p) { return p.degree(n_variable) == 0; }))
    return std::nullopt;
  SplitRow out{Polynomial(), Polynomials(entries.begin(), entries.end())};
  out.content = take_content(out.entries);
  if (terms_in(out.entries) + 2 * entries.size() + out.content.terms() >= terms)
    return std::nullopt;
  return out;
}

ExactModule companion(const Polynomials& known, const Polynomials& element,
                      const Progression& progression) {
  const std::size_t order = known.size() - 1;
  const Polynomial& leading = known.back();
  ExactModule out{Polynomials((order + 1) * order, Polynomial(leading.variables())), leading, order,
                  progression};
  for (std::size_t i = 0; i < order; ++i) {
    if (i < element.size()) out.entries[i] = element[i] * leading;
    if (i + 1 < order) out.entries[(i + 1) * order + i + 1] = leading;
    out.entries[order * order + i] = -known[i];
  }
  return out;
}

}  // namespace prescope
