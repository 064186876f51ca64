#include "solver/engine/modules/module.h"

#include <algorithm>

namespace prescope {

namespace {

// The polynomial must be in n alone.
Value stepped(Tape& tape, const Polynomial& polynomial) {
  std::vector<Integer> coefficients(static_cast<std::size_t>(polynomial.degree(n_variable) + 1));
  polynomial.for_each_term([&](const fmpz* coefficient, const Exponents& exponents) {
    coefficients[exponents[n_variable]] = Integer::copy_of(coefficient);
  });
  return tape.stepped(std::move(coefficients));
}

}  // namespace

Module Module::recorded(Tape& tape, const ExactModule& exact, bool for_many_points) {
  const bool by_steps = for_many_points && exact.denominator.variables() == first_parameter &&
                        !exact.progression.is_geometric();
  tape.progression = exact.progression;
  Recorder plain(tape);
  const Value unit = tape.inverse(plain.value(exact.denominator));
  Recorder scaled(tape, unit);
  Module out;
  for (std::size_t i = 0; i <= exact.dimension; ++i) {
    Values& row = i == 0 ? out.start : out.shift.emplace_back();
    const std::optional<SplitRow> split = by_steps ? content_apart(exact, i) : std::nullopt;
    const Value factor = split ? tape.mul(unit, stepped(tape, split->content)) : unit;
    for (std::size_t j = 0; j < exact.dimension; ++j) {
      const Polynomial& entry = split ? split->entries[j] : exact.at(i, j);
      row.push_back(by_steps ? tape.mul(stepped(tape, entry), factor) : scaled.value(entry));
    }
  }
  return out;
}

ExactModule Module::exact(const Tape& tape, Context& context) const {
  Matrix rows = shift;
  rows.insert(rows.begin(), start);
  ExactMatrix found = exact_matrix(tape, {flattened(rows)}, context);
  return {std::move(found.rows[0]), std::move(found.denominator), dimension(), tape.progression};
}

void Module::add(const Module& other) {
  const std::size_t before = dimension();
  start.insert(start.end(), other.start.begin(), other.start.end());
  for (const Values& row : other.shift) {
    Values& placed = shift.emplace_back(before);
    placed.insert(placed.end(), row.begin(), row.end());
  }
  for (Values& row : shift) row.resize(dimension());
}

Module Module::restricted(std::span<const std::size_t> indices) const {
  Module out;
  for (const std::size_t i : indices) {
    out.start.push_back(start[i]);
    Values& row = out.shift.emplace_back();
    for (const std::size_t j : indices) row.push_back(shift[i][j]);
  }
  return out;
}

Values Module::shifted(Tape& tape, Values element) const {
  for (Value& entry : element) entry = tape.next(entry);
  return times(tape, element, shift);
}

Values Module::image(Tape& tape, const Polynomials& coefficients) const {
  Recorder recorder(tape);
  Values factors;
  Matrix rows;
  for (const Polynomial& c : coefficients) {
    factors.push_back(recorder.value(c));
    rows.push_back(rows.empty() ? start : shifted(tape, rows.back()));
  }
  return times(tape, factors, rows);
}

}  // namespace prescope
