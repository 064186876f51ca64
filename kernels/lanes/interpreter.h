// Runs a straight-line program at consecutive points, a block at a time. Blocks run from the last
// point down, so that `next` finds the following point's value in its carry.
#pragma once

#include "kernels/lanes/differences.h"
#include "kernels/lanes/memory.h"

namespace prescope::lanes {

template <class Lanes, std::size_t block>
class Interpreter {
 public:
  Interpreter(Residue prime, const ProgramRun& run)
      : field_(prime),
        prime_(prime),
        run_(run),
        memory_(static_cast<Element*>(run.scratch)),
        total_((run.count + run.lookahead + block - 1) / block * block) {}

  bool run() {
    for (std::size_t i = 0; i < block; ++i) memory_[i] = 0;
    for (std::size_t i = 0; i < run_.input_count; i += width) {
      const Vector values = field_.from(run_.inputs + i);
      std::memcpy(run_.inputs + i, &values, sizeof values);
    }
    const DifferenceTables<Lanes> tables(field_, run_, (run_.first + total_ - 1) % prime_,
                                         memory_ + run_.registers * block_points + run_.carries);
    for (base_ = total_; base_ > 0;) {
      base_ -= block;
      tables.template fill<block>(memory_);
      if (!run_block()) return false;
    }
    return true;
  }

 private:
  using Element = typename Lanes::Element;
  using Vector = typename Lanes::Vector;
  static constexpr std::size_t width = Lanes::width;
  static constexpr std::size_t vectors = block / width;
  static constexpr std::size_t interleaved = lesser(4, vectors);  // sums that hide the latency

  Element* at(std::uint32_t index) const { return memory_ + std::size_t{index} * block_points; }

  Vector input(std::uint32_t index) const {
    return Lanes::splat(__builtin_bit_cast(Element, run_.inputs[index]));
  }

  // How many lanes of this block hold true values of something that looks `depth` points ahead.
  std::size_t valid(std::size_t depth) const {
    return base_ + depth >= total_ ? 0 : total_ - base_ - depth;
  }

  template <class Function>
  void each(const Instruction& step, Function function) const {
    Element* target = at(step.target);
    const Element* left = at(step.left);
    const Element* right = at(step.right);
#pragma GCC unroll 4
    for (std::size_t i = 0; i < block; i += width) {
      store<Lanes>(target + i, function(load<Lanes>(left + i), load<Lanes>(right + i)));
    }
  }

  bool run_block() {
    const Lanes field = field_;  // a local copy stays in registers across stores
    const Instruction* end = run_.code + run_.length;
    for (const Instruction* next = run_.code; next != end; ++next) {
      const Instruction step = *next;
      switch (step.op) {
        case Op::point:
          for (std::size_t i = 0; i < block; i += width) {
            store<Lanes>(at(step.target) + i, run_.points != nullptr
                                                  ? field.from(run_.points + base_ + i)
                                                  : ramp(field, (run_.first + base_ + i) % prime_));
          }
          break;
        case Op::input: {
          const Vector value = input(step.right);
          Element* target = at(step.target);
          for (std::size_t i = 0; i < block; i += width) store<Lanes>(target + i, value);
          break;
        }
        case Op::add:
          each(step, [&](Vector a, Vector b) { return field.add(a, b); });
          break;
        case Op::sub:
          each(step, [&](Vector a, Vector b) { return field.sub(a, b); });
          break;
        case Op::mul:
          each(step, [&](Vector a, Vector b) { return field.mul(a, b); });
          break;
        case Op::add_dot:
        case Op::sub_dot:
          dot<false>(step);
          break;
        case Op::combine:
          dot<true>(step);
          break;
        case Op::inverse:
          if (!invert(step)) return false;
          break;
        case Op::next:
          advance(step);
          break;
        case Op::require_zero:
          if (!vanishes(step)) return false;
          break;
        case Op::output:
          output(step);
          break;
        case Op::stepped:
          break;
      }
    }
    return true;
  }

  template <bool with_inputs>
  [[gnu::noinline]] void dot(const Instruction& step) const {
    const std::uint32_t* first = run_.operands + step.right;
    const std::uint32_t* last = first + 2 * std::size_t{step.pairs};
    for (std::size_t i = 0; i < block; i += interleaved * width) {
      const Element* memory = memory_ + i;
      asm("" : "+r"(memory));  // keeps i out of the addresses in the inner loop
      typename Lanes::Sum sums[interleaved];
#pragma GCC unroll 4
      for (auto& sum : sums) sum = Lanes::start();
#pragma GCC unroll 2
      for (const std::uint32_t* pair = first; pair != last; pair += 2) {
        const Element* a = memory + pair[0];
        const Element* b = with_inputs ? a : memory + pair[1];
#pragma GCC unroll 4
        for (std::size_t j = 0; j < interleaved; ++j) {
          Lanes::accumulate(sums[j], load<Lanes>(a + j * width),
                            with_inputs ? input(pair[1]) : load<Lanes>(b + j * width));
        }
      }
      const Lanes field = field_;
      const Element* left = at(step.left) + i;
      Element* target = at(step.target) + i;
#pragma GCC unroll 4
      for (std::size_t j = 0; j < interleaved; ++j) {
        const Vector a = load<Lanes>(left + j * width);
        store<Lanes>(target + j * width,
                     step.op == Op::sub_dot ? field.minus(a, sums[j]) : field.plus(a, sums[j]));
      }
    }
  }

  // One scalar inversion for the block: Montgomery's trick across vectors, then across lanes.
  bool invert(const Instruction& step) const {
    Element values[block];
    std::memcpy(values, at(step.left), sizeof values);
    Element ones[width];
    store<Lanes>(ones, field_.constant(1));
    for (std::size_t i = valid(step.right); i < block; ++i) values[i] = ones[0];
    Vector tree[2 * vectors];  // node i is the product of the nodes 2i and 2i + 1
    for (std::size_t i = 0; i < vectors; ++i) tree[vectors + i] = load<Lanes>(values + i * width);
    for (std::size_t i = vectors - 1; i > 0; --i)
      tree[i] = field_.mul(tree[2 * i], tree[2 * i + 1]);
    Residue lanes[width];
    Residue scratch[width];
    field_.to(tree[1], lanes);
    if (!invert_all(prime_, lanes, width, scratch)) return false;
    tree[1] = field_.from(lanes);
    for (std::size_t i = 1; i < vectors; ++i) {
      const Vector left = tree[2 * i];
      tree[2 * i] = field_.mul(tree[i], tree[2 * i + 1]);
      tree[2 * i + 1] = field_.mul(tree[i], left);
    }
    std::memcpy(at(step.target), tree + vectors, sizeof values);
    return true;
  }

  void advance(const Instruction& step) const {
    Element& carry = memory_[run_.registers * block_points + step.right];
    const Element last = base_ + block == total_ ? Element{} : carry;
    const Element* source = at(step.left);
    Element* target = at(step.target);
    carry = source[0];
    // The last load reads one element past the register; `last` takes its place.
    for (std::size_t i = 0; i < block; i += width) {
      store<Lanes>(target + i, load<Lanes>(source + i + 1));
    }
    target[block - 1] = last;
  }

  bool vanishes(const Instruction& step) const {
    const Element* values = at(step.left);
    const std::size_t count = valid(step.right);
    for (std::size_t i = 0; i < block && i < count; ++i) {
      if (values[i] != 0) return false;
    }
    return true;
  }

  void output(const Instruction& step) const {
    Residue* row = run_.rows + step.right * run_.count;
    for (std::size_t i = 0; i < block && base_ + i < run_.count; i += width) {
      to_some(field_, load<Lanes>(at(step.left) + i), row + base_ + i, run_.count - base_ - i);
    }
  }

  Lanes field_;
  Residue prime_;
  ProgramRun run_;
  Element* memory_;
  std::size_t total_;
  std::size_t base_ = 0;
};

// A trial at one point needs only a part of a block.
template <class Lanes>
bool interpret(Residue prime, const ProgramRun& run) {
  const std::size_t points = run.count + run.lookahead;
  if (points <= widest_vector) return Interpreter<Lanes, widest_vector>(prime, run).run();
  if (points <= block_points / 2) return Interpreter<Lanes, block_points / 2>(prime, run).run();
  return Interpreter<Lanes, block_points>(prime, run).run();
}

}  // namespace prescope::lanes
