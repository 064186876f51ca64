// The syntax tree of an input.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "kernels/integer.h"

namespace prescope {

enum class Kind {
  integer,
  name,
  add,
  multiply,  // a - b is a + (-1) * b, and a / b is a * b^(-1)
  power,
  binomial,
  factorial,
  gamma,
  pochhammer,
  floor,
  ceil,
  mod,  // it has the sign of its second argument
  abs,
  min,
  max,
  qpochhammer,  // the start, the base and the length
  qbinomial,    // the upper and the lower argument, and the base
  sequence,     // a member of the sequence `name`: the position, and then any further arguments
  function,     // the transcendental function `name`, such as exp, and its arguments
  // The coefficient that `name` extracts: coeff, constant_term or diagonal. The series, and then
  // each of its variables with its position, which is 0 in a constant term and n in a diagonal.
  coefficient,
  sum,        // the term and the index, then both bounds or neither
  product,    // the factor, the index and both bounds
  integrate,  // as a sum
};

struct Expression {
  Kind kind = Kind::integer;
  std::size_t place = 0;  // the byte offset in the input
  Integer value;
  std::string name;
  std::vector<Expression> arguments;

  static Expression number(Integer value, std::size_t place = 0) {
    return {Kind::integer, place, std::move(value), {}, {}};
  }
  static Expression named(std::string name, std::size_t place = 0) {
    return {Kind::name, place, {}, std::move(name), {}};
  }
  template <class... Parts>
  static Expression of(Kind kind, std::size_t place, Parts... parts) {
    Expression out{kind, place, {}, {}, {}};
    out.arguments.reserve(2);
    (out.arguments.push_back(std::move(parts)), ...);
    return out;
  }

  const Expression& operator[](std::size_t index) const { return arguments[index]; }
  bool binds() const {
    return kind == Kind::sum || kind == Kind::product || kind == Kind::integrate;
  }
  // Whether its kind is one of those up to `pochhammer`, of which hypergeometric terms are made.
  bool is_hypergeometric_node() const { return kind <= Kind::pochhammer; }
  bool is_q_function() const { return kind == Kind::qpochhammer || kind == Kind::qbinomial; }
  bool has_bounds() const { return binds() && arguments.size() == 4; }
  // Whether it is a coefficient of a series in this variable.
  bool extracts(const std::string& variable) const;
  // The first sum, product or integral inside, if there is one.
  const Expression* find_binder() const;
  // Adds the names that nothing in it binds.
  void free_names(std::set<std::string>& out) const;
};

// The expression with each free `name` replaced.
Expression replaced(Expression expression, const std::string& name, const Expression& value);

// These build -value, 1/value, value + shift, a * b and a / b. The new node gets the place of the
// first argument, unless a place is given.
Expression negated(Expression value, std::size_t place);
Expression inverted(Expression value, std::size_t place);
Expression plus(Expression value, long shift);
Expression times(Expression a, Expression b);
Expression over(Expression a, Expression b);

// `for low < name < high`, with either side optional.
struct Range {
  struct Bound {
    Expression value;
    bool strict = false;
  };
  std::string name;
  std::size_t place = 0;
  std::optional<Bound> low, high;
};

// `greater >= lesser`, or `greater > lesser` if it is strict.
struct Inequality {
  Expression greater, lesser;
  bool strict = false;
};

// Where the system that an input was written for gives other values than prescope does. This never
// changes an answer, but may earn it a remark.
struct Conventions {
  std::string system;                // its name, if one of the following is true
  bool symmetric_binomials = false;  // binomial(a, b) is binomial(a, a-b) for negative a and b too
  bool signed_sums = false;          // a sum from 3 to 0 is minus the sum from 1 to 2
};

// A sequence u, given by sum(coefficients[i] * u(m + i)) + rest = 0 and by its first values. The
// coefficients and the rest are polynomials in the parameters and in m, whose name is `position`.
struct SequenceDefinition {
  static constexpr const char* position = "#";  // no input can use this name

  std::string name;
  std::vector<Expression> coefficients;
  Expression rest;
  long first = 0;
  // At first, first + 1, ...; no fewer than the order. The recurrence gives all later ones.
  std::vector<Expression> values;
  bool continues_downwards = false;  // else it has no value below `first`
};

// The one base q of all the q-terms of a statement, as rewrites/q_terms.h finds it.
struct QBase {
  std::string name;              // of a parameter; empty if the base is the fraction
  Integer above = 0, below = 1;  // above > below > 0, and it is no power of another fraction
  std::string written;           // the name or the number in the input
  long root = 1;                 // `name` stands for this root of it
  bool must_be_positive = false;
  std::set<std::string> generic{};   // each name a whose power q^a has become a parameter
  std::set<std::string> integers{};  // the other names in exponents of q
};

// A whole input: one expression or an equation, with what stood around it.
struct Statement {
  Expression left;
  std::optional<Expression> right;  // of an equation
  std::optional<Range> range;  // the part of what follows `for` that bounds the variable by numbers
  std::string variable;        // as in `a(m) = ...`; empty if the input names none
  // What takes the place of a side at single natural values of the variable, as 1 does in
  // `a(0) = 1; a(n) = ...`. These hold no names that the sides themselves lack, but the variable.
  std::map<long, Expression> left_at{}, right_at{};
  std::vector<std::string> remarks{};  // sentences on how the input was read
  Conventions conventions{};
  std::vector<SequenceDefinition> sequences{};  // the user's own, from `where`
  std::vector<Inequality> assumptions{};        // the rest of what follows `for`
  std::set<std::string> integers{};             // the names in a range that starts `for integers`
  bool has_ended_series = false;    // then it is only right if the names in its bounds are natural
  std::vector<std::string> head{};  // the names in a head such as `T(n, k) =`
  std::optional<QBase> base{};      // once it has been read as a q-sum

  // The side that holds at this value of the variable. The right one needs an equation.
  const Expression& left_side(long n) const;
  const Expression& right_side(long n) const;
  // The least natural number from which on `left` and `right` hold without an exception.
  long general_from() const;
  // Both sides, all that takes their place somewhere, and the parts of the user's sequences.
  std::vector<Expression*> sides();
  // The names in `left`, `right` and the user's sequences that nothing in them binds.
  std::set<std::string> free_names() const;
};

}  // namespace prescope
