#include "solver/classes/analytic/trusted/quadrature.h"

#include <algorithm>

#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/enclosure.h"

#if __FLINT_VERSION >= 3
#include <flint/acb_calc.h>
#include <flint/arb_calc.h>
#else
#include <acb_calc.h>
#endif

namespace prescope::analytic {
namespace {

constexpr limits::Limit quadrature_bits{
    4000, "the precision of an integral without a closed form, in bits,"};

// k = origin + step * t, or k = origin + step / t.
struct Chart {
  Rational origin, step;
  bool inverts = false;
};

// t^order times a polynomial that does not vanish at 0.
struct LocalPolynomial {
  long order = 0;
  std::vector<Ball> coefficients;  // from the highest power down

  LocalPolynomial(const Polynomial& in_k, const Chart& chart, long precision) {
    const Dense shifted =
        Dense::of(in_k, k_variable, std::vector<Rational>(in_k.variables())).shifted(chart.origin);
    const long degree = shifted.degree();
    order = chart.inverts ? -degree : 0;
    for (long i = 0; i <= degree; ++i) {
      const long power = chart.inverts ? degree - i : i;
      if (coefficients.empty() && shifted[power].is_zero()) {
        ++order;
      } else {
        coefficients.emplace_back(shifted[power] * chart.step.power(power), precision);
      }
    }
    std::ranges::reverse(coefficients);
  }

  // Without the power of t.
  Ball at(const Ball& t) const {
    Ball out(0, t.precision());
    for (const Ball& c : coefficients) {
      acb_mul(out.get(), out.get(), t.get(), t.precision());
      acb_add(out.get(), out.get(), c.get(), t.precision());
    }
    return out;
  }
};

Ball exponential(Ball x) {
  acb_exp(x.get(), x.get(), x.precision());
  return x;
}

// The integrand times dk/dt is t^(order - 1) * regular(t) * exp(rate(t) / t^pole).
class LocalIntegrand {
 public:
  LocalIntegrand(const Integrand& integrand, const Chart& chart, long precision)
      : precision_(precision),
        order_(chart.inverts ? -1 : 1),
        above_(integrand.exponent.fraction(first_parameter).first, chart, precision),
        below_(integrand.exponent.fraction(first_parameter).second, chart, precision),
        pole_(below_.order - above_.order),
        scale_(chart.step * chart.step.sign(), precision) {
    Term constant = integrand.term;
    constant.constants.clear();
    const auto include = [&](const Polynomial& factor, const Rational& exponent) {
      factors_.push_back({{factor, chart, precision}, {exponent, precision}});
      order_ = order_ + exponent * factors_.back().first.order;
    };
    for (const auto& [factor, exponent] : factors_in_k(constant.rational, first_parameter)) {
      constant.rational = constant.rational / Factored(factor).power(exponent);
      include(factor, exponent);
    }
    for (const Term::Constant& power : integrand.term.constants) {
      if (power.base.depends_on(k_variable)) {
        include(power.base.fraction(first_parameter).first, power.exponent.constant);
      } else {
        constant.constants.push_back(power);
      }
    }
    scale_ = scale_ * enclosure(constant, precision);
  }

  Ball integral() {
    constexpr long deepest = 1L << 40;
    const Ball tolerance = typical_size() * Rational(2).power(-precision_);
    const mag_struct* const allowed = arb_radref(acb_realref(tolerance.get()));
    for (long depth = 1; depth < deepest; depth *= 2) {
      const Ball near = near_the_end(depth);
      if (!is_finite(near) || (mag_cmp(arb_radref(acb_realref(near.get())), allowed) > 0 &&
                               acb_rel_accuracy_bits(near.get()) < precision_ - 16))
        continue;
      acb_calc_integrate_opt_t options;
      acb_calc_integrate_opt_init(options);
      const limits::Limit evaluations{200 * precision_ + precision_ * precision_ / 2,
                                      "the number of evaluations of an integrand"};
      options->eval_limit = evaluations.most;
      Ball out(0, precision_);
      if (acb_calc_integrate(out.get(), callback, this, Ball(-depth, precision_).get(),
                             Ball(0, precision_).get(), precision_, allowed, options,
                             precision_) != ARB_CALC_SUCCESS)
        evaluations.refuse();
      arb_zero(acb_imagref(out.get()));
      return (out + near) * scale_;
    }
    return Ball(1, precision_) / Ball(0, precision_);
  }

 private:
  // A ball around 0 that holds a few values of the integrand.
  Ball typical_size() {
    Ball out(0, precision_), value(0, precision_);
    for (const Rational& w :
         {Rational(0), Rational(-1, 3), Rational(-1), Rational(-3), Rational(-9)}) {
      callback(value.get(), Ball(w, precision_).get(), this, 0, precision_);
      if (is_finite(value)) out = out + error_of(value);
    }
    return out;
  }

  Ball regular(const Ball& t, bool must_be_analytic) const {
    Ball out(1, precision_);
    for (const auto& [factor, exponent] : factors_) {
      Ball value = factor.at(t);
      acb_pow_analytic(value.get(), value.get(), exponent.get(), must_be_analytic ? 1 : 0,
                       precision_);
      out = out * value;
    }
    return out;
  }
  Ball rate(const Ball& t) const { return above_.at(t) / below_.at(t); }

  // The integrand in w = log(t). Any pole or cut in the ball makes the value infinite.
  static int callback(acb_ptr out, const acb_t w, void* data, slong order, slong /*precision*/) {
    const auto& self = *static_cast<const LocalIntegrand*>(data);
    Ball logarithm(0, self.precision_);
    acb_set(logarithm.get(), w);
    const Ball t = exponential(logarithm);
    Ball exponent = logarithm * self.order_;
    if (!self.above_.coefficients.empty())
      exponent = exponent + self.rate(t) * exponential(logarithm * -self.pole_);
    acb_set(out, (self.regular(t, order != 0) * exponential(exponent)).get());
    return 0;
  }

  // The integral over 0 < t <= exp(-depth).
  Ball near_the_end(long depth) const {
    const auto edge_to = [&](const Rational& power) {
      return exponential(Ball(power * -depth, precision_));
    };
    const Ball t = error_of(edge_to(1));
    Ball out = regular(t, false) * edge_to(order_);
    if (above_.coefficients.empty() || pole_ <= 0) {
      Ball exponent = rate(t);
      for (long i = pole_; i < 0 && !above_.coefficients.empty(); ++i) exponent = exponent * t;
      out = out * exponential(exponent) * order_.power(-1);
    } else {
      // Where t^(order - 1) exp(c / t^pole) rises, its last value bounds it.
      const Ball highest = rate(t) * edge_to(-pole_);
      if (!is_positive(highest * -pole_ + Ball(order_ - 1, precision_)))
        return Ball(1, precision_) / Ball(0, precision_);
      Ball top(0, precision_);
      arb_get_ubound_arf(arb_midref(acb_realref(top.get())), acb_realref(highest.get()),
                         precision_);
      if (!is_positive(top * -1)) return Ball(1, precision_) / Ball(0, precision_);
      out = error_of(out * exponential(top));
    }
    if (is_finite(out)) arb_zero(acb_imagref(out.get()));
    return out;
  }

  long precision_;
  Rational order_;
  LocalPolynomial above_, below_;  // of the exponent
  long pole_;
  Ball scale_;
  std::vector<std::pair<LocalPolynomial, Ball>> factors_;  // with their exponents
};

}  // namespace

Ball quadrature(const Integrand& integrand, const Span& interval, long precision) {
  quadrature_bits.check(precision);
  const std::optional<Linear>&low = interval.low, &high = interval.high;
  const Rational middle = low && high ? (low->constant + high->constant) / 2
                          : low       ? low->constant + 1
                          : high      ? high->constant - 1
                                      : Rational(0);
  Ball out(0, precision);
  for (const int side : {-1, 1}) {
    const std::optional<Linear>& end = side < 0 ? low : high;
    const Chart chart =
        end ? Chart{end->constant, middle - end->constant} : Chart{middle - side, side, true};
    out = out + LocalIntegrand(integrand, chart, precision).integral();
  }
  return out;
}

}  // namespace prescope::analytic
