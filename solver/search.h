// The witness that searches: it finds what the argument about a sum asks for, on the modular
// engine.
#pragma once

#include "solver/context.h"
#include "solver/sums/witness.h"
#include "solver/verification/rings.h"

namespace prescope {

class Search : public Witness {
 public:
  Search(Names names, Context& context) : names_(std::move(names)), context_(&context) {}

  Reduction reduction(const Term& term) override;
  ExactRelation relation(const ExactModule& module, std::size_t counted) override;
  Polynomials factor(const Solution& solution, Shape shape) override;

  Testimony testimony;

 private:
  Names names_;
  Context* context_;
};

// Exact arithmetic in the parameters grows quickly with their number.
inline bool is_exact_affordable(const Names& names) { return names.size() <= first_parameter + 3; }

inline Checking checking_in(Context& context, bool exact) {
  return {exact, &context.random, [&context] { context.report(); }};
}

// Generic values for parameters: fractions in (0, 1) whose denominators are different primes above
// 2^100. A polynomial of degree below 2^32 vanishes at them with a chance below 2^-68.
std::vector<Rational> random_parameters(std::size_t count, Random& random);

}  // namespace prescope
