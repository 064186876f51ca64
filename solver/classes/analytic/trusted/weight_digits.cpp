#include "solver/classes/analytic/trusted/weight_digits.h"

#include <algorithm>
#include <utility>

#include "solver/classes/analytic/trusted/ball_grids.h"
#include "solver/classes/analytic/trusted/combination.h"
#include "solver/classes/analytic/trusted/enclosure.h"
#include "solver/classes/analytic/trusted/far_bounds.h"
#include "solver/classes/analytic/trusted/weight_growth.h"

namespace prescope::analytic {
namespace {

// A matrix of rational functions in k, over one denominator.
struct DenseFraction {
  Grid<Dense> up;
  Dense down;

  explicit DenseFraction(const Grid<Factored>& matrix) {
    FactorRow entries;
    for (const FactorRow& row : matrix) entries.insert(entries.end(), row.begin(), row.end());
    entries.emplace_back(1);
    const Polynomials cleared = Factored::over_common_factor(entries, first_parameter).first;
    const std::size_t columns = matrix[0].size();
    up = grid_of(matrix.size(), columns,
                 [&](std::size_t i, std::size_t j) { return in_k(cleared[i * columns + j]); });
    down = in_k(cleared.back());
  }
};

// The matrix with one more row, which is `first` and then zeros.
Grid<Factored> with_row(Grid<Factored> matrix, const Factored& first) {
  matrix.emplace_back(matrix[0].size(), 0)[0] = first;
  return matrix;
}

class WeightedSummation {
 public:
  WeightedSummation(const Term& term, const Weight& weight, long first,
                    const std::optional<Ball>& base, long precision)
      : growth_(term.quotient(0, 1), weight, first_parameter),
        size_(growth_.step.size()),
        multiple_(term.rational),
        steps_(with_row(growth_.step, multiple_)),
        base_(base.value_or(Ball(1, precision))),
        precision_(precision),
        next_(first),
        sum_(0, precision) {
    for (const Factored& value : weight.state_at(first))
      state_.push_back({Ball(value.constant(), precision)});
  }

  bool is_algebraic() const { return growth_.is_algebraic(); }

  Ball geometrically() {
    const Rational radius = error_of(growth_.radius().value() * base_).real_bounds().second;
    if (radius >= 1) return Ball(1, precision_) / Ball(0, precision_);
    const Rational rate = (radius + 1) / 2;
    series_terms.check(static_cast<double>(precision_) / (3 * fmpq_get_d((1 - rate).get())));
    const Grid<Ball> limit = mapped(growth_.limit, [&](const Factored& entry) {
      return Ball(entry.constant(), 4 * rough_precision) * base_;
    });
    const Ball bound = power_bound(limit, rate);
    const long degree = degree_in_k(multiple_);  // it joins the scales
    while (true) {
      advance_to(next_ + next_ / 2 + 16);
      const Ball deviation = norm_of(grid_of(size_, size_, [&](std::size_t i, std::size_t j) {
        return far_values(steps_.up[i][j], steps_.down, growth_.scales[j] - growth_.scales[i],
                          next_) *
                   far_quotients(Rational(degree) - growth_.scales[i], next_) * base_ -
               limit[i][j];
      }));
      const Ball gap = Ball(1 - rate, rough_precision) - bound * deviation;
      const Ball rest = far_values(steps_.up[size_][0], steps_.down, -degree, next_) *
                        Rational(next_).power(degree) * bound * norm_of(scaled_state()) / gap;
      if (is_positive(gap) && is_small(rest)) return sum_ + error_of(rest);
    }
  }

  Ball algebraically() {
    Dense minimal(1);
    for (const Polynomial& factor : growth_.eigenvalues) minimal = minimal * in_k(factor);
    const Grid<Rational> limit =
        mapped(growth_.limit, [](const Factored& entry) { return entry.constant(); });
    if (polynomial_at(minimal, limit) != polynomial_at(Dense(), limit))
      throw Verdict(Status::unsupported,
                    "no digits are known for a slow series whose sequence has a repeated "
                    "characteristic root");
    const Dense others = minimal / k_plus(-1);
    const Grid<Rational> projection = polynomial_at(
        growth_.has_eigenvalue_one() ? others * Dense(others.at(1).power(-1)) : Dense(), limit);
    const Ball bound = power_bound(limit, minimal);
    for (long end = 2 * (std::max(next_, root_size(steps_.down)) + precision_);; end *= 3) {
      advance_to(end);
      if (const std::optional<Ball> rest = far_terms(projection, bound)) return sum_ + *rest;
    }
  }

 private:
  bool is_small(const Ball& rest) const {
    return is_finite(rest) && log2_of(rest) <= static_cast<double>(-precision_);
  }

  Grid<Ball> scaled_state() const {
    return grid_of(size_, 1, [&](std::size_t i, std::size_t) {
      Ball scale(next_, precision_);
      arb_pow_fmpq(acb_realref(scale.get()), acb_realref(scale.get()), growth_.scales[i].get(),
                   precision_);
      return state_[i][0] / scale;
    });
  }

  // The step of the scaled state, and below it the term over (k)_m.
  DenseFraction scaled_steps(long m) const {
    const Linear k = Linear::variable(k_variable);
    const auto scale = [&](const Linear& x, std::size_t i) {
      return Factored(x).power(growth_.scales[i].numerator().small());
    };
    return DenseFraction(with_row(grid_of(size_, size_,
                                          [&](std::size_t i, std::size_t j) {
                                            return growth_.step[i][j] * scale(k, j) /
                                                   scale(k + 1, i);
                                          }),
                                  multiple_ / Factored::rising(k, m)));
  }

  // What is left of the far terms is (k)_m p(k) X(k) / (k down(k)), for a row p of bounded degree.
  // To lower m, the difference of (k)_m w X(k) is subtracted, with a constant row w. The part of w
  // for the eigenvalue 1 takes (k)_(m + 1) instead. Nothing if the next k is too small for this.
  std::optional<Ball> far_terms(const Grid<Rational>& projection, const Ball& bound) const {
    long m = degree_in_k(multiple_);
    DenseFraction steps = scaled_steps(m);
    const Dense unit = steps.down * k_plus(0);
    Grid<Dense> p =
        mapped(Grid<Dense>{steps.up.back()}, [](const Dense& entry) { return entry * k_plus(0); });
    steps.up.pop_back();
    // |E(k)| C is at most this over k.
    const Ball drift =
        bound * norm_of(grid_of(size_, size_, [&](std::size_t i, std::size_t j) {
          return far_values(steps.up[i][j] + steps.down * Dense(-growth_.limit[i][j].constant()),
                            steps.down, 1, next_);
        }));
    const auto change = [&](const Grid<Rational>& rows, long level, const Dense& factor) {
      const Grid<Dense> one =
          plus_scalar(mapped(steps.up, [&](const Dense& entry) { return entry * k_plus(level); }),
                      unit * Dense(-1));
      return grid_product(
          mapped(rows, [&](const Rational& entry) { return factor * Dense(entry); }), one);
    };
    const Grid<Rational> complement = plus_scalar(mapped(projection, std::negate()), Rational(1));
    const Grid<Ball> state = scaled_state();
    Ball out(0, precision_), rising(Factored::rising(next_, m).constant(), precision_);
    for (; next_ + 2 * m > 2; --m) {
      const Grid<Dense> high = change(projection, m + 1, k_plus(m)),
                        low = change(complement, m, Dense(1));
      const Grid<Dense> both = grid_of(
          size_, size_, [&](std::size_t i, std::size_t j) { return high[i][j] + low[i][j]; });
      const auto top = [&](const Dense& entry) { return entry[unit.degree()]; };
      const Grid<Rational> w{solved_row(mapped(both, top), mapped(p, top)[0])},
          part = grid_product(w, projection);
      const Grid<Dense> taken =
          grid_product(mapped(w, [](const Rational& entry) { return Dense(-entry); }), both);
      Grid<Ball> sizes(1);
      for (std::size_t j = 0; j < size_; ++j) {
        out = out - state[j][0] * rising * (w[0][j] + part[0][j] * (next_ + m - 1));
        p[0][j] = (p[0][j] + taken[0][j]) * k_plus(m - 1);
        sizes[0].push_back(far_values(p[0][j], unit, 0, next_));
      }
      rising = rising / Ball(next_ + m - 1, precision_);
      // If the bounds on the terms fall like 1 - 2/k, they add up to less than k times the first.
      const Ball rest = norm_of(sizes) * rising * bound * norm_of(state) * next_;
      if (is_positive(Ball(-m - 1, rough_precision) - drift) && is_small(rest))
        return out + error_of(rest);
    }
    return std::nullopt;
  }

  // Over a range of k: the product of the steps, below it the row that gives the sum, and their
  // denominator. Balls hold integers exactly as long as those are short.
  std::pair<Grid<Ball>, Ball> block(long from, long to) const {
    if (to == from + 1) {
      return {grid_of(size_ + 1, size_,
                      [&](std::size_t i, std::size_t j) {
                        const Ball entry(integer_at(steps_.up[i][j], from), precision_);
                        return i < size_ ? entry * base_ : entry;
                      }),
              {integer_at(steps_.down, from), precision_}};
    }
    auto [early, early_down] = block(from, (from + to) / 2);
    const auto [late, late_down] = block((from + to) / 2, to);
    const std::vector<Ball> early_sum = std::move(early.back());
    early.pop_back();
    Grid<Ball> out = grid_product(late, early);
    for (std::size_t j = 0; j < size_; ++j)
      out[size_][j] = out[size_][j] + early_sum[j] * late_down;
    return {std::move(out), early_down * late_down};
  }

  void advance_to(long end) {
    series_terms.check(end);
    const std::pair<Grid<Ball>, Ball> part = block(next_, end);
    state_ = mapped(grid_product(part.first, state_),
                    [&](const Ball& entry) { return entry / part.second; });
    sum_ = sum_ + state_.back()[0];
    state_.pop_back();
    next_ = end;
  }

  WeightedGrowth growth_;
  std::size_t size_;
  Factored multiple_;
  DenseFraction steps_;  // and below them the multiple
  Ball base_;
  long precision_;
  long next_;         // the terms below it are in `sum_`
  Ball sum_;          // over the first term without its multiple and its weight
  Grid<Ball> state_;  // a column, at the next k and over the same
};

}  // namespace

Ball weighted_enclosure(const Term& term, const Weight& weight, long first,
                        const std::optional<Ball>& base, long precision) {
  if (base && !is_finite(*base)) return *base;
  Ball scale(1, precision);
  if (base) acb_pow_si(scale.get(), base->get(), first, precision);
  WeightedSummation summation(term, weight, first, base, precision);
  return scale * enclosure(term.at(0, first), precision) *
         (!base && summation.is_algebraic() ? summation.algebraically()
                                            : summation.geometrically());
}

}  // namespace prescope::analytic
