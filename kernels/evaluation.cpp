#include "kernels/evaluation.h"

#include <algorithm>

namespace prescope {

// Horner's rule over runs of powers, which are few enough to stay in the first-level cache.
Value GivenPolynomials::add(std::size_t length) {
  constexpr std::size_t run = 3 * longest_dot;
  if (length == 0) return Tape::zero;
  if (Tape::least_points_to_step * length <= points_) return tape_->stepped_given(length);
  while (powers_.size() <= std::min(length, run))
    powers_.push_back(tape_->mul(powers_.back(), Tape::point()));
  if (length <= run) return tape_->combine_given(std::span(powers_).first(length));
  const Value low = tape_->combine_given(std::span(powers_).first(run));
  const Value high = add(length - run);
  return tape_->add_dot(low, 0, 1, [&](std::size_t) { return std::pair(high, powers_[run]); });
}

Evaluator::Evaluator(const Modulus& field, std::span<const Residues> polynomials,
                     std::size_t points, Residue ratio)
    : field_(field) {
  Tape tape(0, field.prime(), 0);
  tape.progression.above = static_cast<long>(ratio);
  GivenPolynomials given(tape, ratio == 0 ? points : 0);
  Values outputs;
  for (const Residues& polynomial : polynomials) {
    outputs.push_back(given.add(polynomial.size()));
    coefficients_.insert(coefficients_.end(), polynomial.begin(), polynomial.end());
  }
  program_ = tape.compile(outputs);
}

Table Evaluator::at(Residue first, std::size_t count) const {
  std::optional<Table> table = program_.run(field_, coefficients_, first, count);
  if (!table) throw std::logic_error("a program without a division has failed");
  return std::move(*table);
}

Residue WordReducer::reduce(const fmpz* value) {
  constexpr std::size_t most_words = 1 << (64 - prime_bits);  // their products fit two words
  if (!COEFF_IS_MPZ(*value)) return field_.reduce(value);
  const auto* number = COEFF_TO_PTR(*value);
  const auto words = static_cast<std::size_t>(std::abs(number->_mp_size));
  if (words > most_words) return field_.reduce(value);
  while (powers_.size() < words)
    powers_.push_back(field_.reduce_wide(__uint128_t{powers_.back()} << 64));
  __uint128_t sum = 0;
#pragma GCC unroll 4
  for (std::size_t i = 0; i < words; ++i) sum += __uint128_t{number->_mp_d[i]} * powers_[i];
  const Residue size = field_.reduce_wide(sum);
  return number->_mp_size < 0 ? field_.negate(size) : size;
}

}  // namespace prescope
