#include "solver/classes/analytic/trusted/series_digits.h"

#include <algorithm>
#include <cmath>

#include <utility>
#include "solver/classes/analytic/trusted/enclosure.h"
#include "solver/classes/analytic/trusted/far_bounds.h"
#include "solver/classes/analytic/trusted/series.h"

namespace prescope::analytic {
namespace {

// The terms are p(k) F(k), with F(k + 1) / F(k) = base * up(k) / down(k).
class Summation {
 public:
  Summation(const Term& term, long first, const std::optional<Ball>& base, long precision)
      : base_(base),
        precision_(precision),
        next_(first),
        sum_(0, precision),
        factor_(1, precision) {
    const auto [above, below] = term.rational.fraction(first_parameter);
    const Factored divisor(below);
    const auto [up, down] =
        (term.quotient(0, 1) * divisor / divisor.shifted(0, 1)).fraction(first_parameter);
    p_ = in_k(above);
    up_ = in_k(up);
    down_ = in_k(down);
    Term start = term.at(0, first);
    start.rational = start.rational / divisor.substituted(k_variable, first);
    scale_ = enclosure(start, precision);
    if (base) {
      acb_pow_si(factor_.get(), base->get(), first, precision);
      scale_ = scale_ * std::exchange(factor_, Ball(1, precision));
    }
  }

  // `limit` is that of up / down.
  Ball geometrically(const Rational& limit) {
    const Rational base = base_ ? error_of(*base_).real_bounds().second : Rational(1);
    const Rational ratio = (limit * limit.sign() * base + 1) / 2;
    if (ratio >= 1) return unknown();
    // Where the ratio is near 1, each term gains about 3 (1 - ratio) bits.
    series_terms.check(static_cast<double>(precision_) / (3 * fmpq_get_d((1 - ratio).get())));
    for (long count = 16;;) {
      advance_to(next_ + count);
      const Ball rest = next_bound() * (1 - ratio).power(-1);
      const double missing = log2_of(rest) + static_cast<double>(precision_);
      if (missing <= 0 && falls(Dense(ratio / base), Dense(1))) return with_error(rest);
      const Rational step = base * integer_at(up_, next_) / integer_at(down_, next_);
      const double gain = -std::log2(std::abs(fmpq_get_d(step.get())));
      const double wanted = missing > 0 && gain > 0 ? 1.02 * missing / gain + 4 : HUGE_VAL;
      count = static_cast<long>(std::min(wanted, 3.0 * static_cast<double>(next_)));
    }
  }

  // After j steps the far terms are p(k) F(k) / (k)_j with a polynomial p of bounded degree.
  Ball algebraically(bool alternates) {
    advance_to(2 * (std::max({next_, root_size(up_), root_size(down_)}) + precision_));
    for (long j = 0; j < next_; ++j) {
      step(j, alternates);
      // If the bounds on the terms fall like k / (k + 2), they add up to k + 1 times the first.
      const Ball rest = next_bound() * (next_ + 1);
      if ((log2_of(rest) < static_cast<double>(-precision_) || j + 1 == next_) &&
          falls(k_plus(j + 1), k_plus(2)))
        return with_error(rest);
    }
    return unknown();
  }

 private:
  // Goes from (k)_j to (k)_(j + 1), and takes away differences of terms
  // k^m down(k - 1) F(k) / (k)_j, which tend to 0.
  void step(long j, bool alternates) {
    const Dense before = down_.shifted(-1), k = k_plus(0);
    const long width = down_.degree() + (alternates ? 1 : 0);
    for (p_ = p_ * k_plus(j); p_.degree() >= width;) {
      const long m = p_.degree() - width;
      const Dense change =
          k_plus(1).power(m) * up_ * k + k.power(m) * before * k_plus(j) * Dense(-1);
      if (change.degree() != p_.degree()) throw std::logic_error("a series seems to diverge");
      const Rational c = p_[p_.degree()] / change[p_.degree()];
      p_ = p_ + change * Dense(-c);
      sum_ = sum_ - factor_ * c * (before.at(next_) * Rational(next_).power(m));
    }
    factor_ = factor_ / Ball(next_ + j, precision_);
  }

  // From the next k on, the polynomial is at most a constant times k^degree. This gives that bound
  // on the next term.
  Ball next_bound() const { return factor_ * size_from(p_, next_); }

  // Over a range of k: the products of `up` and of `down`, and the sum times the latter.
  template <class Number>
  struct Block {
    Number up, down, sum;

    friend Block operator*(const Block& a, const Block& b) {
      return {a.up * b.up, a.down * b.down, a.sum * b.down + a.up * b.sum};
    }
  };

  Block<Integer> exact_block(long from, long to) const {
    if (to > from + 1) return exact_block(from, (from + to) / 2) * exact_block((from + to) / 2, to);
    Integer down = integer_at(down_, from), sum = integer_at(p_, from) * down;
    return {integer_at(up_, from), std::move(down), std::move(sum)};
  }

  // Integers give way to balls where they would pass the precision.
  Block<Ball> block(long from, long to, long exact_length) const {
    if (to - from > exact_length)
      return block(from, (from + to) / 2, exact_length) * block((from + to) / 2, to, exact_length);
    const Block<Integer> exact = exact_block(from, to);
    const Ball up(exact.up, precision_);
    return {base_ ? up * *base_ : up, {exact.down, precision_}, {exact.sum, precision_}};
  }

  void advance_to(long end) {
    series_terms.check(end);
    if (next_ == end) return;
    const long length = base_ ? 1 : 1 + precision_ / integer_at(down_, end).bits();
    const Block<Ball> part = block(next_, end, length);
    const Ball unit = factor_ / part.down;
    sum_ = sum_ + unit * part.sum;
    factor_ = unit * part.up;
    next_ = end;
  }

  // Whether (1 + 1/k)^degree * |up / down| <= above / below from the next k on.
  bool falls(const Dense& above, const Dense& below) const {
    if (p_.is_zero()) return true;
    const Dense up = with_positive_lead(up_), down = with_positive_lead(down_);
    return has_no_negative_term(up, next_) &&
           has_no_negative_term(k_plus(0).power(p_.degree()) * down * above +
                                    k_plus(1).power(p_.degree()) * up * below * Dense(-1),
                                next_);
  }

  Ball with_error(const Ball& rest) const { return (sum_ + error_of(rest)) * scale_; }
  Ball unknown() const { return Ball(1, precision_) / Ball(0, precision_); }

  Dense p_, up_, down_;
  std::optional<Ball> base_;
  long precision_;
  long next_;          // the terms below it are in `sum_`
  Ball sum_, factor_;  // over F(first), the latter being F(next)
  Ball scale_{1, 2};   // F(first)
};

}  // namespace

Ball tail_enclosure(const Term& term, long first, const std::optional<Ball>& base, long precision) {
  const Growth growth(term.quotient(0, 1), term.rational);
  if (base && (!is_finite(*base) || base->may_be_zero())) return *base / Ball(0, precision);
  Summation summation(term, first, base, precision);
  if (!base && growth.is_algebraic()) return summation.algebraically(!growth.base.is_one());
  return summation.geometrically(growth.excess < 0 ? Rational(0) : growth.base.constant());
}

}  // namespace prescope::analytic
