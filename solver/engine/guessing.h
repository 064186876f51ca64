// Exact operators from guesses modulo primes. Nothing here is proved.
#pragma once

#include "solver/base/context.h"
#include "solver/proof/witness.h"

namespace prescope {

// The guess modulo a prime, with the parameters at a point. Several threads may call it at once.
using Guesser = std::function<Guess(const Modulus&, const Residues& point)>;
Polynomials guessed_operator(const Guesser& guesser, OperatorShape shape, std::size_t variables,
                             const Progression& progression, Context& context);

// Nothing unless the solution with these first values has a recurrence of small order and degree.
std::optional<Quotient> short_quotient(const ExactModule& module, const FirstValues& first,
                                       Context& context);

}  // namespace prescope
