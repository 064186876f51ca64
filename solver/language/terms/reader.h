// Reads a syntax tree as a formal sum of hypergeometric terms.
#pragma once

#include "solver/base/limits.h"
#include "solver/language/expression.h"
#include "solver/language/terms/term.h"

namespace prescope {

// Every method throws a Verdict that points at what it cannot read.
class TermReader {
 public:
  // `names` must outlive the reader, and hold every name that it meets.
  explicit TermReader(const Names& names) : names_(&names) {}
  TermReader(const TermReader&) = delete;
  TermReader& operator=(const TermReader&) = delete;
  virtual ~TermReader() = default;

  Terms terms(const Expression& expression) { return read(expression, false); }
  Factored rational(const Expression& expression);
  Linear linear(const Expression& expression);
  // A linear form with integer multiples of n and k.
  virtual Linear argument(const Expression& expression);
  Terms product(Terms a, const Terms& b) const;

 protected:
  // Thrown by a function at a pole inside a divisor, which makes the quotient 0.
  struct InfiniteDivisor {};

  virtual Linear variable(std::size_t index) const { return Linear::variable(index); }
  // The value of a name that is none of `names`, or that hides one of them.
  virtual std::optional<Linear> bound_name(const std::string& /*name*/) const { return {}; }
  // The formal meaning of each function. `divisor` says that the value is about to be inverted.
  virtual Term gamma(const Linear& x, bool divisor);
  virtual Term binomial(const Linear& a, const Linear& b);
  virtual Term pochhammer(const Linear& a, const Linear& m);
  virtual Terms power_of_zero(const Linear& exponent);
  virtual Terms q_function(const Expression& expression, bool divisor);
  // Sees each expression that is raised to a negative power.
  virtual void divide_by(const Terms& /*divisor*/) {}
  // A power, and any node that is no part of a hypergeometric term.
  virtual Terms power(const Expression& expression, bool divisor);
  virtual Terms other(const Expression& expression);

  // A reader of q-terms raises it, as q^(k^2) soon has a large exponent.
  limits::Limit exponent_limit = limits::exponent;

  const Names& names() const { return *names_; }

 private:
  Terms read(const Expression& expression, bool divisor);
  Terms read_node(const Expression& expression, bool divisor);
  Terms read_product(const Expression& expression, bool divisor);
  Terms integer_power(const Expression& base, const Integer& exponent, bool divisor);
  std::optional<Linear> plainly_linear(const Expression& expression) const;

  const Names* names_;
};

}  // namespace prescope
