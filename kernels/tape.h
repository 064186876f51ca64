// Records field arithmetic once, so that it can be replayed at any point modulo any prime.
// Zeros and ones fold away, which makes dense formulas on sparse data cheap.
#pragma once

#include <stdexcept>
#include <unordered_map>
#include <utility>

#include "kernels/program.h"
#include "kernels/random.h"

namespace prescope {

// A rational function of the evaluation point and the parameters.
struct Value {
  std::uint32_t id = 0;
  friend bool operator==(Value, Value) = default;
};
using Values = std::vector<Value>;

// A random choice hit a zero of something that is not zero. Trying again with others is sound.
struct Unlucky : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Tape {
 public:
  static constexpr Value zero{0};
  static constexpr Value one{1};
  // Recording more instructions and products than this throws std::length_error.
  static constexpr std::size_t longest = 50'000'000;

  // The prime and the seed choose the point at which `is_zero` looks.
  Tape(std::size_t parameters, Residue prime, std::uint64_t seed);

  // Only `next` tells the progressions apart. `stepped` needs the arithmetic one.
  Progression progression;

  static Value point() { return {2}; }
  static Value parameter(std::size_t index) { return {static_cast<std::uint32_t>(3 + index)}; }
  Value constant(const Integer& value);

  Value add(Value a, Value b);
  Value sub(Value a, Value b);
  Value negate(Value a) { return sub(zero, a); }
  Value mul(Value a, Value b);
  Value inverse(Value a);
  Value power(Value a, long exponent);
  // The function n -> a(n + 1).
  Value next(Value a);

  // start + sum(a_i * b_i), where pair(i) = (a_i, b_i) for begin <= i < end and records nothing.
  template <class Pair>
  Value add_dot(Value start, std::size_t begin, std::size_t end, Pair pair) {
    return dot(Op::add_dot, start, begin, end, pair);
  }
  template <class Pair>
  Value sub_dot(Value start, std::size_t begin, std::size_t end, Pair pair) {
    return dot(Op::sub_dot, start, begin, end, pair);
  }

  // sum(coefficients[i] * values[i])
  Value combine(std::span<const Value> values, std::vector<Integer> coefficients);
  // The same with coefficients that each run gives after its parameters, in the order of the calls.
  Value combine_given(std::span<const Value> values);
  // The polynomial in the point with these coefficients, the lowest first, by finite differences.
  // That is twice as fast as `combine` in runs with many more points than coefficients.
  Value stepped(std::vector<Integer> coefficients);
  Value stepped_given(std::size_t length);
  // With fewer points for each coefficient, setting up the differences costs more than they save.
  static constexpr std::size_t least_points_to_step = 4;

  // Makes every replay fail unless `a` is 0.
  void require_zero(Value a);
  // Decides at one random point, for a value that does not use `next`. "No" is certain, and every
  // replay checks a "yes" again.
  bool is_zero(Value a);

  // The instructions that the outputs and the requirements need, on few registers.
  Program compile(std::span<const Value> outputs) const;

 private:
  // An instruction on value numbers, whose `target` holds how far the value looks ahead.
  using Node = Instruction;

  template <class Pair>
  Value dot(Op op, Value start, std::size_t begin, std::size_t end, Pair pair) {
    std::size_t first = operands_.size();
    for (std::size_t i = begin; i < end; ++i) {
      const auto [a, b] = pair(i);
      if (a == zero || b == zero) continue;
      operands_.push_back(a.id);
      operands_.push_back(b.id);
      if (operands_.size() - first == 2 * longest_dot) {
        start = close_dot(op, start, first);
        first = operands_.size();
      }
    }
    return close_dot(op, start, first);
  }
  Value close_dot(Op op, Value start, std::size_t first);
  Value record(const Node& node);
  Value binary(Op op, Value a, Value b);
  std::uint32_t depth(Value a) const { return nodes_[a.id].target; }
  Residue trial(const Node& node);

  std::size_t parameters_;
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> operands_;
  std::vector<Integer> constants_;
  std::vector<std::uint32_t> given_;
  std::vector<Stepped> stepped_;  // each with its value number as the target
  std::unordered_map<long, Value> small_constants_;
  std::unordered_map<std::uint32_t, Value> inverses_;
  Modulus field_;
  Random random_;
  Residues trials_;  // the first values, at the random point
};

}  // namespace prescope
