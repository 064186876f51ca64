// The syntax of formulas with limits: infinite series, definite integrals, and transcendental
// constants. All that is finite in such a formula is left to another class.
#pragma once

#include <map>
#include <set>

#include "solver/base/options.h"
#include "solver/proof/sequence.h"

namespace prescope::analytic {

using Point = std::map<std::string, Rational>;

struct Formula {
  Statement statement;  // with one spelling for each constant
  Names names{"n", "k"};
  // Whether names[n_variable] runs over the integers. Else it does not occur.
  bool has_variable = false;
  long first = 0;                       // the least value of the variable that the range claims
  bool claims_first = false;            // whether the input says so
  std::vector<Inequality> assumptions;  // on the parameters
  SequenceReader read_finite = nullptr;
  // The parameters that stand for constants, with the texts of those.
  std::map<std::string, std::string> stand_ins;

  // Throws a Verdict for a range or a name that this class cannot read.
  static Formula of(const Statement& statement, const Variables& chosen,
                    SequenceReader read_finite);

  // With these values for all parameters.
  Formula at(const Point& point) const;
  // One side at this value of the variable.
  Expression left_at(long n) const;
  Expression right_at(long n) const;
  // With the constants in the place of their stand-ins.
  Expression actual(Expression expression) const;
  bool holds_parameter(const Expression& expression) const;
  // The parameters that an author may have meant as integers.
  Names counting_parameters() const;

  // An expression without limits, as a sequence.
  std::unique_ptr<Sequence> finite_sequence(const Expression& expression) const;
  // The value of one that is free of the variable. Nothing for a sum, a product or a power that is
  // better taken apart. Throws an `undefined` Verdict if there is no value.
  std::optional<Terms> finite_value(const Expression& expression) const;
};

// Whether the statement needs this class, judged by its syntax alone.
bool is_analytic(const Statement& statement);
// Whether it is one integral with factors, whose integrand is not rational.
bool is_irrational_integral(const Statement& statement);
// Whether it has no other free names than those of constants such as pi.
bool is_number(const Statement& statement);

// The name e or E, if it has one that stands for exp(1); else nothing.
std::string name_of_eulers_number(const Statement& statement);

// An infinite series, or an integral.
bool is_limit(const Expression& expression);
// Whether it holds one of those, a transcendental function, or a constant such as pi.
bool is_transcendental(const Expression& expression);
bool holds_name(const Expression& expression, const std::string& name);
bool holds_one_of(const Expression& expression, const std::set<std::string>& names);
// Whether its form shows that it has the total degree 1 or less in them.
bool is_linear_in(const Expression& expression, const std::set<std::string>& names);
Expression at_point(Expression expression, const Point& point);
}  // namespace prescope::analytic
