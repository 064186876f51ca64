#include "solver/classes/analytic/trusted/signs.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "solver/algebra/dense.h"
#include "solver/base/status.h"

namespace prescope::analytic {
namespace {

int sign_at(const Dense& p, const std::optional<Linear>& end, int side) {
  if (end) return p.at(end->constant).sign();
  return p[p.degree()].sign() * (p.degree() % 2 == 0 ? 1 : side);
}

// By Sturm's theorem. An end can be a root only if the polynomial is linear.
int sign_of_numbers(const Dense& p, const Span& interval) {
  const int low = sign_at(p, interval.low, -1), high = sign_at(p, interval.high, 1);
  if (low * high <= 0) return low + high;
  std::vector<Dense> chain{p, p.derivative()};
  while (chain.back().degree() > 0)
    chain.push_back(chain[chain.size() - 2] % chain.back() * Dense(-1));
  const auto changes = [&](const std::optional<Linear>& end, int side) {
    int count = 0, last = 0;
    for (const Dense& member : chain) {
      const int sign = sign_at(member, end, side);
      count += sign * last < 0 ? 1 : 0;
      if (sign != 0) last = sign;
    }
    return count;
  };
  return changes(interval.low, -1) == changes(interval.high, 1) ? low : 0;
}

class ParametricSign {
 public:
  ParametricSign(const Polynomial& polynomial, const Names& names, Domain& domain)
      : value_(polynomial), names_(&names), domain_(&domain) {}

  // Whether it can be made to keep its sign from `from` towards `side`, up to `to` at least.
  bool holds_on_ray(const Linear& from, int side, const std::optional<Linear>& to, int preferred) {
    const auto [above, below] =
        value_.substituted(k_variable, from + Linear::variable(k_variable) * side)
            .fraction(names_->size());
    std::vector<Factored> values;  // the coefficients that are not 0, from the lowest up
    std::vector<std::size_t> powers;
    const Polynomials all = above.coefficients_in(k_variable);
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (all[i].is_zero()) continue;
      values.emplace_back(all[i]);
      powers.push_back(i);
    }
    // With two terms it is monotone.
    if (values.size() == 2 && to) {
      values[1] = value_.substituted(k_variable, *to);
      if (values[1].is_zero()) values.pop_back();
    }
    for (const Factored& end : {values.front(), values.back()}) {
      for (const int guess : {1, -1}) {
        if (sign == 0 && domain_->implies_positive(end * guess)) sign = guess;
      }
    }
    if (sign == 0) sign = preferred;
    for (Factored& value : values) value = value * sign;
    if (values.size() == 3 && powers[0] == 0 && powers[2] == 2 * powers[1])
      return has_no_positive_root(values[2], values[1], values[0]);
    return std::ranges::all_of(values,
                               [&](const Factored& c) { return domain_->demand_positive(c); });
  }

  int sign = 0;

 private:
  // For a u^2 + b u + c, that is b > -2 sqrt(a c).
  bool has_no_positive_root(const Factored& a, const Factored& b, const Factored& c) {
    if (!domain_->demand_positive(a) || !domain_->demand_positive(c)) return false;
    if (domain_->implies_positive(b)) return true;
    const Factored square = (a * c * 4).refined();
    if (square.is_constant() && fmpz_is_square(square.constant().numerator().get()) != 0) {
      Integer root;
      fmpz_sqrt(root.get(), square.constant().numerator().get());
      return domain_->demand_positive(
          Factored::sum(std::array{b, Factored(Rational(root))}, names_->size()));
    }
    domain_->demand({square.text(*names_),
                     fmt::format("({})*abs({})", (b * -1).text(*names_), b.text(*names_))});
    return true;
  }

  Factored value_;
  const Names* names_;
  Domain* domain_;
};

}  // namespace

int sign_on(const Polynomial& polynomial, const Span& interval, int preferred, const Names& names,
            Domain& domain) {
  const auto is_number = [](const std::optional<Linear>& end) {
    return !end || end->is_constant();
  };
  bool has_parameters = !is_number(interval.low) || !is_number(interval.high);
  for (std::size_t v = first_parameter; v < names.size(); ++v)
    has_parameters = has_parameters || polynomial.degree(v) > 0;
  if (!has_parameters) {
    return sign_of_numbers(Dense::of(polynomial, k_variable, std::vector<Rational>(names.size())),
                           interval);
  }
  ParametricSign found(polynomial, names, domain);
  const bool holds = interval.low ? found.holds_on_ray(*interval.low, 1, interval.high, preferred)
                     : interval.high ? found.holds_on_ray(*interval.high, -1, {}, preferred)
                                     : found.holds_on_ray(0, 1, {}, preferred) &&
                                           found.holds_on_ray(0, -1, {}, preferred);
  if (holds) return found.sign;
  throw Verdict(Status::unsupported,
                fmt::format("{} may vanish inside the interval; restrict the parameters, or split "
                            "the integral",
                            polynomial.text(names).substr(0, 200)));
}

}  // namespace prescope::analytic
