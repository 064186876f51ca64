// Polynomials modulo a prime at consecutive points, on the vector kernels.
#pragma once

#include "kernels/tape.h"

namespace prescope {

// Records polynomials in the point whose coefficients each run gives, from the lowest power up.
class GivenPolynomials {
 public:
  // A run is expected to have so many points. That only chooses the method.
  GivenPolynomials(Tape& tape, std::size_t points) : tape_(&tape), points_(points) {}
  Value add(std::size_t length);

 private:
  Tape* tape_;
  std::size_t points_;
  Values powers_{Tape::one};
};

class Evaluator {
 public:
  // Each has its coefficients from the lowest power up. `points` is as for GivenPolynomials.
  Evaluator(const Modulus& field, std::span<const Residues> polynomials, std::size_t points = 0,
            Residue ratio = 0);
  // One row for each polynomial. Several threads may call this at once.
  Table at(Residue first, std::size_t count) const;

 private:
  Modulus field_;
  Program program_;
  Residues coefficients_;
};

// Reduces many long integers modulo one prime of `prime_bits` bits, each by one dot product of its
// words with the powers of 2^64.
class WordReducer {
 public:
  explicit WordReducer(const Modulus& field) : field_(field) {}
  Residue reduce(const fmpz* value);

 private:
  Modulus field_;
  Residues powers_{1};
};

}  // namespace prescope
