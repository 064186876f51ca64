// Small matrices over any ring, as lists of rows.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "solver/algebra/factored.h"

namespace prescope::analytic {

template <class Entry>
using Grid = std::vector<std::vector<Entry>>;
using FactorRow = std::vector<Factored>;

// Adds rational functions in so many variables, and leaves the sum in lowest terms.
struct FactorSum {
  std::size_t variables;

  Factored operator()(const Factored& a, const Factored& b) const {
    if (a.is_constant() && b.is_constant()) return a.constant() + b.constant();
    return a.is_zero() ? b : b.is_zero() ? a : Factored::sum(std::array{a, b}, variables).refined();
  }
};

// The matrix with the entries at(row, column).
template <class At>
auto grid_of(std::size_t rows, std::size_t columns, const At& at) {
  Grid<decltype(at(rows, columns))> out(rows);
  for (std::size_t i = 0; i < rows; ++i) {
    out[i].reserve(columns);
    for (std::size_t j = 0; j < columns; ++j) out[i].push_back(at(i, j));
  }
  return out;
}

template <class Entry, class Change>
auto mapped(const Grid<Entry>& a, const Change& change) {
  return grid_of(a.size(), a[0].size(),
                 [&](std::size_t i, std::size_t j) { return change(a[i][j]); });
}

template <class Entry, class Add = std::plus<>>
Grid<Entry> grid_product(const Grid<Entry>& a, const Grid<Entry>& b, const Add& add = {}) {
  return grid_of(a.size(), b[0].size(), [&](std::size_t i, std::size_t j) {
    Entry out = a[i][0] * b[0][j];
    for (std::size_t l = 1; l < b.size(); ++l) out = add(out, a[i][l] * b[l][j]);
    return out;
  });
}

// Adds the number to each entry of the diagonal.
template <class Entry, class Add = std::plus<>>
Grid<Entry> plus_scalar(Grid<Entry> a, const Entry& number, const Add& add = {}) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i][i] = add(a[i][i], number);
  return a;
}

template <class Entry>
Grid<Entry> kronecker_product(const Grid<Entry>& a, const Grid<Entry>& b) {
  const std::size_t rows = b.size(), columns = b[0].size();
  return grid_of(a.size() * rows, a[0].size() * columns, [&](std::size_t i, std::size_t j) {
    return a[i / rows][j / columns] * b[i % rows][j % columns];
  });
}

}  // namespace prescope::analytic
