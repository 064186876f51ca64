// At a zero, the terms that are largest must cancel. For a parameter q, these are the ones with the
// highest power of q, and for a number those of about the largest size. Two of them have opposite
// signs, and that pair gives a hyperplane.
#include "solver/classes/multiple_sums/trusted/q_terms/zeros.h"

#include <algorithm>
#include <cmath>

#include <functional>
#include <set>
#include <utility>
#include "solver/algebra/shift.h"
#include "solver/base/limits.h"

namespace prescope {
namespace {

constexpr limits::Limit q_zero_pairs{20'000, "the number of pairs of terms that could cancel"};

// coefficient * q^exponent
struct QMonomial {
  Integer coefficient;
  Form exponent;
};
using QMonomials = std::vector<QMonomial>;

// The coefficient of each monomial in the parameters other than q. All are 0 at a zero.
std::vector<QMonomials> parts_in_parameters(const Polynomial& polynomial,
                                            const CellVariables& variables) {
  std::map<Exponents, QMonomials> parts;
  polynomial.for_each_term([&](const fmpz* coefficient, Exponents term) {
    const auto taken = [&](std::size_t v) { return static_cast<long>(std::exchange(term[v], 0)); };
    const std::optional<std::size_t> q = variables.progression.parameter;
    Form exponent{q ? taken(*q + 1) : 0};
    for (std::size_t i = 0; i < variables.columns(); ++i)
      exponent.push_back(taken(variables.of_column(i)));
    parts[term].push_back({Integer::copy_of(coefficient), std::move(exponent)});
  });
  std::vector<QMonomials> out;
  out.reserve(parts.size());
  for (auto& part : parts) out.push_back(std::move(part.second));
  return out;
}

Form minus_form(Form a, const Form& b) {
  std::ranges::transform(a, b, a.begin(), std::minus());
  return a;
}

bool is_constant_form(const Form& form) {
  return std::all_of(form.begin() + 1, form.end(), std::logical_not());
}

// Whether it is a polynomial in one monomial, times another.
bool lies_on_line(const QMonomials& terms) {
  const Form first = minus_form(terms[1].exponent, terms[0].exponent);
  return std::ranges::all_of(terms, [&](const QMonomial& term) {
    const Form own = minus_form(term.exponent, terms[0].exponent);
    for (std::size_t i = 0; i < own.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (own[i] * first[j] != own[j] * first[i]) return false;
      }
    }
    return true;
  });
}

double log_of_size(const Integer& value) { return fmpz_dlog((value * value.sign()).get()); }

// For each term, the constraints under which it has the highest power of q.
std::vector<Form> where_highest(const QMonomial& term, const QMonomials& all) {
  std::vector<Form> out;
  for (const QMonomial& other : all) out.push_back(minus_form(term.exponent, other.exponent));
  return out;
}

std::set<Form> cancelling_pairs(QMonomials terms, const Progression& progression,
                                std::span<const Form> constraints) {
  const auto region_of = [&](const QMonomial& term, const QMonomials& all) {
    std::vector<Form> region =
        progression.parameter ? where_highest(term, all) : std::vector<Form>();
    region.insert(region.end(), constraints.begin(), constraints.end());
    return region;
  };
  if (progression.parameter) {
    std::map<Form, QMonomial> highest;
    for (QMonomial& term : terms) {
      QMonomial& known =
          highest.try_emplace({term.exponent.begin() + 1, term.exponent.end()}, term).first->second;
      if (term.exponent[0] > known.exponent[0]) known = term;
    }
    QMonomials all;
    for (auto& entry : highest) all.push_back(std::move(entry.second));
    terms = all;
    std::erase_if(terms, [&](const QMonomial& term) { return !has_point(region_of(term, all)); });
  }
  q_zero_pairs.check(terms.size() * terms.size() / 4);
  const double base =
      progression.parameter ? 0 : log_of_size(progression.above) - log_of_size(progression.below);
  std::set<Form> out;
  for (const QMonomial& a : terms) {
    for (const QMonomial& b : terms) {
      if (a.coefficient.sign() < 0 || b.coefficient.sign() > 0) continue;
      Form plane = minus_form(a.exponent, b.exponent);
      // The largest term of each sign is at most the number of terms times that of the other.
      const double gap = log_of_size(b.coefficient) - log_of_size(a.coefficient),
                   spread = std::log(static_cast<double>(terms.size()));
      if (!progression.parameter) q_zero_pairs.check((std::abs(gap) + spread) / base);
      const long low = progression.parameter ? 0 : std::lround(std::floor((gap - spread) / base)),
                 high = progression.parameter ? 0 : std::lround(std::ceil((gap + spread) / base));
      for (plane[0] -= high; plane[0] <= a.exponent[0] - b.exponent[0] - low; ++plane[0]) {
        std::vector<Form> region = region_of(a, terms);
        region.push_back(plane);
        ++region.emplace_back(opposite(plane))[0];
        if (!out.contains(plane) && has_point(region)) out.insert(plane);
      }
      q_zero_pairs.check(out.size());
    }
  }
  return out;
}

}  // namespace

std::optional<Linear> exponent_of_binomial(const Polynomial& polynomial,
                                           const CellVariables& variables) {
  if (polynomial.terms() != 2) return std::nullopt;
  const std::vector<QMonomials> parts = parts_in_parameters(polynomial, variables);
  if (parts.size() != 1) return std::nullopt;
  const Progression& progression = variables.progression;
  const Rational quotient(-parts[0][0].coefficient, parts[0][1].coefficient);
  const long power = progression.parameter ? 0 : multiplicity_of(quotient, progression.above);
  if (base_power(power, progression) != Factored(quotient)) return std::nullopt;
  return variables.linear(minus_form(parts[0][0].exponent, parts[0][1].exponent)) + power;
}

std::vector<Form> hyperplanes_over_q_zeros(const Polynomial& polynomial,
                                           const CellVariables& variables,
                                           std::span<const Form> constraints) {
  if (const std::optional<Linear> exponent = exponent_of_binomial(polynomial, variables)) {
    const Form form = variables.form_of(*exponent);
    return is_constant_form(form) ? std::vector<Form>() : std::vector<Form>(1, form);
  }
  const std::vector<QMonomials> parts = parts_in_parameters(polynomial, variables);
  // Any other irreducible polynomial in one monomial has no power of q as a root.
  if (parts.size() == 1 && (parts[0].size() == 1 || lies_on_line(parts[0]))) return {};
  for (const QMonomials& part : parts) {
    Integer at_one;  // a zero for all q is one for q = 1
    for (const QMonomial& term : part) at_one = at_one + term.coefficient;
    if (variables.progression.parameter && at_one != 0) return {};
  }
  const std::set<Form> found = cancelling_pairs(std::ranges::min(parts, {}, &QMonomials::size),
                                                variables.progression, constraints);
  return {found.begin(), found.end()};
}

}  // namespace prescope
