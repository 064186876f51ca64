#include "solver/reconstruction/reconstruct.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "kernels/stages.h"
#include "kernels/taylor.h"
#include "solver/reconstruction/lifter.h"
#include "solver/reconstruction/numbers.h"
#include "solver/reconstruction/sparse.h"

namespace prescope {
namespace {

constexpr double longest_round = 1e9;  // products for each worker
constexpr int most_setbacks = 8;       // unlucky primes and false lifts, before the tape is blamed

class Reconstruction {
 public:
  Reconstruction(const BlackBox& box, std::function<BlackBox()> rival, Context& context)
      : box_(&box), context_(&context), sampler_(box, std::move(rival), context) {}

  Polynomials run() {
    const Probe base = fresh_probe(PrimeKind::for_transforms);
    Residues first = sampler_.learn(base);
    if (!box_->varying.empty()) {
      support_ = sparse_image(sampler_, base, first, box_->varying, *context_);
      first = std::move(support_.coefficients);
    }
    size_ = first.size();
    add(base.field, std::move(first));
    if (is_worth_keeping()) recall();
    while (true) {
      if (auto lifted = lifter_.lift(context_->executor())) {
        remove_offset(*lifted);
        Polynomials answer = assemble(std::move(*lifted));
        if (confirmed(answer)) return answer;
        lifter_.reject();
        setback();
      }
      context_->progress.lifted = lifter_.progress();
      add_primes();
    }
  }

 private:
  Probe fresh_probe(PrimeKind kind) {
    const Modulus field = context_->fresh_prime(kind);
    return {field, context_->random.residues(field.prime(), box_->parameters)};
  }

  void setback() {
    if (++setbacks_ > most_setbacks) throw Unlucky("the images of the answer do not agree");
  }

  void add(const Modulus& field, Residues image) {
    if (box_->varying.empty()) sampler_.learn_quotient(field, image);
    lifter_.add(field.prime(), std::move(image));
  }

  bool is_worth_keeping() const {
    const std::size_t probes = 1 + size_ / ((sampler_.degree() + 1) * box_->outputs);
    return sampler_.image_cost() * static_cast<double>(probes) >= 10 * Context::smallest_unit;
  }
  std::uint64_t key() const {
    return (sampler_.degree() * 1'000'003 + box_->outputs) * 1'000'003 + size_;
  }

  // Another reconstruction may have had the same key, so each image must agree with the box.
  void recall() {
    for (std::size_t i = 0; auto image = context_->executor().recall(key(), i); ++i) {
      if (image->values.size() != size_ || lifter_.has(image->prime)) continue;
      const Modulus field(image->prime);
      const Probe probe{field, context_->random.residues(field.prime(), box_->parameters)};
      const Residues point = point_for(probe);
      if (agrees(probe, field.sub(point[0], sampler_.offset()),
                 values_of(image->values, field, point))
              .value_or(false)) {
        add(field, std::move(image->values));
        ++context_->progress.primes;
        ++context_->progress.images;
      }
      context_->report();
    }
  }

  // A round adds about 3% more primes, in a multiple of the executor's width. It at most doubles
  // them, or reaches a count that few answers of this degree stay below; a wider executor then
  // splits each prime by points.
  std::size_t round_size() const {
    const std::size_t known = lifter_.primes();
    if (!box_->varying.empty()) return 1;
    if (sampler_.image_cost() < Context::smallest_unit) return 1 + known / 4;
    const std::size_t likely = sampler_.is_learning() ? 0 : sampler_.degree() / 16;
    const std::size_t step =
        std::min(context_->executor().width(), std::max({known, likely, std::size_t{2}}));
    // Far below that count, long rounds save barriers and futile lifts. A checkpoint waits for
    // them.
    const auto affordable = static_cast<std::size_t>(longest_round / sampler_.image_cost()) * step;
    const std::size_t ahead = std::min({likely - std::min(likely, known), known / 2, affordable});
    return std::max(known / 32 / step + 1, ahead / step) * step;
  }

  void add_primes() {
    std::vector<Probe> probes;
    for (const std::size_t size = round_size(); probes.size() < size;) {
      Probe probe = fresh_probe(PrimeKind::for_transforms);
      if (!lifter_.has(probe.field.prime())) probes.push_back(std::move(probe));
    }
    std::vector<Residues> images = sampler_.images(probes, Split::primes);
    for (std::size_t i = 0; i < probes.size(); ++i) {
      if (!box_->varying.empty() && !images[i].empty()) {
        SparseImage sparse = sparse_image(sampler_, probes[i], images[i], box_->varying, *context_);
        const bool same =
            sparse.places == support_.places && sparse.exponents == support_.exponents;
        images[i] = same ? std::move(sparse.coefficients) : Residues();
      }
      if (images[i].empty()) {
        setback();
        continue;
      }
      Image image{key(), probes[i].field.prime(), std::move(images[i])};
      if (is_worth_keeping()) context_->executor().keep(image);
      add(probes[i].field, std::move(image.values));
    }
  }

  // A few outputs at a time, so that no second copy of the answer builds up.
  void remove_offset(std::vector<Integer>& coefficients) const {
    if (sampler_.offset() == 0) return;
    const std::size_t outputs = box_->outputs;
    const std::size_t length = size_ / outputs;
    Executor& executor = context_->executor();
    const std::size_t wave = executor.width() * (1 + outputs / 4 / executor.width());
    for (std::size_t first = 0; first < outputs; first += wave) {
      std::vector<Integer> shifted =
          map_numbers(executor, std::min(wave, outputs - first), [&](std::size_t output) {
            std::vector<Integer> row;
            row.reserve(length);
            for (std::size_t i = first + output; i < size_; i += outputs)
              row.push_back(std::move(coefficients[i]));
            taylor_shift(row, static_cast<std::size_t>(std::countr_zero(sampler_.offset())));
            return row;
          });
      for (std::size_t i = 0; i < shifted.size(); ++i)
        coefficients[i % length * outputs + first + i / length] = std::move(shifted[i]);
    }
  }

  // Terms arrive in lexicographic order, and the denominator's first has a positive coefficient.
  template <class Coefficient>
  Polynomials assemble(std::vector<Coefficient> coefficients) const {
    const std::vector<std::size_t>& varying = box_->varying;
    Polynomials out(box_->outputs, Polynomial(box_->parameters + 1));
    Exponents exponents{};
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
      const std::size_t place = varying.empty() ? i : support_.places[i];
      exponents[n_variable] = sampler_.degree() - place / out.size();
      for (std::size_t v = 0; v < varying.size(); ++v) {
        exponents[varying[v] + 1] = support_.exponents[i * varying.size() + v];
      }
      out[place % out.size()].append(std::move(coefficients[i]), exponents);
    }
    return out;
  }

  Residues point_for(const Probe& probe) {
    Residues out{context_->random.below(probe.field.prime())};
    out.insert(out.end(), probe.parameters.begin(), probe.parameters.end());
    return out;
  }

  Residues values_of(const Residues& image, const Modulus& field, const Residues& point) const {
    Residues out;
    if (box_->varying.empty()) {
      out.resize(box_->outputs);
      for (auto value = image.begin(); value != image.end();) {
        for (Residue& sum : out) sum = field.add(field.mul(sum, point[0]), *value++);
      }
      return out;
    }
    for (const Polynomial& part : assemble(std::vector<long>(image.begin(), image.end())))
      out.push_back(part.residue(field, point));
    return out;
  }

  // Whether the outputs at n are these values over the last one. Nothing at a pole.
  std::optional<bool> agrees(const Probe& probe, Residue n, const Residues& values) const {
    const std::optional<Table> table = box_->run(probe.field, probe.parameters, n, 1);
    if (!table || values.back() == 0) return std::nullopt;
    for (std::size_t i = 0; i + 1 < values.size(); ++i) {
      if (values[i] != probe.field.mul(table->at(i, 0), values.back())) return false;
    }
    return true;
  }

  // A wrong answer passes one trial if the point is a root of the difference, or if the prime
  // divides it: a chance below (degree + bits) / 2^46. Trials repeat until 2^-64 is reached, with
  // 2^4 to spare for repeated lifts.
  bool confirmed(const Polynomials& answer) {
    const StageTimer timer(Stage::confirmation);
    long size = 0;
    for (const Polynomial& part : answer) size = std::max(size, part.bits() + part.total_degree());
    const double evidence = 46 - std::log2(2.0 * static_cast<double>(size) + 64);
    const double cost =
        static_cast<double>(size_ * lifter_.primes()) / static_cast<double>(answer.size());
    for (int trials = static_cast<int>(std::ceil(68 / evidence)); trials > 0;) {
      const Probe probe = fresh_probe(PrimeKind::any);
      const Residues point = point_for(probe);
      Residues values;
      const auto unit = [&](std::size_t i) {
        return Residues{answer[i].residue(probe.field, point)};
      };
      for (const Residues& value : context_->map(Split::entries, answer.size(), cost, unit))
        values.push_back(value[0]);
      const std::optional<bool> verdict = agrees(probe, point[0], values);
      if (verdict == false) return false;
      if (verdict) {
        --trials;
      } else {
        setback();
      }
    }
    return true;
  }

  const BlackBox* box_;
  Context* context_;
  Sampler sampler_;
  SparseImage support_;
  Lifter lifter_;
  std::size_t size_ = 0;  // of an image
  int setbacks_ = 0;
};

}  // namespace

Polynomials reconstruct(const BlackBox& box, Context& context,
                        const std::function<BlackBox()>& rival) {
  return Reconstruction(box, rival, context).run();
}

}  // namespace prescope
