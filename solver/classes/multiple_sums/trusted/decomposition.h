// Cuts an expression into sums of single products over cells.
#pragma once

#include "solver/classes/multiple_sums/trusted/cell_sum.h"
#include "solver/language/expression.h"

namespace prescope {

// The values of some integer variables at which all constraints are 0 or more.
struct Polyhedron {
  Names names;                        // of all variables, the parameters too
  std::vector<std::size_t> integers;  // the places of the integer variables among them; n is first
  std::vector<Form> constraints;

  CellVariables variables() const { return {names.size(), 0, names.size(), integers}; }
};

// The expression has a value, to which the sums add up, from `start` on. On a polyhedron it does so
// wherever none of the linear `exceptions` is 0.
struct Decomposition {
  std::vector<CellSum> sums;
  Progression progression;
  long start = 0;
  std::set<Polynomial> exceptions;
  std::vector<std::vector<long>> suspects;  // a point of each part that was set aside for them
};

// The expression has no value on a part of a polyhedron that no few hyperplanes cover.
struct UndefinedPart {
  std::vector<long> point;
  std::optional<std::vector<Form>> constraints;  // as Cell::shadow gives them
};

// The expression may use the statement's sequences. The first form is for large n and throws
// Undefined, and the second throws UndefinedPart. Both may throw a Verdict.
Decomposition decompose(const Expression& expression, const Statement& statement,
                        const Names& names);
Decomposition decompose(const Expression& expression, const Statement& statement,
                        const Polyhedron& range);

// An n from which on it has a value. Throws as the first of those does.
long start_of_values(const Expression& expression, const Statement& statement, const Names& names);

// Bounds on the indices at which the term of a sum without bounds is not 0. The term must be free
// of n and of outer indices. Throws an `undefined` Verdict if the sum has no value.
std::pair<long, long> support_of(const Expression& sum, const Statement& statement,
                                 const Names& names);

}  // namespace prescope
