#include "solver/tasks/special_values.h"

#include <algorithm>

#include "solver/base/status.h"
#include "solver/language/affine.h"
#include "solver/language/grammar/ranges.h"
#include "solver/language/terms/integers.h"
#include "solver/language/terms/reader.h"

namespace prescope {
namespace {

void add_fraction_conditions(const Expression& node, const Names& names,
                             const std::set<std::string>& parameters, Conditions& out) {
  for (const Expression& part : node.arguments)
    add_fraction_conditions(part, names, parameters, out);
  if (node.kind != Kind::binomial && node.kind != Kind::pochhammer) return;
  const auto conditions_on = [&](const Expression& argument) {
    Affine part = Affine::of(argument).value_or(Affine());
    std::erase_if(part.slopes,
                  [&](const auto& slope) { return !parameters.contains(slope.first); });
    return never_integer(TermReader(names).linear(part.tree(0)), names, parameters);
  };
  const Conditions second = conditions_on(node[1]);
  if (!second.empty() && (node.kind == Kind::pochhammer || conditions_on(node[0]).empty()))
    add_conditions(out, second);
}

// Gamma functions cancel only within one direction of (n, k), and only if their shifts, scaled to
// the slope 1 in k, differ by a fraction whose denominator the slopes give.
Conditions keep_irrational(const Term& term, const Names& names,
                           const std::set<std::string>& parameters) {
  std::map<Rational, Rational> balance;
  Factored base = term.k_base;
  for (const auto& [argument, exponent] : term.gammas) {
    if (argument.k.is_zero()) continue;
    Rational& total = balance[argument.n / argument.k];
    total = total + argument.k * exponent;
    base.multiply(Factored(argument.k), argument.k.numerator().small() * exponent);
  }
  if (!std::ranges::all_of(balance, [](const auto& entry) { return entry.second.is_zero(); }))
    return {};
  if (!base.is_constant()) {
    const auto [above, below] = base.fraction(names.size());
    return nonzero_factors(Factored(above - below).refined(), names, parameters);
  }
  if (!base.is_one()) return {};
  std::optional<Conditions> fewest;
  for (const auto& [argument, exponent] : term.gammas) {
    if (argument.k.is_zero()) continue;
    Conditions own;
    bool stays = true;
    for (const auto& [other, power] : term.gammas) {
      if (other.k.is_zero() || other.n / other.k != argument.n / argument.k ||
          (other.k * power).sign() == (argument.k * exponent).sign())
        continue;
      const Rational scale = lcm(argument.k.numerator(), other.k.numerator());
      const Linear distance = argument * (scale / argument.k) - other * (scale / other.k);
      stays = stays && !distance.is_integer();
      add_conditions(own, never_integer(distance, names, parameters));
    }
    if (stays && (!fewest || own.size() < fewest->size())) fewest = std::move(own);
  }
  return fewest.value_or(Conditions());
}

// The part of the highest degree in n and k. Shifts leave it as it is.
Polynomial highest_form(const Polynomial& polynomial) {
  mp_limb_t degree = 0;
  polynomial.for_each_term([&](const fmpz*, const Exponents& exponents) {
    degree = std::max(degree, exponents[n_variable] + exponents[k_variable]);
  });
  Polynomial out(polynomial.variables());
  polynomial.for_each_term([&](const fmpz* coefficient, const Exponents& exponents) {
    if (exponents[n_variable] + exponents[k_variable] == degree)
      out.append(Integer::copy_of(coefficient), exponents);
  });
  return out;
}

bool is_free_of_parameters(const Polynomial& polynomial) {
  for (std::size_t v = first_parameter; v < polynomial.variables(); ++v) {
    if (polynomial.degree(v) > 0) return false;
  }
  return true;
}

// That a polynomial is not 0 for all n and k: one of its coefficients must not be.
Conditions not_identically_zero(const Polynomial& polynomial, const Names& names,
                                const std::set<std::string>& parameters) {
  std::optional<Polynomial> simplest;
  for (const Polynomial& in_n : polynomial.coefficients_in(k_variable)) {
    for (Polynomial& part : in_n.coefficients_in(n_variable)) {
      if (!part.is_zero() && (!simplest || part.total_degree() < simplest->total_degree()))
        simplest = std::move(part);
    }
  }
  return nonzero_factors(Factored(simplest.value()).refined(), names, parameters);
}

// A pole that is not integer-linear keeps its residue if no other pole can become a shift of it,
// and the numerator does not cancel it. Its highest form shows the first, and a resultant the
// second.
std::optional<Conditions> keep_pole(const Polynomial& pole, const Term& term, const Names& names,
                                    const std::set<std::string>& parameters) {
  const Polynomial top = highest_form(pole);
  if (!is_free_of_parameters(pole)) {
    if (!is_free_of_parameters(top)) return std::nullopt;
    const auto factors = top.factors().second;
    if (factors.size() > 1 || factors[0].second > 1 || top.total_degree() == 1) return std::nullopt;
  }
  Conditions out = nonzero_factors(term.n_base * term.k_base, names, parameters);
  const auto keep_apart = [&](const Polynomial& factor, long exponent) {
    const Polynomial common = resultant(exponent > 0 ? pole : top,
                                        exponent > 0 ? factor : highest_form(factor), k_variable);
    if (!common.is_zero()) add_conditions(out, not_identically_zero(common, names, parameters));
    return !common.is_zero() || (is_free_of_parameters(pole) && factor.is_integer_linear());
  };
  const Factored factors = term.rational.refined();
  for (const auto& [form, exponent] : factors.linear()) {
    if (exponent > 0)
      add_conditions(out, not_identically_zero(form.numerator(names.size()), names, parameters));
  }
  for (const auto& [factor, exponent] : factors.others()) {
    if (factor != pole && !keep_apart(factor, exponent)) return std::nullopt;
  }
  return out;
}

}  // namespace

Conditions conditions_of_values(const Statement& statement, const Names& names,
                                const std::vector<std::size_t>& integers,
                                const std::optional<Expression>& more, long reach) {
  const std::set<std::string> parameters = parameters_among(names, integers);
  if (parameters.empty()) return {};
  Expression all = Expression::of(Kind::add, 0, statement.left);
  if (statement.right) all.arguments.push_back(*statement.right);
  for (const auto* exceptions : {&statement.left_at, &statement.right_at}) {
    for (const auto& exception : *exceptions) all.arguments.push_back(exception.second);
  }
  if (more) all.arguments.push_back(*more);
  const std::string& n = names[n_variable];
  const bool is_natural =
      statement.range
          ? statement.range->low && statement.range->low->value.kind == Kind::integer &&
                statement.range->low->value.value.sign() >= 0
          : !statement.integers.contains(n) &&
                std::ranges::none_of(statement.assumptions, [&](const Inequality& link) {
                  return names_in(link).contains(n);
                });
  Conditions out;
  if (const std::optional<QBase>& base = statement.base; base && !base->name.empty())
    out = {base->written + (base->must_be_positive ? " > 0" : " != 0"),
           "abs(" + base->written + ") != 1"};
  add_conditions(
      out, continuity_conditions(all, names, parameters,
                                 {is_natural, reach, statement.base ? &*statement.base : nullptr}));
  return out;
}

Conditions conditions_of_undefined(const Statement& statement, const Names& names) {
  const std::set<std::string> parameters =
      parameters_among(names, integer_variables(statement, names));
  Conditions out;
  add_fraction_conditions(statement.left, names, parameters, out);
  if (statement.right) add_fraction_conditions(*statement.right, names, parameters, out);
  return out;
}

Conditions conditions_of_telescoper(const Terms& terms, const Names& names) {
  const std::set<std::string> parameters = parameters_among(names, {});
  Conditions out;
  for (const Term& term : terms) add_conditions(out, keep_irrational(term, names, parameters));
  return out;
}

std::optional<Conditions> conditions_of_no_telescoper(const Terms& terms, const Names& names) {
  const std::set<std::string> parameters = parameters_among(names, {});
  if (parameters.empty()) return Conditions();
  if (terms.size() != 1) return std::nullopt;
  const Factored factors = terms[0].rational.refined();
  for (const auto& [factor, exponent] : factors.others()) {
    if (exponent > 0 || factor.is_integer_linear()) continue;
    if (auto out = keep_pole(factor, terms[0], names, parameters)) return out;
  }
  return std::nullopt;
}

}  // namespace prescope
