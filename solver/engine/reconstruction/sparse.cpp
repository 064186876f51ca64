#include "solver/engine/reconstruction/sparse.h"

#include <algorithm>
#include <map>
#include <utility>

#include "kernels/denominator.h"
#include "solver/base/limits.h"
#include "solver/engine/reconstruction/dense.h"

namespace prescope {
namespace {

// A polynomial in the variables of the finished stages, with the others at the base point b.
// A term's node is its monomial at b, so its value at (b_1^s, b_2^s, ...) is a power sum.
struct Skeleton {
  std::vector<std::uint32_t> exponents;  // one row for each term
  Residues nodes, coefficients;
};

// One polynomial while its terms gain the variable x = b + t, for t = 1, 2, ...
class Growth {
 public:
  explicit Growth(const Skeleton& before) : before_(&before), newton_(before.nodes.size()) {
    for (std::size_t i = 0; i < newton_.size(); ++i) {
      newton_[i] = {before.coefficients[i]};
      open_.push_back(i);
    }
  }

  std::size_t open_terms() const { return open_.size(); }

  // Appends the next coefficient of each open term. `sums` are the values at t, for s = 1, ...,
  // open_terms(). `weight` is 1 / t!.
  void solve(const Modulus& field, Residue t, Residue weight, Residues sums, Residues& out) const {
    if (open_.empty()) return;
    Residues nodes;
    Residues values;
    for (const std::size_t term : closed_) {
      nodes.push_back(before_->nodes[term]);
      values.push_back(value(field, term, t));
    }
    const Residues known = power_sums(field, nodes, std::move(values), sums.size());
    for (std::size_t s = 0; s < sums.size(); ++s) sums[s] = field.sub(sums[s], known[s]);
    nodes.clear();
    for (const std::size_t term : open_) nodes.push_back(before_->nodes[term]);
    const std::optional<Residues> found = solve_power_sums(field, std::move(nodes), sums);
    if (!found) throw Unlucky("two monomials agree at the base point");
    for (std::size_t i = 0; i < open_.size(); ++i) {
      out.push_back(field.mul(field.sub((*found)[i], value(field, open_[i], t)), weight));
    }
  }

  // Reads what `solve` has appended.
  void add(const Residue*& next) {
    std::size_t still_open = 0;
    for (const std::size_t term : open_) {
      if (const Residue change = *next++; change != 0) {
        newton_[term].push_back(change);
        open_[still_open++] = term;
      } else {
        closed_.push_back(term);
      }
    }
    open_.resize(still_open);
  }

  // Appends each term's coefficients in powers of x, lowest first, each with its node. `base` is b.
  void expand(const Modulus& field, Residue base, Residues& out) const {
    for (std::size_t term = 0; term < newton_.size(); ++term) {
      Residues c = newton_[term];
      for (std::size_t node = c.size() - 1; node-- > 0;) {
        const Residue point = field.add(base, node);
        for (std::size_t i = node; i + 1 < c.size(); ++i) {
          c[i] = field.sub(c[i], field.mul(point, c[i + 1]));
        }
      }
      Residue node = before_->nodes[term];
      for (const Residue coefficient : c) {
        out.insert(out.end(), {coefficient, std::exchange(node, field.mul(node, base))});
      }
    }
  }

  // Reads what `expand` has appended. `stage` variables were finished before this one.
  Skeleton finish(std::size_t stage, const Residue*& next) const {
    Skeleton out;
    for (std::size_t term = 0; term < newton_.size(); next += 2 * newton_[term++].size()) {
      const auto row = before_->exponents.begin() + static_cast<long>(term * stage);
      for (std::size_t power = newton_[term].size(); power-- > 0;) {
        if (next[2 * power] == 0) continue;
        out.exponents.insert(out.exponents.end(), row, row + static_cast<long>(stage));
        out.exponents.push_back(static_cast<std::uint32_t>(power));
        out.coefficients.push_back(next[2 * power]);
        out.nodes.push_back(next[2 * power + 1]);
      }
    }
    return out;
  }

  // The whole polynomial at t, for s = 1, ..., count.
  Residues values(const Modulus& field, Residue t, std::size_t count) const {
    Residues terms;
    for (std::size_t term = 0; term < newton_.size(); ++term)
      terms.push_back(value(field, term, t));
    return power_sums(field, before_->nodes, std::move(terms), count);
  }

 private:
  Residue value(const Modulus& field, std::size_t term, Residue t) const {
    const Residues& c = newton_[term];
    Residue sum = 0;
    for (std::size_t i = c.size(); i-- > 0;) sum = field.add(field.mul(sum, field.sub(t, i)), c[i]);
    return sum;
  }

  const Skeleton* before_;
  std::vector<Residues> newton_;  // each term's coefficient, on the nodes t = 0, 1, ...
  std::vector<std::size_t> open_, closed_;
};

// The probes of one stage: the finished variables at b^s, the new one at b + t, the rest at b.
class Sweep {
 public:
  Sweep(Sampler& sampler, const Probe& base, std::span<const std::size_t> varying, Context& context)
      : sampler_(&sampler), base_(&base), varying_(varying), context_(&context) {}

  void run(std::vector<Skeleton>& polynomials, const Residues& first) {
    const Modulus& field = base_->field;
    images_[0].push_back(first);
    const Skeleton& anchor = polynomials[sampler_->anchor()];
    const std::vector<Residues> lines = anchor_lines(anchor);
    Growth scale(anchor);
    std::vector<Growth> growths(polynomials.begin(), polynomials.end());
    Residues weights{1};
    for (Residue t = 1; t <= degree_; ++t) {
      weights.push_back(field.mul(weights.back(), field.inverse(t)));
      Residues sums;
      for (std::size_t s = 0; s < scale.open_terms(); ++s) sums.push_back(lines[s][t]);
      Residues changes;
      scale.solve(field, t, weights[t], std::move(sums), changes);
      const Residue* next = changes.data();
      scale.add(next);
    }
    std::size_t terms = 0;
    for (const Growth& growth : growths) terms += growth.open_terms();
    for (Residue t = 1; t <= degree_; ++t) {
      std::size_t count = 0;
      for (const Growth& growth : growths) count = std::max(count, growth.open_terms());
      fetch(t, t + 1, count);
      const Residues scales = scale.values(field, t, count);
      const std::vector<Residues> images = std::move(images_[t]);
      const auto solve = [&](std::size_t place, Residues& out) {
        Residues sums(growths[place].open_terms());
        for (std::size_t s = 0; s < sums.size(); ++s)
          sums[s] = field.mul(images[s][place], scales[s]);
        growths[place].solve(field, t, weights[t], std::move(sums), out);
      };
      share_places(growths.size(), terms * (count + scalar_cost * t), solve,
                   [&](std::size_t place, const Residue*& next) { growths[place].add(next); });
    }
    share_places(
        growths.size(), terms * scalar_cost * degree_ * degree_ / 2,
        [&](std::size_t place, Residues& out) {
          growths[place].expand(field, base_->parameters[varying_.back()], out);
        },
        [&](std::size_t place, const Residue*& next) {
          polynomials[place] = growths[place].finish(varying_.size() - 1, next);
        });
  }

 private:
  static constexpr std::size_t scalar_cost = 8;  // of a product outside the vector kernels

  // For each place, one unit calls `append`, and then every process calls `read` on its words.
  template <class Append, class Read>
  void share_places(std::size_t places, std::size_t cost, Append append, Read read) {
    const std::size_t units = std::min(places, context_->executor().width());
    const std::vector<Residues> words =
        context_->map(Split::entries, units, static_cast<double>(cost) / static_cast<double>(units),
                      [&](std::size_t unit) {
                        Residues out;
                        for (std::size_t place = unit; place < places; place += units)
                          append(place, out);
                        return out;
                      });
    for (std::size_t unit = 0; unit < units; ++unit) {
      const Residue* next = words[unit].data();
      for (std::size_t place = unit; place < places; place += units) read(place, next);
    }
  }

  // Makes images_[t] hold the images for s = 1, ..., count, for each t in [begin, end).
  void fetch(Residue begin, Residue end, std::size_t count) {
    const Modulus& field = base_->field;
    std::vector<Probe> probes;
    Residues owners;
    for (Residue t = begin; t < end; ++t) {
      for (std::size_t s = images_[t].size() + 1; s <= count; ++s) {
        Residues& point = probes.emplace_back(*base_).parameters;
        for (const std::size_t v : varying_) {
          point[v] = v == varying_.back() ? field.add(point[v], t) : field.power(point[v], s);
        }
        owners.push_back(t);
      }
    }
    std::vector<Residues> found = sampler_->images(probes, Split::points);
    for (std::size_t i = 0; i < found.size(); ++i) {
      if (found[i].empty()) throw Unlucky("a degree drops at a point of the parameters");
      images_[owners[i]].push_back(std::move(found[i]));
    }
  }

  std::optional<Denominator> line(std::size_t s, std::size_t count) {
    const std::size_t rows = images_[0][s].size();
    Table table{count, 0, Residues(rows * count)};
    for (std::size_t t = 0; t < count; ++t) {
      const Residues& image = images_[t][s];
      for (std::size_t row = 0; row < rows; ++row) table.values[row * count + t] = image[row];
    }
    return common_denominator(base_->field, table, context_->random);
  }

  // The anchor polynomial at t = 0, ..., degree, on as many lines s as it has terms.
  std::vector<Residues> anchor_lines(const Skeleton& anchor) {
    const Modulus& field = base_->field;
    std::optional<Denominator> found;
    for (std::size_t count = 4; !found; count += 2 * (1 + count / 8)) {
      limits::degree.check(count / 2);
      fetch(0, count, 1);
      found = line(0, count);
    }
    degree_ = found->degree;
    const std::size_t terms = anchor.nodes.size();
    const Residues at_base = power_sums(field, anchor.nodes, anchor.coefficients, terms);
    fetch(0, 2 * degree_ + 2, terms);
    std::vector<Residues> out;
    for (std::size_t s = 0; s < terms; ++s) {
      if (s > 0) found = line(s, 2 * degree_ + 2);
      if (!found || found->degree != degree_) throw Unlucky("a degree drops on a line");
      const Residue unit = field.mul(at_base[s], field.inverse(found->values[0]));
      for (Residue& value : found->values) value = field.mul(value, unit);
      out.push_back(std::move(found->values));
    }
    return out;
  }

  Sampler* sampler_;
  const Probe* base_;
  std::span<const std::size_t> varying_;  // the finished variables, then the new one
  Context* context_;
  std::map<Residue, std::vector<Residues>> images_;  // by t, then by s - 1
  std::size_t degree_ = 0;                           // the largest in the new variable
};

std::vector<Skeleton> skeletons_of(const SparseImage& image, std::size_t places,
                                   const Modulus& field, Residue base) {
  std::vector<Skeleton> out(places);
  const Residues powers = points_from(field, base, 0, image.first_length);
  for (std::size_t i = 0; i < image.places.size(); ++i) {
    Skeleton& skeleton = out[image.places[i]];
    skeleton.exponents.push_back(image.exponents[i]);
    skeleton.nodes.push_back(powers[image.exponents[i]]);
    skeleton.coefficients.push_back(image.coefficients[i]);
  }
  return out;
}

SparseImage terms_of_dense(const DenseImage& image) {
  SparseImage out;
  out.first_length = image.length;
  for (std::size_t i = 0; i < image.places.size(); ++i) {
    for (std::size_t power = image.length; power-- > 0;) {
      const Residue coefficient = image.coefficients[i * image.length + power];
      if (coefficient == 0) continue;
      out.places.push_back(image.places[i]);
      out.exponents.push_back(static_cast<std::uint32_t>(power));
      out.coefficients.push_back(coefficient);
    }
  }
  return out;
}

}  // namespace

Residues words_of(const SparseImage& image) {
  Residues out = image.coefficients;
  out.insert(out.end(), image.places.begin(), image.places.end());
  out.insert(out.end(), image.exponents.begin(), image.exponents.end());
  out.push_back(image.first_length);
  return out;
}

std::optional<SparseImage> sparse_image_in(const Residues& words, std::size_t places,
                                           std::size_t varying) {
  if (words.size() < 2 || (words.size() - 1) % (2 + varying) != 0) return std::nullopt;
  const auto terms = static_cast<long>((words.size() - 1) / (2 + varying));
  const auto first_place = words.begin() + terms, first_exponent = first_place + terms;
  if (*std::max_element(first_place, first_exponent) >= places ||
      *std::max_element(first_exponent, words.end()) > limits::degree.most)
    return std::nullopt;
  return SparseImage{{first_place, first_exponent},
                     {first_exponent, words.end() - 1},
                     {words.begin(), first_place},
                     words.back()};
}

SparseImage sparse_image(Sampler& sampler, const Probe& base, const Residues& first,
                         std::span<const std::size_t> varying, std::size_t first_length,
                         Context& context) {
  SparseImage out =
      terms_of_dense(dense_image(sampler, base, first, varying[0], first_length, context));
  if (varying.size() > 1) {
    std::vector<Skeleton> polynomials =
        skeletons_of(out, first.size(), base.field, base.parameters[varying[0]]);
    for (std::size_t stage = 1; stage < varying.size(); ++stage)
      Sweep(sampler, base, varying.first(stage + 1), context).run(polynomials, first);
    out = {{}, {}, {}, out.first_length};
    for (std::uint32_t place = 0; place < polynomials.size(); ++place) {
      const Skeleton& terms = polynomials[place];
      out.places.insert(out.places.end(), terms.nodes.size(), place);
      out.exponents.insert(out.exponents.end(), terms.exponents.begin(), terms.exponents.end());
      out.coefficients.insert(out.coefficients.end(), terms.coefficients.begin(),
                              terms.coefficients.end());
    }
  }
  const auto anchor = std::ranges::lower_bound(out.places, sampler.anchor());
  if (anchor == out.places.end() || *anchor != sampler.anchor())
    throw Unlucky("the anchor vanishes");
  const Residue unit =
      base.field.inverse(out.coefficients[static_cast<std::size_t>(anchor - out.places.begin())]);
  for (Residue& c : out.coefficients) c = base.field.mul(c, unit);
  return out;
}

}  // namespace prescope
