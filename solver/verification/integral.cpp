#include "solver/verification/integral.h"

#include "solver/verification/reduction.h"

namespace prescope {
namespace {

// The numerators over denominator^(r + 1) of the operator's image of an element. Over the
// denominator, the first row holds that element, and any others the derivatives of the basis. With
// p_i over denominator^(i + 1) the i-th derivative,
//   p_(i+1) = p_i' denominator - (i + 1) p_i denominator' + p_i matrix.
template <class Ring>
auto image_numerators(const Ring& ring, const Polynomials& coefficients,
                      std::span<const Polynomial> rows, std::size_t d, std::size_t stride,
                      const Polynomial& denominator) {
  const std::size_t count = coefficients.size();
  const auto jet = [&](const Polynomial& polynomial) { return ring.jet(polynomial, count); };
  const auto below = jet(denominator);
  const auto slope = ring.derivative(below);
  const auto zero = jet(Polynomial(denominator.variables()));
  using Jets = std::vector<std::remove_const_t<decltype(below)>>;
  Jets p;
  Jets matrix;
  for (std::size_t i = 0; i < d * (d + 1) && (i < d || rows.size() > stride); ++i) {
    (i < d ? p : matrix).push_back(jet(rows[i / d * stride + i % d]));
  }
  Jets sum(d, zero);
  auto multiple = zero;  // of the slope
  for (std::size_t i = 0; i < count; ++i) {
    const auto c = jet(coefficients[i]);
    multiple = ring.add(multiple, slope);
    Jets next(d, zero);
    for (std::size_t j = 0; j < d; ++j) {
      sum[j] = ring.add(ring.mul(sum[j], below), ring.mul(c, p[j]));
      if (i + 1 == count) continue;
      next[j] = ring.sub(ring.mul(ring.derivative(p[j]), below), ring.mul(p[j], multiple));
      for (std::size_t t = 0; t * d < matrix.size(); ++t)
        next[j] = ring.add(next[j], ring.mul(p[t], matrix[t * d + j]));
    }
    p = std::move(next);
  }
  std::vector<typename Ring::Element> out;
  for (const auto& numerator : sum) out.push_back(ring.value(numerator));
  return out;
}

}  // namespace

void check_integral(const Factored& integrand, const Polynomials& telescoper,
                    const Certificate& certificate, const Names& names, const Checking& checking) {
  require(certificate.size() == 1 && certificate[0].frame == "1",
          "the certificate is not that of an integral");
  const Reduction& reduction = certificate[0];
  const ParsedReduction parsed = parse_reduction(reduction, Term(), names);
  std::vector<Factored> functions = parsed.basis;
  for (const Factored& helper : parsed.helpers)
    functions.push_back(helper.derivative(k_variable, names.size()));
  functions.resize(functions.size() + parsed.helpers.size(), 0);
  functions.push_back(integrand);
  for (const Factored& element : parsed.basis)
    functions.push_back(element.derivative(n_variable, names.size()));
  check_rows(reduction, functions, checking);

  in_ring(checking, names.size(), [&](const auto& ring) {
    const std::span rows = std::span(reduction.matrix).first(reduction.matrix.size() - 1);
    for (const auto& numerator : image_numerators(ring, telescoper, rows, parsed.basis.size(),
                                                  reduction.columns(), reduction.matrix.back())) {
      require(ring.is_zero(numerator), "the operator does not annihilate the integrand");
    }
  });
}

// With f = a / b and C f = P / Q: L f = N / b^(r + 1), and D_y(C f) = (P_y Q - P Q_y) / Q^2.
void check_integral_expanded(const Factored& integrand, const Polynomials& telescoper,
                             const Polynomials& fraction, const Checking& checking) {
  require(fraction.size() == 2 && !fraction[1].is_zero(),
          "the expanded certificate has the wrong shape");
  const std::size_t variables = fraction[0].variables();
  const std::pair<Polynomial, Polynomial> f = integrand.fraction(variables);
  in_ring(checking, variables, [&](const auto& ring) {
    const auto value = [&](const Polynomial& polynomial) { return ring.shifts(polynomial, 1)[0]; };
    // A product of two polynomials, and its derivative in y.
    const auto product = [&](const Polynomial& a, const Polynomial& b) {
      return std::pair(ring.mul(value(a), value(b)),
                       ring.add(ring.mul(value(a.derivative(k_variable)), value(b)),
                                ring.mul(value(a), value(b.derivative(k_variable)))));
    };
    const auto p = product(fraction[0], f.first);
    const auto q = product(fraction[1], f.second);
    auto right = ring.sub(ring.mul(p.second, q.first), ring.mul(p.first, q.second));
    for (std::size_t i = 0; i < telescoper.size(); ++i) right = ring.mul(right, value(f.second));
    const auto left = image_numerators(ring, telescoper, {&f.first, 1}, 1, 1, f.second)[0];
    require(ring.is_zero(ring.sub(ring.mul(left, ring.mul(q.first, q.first)), right)),
            "the expanded certificate does not telescope");
  });
}

}  // namespace prescope
