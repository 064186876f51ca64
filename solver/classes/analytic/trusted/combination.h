// Linear relations among similar terms, modulo differences or derivatives in k: the equations of
// Gosper and Zeilberger, and of Almkvist and Zeilberger (J. Symbolic Comput. 10, 1990).
//
// The terms are rational multiples r_i G of one term G. Over a common frame F they become
// polynomials, and the relations are the differences or derivatives of F times polynomials. One
// elimination by degree serves both kinds.
#pragma once

#include "solver/algebra/factored.h"

namespace prescope::analytic {

enum class Calculus { differences, derivatives };

// The term G, as far as its relations go.
struct Family {
  Calculus calculus;
  Factored step;  // G(k + 1) / G(k), or G' / G
  std::size_t variables;

  // The difference or the derivative of `multiple` * G, over G.
  Factored change_of(const Factored& multiple) const;
};

// sum(coefficients[i] r_i G) is the difference or the derivative of certificate * G.
struct Combination {
  Polynomials coefficients;  // free of k; the last is not 0
  Factored certificate;      // in lowest terms
};

// Nothing if the last multiple does not depend on the others. Of those, the earlier are preferred.
std::optional<Combination> combination_of(const Family& family,
                                          std::span<const Factored> multiples);

// sum(coefficients[i] numerators[i]) = sum(c_m images[m]), where the multiplier is sum(c_m k^m).
struct Dependency {
  Polynomials coefficients;  // free of k, as the c_m are; the last is not 0
  Polynomial multiplier;
};
std::optional<Dependency> dependency_of(const Polynomials& images, const Polynomials& numerators);

// The least h > 0 with above(k) = below(k + h), for irreducible polynomials.
std::optional<long> shift_between(const Polynomial& above, const Polynomial& below);
// The shift quotient of multiple * G, once the largest polynomial factor has left that term.
Factored gosper_quotient(const Family& family, const Factored& multiple);

// For functions in lowest terms: the degree in k, and the coefficient of the highest power of k.
long degree_in_k(const Factored& function);
Factored leading_in_k(const Factored& function);
// The irreducible factors that hold k, with their exponents.
std::map<Polynomial, long> factors_in_k(const Factored& function, std::size_t variables);

}  // namespace prescope::analytic
