// Exact constants such as pi^2/6 or gamma(a)*exp(-x): sums of products of atoms, with coefficients
// that are rational in the parameters. Every rewriting here is an identity, so a value without
// terms is 0. The converse does not hold, since atoms may have relations that are not known; only
// an enclosure shows that a value is not 0.
#pragma once

#include <map>
#include <optional>
#include <string>

#include <memory>
#include "solver/algebra/factored.h"

namespace prescope::analytic {

class Symbolic;

// A real number that is not taken further apart. Its text identifies it.
struct Atom {
  std::string text;  // in the plain syntax, and fit to be the base of a power
  bool is_positive = false;
  std::optional<Factored> base{};         // its value, if that is rational in the parameters
  std::string logarithm{};                // x, if it is exp(x)
  std::shared_ptr<const Symbolic> sum{};  // its value, if it stands for a sum in brackets
  std::shared_ptr<const Symbolic> exponential{};  // x, if it is log(x)

  // By Lindemann's theorem: pi, exp(1) and the logarithms of integers.
  bool is_known_transcendental() const {
    return text == "pi" || logarithm == "1" ||
           (text.starts_with("log(") &&
            text.find_first_not_of("0123456789)", 4) == std::string::npos);
  }

  friend bool operator==(const Atom& a, const Atom& b) { return a.text == b.text; }
  friend std::strong_ordering operator<=>(const Atom& a, const Atom& b) {
    return a.text <=> b.text;
  }
};

class Symbolic {
 public:
  // The exponents are not 0. That of an atom with a `base` has its constant in [0, 1).
  using Monomial = std::map<Atom, Linear>;

  // `names` must outlive the value.
  Symbolic(const Names& names, const Factored& value);
  Symbolic(const Names& names, const Atom& atom, const Linear& exponent = 1);
  Symbolic(const Names& names, const Monomial& monomial, const Factored& coefficient);

  const Names& names() const { return *names_; }
  const std::map<Monomial, Factored>& terms() const { return terms_; }
  bool is_zero() const { return terms_.empty(); }
  // Each gives nothing unless the value plainly is of that kind.
  std::optional<Factored> rational() const;
  std::optional<Rational> number() const;
  std::optional<Linear> linear() const;
  // Whether the first coefficient is written with a minus sign. Of x and -x, just one is.
  bool looks_negative() const;
  // Whether it is a number times positive atoms.
  bool has_plain_sign() const;
  std::string text() const;

  // Throws a Verdict for a division by 0, and for a root of a negative number.
  Symbolic power(const Linear& exponent) const;

  // Times powers of the sums by which it divides, multiplied out. That is 0 just if this is.
  Symbolic numerator() const;

  Symbolic operator-() const { return *this * -1; }
  friend Symbolic operator+(Symbolic a, const Symbolic& b);
  friend Symbolic operator-(Symbolic a, const Symbolic& b) { return std::move(a) + -b; }
  friend Symbolic operator*(const Symbolic& a, const Symbolic& b);
  friend Symbolic operator/(const Symbolic& a, const Symbolic& b) { return a * b.power(-1); }
  friend Symbolic operator*(Symbolic a, const Factored& b);
  friend Symbolic operator+(const Symbolic& a, const Factored& b) {
    return a + Symbolic(a.names(), b);
  }

 private:
  void add(const Monomial& monomial, Factored coefficient);
  Symbolic inverse() const;
  Atom in_brackets() const;

  const Names* names_;
  std::map<Monomial, Factored> terms_;
};

// A positive rational function as a product of powers of primes and of one function of the
// parameters. Throws a Verdict for a number that is not positive.
std::vector<std::pair<Factored, long>> positive_factors(const Factored& value);

}  // namespace prescope::analytic
