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

// The coefficients but the last, then the remainder, then the last coefficient.
BlackBox relation_box(const ExactModule& exact, std::size_t counted, Context& context) {
  const std::size_t variables = exact.denominator.variables();
  Tape tape = context.new_tape(variables);
  Monomials monomials(tape);
  const Value unit = tape.inverse(monomials.value(exact.denominator));
  Module module;
  for (std::size_t i = 0; i <= exact.dimension; ++i) {
    Values& row = i == 0 ? module.start : module.shift.emplace_back();
    for (std::size_t j = 0; j < exact.dimension; ++j) {
      row.push_back(tape.mul(monomials.value(exact.at(i, j)), unit));
    }
  }
  auto [outputs, remainder] = first_relation(tape, module, counted, variables - 1, context);
  outputs.insert(outputs.end() - 1, remainder.begin(), remainder.end());
  return BlackBox::of(tape.compile(outputs));
}

ExactModule exact_module(const Tape& tape, const Module& module, Context& context) {
  Values entries = module.start;
  for (const Values& row : module.shift) entries.insert(entries.end(), row.begin(), row.end());
  entries.push_back(Tape::one);
  Polynomials exact = reconstruct(tape, entries, context);
  Polynomial denominator = std::move(exact.back());
  exact.pop_back();
  return {std::move(exact), std::move(denominator), module.dimension()};
}

}  // namespace

// Explicit polynomials are often cheaper to evaluate than the reduction that gave them.
Polynomials annihilator(Tape& tape, const Module& module, std::size_t variables, Context& context) {
  const Tape reduction = tape;
  const Relation relation =
      first_relation(tape, module, module.dimension(), variables - 1, context);
  return reconstruct(BlackBox::of(tape.compile(relation.coefficients)), context, [&] {
    return relation_box(exact_module(reduction, module, context), module.dimension(), context);
  });
}

ExactRelation exact_relation(const ExactModule& module, std::size_t counted, Context& context) {
  ExactRelation out{reconstruct(relation_box(module, counted, context), context), {}};
  const auto last = out.coefficients.end() - 1;
  const auto first = last - static_cast<long>(module.dimension - counted);
  out.remainder.assign(std::make_move_iterator(first), std::make_move_iterator(last));
  out.coefficients.erase(first, last);
  return out;
}

}  // namespace prescope
