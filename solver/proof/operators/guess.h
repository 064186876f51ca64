// Recurrences of low order that a sequence seems to satisfy, modulo a prime.
#pragma once

#include "kernels/progression.h"
#include "solver/algebra/factored.h"
#include "solver/base/executor.h"

namespace prescope {

// The solution with the given values at start, start + 1, ... Neither outer coefficient has a root
// from `start` on.
struct Solution {
  Polynomials coefficients;
  long start = 0;
  std::vector<Factored> values;
  Progression progression{};
};

struct OperatorShape {
  std::size_t order = 0, degree = 0;
};

// Whether a search ends with its first operator, or with a basis over the polynomials in n of all
// within the shape. Those then follow one another in the coefficients of the guess.
enum class Wanted { one, all };

struct Guess {
  bool lucky = true;  // false after a division by 0, when nothing is known
  // The coefficients of each shift, lowest power first. If empty, it is certain that no operator
  // within the shape annihilates the solution from `start` on, with the parameters at the point.
  std::vector<Residues> coefficients;
};

// The first `count` terms of a sequence modulo the prime; nothing after a division by 0.
using ModularTerms = std::function<std::optional<Residues>(std::size_t count)>;

// Those of a solution, with the parameters at the point.
std::optional<Residues> modular_terms(const Solution& solution, std::size_t count,
                                      const Modulus& field, std::span<const Residue> point,
                                      Executor& executor);

// Beckermann and Labahn's order basis at consecutive n, for terms that begin at n = start and obey
// some recurrence of the order `known_order`. Cost: order^3 degree^2 / 2 products, most of them on
// the vector kernels and in units of the executor.
Guess guess(const ModularTerms& terms, long start, std::size_t known_order, OperatorShape shape,
            const Modulus& field, Executor& executor, Wanted wanted = Wanted::one,
            Residue ratio = 0);
Guess guess(const Solution& solution, OperatorShape shape, const Modulus& field,
            std::span<const Residue> point, Executor& executor, Wanted wanted = Wanted::one);

}  // namespace prescope
