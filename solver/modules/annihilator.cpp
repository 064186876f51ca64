#include "solver/modules/annihilator.h"

#include <map>

#include "solver/modules/relation.h"
#include "solver/reconstruction/reconstruct.h"

namespace prescope {
namespace {

// Records polynomials as combinations of monomials, which they share.
class Monomials {
 public:
  explicit Monomials(Tape& tape) : tape_(&tape) {}

  Value value(const Polynomial& polynomial) {
    Values monomials;
    std::vector<Integer> coefficients;
    for (std::size_t i = 0; i < polynomial.terms(); ++i) {
      monomials.push_back(monomial(polynomial.exponents(i)));
      coefficients.push_back(Integer::copy_of(polynomial.coefficient(i)));
    }
    return tape_->combine(monomials, std::move(coefficients));
  }

 private:
  Value monomial(const Exponents& exponents) {
    if (const auto found = known_.find(exponents); found != known_.end()) return found->second;
    Value out = Tape::one;
    for (std::size_t v = 0; v < exponents.size(); ++v) {
      if (exponents[v] == 0) continue;
      const Value base = v == n_variable ? Tape::point() : Tape::parameter(v - 1);
      out = tape_->mul(out, tape_->power(base, static_cast<long>(exponents[v])));
    }
    return known_[exponents] = out;
  }

  Tape* tape_;
  std::map<Exponents, Value> known_;
};

// The same relation from the module's entries as explicit polynomials, which are often cheaper to
// evaluate than the reduction that gave them.
Program from_exact_entries(const Tape& tape, const Module& module, std::size_t variables,
                           Context& context) {
  Values entries = module.start;
  for (const Values& row : module.shift) entries.insert(entries.end(), row.begin(), row.end());
  entries.push_back(Tape::one);
  const Polynomials exact = reconstruct(tape, entries, variables, context);

  Tape fresh = context.new_tape(variables);
  Monomials monomials(fresh);
  const Value unit = fresh.inverse(monomials.value(exact.back()));
  Module copy = module;
  auto next = exact.begin();
  for (Value& entry : copy.start) entry = fresh.mul(monomials.value(*next++), unit);
  for (Values& row : copy.shift) {
    for (Value& entry : row) entry = fresh.mul(monomials.value(*next++), unit);
  }
  return fresh.compile(
      first_relation(fresh, copy, copy.dimension(), variables - 1, context).coefficients);
}

}  // namespace

Polynomials annihilator(Tape& tape, const Module& module, std::size_t variables, Context& context) {
  const Tape reduction = tape;
  const Relation relation =
      first_relation(tape, module, module.dimension(), variables - 1, context);
  return reconstruct(tape, relation.coefficients, variables, context,
                     [&] { return from_exact_entries(reduction, module, variables, context); });
}

}  // namespace prescope
