#include "solver/classes/analytic/trusted/weight_table.h"

#include <algorithm>

#include "solver/classes/analytic/trusted/functions.h"
#include "solver/classes/analytic/trusted/hurwitz.h"

namespace prescope::analytic {
namespace {

class WeightTable {
 public:
  WeightTable(const SeriesKernel& kernel, const WeightedGrowth& growth, const Names& names,
              const Domain& domain)
      : kernel_(&kernel), growth_(&growth), names_(&names), domain_(&domain), z_(names, kernel.z) {}

  void add_generating_functions(const std::string& name, const Symbolic& x) {
    const std::string theorem = "the generating function of " + name;
    const Symbolic& z = z_;
    const Symbolic quadratic = z * z - x * z * 2 + 1;
    if (kernel_->risings == std::map<Linear, long>{{1, -1}}) {
      if (name == "derangements") add(1, theorem, [&] { return exp_of(-z) / (-z + 1); });
      if (name == "hermite_h") add(1, theorem, [&] { return exp_of(x * z * 2 - z * z); });
    }
    if (!kernel_->risings.empty()) return;
    if (name == "motzkin")
      add(1, theorem, [&] { return (-z - root(z * z * -3 - z * 2 + 1) + 1) / (z * z * 2); });
    if (name == "laguerre_l") add(1, theorem, [&] { return exp_of(x * z / (z + -1)) / (-z + 1); });
    if (name == "chebyshev_t")
      add(over_k(1), theorem, [&] { return log_of(quadratic) * Rational(-1, 2); });
    if (name != "legendre_p") return;
    add(1, theorem, [&] { return root(quadratic).power(-1); });
    add(over_k(1), theorem,
        [&] { return -log_of((root(quadratic) - x * z + 1) * Rational(1, 2)); });
    add(over_k(1).shifted(0, 1), theorem,
        [&] { return log_of((root(quadratic) + z + 1) / (root(quadratic) - z + 1)) / z; });
  }

  // With harmonic(k, order)^power, and with poles up to this order.
  void add_euler_sums(long order, long power, long highest) {
    const std::string theorem = "Euler's sums of harmonic numbers";
    const Factored& z = kernel_->z;
    const bool is_plain = order == 1 && power == 1;
    if (is_plain && kernel_->risings == std::map<Linear, long>{{Rational(1, 2), 1}, {1, -1}} &&
        !z.is_one()) {
      add(1, "the derivative of the binomial series", [&] {
        const Symbolic r = root(-z_ + 1);
        return log_of((r + 1) / (r * 2)) * 2 / r;
      });
    }
    if (!kernel_->risings.empty()) return;
    if (is_plain && z == Rational(1, 2))
      add(over_k(1), theorem, [&] { return zeta(2) * Rational(1, 2); });
    if (is_plain && z == -1) {
      add(over_k(1), theorem, [&] {
        return (log_of({*names_, 2}).power(2) - zeta(2)) * Rational(1, 2);
      });
      add(over_k(2), theorem, [&] { return zeta(3) * Rational(-5, 8); });
    }
    if (!z.is_one()) return;
    for (long s = 2; s <= highest && is_plain; ++s) {
      add(over_k(s), theorem, [&] {
        Symbolic out = zeta(s + 1) * (s + 2);
        for (long j = 1; j <= s - 2; ++j) out = out - zeta(j + 1) * zeta(s - j);
        return out * Rational(1, 2);
      });
    }
    if (order > 1 && power == 1)
      add(over_k(order), theorem,
          [&] { return (zeta(order).power(2) + zeta(2 * order)) * Rational(1, 2); });
    if (order == 1 && power == 2) {
      add(over_k(2), theorem, [&] { return zeta(4) * Rational(17, 4); });
      add(over_k(3), theorem, [&] { return zeta(5) * Rational(7, 2) - zeta(2) * zeta(3); });
    }
  }

  std::vector<Known> instances;

 private:
  static Factored over_k(long power) {
    return Factored(Linear::variable(k_variable)).power(-power);
  }
  Symbolic zeta(long s) const { return hurwitz_zeta(s, 1, *names_); }

  // Of a rational function that convergence keeps from being negative.
  Symbolic root(const Symbolic& square) const {
    Symbolic out(*names_, square.is_zero() ? 0 : 1);
    for (const auto& [part, count] : domain_->positive_parts(square.rational().value()))
      out = out * Symbolic(*names_, part).power(Rational(count, 2));
    return out;
  }

  // Off the circle of convergence, an instance converges where the target does.
  template <class Value>
  void add(const Factored& multiple, const std::string& theorem, const Value& value) {
    if (!growth_->is_algebraic() || domain_->implies_positive(Factored(growth_->margin(multiple))))
      instances.push_back({multiple, value(), theorem});
  }

  const SeriesKernel* kernel_;
  const WeightedGrowth* growth_;
  const Names* names_;
  const Domain* domain_;
  Symbolic z_;
};

}  // namespace

std::vector<Known> weighted_instances(const SeriesKernel& kernel, const Weight& weight,
                                      const Factored& target, const WeightedGrowth& growth,
                                      const Names& names, const Domain& domain) {
  const WeightFactor& one = weight.factors()[0];
  const Factored second = one.second.value_or(1);
  const auto is_same = [&](const WeightFactor& other) {
    return other.name == one.name && other.second.value_or(1) == second &&
           other.position == Linear::variable(k_variable);
  };
  if (!std::ranges::all_of(weight.factors(), is_same)) return {};
  WeightTable table(kernel, growth, names, domain);
  if (one.name == "harmonic") {
    long highest = 0;
    for (const auto& entry : target.linear()) highest = std::max(highest, -entry.second);
    table.add_euler_sums(second.constant().numerator().small(), std::ssize(weight.factors()),
                         highest);
  } else if (weight.factors().size() == 1) {
    table.add_generating_functions(one.name, {names, second});
  }
  return std::move(table.instances);
}

}  // namespace prescope::analytic
