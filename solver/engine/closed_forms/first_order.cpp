#include "solver/engine/closed_forms/first_order.h"

#include <algorithm>

#include "solver/language/terms/term.h"

namespace prescope {
namespace {

// Cancels each f(n + h) against f(n), whose quotient is that of f(n) ... f(n + h - 1).
bool cancel_nonlinear(Factored& quotient, Factored& rational) {
  // Factors that lie further apart would give a formula too long to be of use.
  constexpr long farthest = 40;
  const auto has_n = [](const auto& entry) { return entry.first.degree(n_variable) > 0; };
  while (true) {
    const auto& others = quotient.others();
    const auto first = std::ranges::find_if(others, has_n);
    if (first == others.end()) return true;
    const long sign = first->second > 0 ? 1 : -1;
    long step = 1;
    for (;; step = step > 0 ? -step : 1 - step) {
      if (step > farthest) return false;
      const auto partner = others.find(first->first.shifted(n_variable, step));
      if (partner != others.end() && partner->second * sign < 0) break;
    }
    Factored product;
    for (long i = std::min(step, 0L); i < std::max(step, 0L); ++i) {
      product.multiply(first->first.shifted(n_variable, i), step > 0 ? -sign : sign);
    }
    rational.multiply(product, 1);
    quotient = quotient * product / product.shifted(1, 0);
  }
}

}  // namespace

std::optional<FormPart> first_order_part(const Solution& solution) {
  // A polynomial factor p of the solution divides c_1, and p(n + 1) divides c_0. A long one stays
  // whole, since to factor it can take far longer than to find the recurrence.
  constexpr std::size_t many_terms = 100;
  const Polynomials& c = solution.coefficients;
  const Polynomial whole = c[1].terms() < many_terms ? Polynomial(c[1].variables(), 1)
                                                     : gcd(c[1], c[0].shifted(n_variable, -1));
  Factored quotient = Factored(-c[0].exact_quotient(whole.shifted(n_variable, 1)))
                          .refined()
                          .multiply(c[1].exact_quotient(whole), -1);
  Factored rational;
  if (!cancel_nonlinear(quotient, rational)) return std::nullopt;
  FormPart out;
  out.base = quotient;
  const Linear n = Linear::variable(n_variable);
  Term gammas;
  Term kept;  // one gamma for each class of shifts
  std::map<Linear, Linear> chosen;
  for (const auto& [form, exponent] : quotient.linear()) {
    if (form.n.is_zero()) continue;
    out.base.multiply(form, -exponent);
    gammas.gammas.emplace(form, exponent);
    const Linear key = form.split_integer().first;
    const Linear usual = key == n ? n + 1 : key.parameters.empty() ? key : form;
    raise(kept.gammas, chosen.try_emplace(key, usual).first->second, exponent);
  }
  rational.multiply(ratio(gammas, kept).value_or(0), 1);
  Factored first = (rational * Factored(whole)).substituted(n_variable, solution.start) *
                   out.base.power(solution.start);
  for (const auto& [form, exponent] : kept.gammas) {
    out.risings.emplace(form - n, exponent);
    first.multiply(Factored::rising(form - n, solution.start), exponent);
  }
  out.coefficients[{}] = {(rational * solution.values[0] / first).refined().multiply(whole, 1), 0};
  return out;
}

}  // namespace prescope
