#include "solver/classes/analytic/trusted/enclosure.h"

#include <algorithm>
#include <array>

#include <fmt/core.h>
#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/integral.h"
#include "solver/classes/analytic/trusted/quadrature.h"
#include "solver/classes/analytic/trusted/series.h"
#include "solver/classes/analytic/trusted/series_digits.h"
#include "solver/classes/analytic/trusted/summands.h"
#include "solver/classes/analytic/trusted/weight_digits.h"
#include "solver/language/terms/numbers.h"

namespace prescope::analytic {
namespace {

using RealFunction = void (*)(arb_ptr, arb_srcptr, slong);

Ball applied(RealFunction function, const Ball& x) {
  Ball out(0, x.precision());
  function(acb_realref(out.get()), acb_realref(x.get()), x.precision());
  return out;
}

void require_not_negative(const Ball& x, std::size_t place) {
  if (!is_positive(x * -1)) return;
  throw Verdict(Status::unsupported,
                "a root or a logarithm needs a positive number, since all values are real", place);
}

Ball real_power(const Ball& base, const Ball& exponent) {
  Ball out(0, base.precision());
  arb_pow(acb_realref(out.get()), acb_realref(base.get()), acb_realref(exponent.get()),
          base.precision());
  return out;
}

class Encloser {
 public:
  Encloser(const Formula& formula, long precision) : formula_(&formula), precision_(precision) {}

  Ball at(const Expression& expression) const {
    if (const std::optional<Terms> terms = formula_->finite_value(expression)) {
      Ball out = number(0);
      for (const Term& term : *terms) out = out + enclosure(term, precision_);
      return out;
    }
    if (expression.kind == Kind::integrate) return integral(expression);
    if (is_limit(expression)) return series(expression);
    switch (expression.kind) {
      case Kind::integer:
        return number(expression.value);
      case Kind::name:
        return constant(expression);
      case Kind::add:
      case Kind::multiply:
        return combined(expression.arguments, expression.kind == Kind::add);
      case Kind::sum:
      case Kind::product:
        return combined(members_of(expression, formula_->names), expression.kind == Kind::sum);
      case Kind::power:
        return power(expression);
      case Kind::abs:
        return applied([](arb_ptr y, arb_srcptr x, slong) { arb_abs(y, x); }, at(expression[0]));
      case Kind::gamma:
        return applied(arb_gamma, at(expression[0]));
      case Kind::factorial:
        return applied(arb_gamma, at(expression[0]) + number(1));
      case Kind::function:
        return function(expression);
      default:
        throw Verdict(Status::unsupported, "a transcendental number cannot be an argument of this",
                      expression.place);
    }
  }

 private:
  Ball number(const Rational& value) const { return {value, precision_}; }
  std::optional<Rational> exactly(const Expression& expression) const {
    return Numbers(formula_->names).at(expression, 0, 0);
  }

  Ball constant(const Expression& name) const {
    Ball out = number(0);
    void (*const compute)(arb_ptr, slong) = name.name == "pi"                 ? arb_const_pi
                                            : name.name == "euler_gamma"      ? arb_const_euler
                                            : name.name == "catalan_constant" ? arb_const_catalan
                                                                              : nullptr;
    if (compute == nullptr)
      throw Verdict(Status::invalid, fmt::format("'{}' has no value here", name.name), name.place);
    compute(acb_realref(out.get()), precision_);
    return out;
  }

  Ball combined(const std::vector<Expression>& parts, bool adds) const {
    Ball out = number(adds ? 0 : 1);
    for (const Expression& part : parts) out = adds ? out + at(part) : out * at(part);
    return out;
  }

  Ball power(const Expression& expression) const {
    const std::optional<Rational> exponent = exactly(expression[1]);
    if (exponent && exponent->sign() < 0 && exactly(expression[0]) == Rational(0))
      throw Verdict(Status::undefined, "division by zero", expression.place);
    Ball base = at(expression[0]);
    if (!exponent || !exponent->is_integer()) {
      require_not_negative(base, expression.place);
      return real_power(base, at(expression[1]));
    }
    limits::bits.bounded(exponent->numerator());
    arb_pow_fmpz(acb_realref(base.get()), acb_realref(base.get()), exponent->numerator().get(),
                 precision_);
    return base;
  }

  Ball function(const Expression& call) const {
    const Ball x = at(call.arguments.back());
    const std::optional<Rational> exact = exactly(call.arguments.back());
    const bool is_pole = call.name == "polygamma"
                             ? exact && exact->is_integer() && exact->sign() <= 0
                         : call.name == "zeta" ? exact == Rational(1)
                                               : call.name == "log" && exact == Rational(0);
    if (is_pole)
      throw Verdict(Status::undefined, fmt::format("{} has no value here", call.name), call.place);
    if (call.name == "log") require_not_negative(x, call.place);
    if (call.name == "asin") require_not_negative(number(1) - x * x, call.place);
    if (call.name == "polygamma") {
      const std::optional<Rational> order = exactly(call[0]);
      if (!order || !order->is_integer() || order->sign() < 0)
        throw Verdict(Status::unsupported, "the order of polygamma must be a natural number",
                      call.place);
      Ball out = number(limits::exponent.bounded(order->numerator()));
      acb_polygamma(out.get(), Ball(out).get(), x.get(), precision_);
      arb_zero(acb_imagref(out.get()));
      return out;
    }
    return applied(call.name == "exp"    ? arb_exp
                   : call.name == "log"  ? arb_log
                   : call.name == "sin"  ? arb_sin
                   : call.name == "cos"  ? arb_cos
                   : call.name == "asin" ? arb_asin
                   : call.name == "atan" ? arb_atan
                                         : arb_zeta,
                   x);
  }

  Ball series(const Expression& sum) const {
    Domain none(formula_->names);
    Ball out = number(0);
    for (const HalfSeries& half : halves_of(sum, *formula_, none)) {
      Ball part = at(half.head(formula_->names));
      const std::optional<Ball> base = half.base ? std::optional(at(*half.base)) : std::nullopt;
      const long first = half.first.constant.numerator().small();
      for (const Term& term : half.tail)
        part = part + (half.weight.empty()
                           ? tail_enclosure(term, first, base, precision_)
                           : weighted_enclosure(term, half.weight, first, base, precision_));
      out = out + at(half.constant) * part;
    }
    return out;
  }

  Ball integral(const Expression& expression) const {
    Domain none(formula_->names);
    Ball out = number(0);
    for (const IntegralPart& part : parts_of(expression, *formula_, none))
      out = out + at(part.constant) * quadrature(part.integrand, part.interval, precision_);
    return out;
  }

  const Formula* formula_;
  long precision_;
};

}  // namespace

Ball enclosure(const Expression& expression, const Formula& formula, long precision) {
  return Encloser(formula, precision).at(expression);
}

Ball enclosure(const Term& term, long precision) {
  Ball out(term.rational.constant(), precision);
  for (const auto& [argument, exponent] : term.gammas) {
    Ball factor(0, precision);
    arb_gamma_fmpq(acb_realref(factor.get()), argument.constant.get(), precision);
    out = out * real_power(factor, Ball(exponent, precision));
  }
  for (const auto& [base, exponent] : term.constants) {
    const Ball number(base.constant(), precision);
    require_not_negative(number, 0);
    out = out * real_power(number, Ball(exponent.constant, precision));
  }
  return out;
}

std::optional<std::string> decimal_of(const Expression& expression, const Formula& formula,
                                      long digits) {
  const long needed = digits * 3322 / 1000 + 8;
  for (long extra = 32; extra < 4 * needed + 8192; extra = 4 * extra) {
    const Ball value = enclosure(expression, formula, needed + extra);
    if (value.may_be_zero() || acb_rel_accuracy_bits(value.get()) < needed) continue;
    char* const text = arb_get_str(acb_realref(value.get()), digits, ARB_STR_NO_RADIUS);
    std::string out = text;
    flint_free(text);
    return out;
  }
  return std::nullopt;
}

bool is_positive(const Ball& x) { return arb_is_positive(acb_realref(x.get())) != 0; }
bool is_finite(const Ball& x) { return acb_is_finite(x.get()) != 0; }

double log2_of(const Ball& x) {
  return mag_get_d_log2_approx(arb_radref(acb_realref(error_of(x).get())));
}

Ball error_of(const Ball& size) {
  Ball out(0, size.precision());
  acb_get_mag(arb_radref(acb_realref(out.get())), size.get());
  return out;
}

}  // namespace prescope::analytic
