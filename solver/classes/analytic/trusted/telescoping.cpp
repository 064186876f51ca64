#include "solver/classes/analytic/trusted/telescoping.h"

#include "solver/base/limits.h"
#include "solver/proof/rings.h"

namespace prescope::analytic {

namespace {

// The answer of the witness, whose certificate has so many entries.
WeightedCombination asked_telescoper(const Question& question, std::size_t size,
                                     std::size_t variables, Witness& witness) {
  Polynomials matrix = witness.reduction(question).matrix;
  require(matrix.size() > 2 * size, "a telescoper has the wrong shape");
  for (Polynomial& entry : matrix) entry = std::move(entry).in_variables(variables);
  const std::size_t count = matrix.size() - 2 * size;
  limits::limit_order.check(count - 1);
  FactorRow certificate;
  for (std::size_t i = count; i < matrix.size(); i += 2) {
    require(!matrix[i + 1].is_zero(), "a certificate divides by 0");
    certificate.push_back((Factored(matrix[i]) / Factored(matrix[i + 1])).refined());
  }
  matrix.resize(count);
  require(!matrix.back().is_zero(), "a telescoper has the wrong shape");
  for (const Polynomial& c : matrix)
    require(c.degree(k_variable) <= 0, "a telescoper depends on the index");
  return {std::move(matrix), std::move(certificate), {}};
}

}  // namespace

Combination checked_telescoper(const TermToTelescope& question, Witness& witness) {
  const std::size_t variables = question.family.variables;
  WeightedCombination found = asked_telescoper(question, 1, variables, witness);
  std::vector<Factored> parts = question.images(found.coefficients.size() - 1);
  for (std::size_t i = 0; i < parts.size(); ++i) parts[i].multiply(found.coefficients[i], 1);
  parts.push_back(question.family.change_of(found.certificate[0]) * -1);
  require(Factored::sum(parts, variables).is_zero(), "the certificate of a telescoper is false");
  return {std::move(found.coefficients), std::move(found.certificate[0])};
}

WeightedCombination checked_telescoper(const Factored& quotient, const Weight& weight,
                                       const WeightedToTelescope::Images& images,
                                       std::size_t variables, Witness& witness) {
  if (weight.empty()) {
    const auto entries = [&](std::size_t order) {
      FactorRow out;
      for (FactorRow& row : images(order)) out.push_back(std::move(row[0]));
      return out;
    };
    Combination found =
        checked_telescoper({{Calculus::differences, quotient, variables}, entries}, witness);
    return {std::move(found.coefficients), {std::move(found.certificate)}, {0}};
  }
  const WeightedToTelescope question({quotient, weight, variables}, images);
  WeightedCombination claimed = asked_telescoper(question, weight.dimension(), variables, witness);
  const Grid<Factored> multiples = images(claimed.coefficients.size() - 1);
  std::optional<WeightedCombination> found =
      question.family.completed(std::move(claimed), multiples);
  require(found.has_value(), "the certificate of a telescoper is false");
  return std::move(found).value();
}

}  // namespace prescope::analytic
