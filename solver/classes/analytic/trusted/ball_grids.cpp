#include "solver/classes/analytic/trusted/ball_grids.h"

#include <algorithm>
#include <stdexcept>

#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/enclosure.h"

namespace prescope::analytic {
namespace {

constexpr long bounding_precision = 256;

}  // namespace

Ball norm_of(const Grid<Ball>& matrix) {
  Ball sizes(0, rough_precision), out = sizes;
  for (const std::vector<Ball>& row : matrix) {
    Ball total(0, rough_precision);
    for (const Ball& entry : row) total = total + error_of(entry);
    mag_struct* largest = arb_radref(acb_realref(sizes.get()));
    mag_max(largest, largest, arb_radref(acb_realref(total.get())));
  }
  arb_get_ubound_arf(arb_midref(acb_realref(out.get())), acb_realref(sizes.get()), rough_precision);
  return out;
}

// Each power is a product of two halves, which keeps the balls narrow.
Ball power_bound(const Grid<Ball>& matrix, const Rational& rate) {
  constexpr limits::Limit count{100'000, "the number of terms before a series is seen to fall"};
  std::vector<Grid<Ball>> powers{{}, mapped(matrix, [&](const Ball& entry) {
                                   return entry / Ball(rate, bounding_precision);
                                 })};
  Grid<Ball> norms{{Ball(1, rough_precision)}};
  while (!norms.emplace_back(1, norm_of(powers.back()))[0].is_within_one()) {
    const std::size_t j = powers.size();
    count.check(j);
    powers.push_back(grid_product(powers[j / 2], powers[j - j / 2]));
  }
  return norm_of(norms);
}

// M^j is the sum of root^j times the projections that Lagrange's formula gives.
Ball power_bound(const Grid<Rational>& matrix, const Dense& minimal) {
  const auto ball = [](const Rational& entry) { return Ball(entry, bounding_precision); };
  const std::vector<Ball> roots = Ball::roots(minimal, bounding_precision);
  Ball out = ball(0);
  for (const Ball& root : roots) {
    Grid<Ball> projection = mapped(polynomial_at(Dense(1), matrix), ball);
    for (const Ball& other : roots) {
      if (&other == &root) continue;
      projection = mapped(grid_product(projection, plus_scalar(mapped(matrix, ball), other * -1)),
                          [&](const Ball& entry) { return entry / (root - other); });
    }
    out = out + norm_of(projection);
  }
  return out;
}

Grid<Rational> polynomial_at(const Dense& polynomial, const Grid<Rational>& matrix) {
  Grid<Rational> out(matrix.size(), std::vector<Rational>(matrix.size()));
  for (long i = polynomial.degree(); i >= 0; --i)
    out = plus_scalar(grid_product(out, matrix), polynomial[i]);
  return out;
}

// Operations on the columns turn the matrix into the identity.
std::vector<Rational> solved_row(Grid<Rational> matrix, std::vector<Rational> right) {
  const std::size_t size = right.size();
  matrix.push_back(std::move(right));
  for (std::size_t i = 0; i < size; ++i) {
    std::size_t pivot = i;
    while (pivot < size && matrix[i][pivot].is_zero()) ++pivot;
    if (pivot == size) throw std::logic_error("a series seems to diverge");
    for (std::vector<Rational>& row : matrix) std::swap(row[i], row[pivot]);
    const std::vector<Rational> guide = matrix[i];
    for (std::vector<Rational>& row : matrix) {
      row[i] = row[i] / guide[i];
      for (std::size_t j = 0; j < size; ++j) {
        if (j != i) row[j] = row[j] - row[i] * guide[j];
      }
    }
  }
  return matrix.back();
}

}  // namespace prescope::analytic
