// What recurrences and identities share: a proved annihilator of a statement, and its values.
// docs/proofs.md gives the argument.
#pragma once

#include "solver/proof/sequence.h"

namespace prescope {

// It annihilates the sequence from `start` on. There the sequence has values, and neither outer
// coefficient has a root.
struct Annihilator {
  Polynomials coefficients;
  long start = 0;
  long holds_from = 0;  // at most `start`: from here on it has values, and is annihilated

  long order() const { return static_cast<long>(coefficients.size()) - 1; }
};

// The sequence F is the expression, or the left side minus the right. The constructor throws an
// `undefined` Verdict, with a point, if F has no value at infinitely many n.
class Argument {
 public:
  // What either constructor gets by reference must outlive the argument.
  Argument(Sequence& sequence, const Names& names, Witness& witness, const Checking& checking);
  // For any sequence that the system describes.
  using Source = std::function<Sides(long)>;
  Argument(const System& system, const Names& names, Witness& witness, const Checking& checking,
           Source source)
      : names_(&names),
        witness_(&witness),
        checking_(&checking),
        source_(std::move(source)),
        system_(&system) {}

  const System& system() const { return *system_; }
  const Progression& progression() const { return system_->module.progression; }
  const Names& names() const { return *names_; }
  Witness& witness() const { return *witness_; }
  const Checking& checking() const { return *checking_; }
  const Sides& at(long n);

  // A relation from the witness, checked.
  ExactRelation relation(const ExactModule& module, std::size_t counted) const;
  // `coefficients` must annihilate the element of the system. They are tried on F once more.
  Annihilator annihilator(Polynomials coefficients);
  // The operator applied to F at n; nothing if a value is missing.
  std::optional<Terms> image(const Polynomials& coefficients, long n);
  // Whether the image of F is 0 at `count` points from `start` on, where F must have values.
  bool vanishes(const Polynomials& coefficients, long start, long count);
  // The values from `start` on, over the one constant such as gamma(a) that they must share. It
  // sets `constant` unless all are 0.
  std::vector<Factored> values(long start, long count, std::optional<Term>& constant);

 private:
  const Names* names_;
  Witness* witness_;
  const Checking* checking_;
  Source source_;
  std::map<long, Sides> known_;
  const System* system_ = nullptr;
};

// With its start past the roots of the outer coefficients.
Annihilator beyond_singularities(Polynomials coefficients, long holds_from,
                                 const Progression& progression = {});

}  // namespace prescope
