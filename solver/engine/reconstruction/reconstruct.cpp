#include "solver/engine/reconstruction/reconstruct.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernels/stages.h"
#include "solver/engine/reconstruction/shape.h"

namespace prescope {
namespace {

constexpr double longest_round = 1e9;  // products for each worker
constexpr int most_setbacks = 8;       // unlucky primes and false lifts, before the tape is blamed
constexpr std::size_t least_size_to_spread = 2048;  // below it, each process lifts all entries

class Reconstruction {
 public:
  Reconstruction(const BlackBox& box, std::function<BlackBox()> rival, Context& context)
      : box_(&box),
        context_(&context),
        alone_(context.executor().processes() == 1 ? context.executor().local_threads() : 1),
        sampler_(box, std::move(rival), context),
        shape_(learn()),
        lifting_(shape_.size() < least_size_to_spread ? &alone_ : &context.executor()),
        lifter_(*lifting_, shape_.size()) {}

  Spread run() {
    add({&first_, 1});
    if (is_worth_keeping(shape_.size()) && context_->executor().may_recall()) recall();
    while (true) {
      if (lifter_.lift()) {
        Spread answer = take_answer();
        if (confirmed(answer)) return answer;
        lifter_.reject();
        setback();
      }
      context_->progress.lifted = lifter_.progress();
      add_primes();
    }
  }

 private:
  Shape learn() {
    const Probe base = fresh_probe(PrimeKind::for_transforms);
    first_ = {0, base.field.prime(), sampler_.learn(base)};
    if (box_->varying.empty()) return {*box_, sampler_, {}};
    // With parameters, a few primes are all the work. So the first is kept too, with its terms.
    std::optional<SparseImage> support = recall_first();
    if (!support) {
      support = sparse_image(sampler_, base, first_.values, box_->varying, 0, *context_);
      if (context_->executor().own_process() == 0 && is_worth_keeping(support->places.size()))
        context_->executor().keep({key(0), first_.prime, words_of(*support)});
    }
    first_.values = std::move(support->coefficients);
    return {*box_, sampler_, std::move(*support)};
  }

  std::optional<SparseImage> recall_first() {
    Executor& executor = context_->executor();
    const auto unpacked = [&](const Image& image) {
      return sparse_image_in(image.values, (sampler_.degree() + 1) * box_->outputs,
                             box_->varying.size());
    };
    for (std::size_t finder = 0; executor.may_recall() && finder < executor.processes(); ++finder) {
      const Image found = shown_to_all(finder, [&](std::size_t) {
        Random random(first_.prime);
        for (std::size_t index = 0; std::optional<Image> image = executor.recall(key(0), index);
             ++index) {
          const std::optional<SparseImage> terms = unpacked(*image);
          if (terms &&
              belongs({*box_, sampler_, *terms}, terms->coefficients, image->prime, random))
            return std::move(*image);
        }
        return Image();
      });
      if (found.values.empty()) continue;
      first_.prime = found.prime;
      return unpacked(found);
    }
    return std::nullopt;
  }

  Probe fresh_probe(PrimeKind kind) {
    const Modulus field = context_->fresh_prime(kind);
    return {field, context_->random.residues(field.prime(), box_->parameters)};
  }

  void setback() {
    if (++setbacks_ > most_setbacks) throw Unlucky("the images of the answer do not agree");
  }

  // Whether no process needs whole images but the one that finds each.
  bool scatters() const {
    return lifter_.processes() > 1 && box_->varying.empty() && !sampler_.is_learning() &&
           context_->executor().keeps_apart();
  }

  // It takes their values.
  void add(std::span<Image> images) {
    for (const Image& image : images) {
      if (box_->varying.empty() && !lifter_.has(image.prime))
        sampler_.learn_quotient(Modulus(image.prime), image.values);
    }
    lifter_.add(images);
  }

  bool is_worth_keeping(std::size_t size) const {
    const std::size_t probes = 1 + size / ((sampler_.degree() + 1) * box_->outputs);
    return sampler_.image_cost() * static_cast<double>(probes) >= 10 * Context::smallest_unit;
  }
  std::uint64_t key(std::size_t size) const {
    return (sampler_.degree() * 1'000'003 + box_->outputs) * 1'000'003 + size;
  }
  void keep(const Image& image) const {
    if (!image.values.empty() && is_worth_keeping(shape_.size())) context_->executor().keep(image);
  }

  // Another reconstruction may have had the same key, so a recalled image must agree with the box.
  bool belongs(const Shape& shape, const Residues& image, Residue prime, Random& random) const {
    const Modulus field(prime);
    const Probe probe{field, random.residues(prime, box_->parameters)};
    const Residue n = random.below(prime);
    const Residues values = shape.values_of(image, field, point_for(probe, n));
    return agrees(probe, field.sub(n, sampler_.offset()), values) == true;
  }

  // The next that this process has, from `index` on.
  Image recalled(std::size_t& index, Random random) const {
    while (std::optional<Image> image = context_->executor().recall(key(shape_.size()), index++)) {
      if (image->values.size() == shape_.size() && !lifter_.has(image->prime) &&
          belongs(shape_, image->values, image->prime, random))
        return std::move(*image);
    }
    return {};
  }

  Image shown_to_all(std::size_t finder, const std::function<Image(std::size_t)>& find) const {
    Executor& executor = context_->executor();
    Residues words = std::move(executor.map(Split::entries, executor.processes(), [&](auto p) {
      Image image = p == finder ? find(p) : Image();
      image.values.push_back(image.prime);
      return std::move(image.values);
    })[finder]);
    const Residue prime = words.back();
    words.pop_back();
    return {0, prime, std::move(words)};
  }

  // Images that go whole to every process come one at a time, to spare memory.
  void recall() {
    const std::size_t processes = context_->executor().processes();
    std::vector<std::size_t> indices(processes);
    for (std::size_t first = 0; first < processes;) {
      const std::size_t before = lifter_.primes();
      const std::uint64_t seed = context_->random.next();
      const auto next = [&](std::size_t p) { return recalled(indices[p], Random(seed + p)); };
      if (scatters()) {
        if (std::ranges::count(lifter_.add_from(processes, next), true) == 0) return;
      } else {
        Image image = shown_to_all(first, next);
        if (image.values.empty()) {
          ++first;
        } else {
          add({&image, 1});
        }
      }
      context_->progress.primes += lifter_.primes() - before;
      context_->progress.images += lifter_.primes() - before;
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
    scatters() ? scatter_images(probes) : gather_images(probes);
  }

  void scatter_images(std::span<const Probe> probes) {
    std::size_t found = 0;
    sampler_.sample(probes, [&](const Executor::Unit& unit) {
      const std::vector<bool> lucky = lifter_.add_from(probes.size(), [&](std::size_t i) {
        Image image{key(shape_.size()), probes[i].field.prime(), unit(i)};
        keep(image);
        return image;
      });
      found = static_cast<std::size_t>(std::ranges::count(lucky, true));
      return found > 0;
    });
    for (; found < probes.size(); ++found) setback();
  }

  void gather_images(std::span<const Probe> probes) {
    std::vector<Residues> values = sampler_.images(probes, Split::primes);
    std::vector<Image> images;
    for (std::size_t i = 0; i < probes.size(); ++i) {
      if (!box_->varying.empty() && !values[i].empty()) {
        SparseImage sparse = sparse_image(sampler_, probes[i], values[i], box_->varying,
                                          shape_.first_length(), *context_);
        values[i] = shape_.fits(sparse) ? std::move(sparse.coefficients) : Residues();
      }
      if (values[i].empty()) {
        setback();
        continue;
      }
      images.push_back({key(shape_.size()), probes[i].field.prime(), std::move(values[i])});
      if (context_->executor().own_process() == 0) keep(images.back());
    }
    add(images);
  }

  Spread take_answer() {
    const std::size_t processes = lifter_.processes();
    Spread out{std::vector<Polynomials>(processes), sampler_.degree()};
    lifter_.hand_over([&](std::size_t entry) { return shape_.home(entry, processes); },
                      [&](std::size_t p, SpreadLifter::Holding holding) {
                        out.shares[p] = shape_.share_of(std::move(holding),
                                                        context_->executor().local_threads());
                      });
    return out;
  }

  Residues point_for(const Probe& probe, Residue n) const {
    Residues out{
        point_number(probe.field, box_->progression.ratio(probe.field, probe.parameters), n)};
    out.insert(out.end(), probe.parameters.begin(), probe.parameters.end());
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
  bool confirmed(const Spread& answer) {
    const StageTimer timer(Stage::confirmation);
    const auto extent = static_cast<double>(bits_plus_degree(answer, *lifting_));
    const double evidence = 46 - std::log2(2 * extent + 64);
    ThreadExecutor one(1);
    const auto cost = static_cast<double>(shape_.size() * lifter_.primes());
    Executor& executor = answer.is_whole() && cost < 2 * Context::smallest_unit ? one : *lifting_;
    for (int trials = static_cast<int>(std::ceil(68 / evidence)); trials > 0;) {
      const Probe probe = fresh_probe(PrimeKind::any);
      const Residue n = context_->random.below(probe.field.prime());
      const std::optional<bool> verdict =
          agrees(probe, n, values_at(answer, probe.field, point_for(probe, n), executor));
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
  // For a lift that each process makes by itself. Its outcome depends on the number of threads, so
  // that is the same on all.
  ThreadExecutor alone_;
  Sampler sampler_;
  Image first_;
  Shape shape_;
  Executor* lifting_;
  SpreadLifter lifter_;
  int setbacks_ = 0;
};

}  // namespace

Spread reconstruct_spread(const BlackBox& box, Context& context,
                          const std::function<BlackBox()>& rival) {
  return Reconstruction(box, rival, context).run();
}

}  // namespace prescope
