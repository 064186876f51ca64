#include "solver/classes/multiple_sums/trusted/q_terms/values.h"

#include "solver/base/limits.h"

namespace prescope {

const Factored& QValues::one_minus(const Factored& value) {
  const auto [place, is_new] = factors_.try_emplace(value.fraction(variables_));
  const auto& [above, below] = place->first;
  if (is_new) place->second = Factored(below - above).refined().multiply(below, -1);
  return place->second;
}

std::optional<Factored> QValues::pochhammer(const Factored& start, const Factored& base,
                                            long length) {
  constexpr limits::Limit longest{2000, "the length of a q-Pochhammer symbol"};
  longest.check(std::labs(length));
  if (length < 0) {
    if (base.is_zero()) return std::nullopt;
    const Factored divisor = pochhammer(start * base.power(length), base, -length).value();
    return divisor.is_zero() ? std::nullopt : std::optional(divisor.power(-1));
  }
  std::vector<Factored>& known = symbols_[{start.fraction(variables_), base.fraction(variables_)}];
  if (known.empty()) known.emplace_back();
  while (std::ssize(known) <= length) {
    known.push_back(known.back() * one_minus(start * base.power(std::ssize(known) - 1)));
    limits::bits.check(known.back().constant().bits());
  }
  return known[static_cast<std::size_t>(length)];
}

std::optional<Factored> QValues::binomial(const Factored& start, const Factored& base, long lower) {
  const Factored divisor = pochhammer(base, base, lower).value();
  return divisor.is_zero() ? std::nullopt
                           : std::optional(pochhammer(start, base, lower).value() / divisor);
}

Factored rational_power(const Factored& base, const Rational& exponent) {
  if (exponent.is_integer()) return base.power(limits::base_exponent.bounded(exponent.numerator()));
  if (base.constant().is_one() && base.others().empty() && base.linear().size() == 1) {
    const auto& [name, power] = *base.linear().begin();
    if ((exponent * power).is_integer()) return rational_power(Factored(name), exponent * power);
  }
  throw Verdict(Status::unsupported,
                "the upper argument of a q-binomial must give a power of its base");
}

Factored cancelled(const Factored& value, std::size_t variables) {
  Factored out = value;
  for (const auto& [whole, multiplicity] : value.others()) {
    if (multiplicity != 1) continue;
    Polynomial rest = whole;
    Factored taken;
    const auto divide = [&](const Polynomial& factor, long exponent) {
      for (; exponent < 0; ++exponent) {
        std::optional<Polynomial> quotient = rest.divided_by(factor);
        if (!quotient) return;
        rest = std::move(*quotient);
        taken.multiply(factor, 1);
      }
    };
    for (const auto& [form, exponent] : out.linear()) divide(form.numerator(variables), exponent);
    for (const auto& [factor, exponent] : out.others()) divide(factor, exponent);
    if (!taken.is_one()) out = out / Factored(whole) * taken * Factored(rest);
  }
  return out;
}

}  // namespace prescope
