// What n -> n + 1 does to a polynomial. Under a geometric progression, the variable of each integer
// x stands for q^x, and a shift multiplies it by q.
#pragma once

#include "kernels/progression.h"
#include "solver/algebra/factored.h"

namespace prescope {

// How often `above`, which is 2 or more, divides a number that is not 0, or else minus how often it
// divides the denominator. For a power of the base above / below, that is the exponent.
long multiplicity_of(const Rational& number, const Integer& above);
// q^exponent, for a form with integer coefficients.
Factored base_power(const Linear& exponent, const Progression& progression);
// The irreducible polynomial that is 0 exactly where the form is. Its slopes must be coprime.
Polynomial zero_locus(const Linear& form, std::size_t variables, const Progression& progression);

// The polynomial with its integer raised by `steps`. As 1 / q is no polynomial, it may be scaled,
// by a factor that is the same for all polynomials up to the given degree in the variable.
Polynomial shifted_up_to_degree(const Polynomial& polynomial, std::size_t variable, long steps,
                                const Progression& progression, long degree);
// All are scaled by one factor.
void shift_together(std::span<Polynomial> polynomials, std::size_t variable, long steps,
                    const Progression& progression);
// In n, for a polynomial of which only the zeros matter. It stays primitive.
Polynomial shifted_zeros(const Polynomial& polynomial, long steps, const Progression& progression);

// The highest degree among them.
long degree_of(std::span<const Polynomial> polynomials, std::size_t variable);
// At a value of n.
Factored at_integer(const Polynomial& polynomial, long n, const Progression& progression);

}  // namespace prescope
