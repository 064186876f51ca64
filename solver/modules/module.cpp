#include "solver/modules/module.h"

#include <algorithm>

namespace prescope {

namespace {

// Takes a common factor out of the entries if that leaves fewer terms.
Polynomial shorten(Polynomials& entries) {
  Polynomials quotients = entries;
  const Polynomial common = take_content(quotients);
  if (terms_in(quotients) >= terms_in(entries)) return common.power(0);
  entries = std::move(quotients);
  return common;
}

}  // namespace

// The content of a long row, over the denominator, goes into the monomials. Neighbours share them.
Module Module::recorded(Tape& tape, const ExactModule& exact) {
  constexpr std::size_t long_row = 100;
  Recorder plain(tape);
  const Value unit = tape.inverse(plain.value(exact.denominator));
  const Polynomial one(exact.denominator.variables(), 1);
  Polynomial shared = one;
  Recorder scaled(tape, unit);
  Module out;
  for (std::size_t i = 0; i <= exact.dimension; ++i) {
    const auto first = exact.entries.begin() + static_cast<long>(i * exact.dimension);
    Polynomials entries(first, first + static_cast<long>(exact.dimension));
    const bool splits = one.variables() == first_parameter && terms_in(entries) >= long_row;
    if (Polynomial content = splits ? shorten(entries) : one; content != shared) {
      shared = std::move(content);
      scaled = Recorder(tape, tape.mul(unit, plain.value(shared)));
    }
    Values& row = i == 0 ? out.start : out.shift.emplace_back();
    for (const Polynomial& entry : entries) row.push_back(scaled.value(entry));
  }
  return out;
}

ExactModule Module::exact(const Tape& tape, Context& context) const {
  Matrix rows = shift;
  rows.insert(rows.begin(), start);
  ExactMatrix found = exact_matrix(tape, {flattened(rows)}, context);
  return {std::move(found.rows[0]), std::move(found.denominator), dimension()};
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
