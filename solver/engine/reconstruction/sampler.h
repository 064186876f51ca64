// Images of a program's outputs modulo a prime, at fixed parameters, as polynomials in n.
#pragma once

#include "kernels/interpolation.h"
#include "solver/base/context.h"
#include "solver/engine/reconstruction/black_box.h"
#include "solver/engine/reconstruction/quotient.h"

namespace prescope {

struct Probe {
  Modulus field;
  Residues parameters;
};

// The last output of the box must be 1. An image holds the outputs times their monic common
// denominator: from the highest power of n + offset() down, one coefficient for each output.
class Sampler {
 public:
  // `rival` is as in `reconstruct`.
  Sampler(const BlackBox& box, std::function<BlackBox()> rival, Context& context)
      : box_(&box), rival_(std::move(rival)), context_(&context) {}
  Sampler(const Sampler&) = delete;
  Sampler& operator=(const Sampler&) = delete;
  ~Sampler() = default;

  // The first image. It adds points until they show the degree.
  Residues learn(const Probe& probe);
  // Further images. That of an unlucky probe is empty.
  std::vector<Residues> images(std::span<const Probe> probes, Split split);
  // The same, for a caller that runs the unit of each probe itself, and tells whether one gave an
  // image. If none did, it may be called again.
  void sample(std::span<const Probe> probes, const std::function<bool(const Executor::Unit&)>& run);

  // Without parameters, each image helps towards halving the points of later ones.
  void learn_quotient(const Modulus& field, const Residues& image) {
    if (!is_polynomial() && !box_->progression.is_geometric())
      quotient_.learn(field, image, outputs());
  }

  bool is_learning() const { return quotient_.is_pending(); }

  std::size_t degree() const { return degree_; }
  // 0, or a power of 2 that makes the coefficients shorter.
  Residue offset() const { return offset_; }
  std::size_t outputs() const { return box_->outputs; }
  // Where an image has the leading coefficient of the denominator, which is 1.
  std::size_t anchor() const { return anchor_; }
  double image_cost() const;

 private:
  void consider_rival(std::size_t count);
  void choose_offset();
  std::size_t segments_for(std::size_t probes, std::size_t count) const;
  // For each probe in turn, its values on equally many consecutive ranges of points.
  std::vector<Residues> segments(std::span<const Probe> probes, std::span<const Residue> firsts,
                                 std::size_t count);
  bool is_polynomial() const { return anchor_ + 1 == (degree_ + 1) * outputs(); }
  bool knows_denominator() const { return is_polynomial() || quotient_.is_known(); }
  std::size_t points() const { return knows_denominator() ? degree_ + 2 : 2 * degree_ + 2; }
  Residues image(const Modulus& field, const Table& table, const Residues& denominator) const;
  Residues checked_image(const Modulus& field, const Table& table) const;

  const BlackBox* box_;
  std::function<BlackBox()> rival_;
  BlackBox cheaper_;
  Context* context_;
  DenominatorQuotient quotient_;
  std::size_t degree_ = 0;
  std::size_t anchor_ = 0;
  Residue offset_ = 0;
};

}  // namespace prescope
