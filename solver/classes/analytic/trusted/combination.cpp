#include "solver/classes/analytic/trusted/combination.h"

#include <algorithm>
#include <array>

#include "solver/base/limits.h"

namespace prescope::analytic {
namespace {

// The change of P * unit * F is (plain * P + leading * (the change of P)) * F.
struct Frame {
  Factored over_term;  // F / G
  Polynomial unit, plain, leading;
};

// Gosper's form: a polynomial leaves the term until no factor of the numerator of the shift
// quotient is a later shift of one of the denominator.
Frame summation_frame(const Family& family, Factored frame) {
  Factored quotient = family.step * frame.shifted(0, 1) / frame;
  while (true) {
    const std::map<Polynomial, long> factors = factors_in_k(quotient, family.variables);
    std::optional<std::pair<long, const Polynomial*>> nearest;
    for (const auto& [above, up] : factors) {
      for (const auto& [below, down] : factors) {
        const std::optional<long> h =
            up > 0 && down < 0 ? shift_between(above, below) : std::nullopt;
        if (h && (!nearest || *h < nearest->first)) nearest = {*h, &below};
      }
    }
    if (!nearest) break;
    Factored moved;
    for (long i = 0; i < nearest->first; ++i)
      moved.multiply(nearest->second->shifted(k_variable, i), -1);
    frame = frame * moved;
    quotient = quotient * moved.shifted(0, 1) / moved;
  }
  const auto [up, down] = quotient.fraction(family.variables);
  const Polynomial unit = down.shifted(k_variable, -1);
  return {std::move(frame), unit, up - unit, up};
}

Frame integration_frame(const Family& family, const Factored& common) {
  Factored frame;
  for (const auto& [factor, exponent] : factors_in_k(common, family.variables))
    frame.multiply(factor, std::min(exponent, 0L));
  const auto [up, down] = (family.change_of(frame) / frame).refined().fraction(family.variables);
  return {std::move(frame), down, up + down.derivative(k_variable), down};
}

// rest = sum(coefficients[i] * numerator i) - (the image of `multiplier`)
struct Row {
  Polynomial rest, multiplier;
  Polynomials coefficients;

  Polynomial top() const { return rest.coefficient_of(k_variable, rest.degree(k_variable)); }

  void cancel_top(const Row& pivot) {
    const Polynomial own = top(), other = pivot.top(), common = gcd(own, other);
    const Polynomial a = other.exact_quotient(common), b = own.exact_quotient(common);
    limits::expansion.check((rest.terms() + multiplier.terms()) * a.terms());
    rest = rest * a - pivot.rest * b;
    multiplier = multiplier * a - pivot.multiplier * b;
    for (std::size_t i = 0; i < coefficients.size(); ++i)
      coefficients[i] = coefficients[i] * a - pivot.coefficients[i] * b;
    if (!a.is_constant()) remove_content();
  }

  void remove_content() {
    Polynomial common(rest.variables());
    for (const Polynomial& c : coefficients) common = gcd(common, c);
    for (const Polynomial* part : {&rest, &multiplier}) {
      for (const Polynomial& c : part->coefficients_in(k_variable)) {
        if (!common.is_zero() && c.divided_by(common)) continue;
        common = gcd(common, c);
      }
    }
    rest = rest.exact_quotient(common);
    multiplier = multiplier.exact_quotient(common);
    for (Polynomial& c : coefficients) c = c.exact_quotient(common);
  }
};

// The highest power of k whose image can have this degree or less.
long highest_multiplier(const Frame& frame, long degree) {
  const long plain = frame.plain.degree(k_variable), leading = frame.leading.degree(k_variable);
  const long generic = degree - std::max(plain, leading - 1);
  if (plain != leading - 1 || plain < 0) return std::max(generic, 0L);
  // The highest term of the image of one power may cancel.
  const Factored power = (Factored(-frame.plain.coefficient_of(k_variable, plain)) /
                          Factored(frame.leading.coefficient_of(k_variable, leading)))
                             .refined();
  const bool cancels = power.is_constant() && power.constant().is_integer() && power.constant() > 0;
  return std::max(generic, cancels ? limits::combination.bounded(power.constant().floor()) : 0);
}

}  // namespace

std::optional<long> shift_between(const Polynomial& above, const Polynomial& below) {
  if (above.degree(k_variable) != below.degree(k_variable)) return std::nullopt;
  const Integer h = above.shift_index(k_variable) - below.shift_index(k_variable);
  if (h.sign() <= 0 || below.shifted(k_variable, h) != above) return std::nullopt;
  return limits::combination.bounded(h);
}

Factored Family::change_of(const Factored& multiple) const {
  const std::array parts =
      calculus == Calculus::differences
          ? std::array{multiple.shifted(0, 1) * step, multiple * -1}
          : std::array{multiple.derivative(k_variable, variables), multiple * step};
  return Factored::sum(parts, variables);
}

std::optional<Dependency> dependency_of(const Polynomials& images, const Polynomials& numerators) {
  std::map<long, Row> pivots;  // by their degrees
  // It gives the row back if nothing is left of it.
  const auto include = [&](Row row) -> std::optional<Row> {
    while (!row.rest.is_zero()) {
      const auto pivot = pivots.find(row.rest.degree(k_variable));
      if (pivot == pivots.end()) {
        row.remove_content();
        pivots.emplace(row.rest.degree(k_variable), row);
        return std::nullopt;
      }
      row.cancel_top(pivot->second);
    }
    return row;
  };
  const std::size_t variables = numerators.back().variables();
  const Polynomial zero(variables);
  const Polynomials none(numerators.size(), zero);
  Polynomial power(variables, 1);
  for (const Polynomial& image : images) {
    include({-image, power, none});
    power = power * Polynomial::variable(variables, k_variable);
  }
  std::optional<Row> last;
  for (std::size_t i = 0; i < numerators.size(); ++i) {
    Row row{numerators[i], zero, none};
    row.coefficients[i] = Polynomial(variables, 1);
    last = include(std::move(row));
  }
  if (!last) return std::nullopt;
  last->remove_content();
  return Dependency{std::move(last->coefficients), std::move(last->multiplier)};
}

std::optional<Combination> combination_of(const Family& family,
                                          std::span<const Factored> multiples) {
  const bool sums = family.calculus == Calculus::differences;
  auto [numerators, common] = Factored::over_common_factor(multiples, family.variables);
  common = common.refined();
  const Frame frame = sums ? summation_frame(family, common) : integration_frame(family, common);
  limits::combination.check(degree_in_k(common / frame.over_term));
  const auto [shared, scale] = (common / frame.over_term).fraction(family.variables);
  long degree = 0;
  for (Polynomial& numerator : numerators) {
    numerator = numerator * shared;
    degree = std::max(degree, numerator.degree(k_variable));
  }
  limits::combination.check(degree);

  Polynomials images;
  Polynomial power(family.variables, 1);
  for (long m = highest_multiplier(frame, degree); m >= 0; --m) {
    const Polynomial change =
        sums ? power.shifted(k_variable, 1) - power : power.derivative(k_variable);
    images.push_back(frame.plain * power + frame.leading * change);
    power = power * Polynomial::variable(family.variables, k_variable);
  }
  std::optional<Dependency> last = dependency_of(images, numerators);
  if (!last) return std::nullopt;
  const Factored certificate =
      Factored(last->multiplier) * Factored(frame.unit) * frame.over_term / Factored(scale);
  return Combination{std::move(last->coefficients), certificate.refined()};
}

Factored gosper_quotient(const Family& family, const Factored& multiple) {
  const Factored frame = summation_frame(family, multiple).over_term;
  return family.step * frame.shifted(0, 1) / frame;
}

long degree_in_k(const Factored& function) {
  long out = 0;
  for (const auto& [form, exponent] : function.linear()) out += form.k.is_zero() ? 0 : exponent;
  for (const auto& [factor, exponent] : function.others())
    out += factor.degree(k_variable) * exponent;
  return out;
}

Factored leading_in_k(const Factored& function) {
  Factored out = function.constant();
  for (const auto& [form, exponent] : function.linear()) {
    if (form.k.is_zero()) out.multiply(form, exponent);
  }
  for (const auto& [factor, exponent] : function.others())
    out.multiply(factor.coefficient_of(k_variable, factor.degree(k_variable)), exponent);
  return out.refined();
}

std::map<Polynomial, long> factors_in_k(const Factored& function, std::size_t variables) {
  std::map<Polynomial, long> out;
  for (const auto& [form, exponent] : function.linear()) {
    if (!form.k.is_zero()) out.emplace(form.numerator(variables), exponent);
  }
  for (const auto& [factor, exponent] : function.others()) {
    if (factor.degree(k_variable) > 0) out.emplace(factor, exponent);
  }
  return out;
}

}  // namespace prescope::analytic
