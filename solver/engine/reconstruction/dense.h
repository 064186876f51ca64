// The image modulo one prime as polynomials in one parameter, with any others at a point. All
// coefficients of the powers of n are interpolated at once, on the vector kernels. A q-sum spends
// most of its time here, as its answers have a high degree in q.
#pragma once

#include "solver/engine/reconstruction/sampler.h"

namespace prescope {

struct DenseImage {
  std::size_t length = 0;
  std::vector<std::uint32_t> places;  // those in the sampler's images that are not 0
  Residues coefficients;              // `length` for each, the lowest first, up to a common factor
};

// `base` is a random probe with the image `first`. `length` is that of an earlier prime, or 0.
// Throws Unlucky.
DenseImage dense_image(Sampler& sampler, const Probe& base, const Residues& first,
                       std::size_t parameter, std::size_t length, Context& context);

}  // namespace prescope
