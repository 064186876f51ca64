#include "solver/engine/reconstruction/black_box.h"

#include <algorithm>
#include <memory>
#include <mutex>

#include "solver/algebra/polynomial.h"

namespace prescope {

namespace {

// A program with its constants reduced modulo the latest prime. With parameters, one prime serves
// very many runs, and each would reduce them again.
class ReducedProgram {
 public:
  explicit ReducedProgram(Program program) : program_(std::move(program)) {}

  std::shared_ptr<const Program> modulo(const Modulus& field) {
    const std::scoped_lock lock(mutex_);
    if (prime_ != field.prime()) {
      auto reduced = std::make_shared<Program>(program_);
      for (Integer& constant : reduced->constants)
        constant = static_cast<long>(field.reduce(constant));
      reduced_ = std::move(reduced);
      prime_ = field.prime();
    }
    return reduced_;
  }

 private:
  Program program_;
  std::mutex mutex_;
  Residue prime_ = 0;
  std::shared_ptr<const Program> reduced_;
};

}  // namespace

BlackBox BlackBox::of(Program program) {
  BlackBox out{{}, program.parameters, program.outputs, program.cost(), program.lookahead,
               {}, program.progression};
  for (const Instruction& step : program.code) {
    if (step.op == Op::input && step.right < program.parameters) out.varying.push_back(step.right);
  }
  // The shift brings in q, even if no instruction does.
  if (const auto q = program.progression.parameter; q && std::ranges::count(out.varying, *q) == 0)
    out.varying.insert(std::ranges::lower_bound(out.varying, *q), *q);
  constexpr long many = 100;  // fewer long constants cost less to reduce than the program to copy
  const auto is_long = [](const Integer& constant) { return !constant.is_small(); };
  if (!out.varying.empty() && std::ranges::count_if(program.constants, is_long) >= many) {
    out.run = [shared = std::make_shared<ReducedProgram>(std::move(program))](
                  const Modulus& field, std::span<const Residue> values, Residue first,
                  std::size_t count) {
      return shared->modulo(field)->run(field, values, first, count);
    };
    return out;
  }
  out.run = [program = std::move(program)](const Modulus& field, std::span<const Residue> values,
                                           Residue first, std::size_t count) {
    return program.run(field, values, first, count);
  };
  return out;
}

BlackBox BlackBox::in_all_parameters(std::size_t variables, std::size_t outputs, std::size_t cost) {
  BlackBox out{{}, variables - 1, outputs, cost, 0, {}};
  for (std::size_t v = first_parameter; v < variables; ++v) out.varying.push_back(v - 1);
  return out;
}

Residues BlackBox::point_of(std::span<const Residue> parameters) {
  Residues out(parameters.size() + 1);
  std::ranges::copy(parameters, out.begin() + 1);
  return out;
}

std::optional<Table> BlackBox::over_last_row(const Modulus& field, Table table) {
  const std::size_t count = table.count;
  Residues units(table.values.end() - static_cast<long>(count), table.values.end());
  if (!invert_all(field.prime(), units.data(), count, Residues(count).data())) return std::nullopt;
  for (std::size_t i = 0; i < table.values.size(); ++i)
    table.values[i] = field.mul(table.values[i], units[i % count]);
  return table;
}

}  // namespace prescope
