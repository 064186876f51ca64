#include "solver/language/terms/term.h"

#include <algorithm>

#include "solver/base/limits.h"

namespace prescope {
namespace {

// The integer part of a constant exponent moves to the rational function.
void multiply_constant(Term& term, const Factored& base, const Linear& exponent) {
  auto known = std::ranges::find(term.constants, base, &Term::Constant::base);
  if (known == term.constants.end()) known = term.constants.insert(known, {base, 0});
  auto [rest, whole] = (known->exponent + exponent).split_integer();
  term.rational.multiply(base,
                         (base.is_constant() ? limits::bits : limits::exponent).bounded(whole));
  known->exponent = std::move(rest);
  if (known->exponent == 0) term.constants.erase(known);
}

}  // namespace

Term Term::gamma(const Linear& argument) {
  Term out;
  if (argument.is_integer() && argument.constant.sign() > 0) {
    const long count = limits::bits.bounded(argument.constant.numerator()) - 1;
    limits::bits.check(count * Integer(count).bits());
    Integer factorial;
    fmpz_fac_ui(factorial.get(), static_cast<mp_limb_t>(count));
    out.rational = Rational(factorial);
  } else {
    limits::slope.bounded(argument.n.numerator());
    limits::slope.bounded(argument.k.numerator());
    out.gammas.emplace(argument, 1);
  }
  return out;
}

Term Term::exponential(const Factored& base, const Linear& exponent) {
  Term out;
  if (base.is_one()) return out;
  const Factored refined = base.refined();
  out.n_base = refined.power(limits::slope.bounded(exponent.n.numerator()));
  out.k_base = refined.power(limits::slope.bounded(exponent.k.numerator()));
  Linear rest = exponent;
  rest.n = rest.k = 0;
  if (rest != 0) multiply_constant(out, refined, rest);
  return out;
}

bool Term::is_rational() const {
  return gammas.empty() && constants.empty() && n_base.is_one() && k_base.is_one() &&
         q_gammas.empty() && q_squares.empty();
}

Term& Term::multiply(const Term& other, long exponent) {
  rational.multiply(other.rational, exponent);
  n_base.multiply(other.n_base, exponent);
  k_base.multiply(other.k_base, exponent);
  for (const auto& [argument, power] : other.gammas) raise(gammas, argument, power * exponent);
  for (const auto& [argument, power] : other.q_gammas) raise(q_gammas, argument, power * exponent);
  for (const auto& [square, power] : other.q_squares) raise(q_squares, square, power * exponent);
  for (const Constant& factor : other.constants) {
    multiply_constant(*this, factor.base, factor.exponent * exponent);
  }
  return *this;
}

Factored Term::quotient(long n_step, long k_step) const {
  Factored out;
  out.multiply(n_base, n_step).multiply(k_base, k_step);
  for (const auto& [argument, exponent] : gammas) {
    const long count =
        n_step * argument.n.numerator().small() + k_step * argument.k.numerator().small();
    if (count == 0) continue;
    // The leading coefficient comes in as one power, whose size is checked before it is formed.
    const Rational step = argument.leading().power(-1);
    const Linear monic = argument * step;
    out.multiply(Factored(argument.leading()), count * exponent);
    for (long i = std::min(count, 0L); i < std::max(count, 0L); ++i) {
      out.multiply(monic + Linear(step * Rational(i)), count > 0 ? exponent : -exponent);
    }
  }
  return out;
}

Term Term::at(const Linear& n, const Linear& k) const {
  Term out = exponential(n_base, n);
  out.multiply(exponential(k_base, k), 1);
  for (const Constant& factor : constants) multiply_constant(out, factor.base, factor.exponent);
  for (const auto& [argument, exponent] : gammas) {
    Linear rest = argument;
    rest.n = rest.k = 0;
    out.multiply(gamma(rest + n * argument.n + k * argument.k), exponent);
  }
  return out;
}

Term Term::normalised() const {
  Term out = *this;
  out.gammas.clear();
  for (const auto& [argument, exponent] : gammas) {
    const auto [rest, whole] = argument.split_integer();
    out.rational.multiply(Factored::rising(rest, limits::distance.bounded(whole)), exponent);
    raise(out.gammas, rest, exponent);
  }
  return out;
}

std::string product_text(const std::string& a, const std::string& b) {
  if (b == "1") return a;
  if (b.starts_with("1/")) return a + b.substr(1);
  if (b.starts_with("-"))
    return product_text(a.starts_with("-") ? a.substr(1) : "-" + a, b.substr(1));
  return a == "1" ? b : a == "-1" ? "-" + b : a + "*" + b;
}

std::string sum_text(const std::string& a, const std::string& b) {
  return a.empty() || b.starts_with("-") ? a + b : a + "+" + b;
}

std::string Term::text(const Names& names) const {
  std::string out = rational.text(names);
  const auto power = [&](const Factored& base, const std::string& exponent) {
    const std::string written = base.text(names);
    const bool bare = written.find_first_of("+-*/^") == std::string::npos ||
                      (written.starts_with("(") && written.find(')') + 1 == written.size());
    if (!base.is_one())
      out = product_text(out, (bare ? written : "(" + written + ")") + "^" + exponent);
  };
  power(n_base, names[n_variable]);
  power(k_base, names[k_variable]);
  for (const Constant& factor : constants) {
    power(factor.base, "(" + factor.exponent.text(names) + ")");
  }
  for (const bool above : {true, false}) {
    for (const auto& [argument, exponent] : gammas) {
      // At a pole x, 1 / gamma(x) would read as 0, so it is written through pochhammer(x, k).
      const bool pole = argument.is_integer();
      if (((exponent > 0) != pole) != above) continue;
      std::string factor = above ? "" : "1/";
      if (pole) {
        factor +=
            fmt::format("(pochhammer({0},{1})/gamma({2}))", argument.text(names), names[k_variable],
                        (argument + Linear::variable(k_variable)).text(names));
      } else {
        factor += fmt::format("gamma({})", argument.text(names));
      }
      if (std::labs(exponent) > 1) factor += fmt::format("^{}", std::labs(exponent));
      out = product_text(out, factor);
    }
  }
  return out;
}

namespace {

// The gamma functions of a / b, grouped by their arguments modulo integers. Nothing unless all else
// cancels, and the exponents in each group add up to 0.
using GammaClasses = std::map<Linear, std::vector<std::pair<Linear, long>>>;
std::optional<GammaClasses> cancelling_classes(const Term& a, const Term& b) {
  if (a.n_base != b.n_base || a.k_base != b.k_base || a.q_gammas != b.q_gammas ||
      a.q_squares != b.q_squares || !std::ranges::is_permutation(a.constants, b.constants)) {
    return std::nullopt;
  }
  std::map<Linear, long> gammas = a.gammas;
  for (const auto& [argument, exponent] : b.gammas) raise(gammas, argument, -exponent);
  GammaClasses classes;
  for (const auto& entry : gammas) classes[entry.first.split_integer().first].emplace_back(entry);
  for (const auto& [key, members] : classes) {
    long total = 0;
    for (const auto& member : members) total += member.second;
    if (total != 0) return std::nullopt;
  }
  return classes;
}

}  // namespace

bool have_ratio(const Term& a, const Term& b) { return cancelling_classes(a, b).has_value(); }

std::optional<Factored> ratio(const Term& a, const Term& b) {
  const std::optional<GammaClasses> classes = cancelling_classes(a, b);
  if (!classes) return std::nullopt;
  Factored out;
  for (const auto& [key, members] : *classes) {
    long above = 0;  // the exponents of the members from i on add up to this
    for (std::size_t i = members.size() - 1; i > 0; --i) {
      above += members[i].second;
      if (above == 0) continue;
      const Linear& lower = members[i - 1].first;
      const Integer distance = (members[i].first.constant - lower.constant).numerator();
      out.multiply(Factored::rising(lower, limits::distance.bounded(distance)), above);
    }
  }
  return out;
}

Terms collect(Terms terms, std::size_t variables) {
  Terms out;
  std::vector<std::vector<Factored>> parts;
  for (Term& term : terms) {
    if (term.rational.is_zero()) continue;
    std::size_t i = 0;
    std::optional<Factored> factor;
    while (i < out.size() && !(factor = ratio(term, out[i]))) ++i;
    if (factor) {
      parts[i].push_back(term.rational * *factor);
    } else {
      limits::summands.check(out.size() + 1);
      parts.push_back({term.rational});
      out.push_back(std::move(term));
    }
  }
  for (std::size_t i = 0; i < out.size(); ++i) {
    if (parts[i].size() > 1) out[i].rational = Factored::sum(parts[i], variables);
  }
  std::erase_if(out, [](const Term& term) { return term.rational.is_zero(); });
  return out;
}

}  // namespace prescope
