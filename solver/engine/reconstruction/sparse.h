// The image modulo one prime as polynomials in the parameters: Zippel's method, one variable at a
// time. The first is dense, and the others have Newton interpolation that stops for each term as
// soon as it is complete. The probes number about as many as the terms of the largest coefficient
// of a power of n.
//
// A probe gives the answer only up to its anchor coefficient. That polynomial is found first in
// each stage, as the common denominator along lines in the new variable.
// Source: Zippel, J. Symbolic Comput. 9 (1990).
#pragma once

#include "solver/engine/reconstruction/sampler.h"

namespace prescope {

struct SparseImage {
  // For each term, its place in the sampler's images and its exponents in the varying parameters.
  std::vector<std::uint32_t> places, exponents;
  Residues coefficients;         // the first at the anchor's place is 1
  std::size_t first_length = 0;  // one more than the degree in the first of those parameters
};

// For a checkpoint. The second gives nothing unless the words are an image with so many places and
// varying parameters.
Residues words_of(const SparseImage& image);
std::optional<SparseImage> sparse_image_in(const Residues& words, std::size_t places,
                                           std::size_t varying);

// `base` is a random probe with the image `first`. `first_length` is that of an earlier prime, or
// 0. Throws Unlucky.
SparseImage sparse_image(Sampler& sampler, const Probe& base, const Residues& first,
                         std::span<const std::size_t> varying, std::size_t first_length,
                         Context& context);

}  // namespace prescope
