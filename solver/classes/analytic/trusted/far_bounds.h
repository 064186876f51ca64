// Polynomials in k alone, and what holds for them from some k on.
#pragma once

#include "solver/algebra/dense.h"
#include "solver/base/limits.h"
#include "solver/proof/ball.h"

namespace prescope::analytic {

inline constexpr limits::Limit series_terms{3'000'000, "the number of terms of a series"};

Dense in_k(const Polynomial& polynomial);
Dense k_plus(long shift);
// For a polynomial with integer coefficients.
Integer integer_at(const Dense& polynomial, long k);
Dense with_positive_lead(const Dense& polynomial);

// This shows that the polynomial is not negative from k = start on.
bool has_no_negative_term(const Dense& polynomial, long start);
// |p(k)| <= this * (k / start)^degree for k >= start >= 1.
Ball size_from(const Dense& p, long start);
// About the size of the largest root. The far terms look like a power of k only beyond it.
long root_size(const Dense& p);
// A ball that holds k^power * above(k) / below(k) for all k >= start >= 1. That must stay bounded.
Ball far_values(const Dense& above, const Dense& below, const Rational& power, long start);
// A ball that holds (1 + 1/k)^power for those k.
Ball far_quotients(const Rational& power, long start);

}  // namespace prescope::analytic
