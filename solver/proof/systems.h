// Systems of first order that are put together from smaller ones.
#pragma once

#include "solver/algebra/exact_module.h"
#include "solver/proof/certificate.h"

namespace prescope {

// The columns of the basis, without the factor that only the multipliers of the helpers need.
ExactModule module_of(const Reduction& reduction);

// slope^degree times the polynomial, with (x - offset) / slope in place of the variable x.
Polynomial solved_for(const Polynomial& polynomial, std::size_t variable, const Integer& slope,
                      const Polynomial& offset, long degree);

// The same for a variable that stands for q^x. There only its powers x^slope may occur, and the
// factor is another, which is again the same for all polynomials up to the degree.
Polynomial solved_for(const Polynomial& polynomial, std::size_t variable, long slope,
                      const Polynomial& offset, long degree, const Progression& progression);
// A multiple that holds only powers of variable^power.
Polynomial norm_of(const Polynomial& polynomial, std::size_t variable, long power);
// A system for the same sequence whose entries are such. It may have `power` times the dimension.
ExactModule in_powers_of(ExactModule module, std::size_t variable, long power);

// A system in m as one in n = period * m + residue, whose sequence is 0 at all other n. The residue
// may hold other integer variables, and is 0 if the period is 1.
ExactModule spread_over_period(const ExactModule& module, long period, const Polynomial& residue);

// The systems of the sum of the sequences, and of the product of two.
ExactModule direct_sum(const std::vector<ExactModule>& parts, std::size_t variables);
ExactModule tensor_product(const ExactModule& a, const ExactModule& b);

}  // namespace prescope
