#include "solver/engine/reconstruction/dense.h"

#include <algorithm>

#include "kernels/denominator.h"
#include "solver/base/limits.h"

namespace prescope {
namespace {

// The images with the parameter at b, b + 1, ... Each is known only up to its anchor coefficient,
// which is their common denominator. One random sum of the places shows that and the degree.
class ParameterLine {
 public:
  ParameterLine(Sampler& sampler, const Probe& base, const Residues& first, std::size_t parameter,
                Context& context)
      : sampler_(&sampler), base_(&base), parameter_(parameter), context_(&context) {
    for (std::uint32_t place = 0; place < first.size(); ++place) {
      if (first[place] != 0) places.push_back(place);
    }
    weights_ = context.random.residues(base.field.prime(), places.size());
    add(first);
  }

  // Only the first `kept` images will be interpolated. Rounds are short enough for the observer.
  void extend_to(std::size_t count, std::size_t kept) {
    kept_ = kept;
    const std::size_t round = 16 * context_->executor().width();
    while (sums_.size() < count) {
      std::vector<Probe> probes(std::min(round, count - sums_.size()), *base_);
      for (std::size_t i = 0; i < probes.size(); ++i)
        probes[i].parameters[parameter_] =
            base_->field.add(base_->parameters[parameter_], sums_.size() + i);
      for (const Residues& image : sampler_->images(probes, Split::points)) {
        if (image.empty()) throw Unlucky("a degree drops at a point of the parameters");
        add(image);
      }
    }
  }

  std::optional<Denominator> denominator() const {
    Table table{sums_.size(), 0, sums_};
    table.values.resize(2 * table.count, 1);
    return common_denominator(base_->field, table, context_->random);
  }

  // The places from `begin` up to `end`, one after another.
  Residues coefficients(std::size_t begin, std::size_t end, const Denominator& anchor) const {
    const std::size_t length = anchor.degree + 1;
    Table table{length, base_->parameters[parameter_], Residues((end - begin) * length)};
    for (std::size_t t = 0; t < length; ++t) {
      for (std::size_t i = begin; i < end; ++i)
        table.values[(i - begin) * length + t] = images_[t][i];
    }
    return interpolate(base_->field, table, anchor.values, length);
  }

  std::vector<std::uint32_t> places;

 private:
  void add(const Residues& image) {
    Residues own;
    own.reserve(places.size());
    for (const std::uint32_t place : places) own.push_back(image[place]);
    sums_.push_back(dot_product(base_->field, own, weights_));
    if (images_.size() < kept_) images_.push_back(std::move(own));
  }

  static Residue dot_product(const Modulus& field, const Residues& a, const Residues& b) {
    __uint128_t sum = 0;  // it holds 2^32 products
    for (std::size_t i = 0; i < a.size(); ++i) sum += __uint128_t{a[i]} * b[i];
    return field.reduce_wide(sum);
  }

  Sampler* sampler_;
  const Probe* base_;
  std::size_t parameter_;
  Context* context_;
  std::size_t kept_ = 1;
  Residues weights_, sums_;
  std::vector<Residues> images_;
};

}  // namespace

DenseImage dense_image(Sampler& sampler, const Probe& base, const Residues& first,
                       std::size_t parameter, std::size_t length, Context& context) {
  ParameterLine line(sampler, base, first, parameter, context);
  std::optional<Denominator> anchor;
  for (std::size_t count = std::max<std::size_t>(2 * length, 4); !anchor;
       count += 2 * (1 + count / 16)) {
    limits::degree.check(count / 2);
    line.extend_to(count, length == 0 ? count : length);
    anchor = line.denominator();
    if (length > 0 && (!anchor || anchor->degree >= length))
      throw Unlucky("the degree in a parameter differs between primes");
  }
  DenseImage out{anchor->degree + 1, line.places, {}};
  constexpr std::size_t unit_size = 1 << 17;  // coefficients, which stay in the cache
  const std::size_t each = std::max<std::size_t>(unit_size / out.length, 16),
                    units = (out.places.size() + each - 1) / each;
  const auto cost = static_cast<double>(each * out.length * std::min<std::size_t>(out.length, 200));
  out.coefficients.reserve(out.places.size() * out.length);
  for (const Residues& part :
       context.map(Split::entries, units, units > 1 ? cost : 0, [&](std::size_t unit) {
         return line.coefficients(unit * each, std::min((unit + 1) * each, out.places.size()),
                                  *anchor);
       }))
    out.coefficients.insert(out.coefficients.end(), part.begin(), part.end());
  return out;
}

}  // namespace prescope
