// Where a factor makes the term of a sum 0 for good.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "solver/language/affine.h"
#include "solver/language/rewrites/scope.h"

namespace prescope {

// Of the bounds that a term shows, the best has no foreign name, grows least, is never negative,
// and lies nearest to 0.
const Affine* best_bound(const std::vector<Affine>& bounds, const std::string& variable);
Expression rounded_down(const Affine& bound, std::size_t place);

// The last index of a single hypergeometric sum to infinity that needs to be looked at.
// Nothing if it does not end, unless one of the `reals` is an integer.
std::optional<Expression> last_index(const Expression& sum, const std::string& variable,
                                     const std::set<std::string>& reals);
// The same for any other sum. Throws a Verdict unless its term plainly has a value everywhere.
std::optional<Expression> last_index_in(const Scope& scope, const Expression& sum,
                                        const std::string& variable);

// Whether a factor could make the term 0 for all large values of the index.
bool may_end(const Expression& term, const std::string& index);
// Whether it is a product of which no factors can do so in both directions.
bool is_endless_product(const Expression& term, const std::string& index);
// Whether a factor makes the term 0 at each negative value of the index.
bool vanishes_below_zero(const Expression& term, const std::string& index);

}  // namespace prescope
