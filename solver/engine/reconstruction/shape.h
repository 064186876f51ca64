// Which term of which output each entry of an image stands for.
#pragma once

#include "solver/algebra/polynomial.h"
#include "solver/engine/reconstruction/sparse.h"
#include "solver/engine/reconstruction/spread_lifter.h"

namespace prescope {

class Shape {
 public:
  // `support` is empty unless the box has varying parameters.
  Shape(const BlackBox& box, const Sampler& sampler, SparseImage support);

  std::size_t size() const { return size_; }
  std::size_t first_length() const { return support_.first_length; }
  bool fits(const SparseImage& image) const {
    return image.places == support_.places && image.exponents == support_.exponents;
  }
  // The one of so many processes whose share of a Spread has the entry.
  std::size_t home(std::size_t entry, std::size_t processes) const;
  // That share, in powers of n itself.
  Polynomials share_of(SpreadLifter::Holding holding, int threads) const;
  // The outputs of an image at a point, whose n includes the sampler's offset.
  Residues values_of(const Residues& image, const Modulus& field, const Residues& point) const;

 private:
  bool is_dense() const { return box_->varying.empty(); }
  std::size_t place_of(std::size_t entry) const {
    return is_dense() ? entry : support_.places[entry];
  }
  Polynomials zeros() const { return {box_->outputs, Polynomial(box_->parameters + 1)}; }
  void append(std::size_t entry, Integer coefficient, Exponents& scratch, Polynomials& out) const;
  void remove_offset(std::vector<Integer>& coefficients, int threads) const;

  const BlackBox* box_;
  std::size_t degree_;
  Residue offset_;
  SparseImage support_;
  std::size_t size_;
};

}  // namespace prescope
