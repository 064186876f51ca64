#include "solver/classes/multiple_sums/trusted/decomposition.h"

#include <algorithm>
#include <functional>

#include "solver/algebra/shift.h"
#include "solver/base/limits.h"
#include "solver/classes/multiple_sums/trusted/cell_reader.h"
#include "solver/classes/multiple_sums/trusted/cell_system.h"
#include "solver/classes/multiple_sums/trusted/q_terms/reader.h"
#include "solver/classes/multiple_sums/trusted/summations.h"
#include "solver/language/rewrites/q_bases.h"
#include "solver/language/rewrites/q_terms.h"
#include "solver/language/sequences.h"
#include "solver/proof/sequence.h"

namespace prescope {
namespace {

// At least as many as the reading will need.
std::size_t symbols_in(const Expression& expression, const Statement& statement) {
  constexpr std::size_t for_product = 6;  // two for each of three factors that are not linear
  std::size_t out = expression.kind == Kind::product ? for_product
                    : expression.kind == Kind::sequence
                        ? definition_of(expression, statement).coefficients.size() - 1
                        : 0;
  for (const Expression& argument : expression.arguments) out += symbols_in(argument, statement);
  return out;
}

// Reads summations on ever smaller cells, until none splits.
class CellCutter {
 public:
  // It gets each cell on which the summand is not 0, and may throw a CellSplit.
  using Visit = std::function<void(const Cell&, const CellReader&, const CellVariables&, Terms)>;

  CellCutter(const Statement& statement, const Names& names)
      : statement_(&statement), names_(&names) {}
  CellCutter(const Statement& statement, const Polyhedron& range)
      : statement_(&statement), names_(&range.names), range_(&range) {}

  void require_values(const Expression& expression) {
    std::set<std::string> integers;
    for (const std::size_t v : outer()) integers.insert((*names_)[v]);
    for (const Summation& part : doubtful_parts(expression, integers)) cut(part, {});
  }

  // Whether a few hyperplanes of the integer variables cover the cell, which become exceptions.
  // If it is thin in another direction, this throws a CellSplit into its layers.
  bool sets_aside(const Cell& cell, const CellVariables& variables) {
    const std::vector<Form> layers = cell.layers();
    if (layers.empty()) return false;
    if (cell.holds_index(layers[0])) cell.split_into(layers);
    suspects.push_back(point_of(cell));
    CellVariables arithmetic = variables;
    arithmetic.progression = {};
    for (const Form& layer : layers) {
      const Polynomial own = variables.linear(layer).numerator(variables.base);
      const Polynomial form = in_integer_variables(own, arithmetic, lattice_of(cell));
      exceptions.insert(
          zero_locus(Linear::of(form / form.content()), variables.base, variables.progression));
    }
    return true;
  }

  std::vector<Form> lattice_of(const Cell& cell) const {
    std::vector<Form> out;
    for (std::size_t i = 0; i < outer().size(); ++i) out.push_back(cell.variable(i));
    return out;
  }

  void cut(const Summation& summation, const Visit& visit) {
    CellVariables variables{names_->size(), 0, names_->size() + summation.indices.size(), outer(),
                            progression()};
    if (statement_->base) variables.all += summation.indices.size() + variables.outer.size();
    if (variables.all > most_variables) limits::parameters.refuse();
    for (const Expression& factor : summation.factors)
      variables.all += symbols_in(factor, *statement_);
    variables.all = std::min(variables.all, most_variables);
    Names all = *names_, indices;
    all.resize(variables.all);
    for (const Summation::Index& index : summation.indices) indices.push_back(index.name);
    for (std::vector pending{whole(indices.size())}; !pending.empty();) {
      limits::cells.check(++cells_);
      Cell cell = std::move(pending.back());
      pending.pop_back();
      variables.coordinates = cell.coordinates();
      CellRegion region(cell, variables);
      const std::unique_ptr<CellReader> chosen =
          statement_->base
              ? std::make_unique<QCellReader>(*statement_, all, indices, cell, region, variables)
              : std::make_unique<CellReader>(*statement_, all, indices, cell, region, variables);
      CellReader& reader = *chosen;
      try {
        try {
          if (!impose_bounds(summation, variables, region, reader, cell)) continue;
          Terms terms{Term()};
          for (auto factor = summation.factors.begin();
               factor != summation.factors.end() && !terms.empty(); ++factor)
            terms = reader.product(std::move(terms), reader.terms(*factor));
          if (!terms.empty() && visit) visit(cell, reader, variables, std::move(terms));
        } catch (const Verdict& verdict) {
          if (verdict.status != Status::undefined) throw;
          if (!cell.is_empty()) lacks_value(cell, variables, verdict);
        }
      } catch (CellSplit& split) {
        std::ranges::move(split.parts, std::back_inserter(pending));
      }
    }
  }

  Progression progression() const { return progression_of(*statement_, *names_); }

  long start = 0;
  std::set<Polynomial> exceptions;
  std::vector<std::vector<long>> suspects;

 private:
  std::vector<long> point_of(const Cell& cell) const {
    std::vector<long> out = cell.some_point();
    out.resize(outer().size());
    return out;
  }

  std::vector<std::size_t> outer() const {
    return range_ == nullptr ? std::vector{n_variable} : range_->integers;
  }

  Cell whole(std::size_t indices) {
    if (range_ == nullptr) return Cell::for_large_n(indices, start);
    Cell out = Cell::exact(range_->integers.size(), indices);
    for (Form form : range_->constraints) {
      form.resize(form.size() + indices);
      out.restrict_to(std::move(form));
    }
    return out;
  }

  void lacks_value(const Cell& cell, const CellVariables& variables, const Verdict& reason) {
    if (range_ == nullptr) throw Undefined(reason, start);
    if (!sets_aside(cell, variables)) throw UndefinedPart{point_of(cell), cell.shadow()};
  }

  // False if no large n has a point within them.
  static bool impose_bounds(const Summation& summation, const CellVariables& variables,
                            const CellRegion& region, CellReader& reader, Cell& cell) {
    while (cell.bounded < summation.indices.size()) {
      const auto& bounds = summation.indices[cell.bounded].bounds;
      const Linear index = variables.linear(cell.index(cell.bounded));
      std::vector<Linear> forms;
      if (bounds) {
        forms = reader.inequalities(bounds->first, index, -1);
        std::ranges::move(reader.inequalities(bounds->second, index, 1), std::back_inserter(forms));
      }
      for (const Linear& form : forms) cell.restrict_to(region.form_of(form));
      if (++cell.bounded == summation.indices.size() && cell.is_empty()) return false;
    }
    return true;
  }

  const Statement* statement_;
  const Names* names_;
  const Polyhedron* range_ = nullptr;  // null for large n
  long cells_ = 0;
};

Decomposition decomposition_by(CellCutter cutter, const Expression& expression) {
  cutter.require_values(expression);
  Decomposition out;
  for (const Summation& summation : summations_of(expression)) {
    const bool may_be_endless = !std::ranges::all_of(
        summation.indices, [](const auto& index) { return index.bounds.has_value(); });
    cutter.cut(summation, [&](const Cell& cell, const CellReader& reader,
                              const CellVariables& variables, Terms terms) {
      if (may_be_endless && cell.is_endless()) {
        if (variables.progression.is_geometric()) refuse_endless_q_series();
        throw Verdict(
            Status::unsupported,
            "a sum without bounds has infinitely many terms that are not 0; give it bounds");
      }
      if (cutter.sets_aside(cell, variables)) return;
      const CellSum empty{variables,    cutter.lattice_of(cell), cell.facets(), {},
                          Polynomial(), reader.sequences()};
      for (Term& term : terms) out.sums.push_back(reader.sum_of(std::move(term), empty));
    });
  }
  out.progression = cutter.progression();
  out.start = cutter.start;
  out.exceptions = std::move(cutter.exceptions);
  out.suspects = std::move(cutter.suspects);
  return out;
}

}  // namespace

Decomposition decompose(const Expression& expression, const Statement& statement,
                        const Names& names) {
  return decomposition_by({statement, names}, expression);
}

Decomposition decompose(const Expression& expression, const Statement& statement,
                        const Polyhedron& range) {
  return decomposition_by({statement, range}, expression);
}

long start_of_values(const Expression& expression, const Statement& statement, const Names& names) {
  CellCutter cutter(statement, names);
  cutter.require_values(expression);
  return cutter.start;
}

std::pair<long, long> support_of(const Expression& sum, const Statement& statement,
                                 const Names& names) {
  CellCutter cutter(statement, names);
  cutter.require_values(sum);
  std::optional<std::pair<long, long>> out;
  for (const Summation& summation : summations_of(sum)) {
    cutter.cut(
        summation, [&](const Cell& cell, const CellReader&, const CellVariables&, const Terms&) {
          Form index = cell.index(0);
          const Maximum high = cell.largest(index);
          for (long& entry : index) entry = -entry;
          const Maximum low = cell.largest(index);
          const bool is_endless = high.kind != Maximum::finite || low.kind != Maximum::finite;
          if (is_endless && statement.base) refuse_endless_q_series(sum.place);
          if (is_endless)
            throw Verdict(Status::undefined, "infinitely many terms are not 0", sum.place);
          out = out ? std::pair(std::min(out->first, -low.value), std::max(out->second, high.value))
                    : std::pair(-low.value, high.value);
        });
  }
  return out.value_or(std::pair(1L, 0L));
}

}  // namespace prescope
