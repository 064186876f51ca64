// The two arithmetics of the verifier. Every check is an identity of polynomials, written once:
// `Exact` expands it, and `AtPoint` evaluates it at a random point modulo a random prime.
#pragma once

#include <functional>
#include <stdexcept>

#include <algorithm>
#include "kernels/random.h"
#include "solver/algebra/shift.h"
#include "solver/base/executor.h"

namespace prescope {

// A check that does not hold. The message says which.
struct Refuted : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, const std::string& otherwise) {
  if (!holds) throw Refuted(otherwise);
}

struct Checking {
  bool exact = false;
  Random* random = nullptr;
  std::function<void()> report = [] {};  // is called now and then, and may throw to stop the work
  // With an executor, the large exact checks are proofs by values on it. Else FLINT expands them.
  Executor* executor = nullptr;
  // If there is one, a check that is too dear to be exact may call it, and then use random points.
  // It turns `exact` off, and marks the answer as probabilistic.
  std::function<void()> relax{};
};

class Exact {
 public:
  using Element = Polynomial;

  explicit Exact(std::size_t variables) : variables_(variables) {}
  Element zero() const { return Polynomial(variables_); }
  static bool is_zero(const Element& a) { return a.is_zero(); }
  static Element add(const Element& a, const Element& b) { return a + b; }
  static Element sub(const Element& a, const Element& b) { return a - b; }
  static Element mul(const Element& a, const Element& b) { return a * b; }
  // The polynomial with the variable raised by 0, 1, ..., count - 1.
  static std::vector<Element> shifts(const Polynomial& polynomial, std::size_t count,
                                     std::size_t variable = n_variable);
  // A jet is what the first `count` - 1 derivatives in n need.
  static Element jet(const Polynomial& polynomial, std::size_t /*count*/) { return polynomial; }
  static Element derivative(const Element& jet) { return jet.derivative(n_variable); }
  static const Element& value(const Element& jet) { return jet; }
  // The functions times one common factor that is not 0.
  std::vector<Element> cleared(std::span<const Factored> functions) const;
  // Divides the fractions' numerators and their denominator by a common factor, if that pays.
  static void cancel(std::span<Element> numerators, Element& denominator);

 private:
  std::size_t variables_;
};

class AtPoint {
 public:
  using Element = Residue;
  static constexpr int bits = 62;
  // The point is a pole of some function. Another point will do.
  struct Pole {};

  AtPoint(std::size_t variables, Random& random)
      : field_(random.prime(bits)), point_(random.residues(field_.prime(), variables)) {}
  static Element zero() { return 0; }
  static bool is_zero(Element a) { return a == 0; }
  Element add(Element a, Element b) const { return field_.add(a, b); }
  Element sub(Element a, Element b) const { return field_.sub(a, b); }
  Element mul(Element a, Element b) const { return field_.mul(a, b); }
  std::vector<Element> shifts(const Polynomial& polynomial, std::size_t count,
                              std::size_t variable = n_variable) const;
  std::vector<Element> cleared(std::span<const Factored> functions) const;
  static void cancel(std::span<Element> /*numerators*/, Element& /*denominator*/) {}

  // Here a jet holds Taylor coefficients at the point; each derivative spoils the last good one.
  Residues jet(const Polynomial& polynomial, std::size_t count) const;
  Residues derivative(Residues jet) const;
  static Element value(const Residues& jet) { return jet[0]; }
  Residues add(Residues a, const Residues& b) const;
  Residues sub(Residues a, const Residues& b) const;
  Residues mul(const Residues& a, const Residues& b) const;

  // Whether the polynomials seem to share a factor: they do at this point in some variable.
  bool share_factor(const Polynomials& polynomials) const;

 private:
  Modulus field_;
  Residues point_;
};

// The values in a ring of some numerators and their denominator at n, n + 1, ... All of one step
// may be scaled by one factor, which leaves the fractions as they are.
template <class Ring>
class ShiftsOf {
 public:
  ShiftsOf(const Ring& ring, Progression progression, std::span<const Polynomial> numerators,
           const Polynomial& denominator)
      : ring_(&ring),
        progression_(std::move(progression)),
        degree_(std::max(degree_of(numerators, n_variable), denominator.degree(n_variable))) {}

  std::vector<typename Ring::Element> operator()(const Polynomial& polynomial,
                                                 std::size_t count) const {
    if (!progression_.is_geometric()) return ring_->shifts(polynomial, count);
    std::vector<typename Ring::Element> out;
    for (long step = 0; step < static_cast<long>(count); ++step) {
      const Polynomial moved =
          shifted_up_to_degree(polynomial, n_variable, step, progression_, degree_);
      out.push_back(std::move(ring_->shifts(moved, 1)[0]));
    }
    return out;
  }

 private:
  const Ring* ring_;
  Progression progression_;
  long degree_;
};

// Runs check(ring) exactly, or else at three points. A false identity of degree d, with integers of
// b bits, passes one point with a chance below (d + b) / 2^60: all three below 2^-64 for d + b
// up to 2^38, which no identity that fits a computer's memory reaches.
template <class Check>
void in_ring(const Checking& checking, std::size_t variables, Check check) {
  if (checking.exact) return check(Exact(variables));
  constexpr int trials = 3;
  for (int passed = 0, poles = 0; passed < trials;) {
    try {
      check(AtPoint(variables, *checking.random));
      ++passed;
    } catch (const AtPoint::Pole&) {
      require(++poles < trials, "a function has a pole at every point that was tried");
    }
  }
}

}  // namespace prescope
