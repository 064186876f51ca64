// An element of a module over the shift in n, with explicit entries.
#pragma once

#include "kernels/progression.h"
#include "solver/algebra/polynomial.h"

namespace prescope {

// Over the denominator, row 0 holds the element h and row 1 + i the image of basis element i.
struct ExactModule {
  Polynomials entries;
  Polynomial denominator;
  std::size_t dimension = 0;
  Progression progression{};  // what the shift does to the entries

  const Polynomial& at(std::size_t row, std::size_t column) const {
    return entries[row * dimension + column];
  }
};

// One row of a module as a common factor times shorter entries, which are cheaper to evaluate.
// Nothing if that would save little.
struct SplitRow {
  Polynomial content;
  Polynomials entries;
};
std::optional<SplitRow> content_apart(const ExactModule& module, std::size_t row);

// The part of a larger module in which its element lies.
struct Submodule {
  ExactModule module;
  Polynomials basis;  // the coordinates of each basis element in the larger, then their denominator
};

// The module of operators modulo `known`, with the element `element`, which has a lower order.
ExactModule companion(const Polynomials& known, const Polynomials& element,
                      const Progression& progression = {});

// sum(coefficients[i] S^i h) has the coordinates 0, ..., 0 and then `remainder`.
struct ExactRelation {
  Polynomials coefficients, remainder;
};

}  // namespace prescope
