// Parameters that stand for irrational constants.
//
// The algebra of series and integrals is rational in the parameters. A constant that is more than a
// factor, as pi is in exp(-pi*y^2), therefore gets a parameter of its own, within tight bounds.
// What holds for generic values there holds for the constant by continuity.
#pragma once

#include <functional>
#include <set>
#include <string>

#include "solver/classes/analytic/trusted/formula.h"
#include "solver/classes/analytic/trusted/symbolic.h"

namespace prescope::analytic {

class StandIns {
 public:
  using ValueOf = std::function<Symbolic(const Expression&)>;

  // With `has_plain_names`, they are called c, c0, ...; else each name is the text of its constant
  // in brackets, so that any text that holds it speaks of the constant itself.
  StandIns(Formula formula, ValueOf value_of, bool has_plain_names)
      : wider_(std::move(formula)),
        value_of_(std::move(value_of)),
        has_plain_names_(has_plain_names) {}

  // The formula with the new parameters, and with assumptions on them.
  const Formula& wider() const { return wider_; }
  Expression name_for(const Symbolic& constant);

  // The names whose values vary: over the integers, or over an interval.
  struct Running {
    std::set<std::string> discrete, continuous;
  };
  // Both give the expression with stand-ins for all such constants. The first is for one limit.
  Expression inside(Expression binder, Running running);
  Expression in_formula(const Expression& expression, const Running& running) {
    return generalised(expression, running, Role::factor);
  }

  bool empty() const { return count_ == 0; }
  // Whether there is one only, and no polynomial with rational coefficients vanishes at it.
  bool is_transcendental() const { return count_ == 1 && is_transcendental_; }
  // Whether a series could have a pole at the constants that it lacks at generic values.
  bool may_hide_poles() const { return has_divisor_ && !is_transcendental(); }

 private:
  enum class Role { factor, divisor, inner };

  Expression generalised(Expression node, const Running& running, Role role);
  Expression exponential(const Expression& exponent, const Running& running);
  Expression polynomial_for(const Symbolic& constant);

  Formula wider_;
  ValueOf value_of_;
  bool has_plain_names_;
  long count_ = 0;
  bool is_transcendental_ = false, is_in_divisor_ = false, has_divisor_ = false;
};

// For a recurrence in the variable, or for a differential equation in the parameter `x` if that is
// not empty. Nothing unless the formula needs one stand-in, for a transcendental constant.
std::optional<Formula> with_stand_in(const Formula& formula, const std::string& x);

}  // namespace prescope::analytic
