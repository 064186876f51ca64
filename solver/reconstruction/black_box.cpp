#include "solver/reconstruction/black_box.h"

namespace prescope {

BlackBox BlackBox::of(Program program) {
  BlackBox out{{}, program.parameters, program.outputs, program.cost(), program.lookahead, {}};
  for (const Instruction& step : program.code) {
    if (step.op == Op::input && step.right < program.parameters) out.varying.push_back(step.right);
  }
  out.run = [program = std::move(program)](const Modulus& field, std::span<const Residue> values,
                                           Residue first, std::size_t count) {
    return program.run(field, values, first, count);
  };
  return out;
}

}  // namespace prescope
