#include "kernels/program.h"

namespace prescope {

std::optional<Table> Program::run(const Modulus& field, std::span<const Residue> values,
                                  Residue first, std::size_t count, const Backend& backend) const {
  Residues inputs;
  inputs.reserve(values.size() + constants.size());
  inputs.assign(values.begin(), values.end());
  for (const Integer& constant : constants) inputs.push_back(field.reduce(constant));
  Table table{count, first, Residues(outputs * count)};
  const ProgramRun job{code.data(),
                       code.size(),
                       operands.data(),
                       registers,
                       lookahead,
                       inputs.data(),
                       first,
                       count,
                       table.values.data(),
                       thread_scratch(registers * block_points + carries)};
  if (!backend.run(field.prime(), job)) return std::nullopt;
  return table;
}

}  // namespace prescope
