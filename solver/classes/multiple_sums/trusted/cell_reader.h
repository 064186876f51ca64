// Reads an expression without sums as it is valued on a cell. Where that needs a sign or a
// remainder which the cell does not fix, a CellSplit is thrown.
#pragma once

#include "solver/classes/multiple_sums/trusted/cell.h"
#include "solver/classes/multiple_sums/trusted/cell_sum.h"
#include "solver/language/terms/region.h"

namespace prescope {

// The signs of linear forms on a cell.
class CellRegion : public Region {
 public:
  CellRegion(Cell& cell, CellVariables variables)
      : cell_(&cell), variables_(std::move(variables)) {}

  bool is_nonnegative(const Linear& form) override { return cell_->is_nonnegative(form_of(form)); }
  bool takes_integers(const Linear& form) const override {
    return is_in_coordinates(form) && form.denominator() == 1;
  }

  // Whether it is free of parameters and symbols.
  bool is_in_coordinates(const Linear& form) const;
  // The form times its denominator. It must be in the coordinates.
  Form form_of(const Linear& form) const;
  // Splits the cell unless the form has integer multiples of the coordinates.
  void make_slopes_whole(const Linear& form) const;
  // That of numerator / denominator, for a polynomial in the coordinates.
  Rational fractional_part(const Polynomial& numerator, const Integer& denominator) const;

 private:
  Cell* cell_;
  CellVariables variables_;
};

class CellReader : public RegionReader {
 public:
  // `names` has one name for each of the variables. `indices` are the names of the cell's
  // indices. All must outlive the reader.
  CellReader(const Statement& statement, const Names& names, const Names& indices, const Cell& cell,
             CellRegion& region, const CellVariables& variables)
      : RegionReader(names, region, variables.linear(cell.variable(0)),
                     Linear::variable(k_variable)),
        statement_(&statement),
        indices_(&indices),
        cell_(&cell),
        region_(&region),
        variables_(variables) {}

  Linear argument(const Expression& expression) override;
  // Forms that are all 0 or more exactly where sign * (bound - index) is.
  std::vector<Linear> inequalities(const Expression& bound, const Linear& index, long sign);
  const std::vector<SequenceSymbols>& sequences() const { return sequences_; }

  // The term as a sum over the cell, up to a constant factor. `out` has all but the term.
  virtual CellSum sum_of(Term term, CellSum out) const;

 protected:
  Linear variable(std::size_t index) const override;
  std::optional<Linear> bound_name(const std::string& name) const override;
  void divide_by(const Terms& divisor) override;
  Terms power(const Expression& expression, bool divisor) override;
  Terms other(const Expression& expression) override;

  // Whether it depends on m, an index or a symbol; and the same with all integer variables.
  bool changes_with_steps(const Factored& function) const;
  bool varies(const Factored& function) const;
  CellRegion& region() const { return *region_; }
  const CellVariables& variables() const { return variables_; }
  SequenceSymbols symbols_for(SequenceSymbols wanted);

 private:
  Linear in_coordinates(const Expression& expression);
  Factored rational_argument(const Expression& expression);
  Rational fractional_part(const Factored& value);
  Factored absolute(const Factored& value);
  void avoid_zeros(const Factored& function);

  // In cell_sequences.cpp.
  Terms member(const Expression& expression);
  Terms product_over_index(const Expression& expression);
  Factored running_product(const Polynomial& factor, const Linear& last, bool inverse);

  const Statement* statement_;
  const Names* indices_;
  const Cell* cell_;
  CellRegion* region_;
  CellVariables variables_;
  std::vector<SequenceSymbols> sequences_;
  // Inside a product or a recurrence, the variable k stands for this name.
  std::string running_;
  std::vector<Factored> running_divisors_;
};

}  // namespace prescope
