// Derivatives of hyperexponential terms in a continuous variable x, and operators in them.
#pragma once

#include <fmt/core.h>

#include <array>

#include "solver/classes/analytic/trusted/integrand.h"
#include "solver/classes/analytic/trusted/limit_ode.h"
#include "solver/classes/analytic/trusted/telescoping.h"

namespace prescope::analytic {

using OperatorInD = std::vector<Factored>;  // the coefficients of D^0, D^1, ...

[[noreturn]] inline void refuse_ode(const std::string& x) {
  throw Verdict(
      Status::unsupported,
      fmt::format("a differential equation needs one series or integral, with factors, in "
                  "which {0} stands only in rational functions, in the bases of powers and in "
                  "exponentials; the poles and the sequences of a series must be free of {0}",
                  x));
}

// It works on functions in which `moved` has brought x from the last place to that of n.
class CalculusInX {
 public:
  explicit CalculusInX(const Names& names) : names_(&names), variables_(names.size()) {}

  Factored moved(const Factored& value) const {
    return value.substituted(variables_ - 1, Linear::variable(n_variable)).refined();
  }
  Integrand moved(Integrand function) const {
    Term& term = function.term;
    for (Factored* part : {&function.exponent, &term.rational, &term.k_base}) *part = moved(*part);
    const auto has_x = [&](const Linear& form) {
      return !form.coefficient(variables_ - 1).is_zero();
    };
    for (auto& [base, exponent] : term.constants) {
      if (has_x(exponent)) refuse_ode(names_->back());
      base = moved(base);
    }
    for (const auto& entry : term.gammas) {
      if (has_x(entry.first)) refuse_ode(names_->back());
    }
    return function;
  }

  // The derivative in x of the function without its rational part, over that function.
  Factored rate_of(const Integrand& function) const {
    std::vector<Factored> parts{function.exponent.derivative(n_variable, variables_)};
    const auto include = [&](const Factored& base, const Linear& power) {
      parts.push_back(base.derivative(n_variable, variables_) / base * Factored(power));
    };
    include(function.term.k_base, Linear::variable(k_variable));
    for (const auto& [base, power] : function.term.constants) include(base, power);
    return Factored::sum(parts, variables_).refined();
  }

  // The rational parts of the function and of its first derivatives.
  std::vector<Factored> derivatives(const Integrand& function, std::size_t order) const {
    const Factored rate = rate_of(function);
    std::vector<Factored> out{function.term.rational};
    while (out.size() <= order) {
      out.push_back(Factored::sum(std::array{out.back().derivative(n_variable, variables_),
                                             out.back() * rate},
                                  variables_)
                        .refined());
    }
    return out;
  }

  void apply(const OperatorInD& factor, Integrand& function) const {
    std::vector<Factored> parts = derivatives(function, factor.size() - 1);
    for (std::size_t i = 0; i < parts.size(); ++i) parts[i] = parts[i] * factor[i];
    function.term.rational = Factored::sum(parts, variables_).refined();
  }

  OperatorInD product(const OperatorInD& left, OperatorInD right) const {
    OperatorInD out(left.size() + right.size() - 1, Factored(0));
    for (const Factored& c : left) {
      OperatorInD next(right.size() + 1, Factored(0));  // D times `right`
      for (std::size_t j = 0; j < right.size(); ++j) {
        out[j] = Factored::sum(std::array{out[j], c * right[j]}, variables_);
        next[j] = Factored::sum(std::array{next[j], right[j].derivative(n_variable, variables_)},
                                variables_);
        next[j + 1] = right[j];
      }
      right = std::move(next);
    }
    return out;
  }

  Combination telescoper(const Integrand& function, const Family& family, Witness& witness) const {
    return checked_telescoper(
        {family, [&](std::size_t order) { return derivatives(function, order); }}, witness);
  }

  // The operator is divided by the factor that is returned in `divisor`.
  LimitOperator normal(const OperatorInD& coefficients, Factored& divisor) const {
    auto [polynomials, common] = Factored::over_common_factor(coefficients, variables_);
    divisor = common * Factored(take_content(polynomials));
    LimitOperator out{*names_, {}};
    out.names[n_variable] = out.names.back();
    out.names.pop_back();
    for (Polynomial& c : polynomials)
      out.coefficients.push_back(std::move(c).in_variables(variables_ - 1));
    return out;
  }

 private:
  const Names* names_;
  std::size_t variables_;
};

}  // namespace prescope::analytic
