// The names and formulas of one record, in the syntax of another system.
#pragma once

#include <map>
#include <set>

#include "drivers/output/syntax.h"
#include "solver/algebra/polynomial.h"
#include "solver/language/grammar/lexer.h"

namespace prescope {

class Translator {
 public:
  // `letter` is S or D. A parameter Pi or pi becomes the system's constant. So does E in
  // Mathematica, and elsewhere if `e_is_constant` says that the input meant Euler's number by it.
  // `names` are those of the coefficients of operators.
  Translator(const Syntax& syntax, const std::string& variable, const Names& names, char letter,
             bool e_is_constant);

  // Each is free in the system, and differs from all others. A power such as (q^n) stays a formula,
  // but in Sage, whose polynomials need a name such as q_n for it.
  const Names& names() const { return names_; }
  const std::string& variable() const { return variable_; }
  // As in Sn or Dx. Sage's q-shift is named as in Qq_n.
  const std::string& generator() const { return generator_; }
  // From the input's name to the system's, where they differ.
  std::map<std::string, std::string> renamed() const;

  // Throws unless the text is made of numbers, names, operators and the functions of results, so
  // that a damaged file cannot make the system run anything else. In Sage, a `symbolic` formula
  // has its names in the symbolic ring.
  std::string formula(const std::string& text, bool symbolic);
  // A product, or a sum in brackets.
  std::string factor(const Polynomial& polynomial) const;

 private:
  const std::string& name_for(const std::string& name);
  std::string name_for_power(const std::string& power);
  std::string claim(std::string name);
  // A series or an integral. `at` moves from its opening bracket to the closing one.
  std::string limit(std::string_view kind, const std::string& text,
                    const std::vector<Token>& tokens, std::size_t& at);

  const Syntax* syntax_;
  std::map<std::string, std::string> chosen_, constants_;
  std::set<std::string> taken_;
  Names names_;
  std::string variable_, generator_;
};

// In double quotes, which all the systems read alike.
std::string string_literal(std::string_view text);

// Whether a formula has no function, and only numbers as exponents.
bool is_rational_formula(const std::string& text);

}  // namespace prescope
