// The functions that an input may call, under the names that other systems give them.
#pragma once

#include <string_view>

#include "solver/language/grammar/grammar.h"
#include "solver/language/importers/members.h"

namespace prescope {

// A function that the plain syntax lacks, and that is written out in its terms.
struct Function {
  std::string_view names;  // for is_listed
  std::size_t arguments;
  std::string_view usage;
  // Throws a Verdict if it cannot be written out for these arguments.
  Expression (*build)(std::vector<Expression> arguments, std::size_t place);
};

// These take a name in any letter case and with any underscores, but for C. They give null or
// nothing for a name that they do not know.
const PlainFunction* plain_function_named(std::string_view name);
const Function* function_named(std::string_view name);
const Function* elementary_function_named(std::string_view name);  // some of those, such as tanh
std::optional<Kind> binder_named(std::string_view name);
// suminf and its like, which take no upper bound.
bool is_pari_series(std::string_view name);
// hypergeom, or one with its numbers of parameters, such as Hypergeometric2F1.
bool names_series(std::string_view name);
// QHypergeometricPFQ and its like.
bool names_q_series(std::string_view name);
// q_int, QFactorial and the other q-functions that the plain syntax lacks.
bool names_q_function(std::string_view name);
// polcoeff, SeriesCoefficient and their like.
bool names_extraction(std::string_view name);
// trunc, iquo, irem and modp, whose values depend on the sign of an argument.
bool rounds_by_sign(std::string_view name);
inline bool is_known(std::string_view name) {
  if (name.size() == 1) return name == "C";
  return plain_function(name) != nullptr || binder_named(name) ||
         plain_function_named(name) != nullptr || function_named(name) != nullptr ||
         names_series(name) || names_extraction(name) || sequence_named(name) != nullptr ||
         rounds_by_sign(name) || names_q_function(name) || names_q_series(name);
}

// Whether the function leaves the value of its argument as it is, as simplify does.
bool is_simplifier(std::string_view name);
// Whether it is numerator or denominator.
bool takes_part_of_fraction(std::string_view name);
// Whether it is a sum by Gosper's algorithm, which is indefinite if it has no bounds.
bool is_gosper(std::string_view name);

// The following throw a Verdict for arguments that they cannot take.
Expression root(Expression radicand, const Expression& degree, std::size_t place);
Expression double_factorial(const Expression& argument, std::size_t place);
Expression multinomial(std::vector<Expression> parts, std::size_t place);
// Rounded down. Systems differ on other divisors than positive integers, so those are refused.
Expression whole_quotient(Expression dividend, Expression divisor);
// (1 - q^m) / (1 - q) in the base q, and the product of these for 1, ..., m.
Expression q_integer(Expression m, const Expression& base, std::size_t place);
Expression q_factorial(const Expression& m, const Expression& base, std::size_t place);
// Of two linear arguments.
Expression beta_function(std::vector<Expression> arguments, std::size_t place);

}  // namespace prescope
