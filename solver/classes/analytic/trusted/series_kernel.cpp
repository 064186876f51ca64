#include "solver/classes/analytic/trusted/series_kernel.h"

#include <algorithm>

#include <fmt/core.h>
#include "solver/base/limits.h"
#include "solver/language/terms/term.h"

namespace prescope::analytic {

Linear reduced_parameter(const Linear& a) {
  return a.is_integer() ? Linear(1) : a.split_integer().first;
}

SeriesKernel SeriesKernel::of(const Factored& quotient, Factored& multiple) {
  const Linear k = Linear::variable(k_variable);
  SeriesKernel out{leading_in_k(quotient), {}};
  for (const auto& [form, exponent] : quotient.linear()) {
    if (form.k.is_zero()) continue;
    const Linear a = reduced_parameter(form - k);
    const long steps = limits::distance.bounded((form - k - a).constant.numerator());
    multiple.multiply(Factored::rising(k + a, steps), exponent);
    raise(out.risings, a, exponent);
  }
  return out;
}

Factored SeriesKernel::quotient() const {
  Factored out = z;
  for (const auto& [a, exponent] : risings)
    out.multiply(Linear::variable(k_variable) + a, exponent);
  return out;
}

Factored SeriesKernel::at(long k) const {
  Factored out = z.power(k);
  for (const auto& [a, exponent] : risings) out.multiply(Factored::rising(a, k), exponent);
  return out;
}

std::string SeriesKernel::text(const Names& names) const {
  const std::string& k = names[k_variable];
  Term power;
  power.k_base = z;
  std::string out = power.text(names);
  for (const long sign : {1, -1}) {
    for (const auto& [a, exponent] : risings) {
      if (exponent * sign < 0) continue;
      std::string factor = a == 1 ? fmt::format("factorial({})", k)
                                  : fmt::format("pochhammer({},{})", a.text(names), k);
      if (exponent != sign) factor += fmt::format("^{}", exponent * sign);
      if (sign < 0) factor.insert(0, "1/");
      out = product_text(out, factor);
    }
  }
  return out;
}

long first_regular(const Factored& function) {
  long out = 0;
  for (const auto& [form, exponent] : function.linear()) {
    const Linear root = Linear::variable(k_variable) - form;
    if (exponent < 0 && root.is_integer() && root.constant.sign() >= 0)
      out = std::max(out, limits::distance.bounded(root.constant.numerator()) + 1);
  }
  return out;
}

}  // namespace prescope::analytic
