#include "solver/algebra/exact_module.h"

namespace prescope {

ExactModule companion(const Polynomials& known, const Polynomials& element) {
  const std::size_t order = known.size() - 1;
  const Polynomial& leading = known.back();
  ExactModule out{Polynomials((order + 1) * order, Polynomial(leading.variables())), leading,
                  order};
  for (std::size_t i = 0; i < order; ++i) {
    if (i < element.size()) out.entries[i] = element[i] * leading;
    if (i + 1 < order) out.entries[(i + 1) * order + i + 1] = leading;
    out.entries[order * order + i] = -known[i];
  }
  return out;
}

}  // namespace prescope
