// The conditions on parameters under which an answer for generic values holds.
//
// At fixed integers, each side is a finite sum of terms that are analytic in the parameters. So
// what holds for generic values holds wherever the value that the conventions give to each factor
// is the limit of its generic values. Denominators of certificates play no part. docs/proofs.md
// lists the few factors that can jump.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "solver/language/expression.h"
#include "solver/language/terms/term.h"

namespace prescope {

// Each is `A != B`, `A >= B`, `A > B` or `not integer(A)`, in the plain syntax.
using Conditions = std::vector<std::string>;

// Appends those that are new.
void add_conditions(Conditions& list, const Conditions& more);

// As in "n >= m+1", for the polynomial n-m-1 and the sign ">=".
std::string compared_with_zero(const Polynomial& polynomial, std::string_view sign,
                               const Names& names);
// That the form is no integer, whatever integers are put for the names that are no `parameters`.
// Nothing if it holds none of them.
Conditions never_integer(Linear form, const Names& names, const std::set<std::string>& parameters);
// That no factor of the function is 0 or has a pole, among those that hold one of the `parameters`.
Conditions nonzero_factors(const Factored& function, const Names& names,
                           const std::set<std::string>& parameters);

// The names that are neither integer variables nor the index.
std::set<std::string> parameters_among(const Names& names,
                                       const std::vector<std::size_t>& integers);

// How an answer at n uses the expression.
struct Usage {
  bool is_natural = true;       // n is 0 or more
  long reach = 0;               // it speaks of the values up to n + reach
  const QBase* base = nullptr;  // of its q-terms
};

// Under these, the expression is continuous in the parameters wherever it has a value. They also
// name its divisors that hold parameters alone, such as 1-x.
Conditions continuity_conditions(const Expression& expression, const Names& names,
                                 const std::set<std::string>& parameters, Usage usage);
// Under these, a constant that is one product is finite and not 0.
Conditions nonzero_conditions(const Term& value, const Names& names,
                              const std::set<std::string>& parameters);

}  // namespace prescope
