#include "solver/algebra/factored.h"

#include <algorithm>
#include <utility>

#include "solver/base/limits.h"

namespace prescope {
namespace {

void multiply_within_limits(Polynomial& product, const Polynomial& factor, long exponent) {
  if (factor.terms() == 1 && exponent > 1) {
    product = product * factor.power(exponent);
    return;
  }
  // The terms of a power of a linear form can be counted in advance.
  if (exponent > 2 && factor.total_degree() == 1) {
    auto last_product = static_cast<double>(factor.terms());
    for (std::size_t i = 1; i < factor.terms(); ++i) {
      last_product *= 1 + static_cast<double>(exponent - 1) / static_cast<double>(i);
    }
    limits::expansion.check(last_product);
  }
  for (long i = 0; i < exponent; ++i) {
    const auto words = static_cast<std::size_t>(1 + (product.bits() + factor.bits()) / 64);
    limits::expansion.check(product.terms() * factor.terms() * words);
    product = product * factor;
  }
}

// Of polynomials in n alone, in a balanced tree.
Polynomial balanced_product(std::span<const Polynomial> factors) {
  if (factors.size() == 1) return factors[0];
  const Polynomial low = balanced_product(factors.first(factors.size() / 2));
  const Polynomial high = balanced_product(factors.subspan(factors.size() / 2));
  limits::expansion.check((low.terms() + high.terms()) *
                          static_cast<std::size_t>(1 + (low.bits() + high.bits()) / 64));
  return low * high;
}

long factors_in(const Factored& product) {
  long out = 0;
  for (const auto& [form, exponent] : product.linear()) out += std::labs(exponent);
  for (const auto& [factor, exponent] : product.others()) out += std::labs(exponent);
  return out;
}

// The first entry from `place` on that is not below the key. It is mostly the next one.
template <class Map, class Place>
Place seek(Map& map, Place place, const typename Map::key_type& key) {
  for (int steps = 0; steps < 2; ++steps, ++place) {
    if (place == map.end() || !(place->first < key)) return place;
  }
  return map.lower_bound(key);
}

// Raises each exponent in `product` by a multiple of that in `other`, in one pass over both.
template <class Key>
void raise_all(std::map<Key, long>& product, const std::map<Key, long>& other, long multiple) {
  auto place = product.begin();
  for (const auto& [factor, exponent] : other) {
    place = seek(product, place, factor);
    if (place == product.end() || factor < place->first) {
      product.emplace_hint(place, factor, exponent * multiple);
    } else {
      place = (place->second += exponent * multiple) == 0 ? product.erase(place) : std::next(place);
    }
  }
}

// Lowers each exponent of `common` to that in `part`, where a missing factor has exponent 0.
template <class Key>
void keep_least(std::map<Key, long>& common, const std::map<Key, long>& part) {
  for (const auto& [factor, exponent] : part) {
    if (exponent < 0) common.try_emplace(factor, exponent);
  }
  auto found = part.begin();
  for (auto& [factor, exponent] : common) {
    found = seek(part, found, factor);
    exponent = std::min(exponent, found == part.end() || factor < found->first ? 0 : found->second);
  }
  std::erase_if(common, [](const auto& entry) { return entry.second == 0; });
}

// The polynomial at variable = value, as a polynomial over an integer.
std::pair<Polynomial, Integer> substitute(const Polynomial& polynomial, std::size_t variable,
                                          const Linear& value) {
  const Polynomial above = value.numerator(polynomial.variables());
  const Integer below = value.denominator();
  long power = polynomial.degree(variable);
  std::pair<Polynomial, Integer> out{polynomial.coefficient_of(variable, power), 1};
  while (power-- > 0) {
    out.second = out.second * below;
    out.first = out.first * above + polynomial.coefficient_of(variable, power) * out.second;
  }
  return out;
}

}  // namespace

Factored Factored::rising(const Linear& x, long count) {
  limits::distance.check(std::labs(count));
  Factored out;
  const long sign = count > 0 ? 1 : -1;
  for (long i = std::min(count, 0L); i < std::max(count, 0L); ++i) {
    if (!x.is_constant() && x.leading().is_one()) {
      out.linear_.emplace_hint(out.linear_.end(), x + i, sign);
    } else {
      out.multiply(x + i, sign);
    }
  }
  return out;
}

Factored Factored::common_factor(std::span<const Factored> parts) {
  const auto first = std::ranges::find_if_not(parts, &Factored::is_zero);
  Factored common = first == parts.end() ? Factored() : *first;
  common.constant_ = 1;
  for (const Factored& part : parts) {
    if (part.is_zero()) continue;
    keep_least(common.linear_, part.linear_);
    keep_least(common.others_, part.others_);
  }
  return common;
}

std::pair<Polynomials, Factored> Factored::over_common_factor(std::span<const Factored> parts,
                                                              std::size_t variables) {
  Factored common = common_factor(parts);
  Polynomials out;
  std::vector<Integer> below;
  Integer denominator = 1;
  // A part often differs from the one before it in a few factors, and then only those change.
  Factored last;
  Polynomial expanded(variables, 1);  // `last` times `scale`
  Rational scale = 1;
  for (Factored rest : parts) {
    rest.remove(common);
    const Rational constant = std::exchange(rest.constant_, 1);
    if (!constant.is_zero()) {
      Factored step = rest;
      step.remove(last);
      // A division costs about as much as two products.
      if (2 * factors_in(step) < factors_in(rest)) {
        auto [gained, lost] = step.fraction(variables);
        if (!lost.is_constant()) expanded = expanded.exact_quotient(lost / lost.content());
        multiply_within_limits(expanded, gained / gained.content(), 1);
        scale = scale * Rational(lost.content()) / Rational(gained.content());
      } else {
        auto [whole, constant_below] = rest.fraction(variables);
        expanded = std::move(whole);
        scale = constant_below.content();
      }
      last = std::move(rest);
    }
    const Rational unit = constant / scale;
    out.push_back(expanded * unit.numerator());
    denominator = lcm(denominator, below.emplace_back(unit.denominator()));
  }
  for (std::size_t i = 0; i < out.size(); ++i) {
    if (below[i] != denominator) out[i] = out[i] * (denominator / below[i]);
  }
  common.scale(denominator, -1);
  return {std::move(out), std::move(common)};
}

void Factored::remove(const Factored& common) {
  if (is_zero()) return;
  raise_all(linear_, common.linear_, -1);
  raise_all(others_, common.others_, -1);
}

// Neighbouring terms of a sum share most of their factors, so each half is added up over its own
// common factor, and only that is multiplied out.
Factored Factored::sum(std::span<const Factored> parts, std::size_t variables) {
  // So few parts have no long shared products to save.
  constexpr std::size_t few = 8;
  Factored common;
  Polynomials numerators;
  if (parts.size() <= few) {
    std::tie(numerators, common) = over_common_factor(parts, variables);
  } else {
    common = common_factor(parts);
    std::array halves{sum(parts.first(parts.size() / 2), variables),
                      sum(parts.subspan(parts.size() / 2), variables)};
    for (Factored& half : halves) half.remove(common);
    const Fraction a = halves[0].fraction(variables), b = halves[1].fraction(variables);
    numerators = {a.first * b.second, b.first * a.second};
    common.scale((a.second * b.second).content(), -1);
  }
  Polynomial total(variables);
  for (const Polynomial& numerator : numerators) total = total + numerator;
  return std::move(common.multiply(total, 1));
}

bool Factored::depends_on(std::size_t variable) const {
  return std::ranges::any_of(
             linear_, [&](const auto& f) { return !f.first.coefficient(variable).is_zero(); }) ||
         std::ranges::any_of(others_, [&](const auto& f) { return f.first.degree(variable) > 0; });
}

void Factored::scale(const Rational& factor, long exponent) {
  if (factor.is_one() || exponent == 0) return;
  if (factor.is_zero()) {
    if (exponent < 0) throw Verdict(Status::undefined, "division by zero");
    *this = 0;
    return;
  }
  if (exponent == 1) {
    constant_ = constant_ * factor;
    return;
  }
  limits::bits.check(static_cast<double>(factor.bits() - 1) *
                     std::abs(static_cast<double>(exponent)));
  constant_ = constant_ * factor.power(exponent);
}

Factored& Factored::multiply(const Linear& form, long exponent) {
  const Rational& leading = form.leading();
  scale(leading, exponent);
  if (!form.is_constant() && !is_zero()) {
    raise(linear_, leading.is_one() ? form : form * leading.power(-1), exponent);
  }
  return *this;
}

void Factored::multiply_irreducible(const Polynomial& polynomial, long exponent) {
  if (polynomial.total_degree() <= 1) {
    multiply(Linear::of(polynomial), exponent);
  } else if (!is_zero()) {
    raise(others_, polynomial, exponent);
  }
}

Factored& Factored::multiply(const Polynomial& polynomial, long exponent) {
  if (polynomial.total_degree() <= 1) return multiply(Linear::of(polynomial), exponent);
  const Integer content = polynomial.content();
  scale(content, exponent);
  if (exponent >= 0) {
    multiply_irreducible(polynomial / content, exponent);
    return *this;
  }
  for (const auto& [factor, multiplicity] : polynomial.factors().second) {
    multiply_irreducible(factor, multiplicity * exponent);
  }
  return *this;
}

Factored& Factored::multiply(const Factored& other, long exponent) {
  scale(other.constant_, exponent);
  if (is_zero() || exponent == 0) return *this;
  raise_all(linear_, other.linear_, exponent);
  for (const auto& [factor, power] : other.others_) {
    const auto known = others_.find(factor);
    const bool cancels = known != others_.end() && known->second + power * exponent >= 0;
    if (power > 0 && exponent < 0 && !cancels) {
      multiply(factor, power * exponent);
    } else {
      raise(others_, factor, power * exponent);
    }
  }
  return *this;
}

Factored Factored::refined() const {
  Factored out = constant_;
  out.linear_ = linear_;
  for (const auto& [polynomial, exponent] : others_) {
    if (exponent < 0) {
      out.multiply_irreducible(polynomial, exponent);
      continue;
    }
    for (const auto& [factor, multiplicity] : polynomial.factors().second) {
      out.multiply_irreducible(factor, multiplicity * exponent);
    }
  }
  return out;
}

// A shift keeps a polynomial's highest term, its content and its irreducibility.
Factored Factored::shifted(long n_step, long k_step) const {
  Factored out = constant_;
  for (const auto& [form, exponent] : linear_) {
    out.linear_.emplace_hint(out.linear_.end(), form.shifted(n_step, k_step), exponent);
  }
  for (const auto& [factor, exponent] : others_) {
    out.others_.emplace(factor.shifted(n_variable, n_step).shifted(k_variable, k_step), exponent);
  }
  return out;
}

Factored Factored::derivative(std::size_t variable, std::size_t variables) const {
  std::vector<Factored> parts;
  for (const auto& [form, exponent] : linear_) {
    parts.emplace_back(*this).multiply(form, -1).scale(form.coefficient(variable) * exponent, 1);
  }
  for (const auto& [factor, exponent] : others_) {
    Factored& part = parts.emplace_back(*this);
    raise(part.others_, factor, -1);
    part.multiply(factor.derivative(variable) * Integer(exponent), 1);
  }
  return sum(parts, variables);
}

Factored Factored::substituted(std::size_t variable, const Linear& value) const {
  Factored out = constant_;
  for (const auto& [form, exponent] : linear_) {
    out.multiply(form.substituted(variable, value), exponent);
  }
  for (const auto& [factor, exponent] : others_) {
    const auto [above, below] = substitute(factor, variable, value);
    out.multiply(above, exponent).scale(below, -exponent);
  }
  return out;
}

std::pair<Polynomial, Polynomial> Factored::fraction(std::size_t variables) const {
  Polynomial above(variables, 1);
  Polynomial below(variables, 1);
  Rational unit = constant_;
  // With fewer forms, a product tree saves nothing.
  constexpr std::size_t many = 32;
  std::array<Polynomials, 2> in_n;
  for (const auto& [form, exponent] : linear_) {
    if (linear_.size() >= many && std::labs(exponent) == 1 && form.k.is_zero() &&
        form.parameters.empty()) {
      in_n.at(exponent > 0 ? 0 : 1).push_back(form.numerator(variables));
    } else {
      multiply_within_limits(exponent > 0 ? above : below, form.numerator(variables),
                             std::labs(exponent));
    }
    unit = unit * Rational(form.denominator()).power(-exponent);
  }
  if (!in_n[0].empty()) multiply_within_limits(above, balanced_product(in_n[0]), 1);
  if (!in_n[1].empty()) multiply_within_limits(below, balanced_product(in_n[1]), 1);
  for (const auto& [factor, exponent] : others_) {
    multiply_within_limits(exponent > 0 ? above : below, factor, std::labs(exponent));
  }
  const int sign = fmpz_sgn(below.coefficient(0));
  return {above * (unit.numerator() * sign), below * (unit.denominator() * sign)};
}

std::optional<Residue> Factored::residue(const Modulus& field,
                                         std::span<const Residue> point) const {
  Residue above = field.reduce(constant_.numerator());
  Residue below = field.reduce(constant_.denominator());
  const auto include = [&](const auto& factors) {
    for (const auto& [factor, exponent] : factors) {
      Residue& side = exponent > 0 ? above : below;
      const auto size = static_cast<std::uint64_t>(std::labs(exponent));
      side = field.mul(side, field.power(factor.residue(field, point), size));
    }
  };
  include(linear_);
  include(others_);
  if (below == 0) return std::nullopt;
  return below == 1 ? above : field.mul(above, field.inverse(below));
}

std::string Factored::text(const Names& names) const {
  std::vector<std::string> above;
  std::vector<std::string> below;
  const auto include = [&](std::string factor, bool bare, long exponent) {
    if (!bare) factor = "(" + factor + ")";
    if (std::labs(exponent) > 1) factor += "^" + std::to_string(std::labs(exponent));
    (exponent > 0 ? above : below).push_back(std::move(factor));
  };
  Rational unit = constant_;
  for (const auto& [form, exponent] : linear_) {
    const bool flip = !form.k.is_zero() && form.n.sign() < 0;
    const Rational multiple = form.denominator() * (flip ? -1 : 1);
    const std::string written = (form * multiple).text(names);
    include(written, written.find_first_of("+-*") == std::string::npos, exponent);
    unit = unit * multiple.power(-exponent);
  }
  for (const auto& [factor, exponent] : others_) {
    include(factor.text(names), factor.terms() == 1 && exponent == 1, exponent);
  }
  const Integer size = unit.numerator() * unit.sign();
  if (size != 1 || above.empty()) above.insert(above.begin(), size.text());
  if (!unit.is_integer()) below.insert(below.begin(), unit.denominator().text());
  const auto join = [](const std::vector<std::string>& factors) {
    std::string out;
    for (const std::string& factor : factors) out += (out.empty() ? "" : "*") + factor;
    return out;
  };
  std::string out = (unit.sign() < 0 ? "-" : "") + join(above);
  if (below.empty()) return out;
  return out + (below.size() == 1 ? "/" + below[0] : "/(" + join(below) + ")");
}

}  // namespace prescope
