// The sum of one product over one cell: what a multiple sum is cut into.
#pragma once

#include "kernels/progression.h"
#include "solver/classes/multiple_sums/trusted/integer_points.h"
#include "solver/language/terms/term.h"

namespace prescope {

// Where the variables of a cell lie among those of its polynomials. Each outer coordinate takes the
// place of its integer variable, so n stands for m. The other coordinates follow the parameters,
// and after them come symbols for members of sequences.
struct CellVariables {
  std::size_t base = 0;  // the variables of the statement
  std::size_t coordinates = 0;
  std::size_t all = 0;
  std::vector<std::size_t> outer{n_variable};
  // If it is geometric, the variable of a coordinate x stands for q^x in the weight and in the
  // rational part of the term. Linear forms are still in x itself.
  Progression progression{};

  std::size_t first_symbol() const { return base + coordinates; }
  // Of m and then the coordinates that replace indices. A step changes only these.
  std::size_t of_coordinate(std::size_t i) const { return i == 0 ? n_variable : base + i - 1; }
  // Of all coordinates, in the order of a form.
  std::size_t columns() const { return outer.size() + coordinates; }
  std::size_t of_column(std::size_t i) const {
    return i < outer.size() ? outer[i] : base + i - outer.size();
  }

  Linear linear(const Form& form) const;
  // The form times its denominator. It must be free of parameters and symbols.
  Form form_of(const Linear& form) const;
};

// Consecutive symbols for u(position), u(position + 1), ..., as many as the order of u.
struct SequenceSymbols {
  // If the name starts with this, which no input can use, k stands for q^k in the coefficients.
  static constexpr const char* q_prefix = "#q";

  std::string name;
  // sum(coefficients[i] u(k + i)) + rest = 0, at every k from any position on the cell upwards. The
  // last coefficient is not 0 there.
  Polynomials coefficients;
  Polynomial rest;
  Linear position;
  std::size_t first = 0;  // its first variable

  bool is_geometric() const { return name.starts_with(q_prefix); }
  std::size_t order() const { return coefficients.size() - 1; }
  // Polynomials in the symbols, and last a divisor, for the same members `steps` further on. The
  // symbols stand at `position + offset`.
  Polynomials advanced(long offset, long steps, const Progression& progression = {}) const;
};

// Up to a constant factor, the sum of weight * term over the points at which all facets are 0 or
// more.
struct CellSum {
  CellVariables variables;
  std::vector<Form> lattice;  // the integer variables in the outer coordinates
  std::vector<Form> facets;
  Term term;          // finite and not 0 at each of those points, and free of symbols
  Polynomial weight;  // in the coordinates, the parameters and the symbols
  std::vector<SequenceSymbols> sequences;

  // With one integer variable, n = period * m + residue.
  long period() const { return lattice[0][1]; }
  long residue() const { return lattice[0][0]; }
};

}  // namespace prescope
