#include "solver/structure/factored_telescoper.h"

#include "solver/modules/annihilator.h"
#include "solver/modules/relation.h"
#include "solver/structure/automorphisms.h"
#include "solver/structure/prescoper.h"

namespace prescope {

FactoredTelescoper factored_telescoper(SummandModule& summand, bool certified, Context& context) {
  Prescoper prescoper = minimal_prescoper(summand, context);
  const Endomorphisms maps = endomorphisms(summand, context);
  const std::vector<Matrix> parts = components(summand, maps.basis, context);
  FactoredTelescoper out{
      std::move(prescoper.whole), std::move(prescoper.parts), {}, {}, 0, !maps.growth};

  context.progress.stage = "kernel parts";
  Tape& tape = summand.tape;
  const std::vector<std::size_t> indices = summand.kernel_indices();
  Matrix basis;
  for (const Matrix& part : parts) basis.insert(basis.end(), part.begin(), part.end());
  const Matrix to_basis = inverse(tape, basis);
  const Module kernel =
      Module{summand.module.image(tape, out.prescoper), summand.module.shift}.restricted(indices);
  out.order = out.prescoper.size() - 1 + relation_order(tape, kernel, context);
  const Values coordinates = times(tape, kernel.start, to_basis);
  auto next = coordinates.begin();
  Matrix images;
  for (const Matrix& part : parts) {
    const Values own(next, next + static_cast<long>(part.size()));
    next += static_cast<long>(part.size());
    const Module share{times(tape, own, part), kernel.shift};
    Tape copy = tape;
    Polynomials found = annihilator(copy, share, context);
    if (found.size() == 1) continue;
    out.kernel_parts.push_back(std::move(found));
    Values& image = images.emplace_back(summand.module.dimension());
    for (std::size_t i = 0; i < indices.size(); ++i) image[indices[i]] = share.start[i];
  }
  if (certified) {
    ExactMatrix exact = exact_matrix(tape, {flattened(images)}, context);
    out.images = std::move(exact.rows[0]);
    out.images.push_back(std::move(exact.denominator));
  }
  return out;
}

}  // namespace prescope
