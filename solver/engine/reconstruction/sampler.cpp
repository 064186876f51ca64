#include "solver/engine/reconstruction/sampler.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernels/denominator.h"
#include "kernels/stages.h"
#include "solver/base/limits.h"

namespace prescope {
namespace {

// The table of consecutive segments with so many rows, which it uses up. Nothing if one is empty.
std::optional<Table> joined(std::span<Residues> segments, std::size_t rows, Residue first) {
  if (std::ranges::any_of(segments, &Residues::empty)) return std::nullopt;
  Table out{0, first, {}};
  for (const Residues& segment : segments) out.count += segment.size() / rows;
  out.values.reserve(rows * out.count);
  for (std::size_t row = 0; row < rows; ++row) {
    for (const Residues& segment : segments) {
      const auto part =
          std::span(segment).subspan(row * segment.size() / rows, segment.size() / rows);
      out.values.insert(out.values.end(), part.begin(), part.end());
    }
  }
  for (Residues& segment : segments) segment = Residues();
  return out;
}

// The position of the denominator's leading coefficient.
std::size_t find_anchor(const Residues& image, std::size_t outputs) {
  std::size_t anchor = outputs - 1;
  while (anchor < image.size() && image[anchor] == 0) anchor += outputs;
  return anchor;
}

}  // namespace

double Sampler::image_cost() const {
  const std::size_t interpolation =
      outputs() * std::min<std::size_t>(degree_, 200) + (knows_denominator() ? 0 : 8 * degree_);
  return static_cast<double>(std::max(points(), block_points)) *
         static_cast<double>(box_->cost + interpolation);
}

// Points and primes both grow with the degree, of which `count` points have shown the least value.
void Sampler::consider_rival(std::size_t count) {
  const bool is_long = count >= 200
                           ? box_->cost >= 3000
                           : box_->varying.empty() && count >= 16 && count * box_->cost >= 400'000;
  if (!rival_ || !is_long) return;
  const std::size_t order = context_->progress.order;
  cheaper_ = std::exchange(rival_, {})();
  context_->progress.order = order;
  if (cheaper_.outputs == outputs() && cheaper_.cost < box_->cost) box_ = &cheaper_;
}

// Around the centre of its roots, a telescoper has coefficients that are a third shorter. The way
// back is cubic in the degree and has few units, so it does not pay for the largest.
void Sampler::choose_offset() {
  // Between these degrees, the primes saved pay for the Taylor shift.
  constexpr std::size_t least_degree = 100, most_degree = 3000;
  if (box_->centre < 1.5 || !box_->varying.empty() || box_->progression.is_geometric() ||
      degree_ < least_degree || degree_ > most_degree)
    return;
  offset_ = Residue{1} << std::lround(std::log2(box_->centre));
}

// Each segment evaluates the lookahead again, so none is much shorter than a block.
std::size_t Sampler::segments_for(std::size_t probes, std::size_t count) const {
  const auto worthwhile = static_cast<std::size_t>(
      static_cast<double>(count) * static_cast<double>(box_->cost) / Context::smallest_unit);
  const std::size_t blocks = count / (block_points / 2 + box_->lookahead);
  return std::max<std::size_t>(
      1, std::min({context_->executor().width() / probes, blocks, worthwhile}));
}

std::vector<Residues> Sampler::segments(std::span<const Probe> probes,
                                        std::span<const Residue> firsts, std::size_t count) {
  const std::size_t each = segments_for(probes.size(), count);
  const auto start = [&](std::size_t segment) { return segment * count / each; };
  return context_->map(Split::points, probes.size() * each,
                       static_cast<double>(start(1) * box_->cost), [&](std::size_t unit) {
                         const Probe& probe = probes[unit / each];
                         const std::size_t from = start(unit % each);
                         auto part =
                             box_->run(probe.field, probe.parameters, firsts[unit / each] + from,
                                       start(unit % each + 1) - from);
                         return part ? std::move(part->values) : Residues();
                       });
}

// One value more than the degree needs, if there is one, checks that the rows are polynomials.
Residues Sampler::image(const Modulus& field, const Table& table,
                        const Residues& denominator) const {
  const StageTimer timer(Stage::interpolation);
  const std::size_t length = std::min(degree_ + 2, denominator.size());
  const Residues rows = interpolate(field, table, denominator, length);
  const auto leading = std::find_if(rows.rbegin(), rows.rend(), [](Residue c) { return c != 0; });
  if (leading == rows.rend()) return {};
  const Residue unit = field.inverse(*leading);
  const Residue quotient = n_mulmod_precomp_shoup(unit, field.prime());
  Residues out(outputs() * (degree_ + 1));
  for (std::size_t row = 0; row < outputs(); ++row) {
    if (length > degree_ + 1 && rows[row * length + degree_ + 1] != 0) return {};
    for (std::size_t i = 0; i <= degree_; ++i) {
      out[(degree_ - i) * outputs() + row] =
          n_mulmod_shoup(unit, rows[row * length + i], quotient, field.prime());
    }
  }
  return out;
}

Residues Sampler::checked_image(const Modulus& field, const Table& table) const {
  Residues out;
  if (is_polynomial()) {
    out = image(field, table, Residues(table.count, 1));
  } else if (quotient_.is_known()) {
    const Residues denominator = quotient_.denominator(field, table);
    if (!denominator.empty()) out = image(field, table, denominator);
  } else {
    Random random(table.first);
    const std::optional<Denominator> denominator = common_denominator(field, table, random);
    if (denominator && denominator->degree == degree_)
      out = image(field, table, denominator->values);
  }
  return find_anchor(out, outputs()) == anchor_ ? out : Residues();
}

Residues Sampler::learn(const Probe& probe) {
  Table table{0, context_->random.below(probe.field.prime() / 2), {}};
  while (true) {
    const std::size_t wanted =
        std::max({table.count / 2, std::size_t{8}, table.count > 0 ? 3 * box_->lookahead : 0}) +
        box_->lookahead;
    const std::size_t more =
        (wanted + block_points - 1) / block_points * block_points - box_->lookahead;
    limits::degree.check(table.count / 2);
    const Residue first = table.first + table.count;
    std::vector<Residues> parts = segments({&probe, 1}, {&first, 1}, more);
    if (table.count > 0) parts.insert(parts.begin(), std::move(table.values));
    std::optional<Table> longer = joined(parts, outputs(), table.first);
    if (!longer) throw Unlucky("a division by zero at the first prime");
    table = std::move(*longer);
    table.ratio = box_->progression.ratio(probe.field, probe.parameters);
    context_->progress.points += more;
    if (const auto denominator = common_denominator(probe.field, table, context_->random)) {
      context_->progress.degree = degree_ = denominator->degree;
      choose_offset();
      table.first += offset_;
      Residues out = image(probe.field, table, denominator->values);
      anchor_ = find_anchor(out, outputs());
      if (anchor_ >= out.size()) throw Unlucky("the denominator vanishes at the first prime");
      return out;
    }
    context_->report();
    consider_rival(table.count);
  }
}

std::vector<Residues> Sampler::images(std::span<const Probe> probes, Split split) {
  std::vector<Residues> out;
  sample(probes, [&](const Executor::Unit& unit) {
    out = context_->map(split, probes.size(), image_cost(), unit);
    return !std::ranges::all_of(out, &Residues::empty);
  });
  return out;
}

void Sampler::sample(std::span<const Probe> probes,
                     const std::function<bool(const Executor::Unit&)>& run) {
  const std::size_t count = points();
  Residues firsts;
  for (const Probe& probe : probes)
    firsts.push_back(context_->random.below(probe.field.prime() / 2));
  context_->progress.points += count * probes.size();
  std::vector<Residues> parts;
  if (!probes.empty() && segments_for(probes.size(), count) > 1)
    parts = segments(probes, firsts, count);
  const bool any = run([&](std::size_t i) {
    const Probe& probe = probes[i];
    const std::size_t each = parts.size() / probes.size();
    std::optional<Table> table =
        parts.empty() ? box_->run(probe.field, probe.parameters, firsts[i], count)
                      : joined(std::span(parts).subspan(i * each, each), outputs(), firsts[i]);
    if (!table) return Residues();
    table->first += offset_;
    table->ratio = box_->progression.ratio(probe.field, probe.parameters);
    return checked_image(probe.field, *table);
  });
  if (quotient_.is_known() && !any) {
    quotient_.reject();
    return sample(probes, run);
  }
  context_->report();
}

}  // namespace prescope
