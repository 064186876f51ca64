#include "solver/verification/telescoper.h"

#include <algorithm>

namespace prescope {
namespace {

// Horner's rule from the highest shift down: v <- v Sigma(n + i) + c_i h(n + i), as v / scale.
template <class Ring>
void check_relation(const Ring& ring, const Polynomials& telescoper, const Reduction& reduction) {
  using Elements = std::vector<typename Ring::Element>;
  const std::size_t d = reduction.basis.size();
  const std::size_t count = telescoper.size();
  std::vector<Elements> entries;
  for (std::size_t i = 0; i <= d; ++i) {
    for (std::size_t j = 0; j < d; ++j) {
      entries.push_back(ring.shifts(reduction.matrix[i * reduction.columns() + j], count));
    }
  }
  const Elements denominators = ring.shifts(reduction.matrix.back(), count);
  auto scale = ring.shifts(Polynomial(telescoper[0].variables(), 1), 1)[0];
  Elements v(d + 1, ring.zero());  // v[0] multiplies the row of h
  for (std::size_t step = count; step-- > 0;) {
    v[0] = ring.mul(ring.shifts(telescoper[step], 1)[0], scale);
    Elements next(d + 1, ring.zero());
    for (std::size_t i = 0; i <= d; ++i) {
      for (std::size_t j = 0; j < d; ++j) {
        next[j + 1] = ring.add(next[j + 1], ring.mul(v[i], entries[i * d + j][step]));
      }
    }
    v = std::move(next);
    scale = ring.mul(scale, denominators[step]);
  }
  require(std::ranges::all_of(v, Ring::is_zero), "the operator does not annihilate the term");
}

}  // namespace

void check_normal_form(const Polynomials& coefficients, Random& random) {
  require(!coefficients.empty() && coefficients.back().content().sign() > 0,
          "the last coefficient of the operator does not start with a positive term");
  Integer content;
  for (const Polynomial& c : coefficients) {
    require(c.degree(k_variable) <= 0, "the operator depends on the index");
    if (content != 1) content = gcd(content, c.content());
  }
  const auto shared = [&] {
    return AtPoint(coefficients[0].variables(), random).share_factor(coefficients);
  };
  require(content == 1 && !(shared() && shared()),
          "the coefficients of the operator have a common factor");
}

void check_compact(const Terms& summand, const Polynomials& telescoper,
                   const Certificate& certificate, const Names& names, bool exact, Random& random) {
  require(certificate.size() == summand.size(), "the certificate has the wrong number of terms");
  for (std::size_t i = 0; i < summand.size(); ++i) {
    check_reduction(certificate[i], summand[i], names, exact, random);
    in_ring(exact, names.size(), random,
            [&](const auto& ring) { check_relation(ring, telescoper, certificate[i]); });
  }
}

// With C = P / Q and everything over H: Q Q' sum(c_i H_i) + P Q' H_0 = P' Q H', where ' is k + 1.
void check_expanded(const Terms& summand, const Polynomials& telescoper,
                    const Polynomials& fraction, bool exact, Random& random) {
  require(summand.size() <= 1 && fraction.size() == 2 && !fraction[1].is_zero(),
          "the expanded certificate has the wrong shape");
  if (summand.empty()) return;
  const Term& term = summand[0];
  std::vector<Factored> functions;
  for (long i = 0; i < static_cast<long>(telescoper.size()); ++i) {
    functions.push_back(term.quotient(i, 0) * term.rational.shifted(i, 0));
  }
  functions.push_back(term.quotient(0, 1) * term.rational.shifted(0, 1));
  in_ring(exact, fraction[0].variables(), random, [&](const auto& ring) {
    const auto values = ring.cleared(functions);
    const auto p = ring.shifts(fraction[0], 2, k_variable);
    const auto q = ring.shifts(fraction[1], 2, k_variable);
    auto sum = ring.zero();
    for (std::size_t i = 0; i < telescoper.size(); ++i) {
      sum = ring.add(sum, ring.mul(ring.shifts(telescoper[i], 1)[0], values[i]));
    }
    const auto left = ring.mul(q[1], ring.add(ring.mul(q[0], sum), ring.mul(p[0], values[0])));
    require(ring.is_zero(ring.sub(left, ring.mul(ring.mul(q[0], values.back()), p[1]))),
            "the expanded certificate does not telescope");
  });
}

}  // namespace prescope
