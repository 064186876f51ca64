// An elimination among the moments of a cell sum up to one shift, which takes one more degree at a
// time. It works at one point modulo a prime.
#pragma once

#include <memory>

#include "solver/base/context.h"
#include "solver/classes/multiple_sums/closure/numbering.h"

namespace prescope {

// What all attempts on one cell sum share.
struct MomentProblem {
  MomentProblem(const CellSum& cell_sum, Context& context);

  // The terms of the polynomial at m + shift: the exponents of a moment, and its coefficient.
  using Entries = std::vector<std::pair<Numbering::Powers, Residue>>;
  Entries entries_at(const Polynomial& polynomial, long shift) const;
  // The same as a combination of the moments without a shift.
  SparseRow<Residue> row_at(const Polynomial& polynomial, long shift) const;

  const CellSum* sum;
  Moments moments;
  Numbering numbering;
  Modulus field;
  Residues point;                   // of m and the parameters
  Residue ratio;                    // of the progression, at that point
  std::multimap<long, Step> steps;  // by a lower bound on the degree of their relations
};

// Sorted, with each unknown once.
SparseRow<Residue> merged_row(SparseRow<Residue> row, const Modulus& field);

class Attempt {
 public:
  // The problem must outlive it.
  Attempt(MomentProblem& problem, long last_shift)
      : elimination(problem.field), problem_(&problem), last_shift_(last_shift) {}
  Attempt(const Attempt&) = delete;
  Attempt& operator=(const Attempt&) = delete;
  virtual ~Attempt() = default;

  // How many unknowns the next degree will have.
  double next_size() const;
  // Adds its relations, and gives the basis if the shift then closes.
  std::optional<std::vector<Unknown>> advance(const Context& context);

  Elimination elimination;
  std::vector<std::pair<const Step*, Moment>> labels;  // the step and the moment of each relation

 protected:
  virtual double monomials_up_to(long degree) const = 0;
  // Starts the relations of one step, times a generator at a shift and any monomial.
  virtual void open(const Step& step, const Moment& origin, const Moments::Sides& sides) = 0;
  virtual void add_degree(const Context& context) = 0;
  void add_relation(const SparseRow<Residue>& row, const Step& step, const Moment& moment);

  const MomentProblem& problem() const { return *problem_; }
  long degree() const { return degree_; }

 private:
  MomentProblem* problem_;
  long last_shift_;
  long degree_ = -1;
};

// For moments in powers of the coordinates x, and in powers of q^x.
std::unique_ptr<Attempt> polynomial_attempt(MomentProblem& problem, long last_shift);
std::unique_ptr<Attempt> laurent_attempt(MomentProblem& problem, long last_shift);

}  // namespace prescope
