#include "solver/proof/conditions.h"

#include <fmt/core.h>
#include <algorithm>

#include "solver/base/status.h"
#include "solver/language/affine.h"
#include "solver/language/rewrites/constants.h"
#include "solver/language/rewrites/series.h"
#include "solver/language/terms/integers.h"
#include "solver/language/terms/reader.h"

namespace prescope {
namespace {

Expression without_roundings(Expression expression) {
  if (!expression.is_hypergeometric_node()) return Expression::number(0);
  for (Expression& part : expression.arguments) part = without_roundings(std::move(part));
  return expression;
}

// At integers, a piecewise linear expression is a multiple of 1 over this number.
Integer product_of_divisors(const Expression& expression) {
  if (expression.kind == Kind::floor || expression.kind == Kind::ceil) return 1;
  const std::optional<Affine> form = Affine::of(expression);
  Integer out = form ? form->constant.denominator() : 1;
  if (form) {
    for (const auto& slope : form->slopes) out = lcm(out, slope.second.denominator());
    return out;
  }
  for (const Expression& part : expression.arguments) out = out * product_of_divisors(part);
  return out;
}

class JumpFinder {
 public:
  JumpFinder(const Names& names, const std::set<std::string>& parameters,
             std::set<std::string> counting, Usage usage)
      : names_(&names), parameters_(&parameters), counting_(std::move(counting)), usage_(usage) {}

  void visit(const Expression& node) {
    if (!holds_parameter(node)) return;
    if (node.kind == Kind::binomial && holds_parameter(node[1])) avoid_poles(plus(node[0], 1));
    if (node.kind == Kind::pochhammer && holds_parameter(node[1]) && !is_plainly_positive(node[0]))
      avoid_poles(Expression::of(Kind::add, 0, node[0], node[1]));
    if (node.kind == Kind::power) visit_power(node);
    if (node.kind == Kind::coefficient) visit_series(node, *names_, false);
    for (std::size_t i = node.arguments.size(); i-- > 0;) {
      if (node.binds() && i == 0) binders_.push_back(&node);
      visit(node[i]);
    }
    if (node.binds()) binders_.pop_back();
  }

  Conditions conditions() {
    for (const Affine& form : positive_) {
      const auto implies = [&](const Affine& other) {
        const Affine excess = form - other;
        const std::size_t n = usage_.is_natural ? excess.slopes.count((*names_)[n_variable]) : 0;
        return &other != &form && excess.slopes.size() == n && excess.is_nonnegative();
      };
      if (std::ranges::any_of(positive_, implies)) continue;
      add_conditions(out_,
                     {compared_with_zero(linear(form).numerator(names_->size()), ">", *names_)});
    }
    return std::move(out_);
  }

 private:
  bool is_parameter(const std::string& name) const {
    return parameters_->contains(name) &&
           std::ranges::none_of(binders_, [&](const auto* sum) { return (*sum)[1].name == name; });
  }
  bool holds_parameter(const Expression& node) const {
    return node.kind == Kind::name ? is_parameter(node.name)
                                   : std::ranges::any_of(node.arguments, [&](const auto& part) {
                                       return holds_parameter(part);
                                     });
  }
  Linear linear(const Affine& form) const { return TermReader(*names_).linear(form.tree(0)); }

  // A lower bound without indices, from the bounds of the enclosing sums and the reach in n.
  std::optional<Affine> least(const Expression& argument) const {
    std::optional<Affine> form = Affine::of(argument);
    for (auto sum = binders_.rbegin(); form && sum != binders_.rend(); ++sum) {
      const std::string& index = (**sum)[1].name;
      const Rational slope = form->slope(index);
      if (slope.is_zero()) continue;
      if (!(*sum)->has_bounds()) return std::nullopt;
      const Expression& end = (**sum)[slope.sign() > 0 ? 2 : 3];
      const bool rounds_inwards = end.kind == (slope.sign() > 0 ? Kind::ceil : Kind::floor);
      const std::optional<Affine> value = Affine::of(rounds_inwards ? end[0] : end);
      if (!value || value->slopes.contains("oo")) return std::nullopt;
      form = *form + (*value - Affine::named(index)) * slope;
    }
    if (form)
      form->constant =
          form->constant + std::min(form->slope((*names_)[n_variable]), Rational()) * usage_.reach;
    return form;
  }

  bool is_plainly_positive(const Expression& argument) const {
    const std::optional<Affine> low = least(argument);
    return low && low->constant.sign() > 0 && low->is_nonnegative() &&
           low->slopes.size() == (usage_.is_natural ? low->slopes.count((*names_)[n_variable]) : 0);
  }

  // The argument of a gamma function must be no integer below 1. A name that counts is likely to be
  // an integer, so it gets a bound.
  void avoid_poles(const Expression& argument) {
    Affine part = Affine::of(without_roundings(argument)).value_or(Affine());
    std::erase_if(part.slopes, [&](const auto& slope) { return !is_parameter(slope.first); });
    if (part.slopes.empty()) {
      if (Affine::of(without_roundings(argument))) return;
      throw Verdict(Status::unsupported, "this argument must be linear", argument.place);
    }
    const std::optional<Affine> low = least(argument);
    if (low && std::ranges::any_of(part.slopes, [&](const auto& slope) {
          return counting_.contains(slope.first);
        })) {
      if (std::ranges::count(positive_, *low) == 0) positive_.push_back(*low);
      return;
    }
    Integer scale = product_of_divisors(argument);
    if (const std::optional<Affine> whole = Affine::of(argument))
      scale = product_of_divisors((*whole - part).tree(0));
    add_conditions(out_, never_integer(linear(part * scale), *names_, *parameters_));
  }

  void add_factors_of_divisor(const Expression& node, std::vector<const Expression*>& out) const {
    if (!holds_parameter(node)) return;
    if (node.kind == Kind::multiply) {
      for (const Expression& part : node.arguments) add_factors_of_divisor(part, out);
    } else if (node.kind == Kind::power && node[1].kind == Kind::integer &&
               node[1].value.sign() > 0) {
      add_factors_of_divisor(node[0], out);
    } else {
      out.push_back(&node);
    }
  }

  // False unless it is a rational function, of the parameters alone if that is asked for.
  bool name_zeros(const Expression& node, bool of_parameters_alone) {
    std::set<std::string> held;
    node.free_names(held);
    if (of_parameters_alone &&
        !std::ranges::all_of(held, [&](const auto& name) { return is_parameter(name); }))
      return false;
    try {
      add_conditions(out_, nonzero_factors(TermReader(*names_).rational(node).refined(), *names_,
                                           *parameters_));
      return true;
    } catch (const Verdict&) {
      return false;
    }
  }

  // Where a divisor loses its degree in the index, an infinite series need not converge uniformly.
  void keep_degree(const Expression& divisor) {
    for (const Expression* sum : binders_) {
      if (sum->kind != Kind::sum || !sum->has_bounds()) continue;
      if (infinite_sign((*sum)[2]) == 0 && infinite_sign((*sum)[3]) == 0) continue;
      try {
        const Factored value = TermReader(*names_).rational(
            replaced(divisor, (*sum)[1].name, Expression::named((*names_)[k_variable])));
        const Polynomial above = value.fraction(names_->size()).first;
        if (above.degree(k_variable) <= 0) continue;
        const Factored leading(above.coefficient_of(k_variable, above.degree(k_variable)));
        add_conditions(out_, nonzero_factors(leading.refined(), *names_, *parameters_));
      } catch (const Verdict&) {
        continue;  // it is no rational function
      }
    }
  }

  // A q-Pochhammer symbol of negative length has its poles where its start is such a power.
  void avoid_powers_of_base(Expression start) {
    std::set<std::string> held;
    start.free_names(held);
    for (const std::string& name : held) {
      if (!is_parameter(name)) start = replaced(std::move(start), name, Expression::number(0));
    }
    const std::string& base = usage_.base->name.empty() ? usage_.base->written : usage_.base->name;
    if (std::ranges::none_of(held,
                             [&](const auto& name) { return is_parameter(name) && name != base; }))
      return;
    add_conditions(out_, {fmt::format("not integer(log(abs({}))/log(abs({})))",
                                      TermReader(*names_).rational(start).text(*names_), base)});
  }

  // A quotient by a gamma function at a pole is 0, even if another factor of the divisor is 0.
  void visit_power(const Expression& node) {
    if (!holds_parameter(node[0])) return;
    if (holds_parameter(node[1])) name_zeros(node[0], false);
    if (node[1].kind != Kind::integer || node[1].value.sign() >= 0) return;
    std::vector<const Expression*> factors;
    add_factors_of_divisor(node[0], factors);
    const auto is_gamma = [](const Expression* factor) {
      return factor->kind == Kind::gamma || factor->kind == Kind::factorial;
    };
    bool may_vanish = false;
    for (const Expression* factor : factors) {
      if (!is_gamma(factor) && !name_zeros(*factor, true)) may_vanish = true;
      keep_degree(*factor);
    }
    for (const Expression* factor : factors) {
      if (may_vanish && is_gamma(factor))
        avoid_poles(plus((*factor)[0], factor->kind == Kind::factorial ? 1 : 0));
      if (usage_.base != nullptr && factors.size() > 1 && factor->kind == Kind::qpochhammer &&
          !is_plainly_positive(plus((*factor)[2], 1)))
        avoid_powers_of_base((*factor)[0]);
    }
  }

  // The series of 1 / (a + x) jumps at a = 0. `names` also has the variables of the series around,
  // and `divides` says that the node stands in a divisor or under a root.
  void visit_series(Expression node, Names names, bool divides) {
    for (std::size_t i = 1; node.kind == Kind::coefficient && i < node.arguments.size(); i += 2) {
      names.push_back("%" + std::to_string(names.size()));  // it may hide a parameter
      node.arguments[0] =
          replaced(std::move(node.arguments[0]), node[i].name, Expression::named(names.back()));
    }
    if (divides && node.kind == Kind::add && holds_parameter(node)) name_first_terms(node, names);
    divides =
        (divides && node.kind != Kind::add) ||
        (node.kind == Kind::power && !(is_whole(node[1]) && is_plainly_positive(plus(node[1], 1))));
    for (std::size_t i = 0; i < (node.kind == Kind::power ? 1 : node.arguments.size()); ++i)
      visit_series(std::move(node.arguments[i]), names, divides);
  }

  void name_first_terms(const Expression& sum, const Names& names) {
    std::set<std::string> held;
    sum.free_names(held);
    const auto variables = std::span(names).subspan(names_->size());
    if (std::ranges::none_of(variables, [&](const auto& name) { return held.contains(name); }))
      return;
    Polynomial first(names.size());
    try {
      const auto [above, below] = TermReader(names).rational(sum).fraction(names.size());
      first = above * below;
    } catch (const Verdict&) {
      return;  // then it is only ever raised to a natural power
    }
    for (std::size_t v = names_->size(); v < names.size() && !first.is_zero(); ++v) {
      const Polynomials parts = first.coefficients_in(v);
      first = *std::ranges::find_if_not(parts, &Polynomial::is_zero);
    }
    add_conditions(
        out_, nonzero_factors(Factored(std::move(first).in_variables(names_->size())).refined(),
                              *names_, *parameters_));
  }

  const Names* names_;
  const std::set<std::string>* parameters_;
  std::set<std::string> counting_;
  Usage usage_;
  std::vector<const Expression*> binders_;
  std::vector<Affine> positive_;
  Conditions out_;
};

bool holds_one_of(const Polynomial& polynomial, const Names& names,
                  const std::set<std::string>& parameters) {
  for (std::size_t v = first_parameter; v < names.size(); ++v) {
    if (polynomial.degree(v) > 0 && parameters.contains(names[v])) return true;
  }
  return false;
}

}  // namespace

void add_conditions(Conditions& list, const Conditions& more) {
  for (const std::string& condition : more) {
    if (std::ranges::count(list, condition) == 0) list.push_back(condition);
  }
}

std::string compared_with_zero(const Polynomial& polynomial, std::string_view sign,
                               const Names& names) {
  Polynomial left(polynomial.variables());
  polynomial.for_each_term([&](const fmpz* coefficient, const Exponents& exponents) {
    if (fmpz_sgn(coefficient) > 0 && exponents != Exponents{})
      left.append(Integer::copy_of(coefficient), exponents);
  });
  if (left.is_zero()) left = Polynomial(polynomial.variables(), polynomial.coefficient_at({}));
  return fmt::format("{} {} {}", left.text(names), sign, (left - polynomial).text(names));
}

Conditions never_integer(Linear form, const Names& names, const std::set<std::string>& parameters) {
  Linear rest;
  for (std::size_t v = 0; v < names.size(); ++v) {
    if (!parameters.contains(names[v])) rest = rest + Linear::variable(v) * form.coefficient(v);
  }
  form = (form - rest) * rest.denominator();
  if (form.is_constant()) return {};
  form = (form * form.leading().sign()).split_integer().first;
  return {fmt::format("not integer({})", form.text(names))};
}

Conditions nonzero_factors(const Factored& function, const Names& names,
                           const std::set<std::string>& parameters) {
  Polynomials factors;
  for (const auto& entry : function.linear())
    factors.push_back(entry.first.numerator(names.size()));
  for (const auto& entry : function.others()) factors.push_back(entry.first);
  Conditions out;
  for (const Polynomial& factor : factors) {
    if (holds_one_of(factor, names, parameters))
      out.push_back(compared_with_zero(factor / factor.content(), "!=", names));
  }
  return out;
}

std::set<std::string> parameters_among(const Names& names,
                                       const std::vector<std::size_t>& integers) {
  std::set<std::string> out;
  for (std::size_t v = first_parameter; v < names.size(); ++v) {
    if (std::ranges::count(integers, v) == 0 && constant_named(names[v]) != Constant::pi)
      out.insert(names[v]);
  }
  return out;
}

Conditions continuity_conditions(const Expression& expression, const Names& names,
                                 const std::set<std::string>& parameters, Usage usage) {
  JumpFinder finder(names, parameters, counting_names({expression, {}, {}, {}}), usage);
  finder.visit(expression);
  return finder.conditions();
}

Conditions nonzero_conditions(const Term& value, const Names& names,
                              const std::set<std::string>& parameters) {
  Conditions fractional;
  for (const auto& entry : value.gammas)
    add_conditions(fractional, never_integer(entry.first, names, parameters));
  // A form that is no integer is not 0 either.
  const Factored all = value.rational.refined();
  Factored factors = all;
  for (const auto& [form, exponent] : all.linear()) {
    const Conditions own = never_integer(form, names, parameters);
    if (!own.empty() && std::ranges::count(fractional, own[0]) > 0)
      factors.multiply(form, -exponent);
  }
  Conditions out = nonzero_factors(factors, names, parameters);
  for (const Term::Constant& power : value.constants)
    add_conditions(out, nonzero_factors(power.base, names, parameters));
  add_conditions(out, fractional);
  return out;
}

}  // namespace prescope
