#include "kernels/program.h"

#include "kernels/evaluation.h"
#include "kernels/stages.h"

namespace prescope {

std::optional<Table> Program::run(const Modulus& field, std::span<const Residue> values,
                                  Residue first, std::size_t count, const Backend& backend) const {
  const StageTimer timer(Stage::evaluation);
  Residues inputs;
  inputs.reserve(parameters + constants.size() + widest_vector);
  inputs.assign(values.begin(), values.end() - static_cast<long>(given.size()));
  WordReducer reducer(field);
  for (const Integer& constant : constants) inputs.push_back(reducer.reduce(constant.get()));
  for (std::size_t i = 0; i < given.size(); ++i) inputs[given[i]] = values[parameters + i];
  const std::size_t input_count = inputs.size();
  inputs.resize(input_count + widest_vector);
  Table table{count, first, Residues(outputs * count), progression.ratio(field, values)};
  if (progression.is_geometric() && table.ratio == 0) return std::nullopt;
  const Residues points =
      table.ratio == 0 ? Residues()
                       : points_from(field, table.ratio, first, count + lookahead + block_points);
  const std::size_t differences =
      stepped.empty() ? 0 : stepped_terms + widest_vector * stepped[0].length;
  const ProgramRun job{code.data(),
                       code.size(),
                       operands.data(),
                       stepped.data(),
                       stepped.size(),
                       registers,
                       carries,
                       lookahead,
                       inputs.data(),
                       input_count,
                       first,
                       points.empty() ? nullptr : points.data(),
                       count,
                       table.values.data(),
                       thread_scratch(registers * block_points + carries + differences)};
  if (!backend.run(field.prime(), job)) return std::nullopt;
  return table;
}

}  // namespace prescope
