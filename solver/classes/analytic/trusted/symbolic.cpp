#include "solver/classes/analytic/trusted/symbolic.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "solver/base/limits.h"
#include "solver/language/terms/term.h"

namespace prescope::analytic {
namespace {

// An integer past one word stays whole, since to factor it could take very long.
void add_primes(const Integer& number, long sign, std::vector<std::pair<Factored, long>>& out) {
  if (!number.is_small()) {
    out.emplace_back(Rational(number), sign);
    return;
  }
  n_factor_t found;
  n_factor_init(&found);
  if (number != 1) n_factor(&found, static_cast<mp_limb_t>(number.small()), 1);
  for (int i = 0; i < found.num; ++i)
    out.emplace_back(static_cast<long>(found.p[i]), sign * found.exp[i]);
}

std::string bracketed(const std::string& text) {
  return text.find_first_of("+-*/^") == std::string::npos ? text : "(" + text + ")";
}

std::string power_text(const Atom& atom, const Linear& exponent, const Names& names) {
  const std::string times = bracketed(exponent.text(names));
  if (atom.logarithm == "1") return "exp(" + exponent.text(names) + ")";
  if (!atom.logarithm.empty()) {
    return "exp(" +
           product_text(exponent.is_constant() ? exponent.text(names) : times, atom.logarithm) +
           ")";
  }
  if (exponent == Linear(Rational(1, 2)))
    return atom.text.starts_with('(') ? "sqrt" + atom.text : "sqrt(" + atom.text + ")";
  return exponent == 1 ? atom.text : atom.text + "^" + times;
}

std::string monomial_text(const Symbolic::Monomial& monomial, const Factored& coefficient,
                          const Names& names) {
  const Rational& number = coefficient.constant();
  std::string out = coefficient.is_constant() ? number.numerator().text() : coefficient.text(names);
  std::vector<std::string> below;
  if (coefficient.is_constant() && !number.is_integer())
    below.push_back(number.denominator().text());
  for (const auto& [atom, exponent] : monomial) {
    if (exponent.is_constant() && exponent.constant.sign() < 0 && atom.logarithm.empty()) {
      below.push_back(power_text(atom, -exponent, names));
    } else {
      out = product_text(out, power_text(atom, exponent, names));
    }
  }
  if (below.empty()) return out;
  return out + (below.size() == 1 ? "/" + below[0] : fmt::format("/({})", fmt::join(below, "*")));
}

bool is_product_of_positives(const Symbolic::Monomial& monomial) {
  return std::ranges::all_of(monomial, [](const auto& entry) { return entry.first.is_positive; });
}

Atom radical_of(const Factored& base, const Names& names) {
  const std::string text = Symbolic(names, base).text();
  const bool is_enclosed = text.starts_with('(') && text.find(')') + 1 == text.size();
  return {is_enclosed ? text : bracketed(text), true, base};
}

}  // namespace

std::vector<std::pair<Factored, long>> positive_factors(const Factored& value) {
  Factored rest = value.refined();
  Rational unit = rest.constant();
  if (rest.is_constant() && unit.sign() <= 0) {
    throw Verdict(Status::unsupported,
                  "a root or a logarithm needs a positive number, since all values are real");
  }
  for (const auto& [form, exponent] : rest.linear())
    unit = unit * Rational(form.denominator()).power(-exponent);
  const int sign = unit.sign();
  unit = unit * sign;
  std::vector<std::pair<Factored, long>> out;
  add_primes(unit.numerator(), 1, out);
  add_primes(unit.denominator(), -1, out);
  if (rest.is_constant()) return out;
  rest = rest / unit;
  // An odd power has the sign of its base. Other products cannot be split without knowing signs.
  if (rest.linear().size() + rest.others().size() == 1) {
    const bool is_linear = rest.others().empty();
    const long exponent = is_linear ? rest.linear().begin()->second : rest.others().begin()->second;
    const Factored base =
        is_linear
            ? Factored(rest.linear().begin()->first * rest.linear().begin()->first.denominator())
            : Factored(rest.others().begin()->first);
    const bool is_odd = exponent % 2 != 0;
    out.emplace_back(base.power(is_odd ? 1 : 2) * sign, is_odd ? exponent : exponent / 2);
    return out;
  }
  out.emplace_back(std::move(rest), 1);
  return out;
}

Symbolic::Symbolic(const Names& names, const Factored& value) : names_(&names) { add({}, value); }

Symbolic::Symbolic(const Names& names, const Atom& atom, const Linear& exponent)
    : Symbolic(names, Monomial{{atom, exponent}}, 1) {}

Symbolic::Symbolic(const Names& names, const Monomial& monomial, const Factored& coefficient)
    : names_(&names) {
  add(monomial, coefficient);
}

void Symbolic::add(const Monomial& monomial, Factored coefficient) {
  Monomial normal;
  for (const auto& [atom, exponent] : monomial) {
    Linear rest = exponent;
    if (atom.base) {
      Integer whole;
      std::tie(rest, whole) = exponent.split_integer();
      const limits::Limit& limit = atom.base->is_constant() ? limits::bits : limits::exponent;
      coefficient.multiply(*atom.base, limit.bounded(whole));
    }
    if (rest != 0) normal.emplace(atom, std::move(rest));
  }
  const auto place = terms_.try_emplace(std::move(normal), 0).first;
  Factored& total = place->second;
  if (total.is_constant() && coefficient.is_constant()) {
    total = total.constant() + coefficient.constant();
  } else {
    total = total.is_zero() ? std::move(coefficient)
                            : Factored::sum(std::array{total, coefficient}, names_->size());
    total = total.refined();
  }
  if (total.is_zero()) terms_.erase(place);
  limits::summands.check(terms_.size());
}

std::optional<Factored> Symbolic::rational() const {
  if (is_zero()) return Factored(0);
  if (terms_.size() > 1 || !terms_.begin()->first.empty()) return std::nullopt;
  return terms_.begin()->second;
}

std::optional<Rational> Symbolic::number() const {
  const std::optional<Factored> value = rational();
  return value && value->is_constant() ? std::optional(value->constant()) : std::nullopt;
}

std::optional<Linear> Symbolic::linear() const {
  const std::optional<Factored> value = rational();
  if (!value) return std::nullopt;
  if (value->is_constant()) return value->constant();
  if (!value->others().empty() || value->linear().size() > 1 ||
      value->linear().begin()->second != 1)
    return std::nullopt;
  return value->linear().begin()->first * value->constant();
}

bool Symbolic::looks_negative() const {
  return !is_zero() && terms_.begin()->second.constant().sign() < 0;
}

bool Symbolic::has_plain_sign() const {
  return terms_.size() == 1 && terms_.begin()->second.is_constant() &&
         is_product_of_positives(terms_.begin()->first);
}

std::string Symbolic::text() const {
  if (const std::optional<Linear> form = linear())
    return form->is_constant() ? form->constant.text() : form->text(*names_);
  std::string out;
  for (const int sign : {1, -1}) {
    for (const auto& [monomial, coefficient] : terms_) {
      if (coefficient.constant().sign() == sign)
        out = sum_text(out, monomial_text(monomial, coefficient, *names_));
    }
  }
  return out.empty() ? "0" : out;
}

Atom Symbolic::in_brackets() const {
  return {"(" + text() + ")", false, {}, {}, std::make_shared<Symbolic>(*this)};
}

Symbolic Symbolic::numerator() const {
  const Atom* found = nullptr;
  Integer lowest = 0;
  for (const auto& term : terms_) {
    for (const auto& [atom, exponent] : term.first) {
      const Integer whole = exponent.constant.floor();
      if (!atom.sum || whole == 0 || (found != nullptr && *found != atom)) continue;
      found = &atom;
      lowest = std::min(lowest, whole);
    }
  }
  if (found == nullptr) return *this;
  Symbolic out(*names_, 0);
  for (const auto& [monomial, coefficient] : terms_) {
    Monomial rest = monomial;
    const auto [fraction, whole] = rest[*found].split_integer();
    rest[*found] = fraction;
    out = out + Symbolic(*names_, rest, coefficient) * found->sum->power(Rational(whole - lowest));
  }
  return out.numerator();
}

Symbolic Symbolic::inverse() const {
  if (is_zero()) throw Verdict(Status::undefined, "division by zero");
  if (terms_.size() == 1) {
    Monomial monomial = terms_.begin()->first;
    for (auto& [atom, exponent] : monomial) exponent = -exponent;
    return {*names_, monomial, terms_.begin()->second.power(-1)};
  }
  if (terms_.size() == 2) {
    Symbolic conjugate = *this;
    conjugate.terms_.begin()->second.multiply(Factored(-1), 1);
    const Symbolic norm = conjugate * *this;
    if (norm.terms_.size() == 1) return conjugate * norm.inverse();
  }
  if (looks_negative()) return -(-*this).inverse();
  return {*names_, in_brackets(), -1};
}

Symbolic Symbolic::power(const Linear& exponent) const {
  Symbolic out(*names_, 1);
  if (exponent.is_integer()) {
    const long count =
        (number() ? limits::bits : limits::exponent).bounded(exponent.constant.floor());
    if (const std::optional<Factored> value = rational()) return {*names_, value->power(count)};
    const Symbolic factor = count < 0 ? inverse() : *this;
    for (long i = 0; i < std::labs(count); ++i) out = out * factor;
    return out;
  }
  if (is_zero()) {
    if (exponent.is_constant() && exponent.constant.sign() > 0) return *this;
    throw Verdict(exponent.is_constant() ? Status::undefined : Status::unsupported,
                  "a power of 0 needs an exponent that is a positive number");
  }
  Monomial monomial = terms_.begin()->first;
  const bool stays_linear =
      exponent.is_constant() ||
      std::ranges::all_of(monomial, [](auto& entry) { return entry.second.is_constant(); });
  if (terms_.size() > 1 || !stays_linear || !is_product_of_positives(monomial))
    return {*names_, in_brackets(), exponent};
  for (auto& [atom, own] : monomial)
    own = own.is_constant() ? exponent * own.constant : own * exponent.constant;
  out = {*names_, monomial, 1};
  for (const auto& [base, count] : positive_factors(terms_.begin()->second))
    out = out * Symbolic(*names_, radical_of(base, *names_), exponent * count);
  return out;
}

Symbolic operator+(Symbolic a, const Symbolic& b) {
  for (const auto& [monomial, coefficient] : b.terms_) a.add(monomial, coefficient);
  return a;
}

Symbolic operator*(Symbolic a, const Factored& b) {
  if (b.is_zero()) a.terms_.clear();
  const Factored factor = b.refined();
  for (auto& [monomial, coefficient] : a.terms_) coefficient.multiply(factor, 1);
  return a;
}

Symbolic operator*(const Symbolic& a, const Symbolic& b) {
  Symbolic out(a.names(), 0);
  for (const auto& [left, left_coefficient] : a.terms_) {
    for (const auto& [right, right_coefficient] : b.terms_) {
      Symbolic::Monomial product = left;
      for (const auto& [atom, exponent] : right) product[atom] = product[atom] + exponent;
      out.add(product, left_coefficient * right_coefficient);
    }
  }
  return out;
}

}  // namespace prescope::analytic
