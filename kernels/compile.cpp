// From a tape to a program: drops what no output needs, and reuses the registers of dead values.
#include <algorithm>
#include <functional>

#include "kernels/tape.h"

namespace prescope {
namespace {

bool is_dot(Op op) { return op == Op::add_dot || op == Op::sub_dot || op == Op::combine; }
bool is_binary(Op op) { return op == Op::add || op == Op::sub || op == Op::mul; }

// Registers are dealt out from the last instruction back to the first: a value gets one at its
// last use and returns it where it is computed. Every instruction may work in place.
class Registers {
 public:
  explicit Registers(std::size_t values) : held_(values), free_(values + 1) {}

  // Without branches, which would be hard to predict. Below the free registers lies the next new
  // one.
  std::uint32_t use(std::uint32_t value) {
    std::uint32_t& held = held_[value];
    const auto takes =
        static_cast<std::uint32_t>(value != 0) & static_cast<std::uint32_t>(held == 0);
    const auto is_new = static_cast<std::uint32_t>(spare_ == 0);
    free_[0] = count_;
    held |= free_[spare_] * takes;
    count_ += takes & is_new;
    spare_ -= takes & ~is_new;
    return held;
  }
  bool is_used(std::size_t value) const { return held_[value] != 0; }
  std::uint32_t define(std::size_t value) { return free_[++spare_] = held_[value]; }
  std::uint32_t count() const { return count_; }

 private:
  std::vector<std::uint32_t> held_, free_;
  std::size_t spare_ = 0;
  std::uint32_t count_ = 1;
};

}  // namespace

Program Tape::compile(std::span<const Value> outputs) const {
  Program program;
  program.constants.resize(constants_.size());
  // The others stay 0, and so cost nothing to reduce.
  const auto use_input = [&](std::uint32_t input) {
    if (input >= parameters_)
      program.constants[input - parameters_] = constants_[input - parameters_];
    return input;
  };
  program.parameters = parameters_;
  program.given = given_;
  program.progression = progression;
  program.outputs = outputs.size();
  program.code.reserve(nodes_.size() + outputs.size());
  Registers registers(nodes_.size());
  // These are ready before the first instruction, so their registers are never free.
  for (Stepped polynomial : stepped_) {
    polynomial.target = registers.use(polynomial.target);
    for (std::uint32_t i = 0; i < polynomial.length; ++i) use_input(polynomial.first + i);
    program.stepped.push_back(polynomial);
    program.stepped_terms += polynomial.length;
  }
  std::ranges::sort(program.stepped, std::greater(), &Stepped::length);
  for (std::uint32_t row = 0; row < outputs.size(); ++row) {
    program.code.push_back(
        {.op = Op::output, .left = registers.use(outputs[row].id), .right = row});
    program.lookahead = std::max<std::size_t>(program.lookahead, depth(outputs[row]));
  }
  std::vector<std::uint32_t> operands(operands_.size());
  std::size_t filled = operands.size();
  for (std::size_t id = nodes_.size() - 1; id > 0; --id) {
    if (nodes_[id].op == Op::stepped) continue;
    if (nodes_[id].op != Op::require_zero && !registers.is_used(id)) continue;
    Instruction& step = program.code.emplace_back(nodes_[id]);
    program.lookahead = std::max<std::size_t>(program.lookahead, step.target);
    step.target = step.op == Op::require_zero ? 0 : registers.define(id);
    step.left = registers.use(step.left);
    if (is_binary(step.op)) step.right = registers.use(step.right);
    if (step.op == Op::input) use_input(step.right);
    if (step.op == Op::next) step.right = static_cast<std::uint32_t>(program.carries++);
    if (is_dot(step.op)) {
      for (std::size_t i = 2 * std::size_t{step.pairs}; i-- > 0;) {
        const std::uint32_t operand = operands_[step.right + i];
        operands[--filled] = step.op == Op::combine && i % 2 == 1
                                 ? use_input(operand)
                                 : registers.use(operand) * std::uint32_t{block_points};
      }
      step.right = static_cast<std::uint32_t>(filled);
    }
  }
  std::ranges::reverse(program.code);
  for (Instruction& step : program.code) {
    if (is_dot(step.op)) step.right -= static_cast<std::uint32_t>(filled);
  }
  operands.erase(operands.begin(), operands.begin() + static_cast<long>(filled));
  program.operands = std::move(operands);
  program.registers = registers.count();
  return program;
}

}  // namespace prescope
