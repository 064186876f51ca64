// Bounds on matrices of balls, and on their powers.
#pragma once

#include "solver/algebra/dense.h"
#include "solver/classes/analytic/trusted/grid.h"
#include "solver/proof/ball.h"

namespace prescope::analytic {

// A bound on the largest sum of the sizes in a row, as an exact ball.
Ball norm_of(const Grid<Ball>& matrix);
// A number C with |M^j| <= C rate^j for all j. The rate must exceed the size of each eigenvalue.
Ball power_bound(const Grid<Ball>& matrix, const Rational& rate);
// The same for the rate 1, if a polynomial without repeated roots takes the matrix to 0, and none
// of them lies outside the unit circle.
Ball power_bound(const Grid<Rational>& matrix, const Dense& minimal);

Grid<Rational> polynomial_at(const Dense& polynomial, const Grid<Rational>& matrix);
// The row x with x * matrix = right. Throws std::logic_error if the matrix is singular.
std::vector<Rational> solved_row(Grid<Rational> matrix, std::vector<Rational> right);

}  // namespace prescope::analytic
