#include "solver/classes/multiple_sums/trusted/multiple_sums.h"

#include <algorithm>

#include <fmt/core.h>
#include "solver/classes/multiple_sums/trusted/cell_system.h"
#include "solver/classes/multiple_sums/trusted/decomposition.h"
#include "solver/classes/multiple_sums/trusted/point_values.h"
#include "solver/classes/multiple_sums/trusted/q_terms/inner_sums.h"
#include "solver/classes/multiple_sums/trusted/quotients.h"
#include "solver/classes/multiple_sums/trusted/summations.h"
#include "solver/proof/argument.h"
#include "solver/proof/operators/roots.h"
#include "solver/proof/systems.h"

namespace prescope {
namespace {

Annihilator annihilator_of_system(Argument& argument) {
  const ExactModule& module = argument.system().module;
  return argument.annihilator(argument.relation(module, module.dimension).coefficients);
}

class MultipleSums : public Sequence {
 public:
  MultipleSums(Statement statement, Names names)
      : statement_(std::move(statement)), names_(std::move(names)) {}

  Sides at(long n) override { return values_.at({n}); }

  const System& derive(Witness& witness, const Checking& checking) override {
    Expression difference = difference_of(statement_);
    if (const auto change =
            statement_.base ? std::nullopt : cleared_change(difference, names_[n_variable]))
      return derive_constant(*change, witness, checking);
    long start = statement_.general_from();
    Statement with_sequences = statement_;
    if (statement_.base && has_inner_sequence(difference, names_)) {
      start = std::max(start, start_of_values(difference, statement_, names_));
      name_inner_sums(difference, with_sequences, names_, [&](const Expression& inner) {
        MultipleSums sequence(part_of_statement(inner), names_);
        Argument argument(sequence, names_, witness, checking);
        return annihilator_of_system(argument);
      });
      inner_sums_ = with_sequences.sequences.size() - statement_.sequences.size();
    }
    const Decomposition found = decompose(difference, with_sequences, names_);
    start = std::max(start, found.start);
    std::vector<ExactModule> parts;
    for (const CellSum& sum : found.sums) {
      CellSystem part = system_of(sum, witness, checking);
      // The first n of its class at which the cell has its shape.
      const long period = sum.period(), residue = sum.residue();
      const long first = (found.start - residue + period - 1) / period * period + residue;
      start = std::max({start, first, beyond_roots(part.value_poles, found.progression),
                        beyond_roots(part.step_poles, found.progression)});
      parts.push_back(std::move(part.module));
      summaries_.push_back(
          {sum.variables.coordinates, period, residue, part.relations, part.moments});
    }
    system_.module = direct_sum(parts, names_.size());
    system_.module.progression = found.progression;
    system_.sums = system_.module.dimension;
    system_.start = std::max(start, beyond_roots(system_.module.denominator, found.progression));
    return system_;
  }

  std::vector<std::string> boundary_texts(std::span<const Polynomial> /*coordinates*/,
                                          const Polynomial& /*divisor*/) const override {
    throw std::logic_error("the system of a multiple sum has no boundary terms");
  }

  void write_derivation(std::ostream& out) const override {
    const std::string& n = names_[n_variable];
    if (is_constant_) {
      out << fmt::format(
          "1. For {0} >= {1}, the sequences in the divisors are positive. Times these, "
          "D({0}+1) - D({0})\n   has no quotient by a sequence.\n"
          "2. A recurrence for that product, and its first values, show that it is 0. Let X = D.\n",
          n, system_.start);
      return;
    }
    out << fmt::format(
        "1. For {0} >= {1}, D({0}) is made of {2} sums, each of one product T over the lattice "
        "points of a\n"
        "   polytope. The shift quotients of T give identities that hold at every lattice point.\n"
        "2. Times monomials and summed, they are linear relations among the moments of T. These "
        "show that\n"
        "   D({0}) and each X({0}+1) are combinations of a few moments X({0}); -o stores the "
        "multipliers.\n",
        n, system_.start, summaries_.size());
    if (inner_sums_ > 0)
      out << "   An inner sum in one index enters through its recurrence, which is proved in the "
             "same way.\n";
    for (const Summary& sum : summaries_) {
      const std::string where =
          sum.period == 1 ? "" : fmt::format(", where {} mod {} = {}", n, sum.period, sum.residue);
      out << fmt::format("   A sum of depth {}{}: relations {}, moments {}.\n", sum.depth, where,
                         sum.relations, sum.moments);
    }
  }

 private:
  Statement part_of_statement(Expression formula) const {
    Statement out{std::move(formula), {}, {}, {}};
    out.sequences = statement_.sequences;
    out.base = statement_.base;
    return out;
  }

  const System& derive_constant(const ClearedChange& change, Witness& witness,
                                const Checking& checking) {
    MultipleSums cleared(part_of_statement(change.numerator), names_);
    Argument argument(cleared, names_, witness, checking);
    const Annihilator found = annihilator_of_system(argument);
    const Polynomial one(names_.size(), 1);
    if (!argument.vanishes({one}, found.start, found.order())) {
      throw Verdict(Status::unsupported,
                    "a quotient by a sequence has no recurrence of this kind, unless all of them "
                    "cancel from one n to the next");
    }
    is_constant_ = true;
    system_ = {
        {{one, one}, one, 1}, 1, std::max({found.start, change.start, statement_.general_from()})};
    // Only a term that stays in its sum for ever can lack a value there.
    if (at(system_.start).gap)
      throw Undefined({Status::undefined, "a term has no value"}, system_.start);
    return system_;
  }

  struct Summary {
    std::size_t depth;
    long period, residue;
    std::size_t relations, moments;
  };

  Statement statement_;
  Names names_;
  PointValues values_{statement_, names_};
  System system_;
  std::vector<Summary> summaries_;
  std::size_t inner_sums_ = 0;
  bool is_constant_ = false;
};

}  // namespace

std::unique_ptr<Sequence> read_multiple_sums(const Statement& statement, const Names& names) {
  return std::make_unique<MultipleSums>(statement, names);
}

}  // namespace prescope
