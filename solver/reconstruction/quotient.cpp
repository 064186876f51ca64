#include "solver/reconstruction/quotient.h"

#include "kernels/modular_polynomial.h"

namespace prescope {
namespace {

constexpr std::size_t least_degree = 40;  // below this, the points saved do not pay for R

ModularPolynomial output_of(const Modulus& field, const Residues& image, std::size_t outputs,
                            std::size_t row) {
  Residues coefficients;
  for (std::size_t end = image.size(); end > 0; end -= outputs) {
    coefficients.push_back(image[end - outputs + row]);
  }
  return ModularPolynomial(field, coefficients);
}

Residues values_of(const Modulus& field, std::span<const Integer> coefficients,
                   const Table& table) {
  Residues lowest_first;
  for (auto c = coefficients.rbegin(); c != coefficients.rend(); ++c)
    lowest_first.push_back(field.reduce(*c));
  return consecutive_values(field, lowest_first, table.first, table.count);
}

}  // namespace

void DenominatorQuotient::learn(const Modulus& field, const Residues& image, std::size_t outputs) {
  const std::size_t length = image.size() / outputs;
  if (hopeless_ || is_known() || length <= least_degree) return;
  ModularPolynomial above = output_of(field, image, outputs, outputs - 1).shifted(1);
  ModularPolynomial below = output_of(field, image, outputs, 0);
  const ModularPolynomial common = gcd(above, below);
  above = above / common;
  below = below / common;
  if (below.degree() < 0 || 3 * static_cast<std::size_t>(common.degree()) < length) {
    hopeless_ = true;
    return;
  }
  const Residue unit = field.inverse(below[below.degree()]);
  Residues found;
  for (const ModularPolynomial* part : {&below, &above}) {
    for (long i = part->degree(); i >= 0; --i) found.push_back(field.mul((*part)[i], unit));
  }
  if (size_ == 0) {
    size_ = found.size();
    below_ = static_cast<std::size_t>(below.degree()) + 1;
  }
  if (found.size() != size_) return;
  lifter_.add(field.prime(), std::move(found));
  coefficients_ = lifter_.lift(1).value_or(std::vector<Integer>());
}

void DenominatorQuotient::reject() {
  coefficients_.clear();
  lifter_.reject();
}

// Each value takes the numerators of the steps before it and the denominators of those after it.
Residues DenominatorQuotient::denominator(const Modulus& field, const Table& table) const {
  Residues out = values_of(field, std::span(coefficients_).first(below_), table);
  const Residues above = values_of(field, std::span(coefficients_).subspan(below_), table);
  out.back() = 1;
  for (std::size_t i = out.size() - 1; i-- > 0;) out[i] = field.mul(out[i], out[i + 1]);
  Residue product = 1;
  for (std::size_t i = 1; i < out.size(); ++i) {
    product = field.mul(product, field.mul(above[i - 1], table.at(0, i - 1)));
    out[i] = field.mul(out[i], product);
  }
  return out;
}

}  // namespace prescope
