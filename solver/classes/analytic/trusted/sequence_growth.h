// How fast the members of one sequence grow, as far as its recurrence shows.
#pragma once

#include <optional>

#include "solver/classes/analytic/trusted/weight.h"

namespace prescope::analytic {

// The largest solutions are about m!^excess times a power. This is a slope of the Newton polygon.
Rational excess_of(const WeightFactor& factor);
// The inhomogeneous part alone would make the members about m^this.
long rest_exponent(const WeightFactor& factor, std::size_t variables);
// The largest solutions are about gamma(m)^excess * root^m * m^this, up to a logarithm. Nothing for
// a fractional excess, a repeated root, a parameter, or an exponent that is irrational.
std::optional<Rational> exponent_of(const WeightFactor& factor, std::size_t variables);
// Whether from some m on all members and all coefficients are positive numbers, or the latter 0.
// Then no solution of the recurrence outgrows this one.
bool stays_positive(const WeightFactor& factor, std::size_t variables);

}  // namespace prescope::analytic
