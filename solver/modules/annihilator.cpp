#include "solver/modules/annihilator.h"

#include "solver/modules/relation.h"
#include "solver/reconstruction/reconstruct.h"

namespace prescope {
namespace {

// The coefficients but the last, then the remainder, then the last coefficient.
BlackBox relation_box(const ExactModule& exact, std::size_t counted, Context& context) {
  const std::size_t variables = exact.denominator.variables();
  Tape tape = context.new_tape(variables);
  const Module module = Module::recorded(tape, exact);
  auto [outputs, remainder, determinant] = first_relation(tape, module, counted, context);
  outputs.insert(outputs.end() - 1, remainder.begin(), remainder.end());
  return BlackBox::of(tape.compile(outputs));
}

}  // namespace

// Explicit polynomials are often cheaper to evaluate than the reduction that gave them.
Polynomials annihilator(Tape& tape, const Module& module, Context& context) {
  Tape reduction = tape;
  const Relation relation = first_relation(tape, module, module.dimension(), context);
  return reconstruct(BlackBox::of(tape.compile(relation.coefficients)), context, [&] {
    const Module generated = relation.coefficients.size() > module.dimension()
                                 ? module
                                 : generated_submodule(reduction, module, context);
    return relation_box(generated.exact(reduction, context), generated.dimension(), context);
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
