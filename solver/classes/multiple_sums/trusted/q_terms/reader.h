// Reads q-terms as they are valued on a cell.
//
// A coordinate x occurs both as itself, in arguments and exponents, and as q^x. While a term is
// read, q^x is a symbol. In the finished sum the two change places, so that the relations are
// polynomials in q^x, and a factor such as 2x + 1 is the member of a sequence.
#pragma once

#include "solver/classes/multiple_sums/trusted/cell_reader.h"

namespace prescope {

class QCellReader : public CellReader {
 public:
  // The variables must have room for one symbol for each coordinate.
  QCellReader(const Statement& statement, const Names& names, const Names& indices,
              const Cell& cell, CellRegion& region, const CellVariables& variables);

  CellSum sum_of(Term term, CellSum out) const override;

 protected:
  void divide_by(const Terms& divisor) override;
  Terms power(const Expression& expression, bool divisor) override;
  Terms q_function(const Expression& expression, bool divisor) override;

 private:
  // coefficient * q^exponent, where the coefficient is free of the coordinates and has no factor q.
  struct Monomial {
    Factored coefficient;
    Linear exponent;
  };

  std::optional<Monomial> monomial_in(const Terms& terms) const;
  Monomial monomial(const Expression& expression);
  Factored value_of(const Linear& exponent) const;
  Term quadratic_power(const Polynomial& numerator, const Integer& denominator) const;
  long sign_of_power(const Linear& exponent) const;
  // Nothing at a pole.
  std::optional<Term> q_pochhammer(const Monomial& start, const Monomial& base,
                                   const Linear& length);
  // With each coordinate and its symbol exchanged.
  Polynomial exchanged(const Polynomial& polynomial) const;
  bool holds_plain_coordinate(const Factored& function) const;

  // Inside a divisor or an argument, (-1)^x must be a number, so the cell is split by its parity.
  bool needs_signs_ = false;
};

}  // namespace prescope
