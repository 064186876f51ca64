#include "solver/classes/hypergeometric/certificates/expanded.h"

#include <array>

#include "solver/engine/modules/relation.h"

namespace prescope {
namespace {

// The numerator of C has about one coefficient of L for each power of k, and each shift in n adds
// the denominator of the term's quotient to that degree.
double likely_bytes(const Term& term, const Polynomials& telescoper) {
  const Factored quotient = term.quotient(1, 0) * term.rational.shifted(1, 0) / term.rational;
  long poles = 0;
  for (const auto& [form, exponent] : quotient.linear()) {
    if (exponent < 0 && !form.k.is_zero()) poles -= exponent;
  }
  double bytes = 0;
  for (const Polynomial& c : telescoper) {
    bytes += static_cast<double>(c.terms()) * (0.3 * static_cast<double>(c.bits()) + 10);
  }
  return bytes * static_cast<double>(poles + 1);
}

// The factor must have no pole in k.
Poly times_factored(Univariate& algebra, Poly polynomial, const Factored& factor) {
  Factored scale = factor.constant();
  for (const auto& [form, exponent] : factor.linear()) {
    if (form.k.is_zero()) {
      scale.multiply(form, exponent);
      continue;
    }
    const Value offset = algebra.constant_term(form);
    for (long i = 0; i < exponent; ++i) polynomial = algebra.times_linear(polynomial, offset);
  }
  for (const auto& [other, exponent] : factor.others()) {
    if (other.degree(k_variable) == 0) {
      scale.multiply(other, exponent);
    } else {
      polynomial = algebra.multiply(polynomial, algebra.power(algebra.in_k(other), exponent));
    }
  }
  return algebra.scaled(std::move(polynomial), algebra.value(scale));
}

// A polynomial in k on the tape, times an exact function in irreducible factors.
struct ScaledPoly {
  Poly polynomial;
  Factored factor;
};

// Neighbours share most of their factors, so the sum goes by halves.
ScaledPoly sum_by_halves(Univariate& algebra, std::span<const ScaledPoly> parts) {
  if (parts.size() <= 1) return parts.empty() ? ScaledPoly() : parts[0];
  const std::array halves{sum_by_halves(algebra, parts.first(parts.size() / 2)),
                          sum_by_halves(algebra, parts.subspan(parts.size() / 2))};
  ScaledPoly out{{}, Factored::common_factor(std::array{halves[0].factor, halves[1].factor})};
  for (const ScaledPoly& half : halves)
    algebra.add(out.polynomial, times_factored(algebra, half.polynomial, half.factor / out.factor));
  return out;
}

// Row i has the multiples of the helpers at n + i whose sum is the antidifference of L H / c_r.
// With w_l the coordinates of S^l H, each shift moves the antidifference so far to n + 1, and adds
// w_l(n + 1) times those of the basis.
Matrix helper_multiples(Tape& tape, const Module& module, const Matrix& antidifferences,
                        std::size_t order, Context& context) {
  const Matrix of_basis(antidifferences.begin() + 1, antidifferences.end());
  Matrix shifts{module.start}, added{antidifferences[0]};
  while (shifts.size() <= order) {
    Values moved = shifts.back();
    for (Value& entry : moved) entry = tape.next(entry);
    shifts.push_back(times(tape, moved, module.shift));
    added.push_back(times(tape, moved, of_basis));
  }
  const NextRow next_shift = [&](const Matrix& earlier) {
    return earlier.size() <= order ? shifts[earlier.size()] : module.shifted(tape, earlier.back());
  };
  const Values c = first_relation(tape, next_shift, module.dimension(), context).coefficients;
  if (c.size() != order + 1) throw Unlucky("the order of the telescoper has changed");
  Matrix out;
  for (auto first = c.begin(); first != c.end(); ++first) {
    out.push_back(times(tape, Values(first, c.end()), added));
    added.pop_back();
    for (Values& row : added) {
      for (Value& entry : row) entry = tape.next(entry);
    }
  }
  return out;
}

}  // namespace

// The poles in k are known, so only the coefficients of the numerator are reconstructed, and no
// point gives k a value.
Polynomials expanded_certificate(Univariate& algebra, TermModule& reduced, const Term& term,
                                 const Polynomials& telescoper, Context& context) {
  context.progress.expected_bytes = likely_bytes(term, telescoper);
  context.report();

  const TermModule::Identities identities = reduced.identities();
  const Matrix multiples = helper_multiples(
      algebra.tape(), reduced.module(), identities.antidifferences, telescoper.size() - 1, context);
  std::vector<ScaledPoly> parts;
  const Factored below = term.rational.power(-1);
  for (long i = 0; const Values& row : multiples) {
    const Factored frame = term.quotient(i, 0) * identities.frame.rational.shifted(i, 0) * below;
    for (std::size_t j = 0; j < row.size(); ++j) {
      if (row[j] != Tape::zero)
        parts.push_back({{row[j]}, (identities.helpers[j].shifted(i, 0) * frame).refined()});
    }
    ++i;
  }
  const ScaledPoly sum = sum_by_halves(algebra, parts);

  Factored poles;
  for (const auto& [form, exponent] : sum.factor.linear()) {
    if (exponent < 0 && !form.k.is_zero()) poles.multiply(form, -exponent);
  }
  for (const auto& [other, exponent] : sum.factor.others()) {
    if (exponent < 0 && other.degree(k_variable) > 0) poles.multiply(other, -exponent);
  }
  const auto [expanded_poles, scale] = poles.fraction(telescoper[0].variables());
  const Poly numerator = algebra.scaled(times_factored(algebra, sum.polynomial, sum.factor * poles),
                                        Recorder(algebra.tape()).value(telescoper.back() * scale));
  Fraction found = exact_polynomial(algebra.tape(), numerator, context);
  Polynomials out;
  out.push_back(std::move(found.first));
  out.push_back(found.second * expanded_poles);
  take_content(out);
  return out;
}

}  // namespace prescope
