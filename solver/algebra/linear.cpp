#include "solver/algebra/linear.h"

#include <algorithm>

namespace prescope {

Linear Linear::variable(std::size_t index) {
  Linear out;
  if (index >= first_parameter) out.parameters.resize(index - first_parameter + 1);
  (index == n_variable ? out.n : index == k_variable ? out.k : out.parameters.back()) = 1;
  return out;
}

Linear Linear::of(const Polynomial& polynomial) {
  Linear out;
  for (std::size_t i = 0; i < polynomial.terms(); ++i) {
    const Exponents term = polynomial.exponents(i);
    const auto index = static_cast<std::size_t>(std::ranges::find(term, 1) - term.begin());
    const Rational coefficient = Integer::copy_of(polynomial.coefficient(i));
    out = out + (index < term.size() ? variable(index) * coefficient : coefficient);
  }
  return out;
}

const Rational& Linear::coefficient(std::size_t variable) const {
  static const Rational zero;
  if (variable < first_parameter) return variable == n_variable ? n : k;
  return variable - first_parameter < parameters.size() ? parameters[variable - first_parameter]
                                                        : zero;
}

const Rational& Linear::leading() const {
  if (!k.is_zero()) return k;
  if (!n.is_zero()) return n;
  for (const Rational& coefficient : parameters) {
    if (!coefficient.is_zero()) return coefficient;
  }
  return constant;
}

std::pair<Linear, Integer> Linear::split_integer() const {
  std::pair out{*this, constant.floor()};
  out.first.constant = constant - out.second;
  return out;
}

Linear Linear::shifted(const Rational& n_step, const Rational& k_step) const {
  Linear out = *this;
  out.constant = constant + n_step * n + k_step * k;
  return out;
}

Linear Linear::substituted(std::size_t index, const Linear& value) const {
  if (coefficient(index).is_zero()) return *this;
  return *this + (value - variable(index)) * coefficient(index);
}

Integer Linear::denominator() const {
  Integer out = lcm(lcm(k.denominator(), n.denominator()), constant.denominator());
  for (const Rational& coefficient : parameters) out = lcm(out, coefficient.denominator());
  return out;
}

Polynomial Linear::numerator(std::size_t variables) const {
  const Rational scale = denominator();
  Polynomial out(variables);
  for (std::size_t v = 0; v <= variables; ++v) {
    Exponents term{};
    if (v < variables) term[v] = 1;
    out.append(((v < variables ? coefficient(v) : constant) * scale).numerator(), term);
  }
  return out;
}

Residue Linear::residue(const Modulus& field, std::span<const Residue> point) const {
  Residue sum = constant.residue(field);
  for (std::size_t v = 0; v < first_parameter + parameters.size(); ++v) {
    sum = field.add(sum, field.mul(coefficient(v).residue(field), point[v]));
  }
  return sum;
}

std::string Linear::text(const Names& names) const {
  std::string out;
  for (std::size_t v = 0; v < first_parameter + parameters.size(); ++v) {
    const Rational& factor = coefficient(v);
    if (factor.is_zero()) continue;
    if (factor.sign() < 0 || !out.empty()) out += factor.sign() < 0 ? '-' : '+';
    const Integer size = factor.numerator() * factor.sign();
    out += size == 1 ? names[v] : size.text() + "*" + names[v];
    if (!factor.is_integer()) out += "/" + factor.denominator().text();
  }
  if (constant.sign() > 0 && !out.empty()) out += '+';
  return constant.is_zero() && !out.empty() ? out : out + constant.text();
}

Linear operator+(Linear a, const Linear& b) {
  if (!b.k.is_zero()) a.k = a.k + b.k;
  if (!b.n.is_zero()) a.n = a.n + b.n;
  a.constant = a.constant + b.constant;
  a.parameters.resize(std::max(a.parameters.size(), b.parameters.size()));
  for (std::size_t i = 0; i < b.parameters.size(); ++i) {
    a.parameters[i] = a.parameters[i] + b.parameters[i];
  }
  while (!a.parameters.empty() && a.parameters.back().is_zero()) a.parameters.pop_back();
  return a;
}

Linear operator*(Linear a, const Rational& b) {
  if (b.is_zero()) return {};
  if (b.is_one()) return a;
  for (Rational* part : {&a.k, &a.n, &a.constant}) *part = *part * b;
  for (Rational& part : a.parameters) part = part * b;
  return a;
}

}  // namespace prescope
