#include "solver/reconstruction/reconstruct.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernels/remainder.h"
#include "solver/reconstruction/sparse.h"

namespace prescope {
namespace {

constexpr int most_setbacks = 8;  // unlucky primes and false lifts, before the tape is blamed

class Reconstruction {
 public:
  Reconstruction(BlackBox box, Context& context)
      : box_(std::move(box)), varying_(box_.varying), context_(&context), sampler_(box_, context) {}

  Polynomials run(std::function<BlackBox()> rival) {
    const Probe base = fresh_probe();
    Residues first = sampler_.learn(base);
    if (varying_.empty()) {
      sampler_.learn_quotient(base.field, first);
    } else {
      support_ = sparse_image(sampler_, base, first, varying_, *context_);
      first = std::move(support_.coefficients);
    }
    key_ = (sampler_.degree() * 1'000'003 + box_.outputs) * 1'000'003 + first.size();
    lifter_.add(base.field.prime(), std::move(first));
    if (is_worth_keeping()) recall();
    while (true) {
      if (auto lifted = lifter_.lift(context_->executor().local_threads())) {
        Polynomials answer = assemble(std::move(*lifted));
        if (confirmed(answer)) return answer;
        lifter_.reject();
        setback();
      }
      context_->progress.lifted = lifter_.progress();
      if (rival && is_long()) consider(std::exchange(rival, {})());
      add_primes();
    }
  }

 private:
  Probe fresh_probe() {
    const Modulus field = context_->fresh_prime();
    return {field, context_->random.residues(field.prime(), box_.parameters)};
  }

  // Points and primes both grow with the degree.
  bool is_long() const { return sampler_.degree() >= 100 && box_.cost >= 3000; }

  bool is_worth_keeping() const { return sampler_.image_cost() >= 10 * Context::smallest_unit; }

  void recall() {
    for (std::size_t i = 0; auto image = context_->executor().recall(key_, i); ++i) {
      if (lifter_.has(image->prime)) continue;
      if (varying_.empty()) sampler_.learn_quotient(Modulus(image->prime), image->values);
      lifter_.add(image->prime, std::move(image->values));
    }
  }

  void consider(BlackBox rival) {
    if (rival.outputs == box_.outputs && rival.cost < box_.cost) box_ = std::move(rival);
    context_->progress.degree = sampler_.degree();
  }

  void setback() {
    if (++setbacks_ > most_setbacks) throw Unlucky("the images of the answer do not agree");
  }

  // A round adds about 3% more primes, in a multiple of the executor's width. It at most doubles
  // them; a wider executor then splits each prime by points.
  std::size_t round_size() const {
    const std::size_t known = lifter_.primes();
    if (!varying_.empty()) return 1;
    if (sampler_.image_cost() < Context::smallest_unit) return 1 + known / 4;
    const std::size_t step =
        std::min(context_->executor().width(), std::max<std::size_t>(known, 2));
    return (known / 32 / step + 1) * step;
  }

  void add_primes() {
    std::vector<Probe> probes;
    for (const std::size_t size = round_size(); probes.size() < size;) {
      if (Probe probe = fresh_probe(); !lifter_.has(probe.field.prime())) probes.push_back(probe);
    }
    std::vector<Residues> images = sampler_.images(probes, Split::primes);
    for (std::size_t i = 0; i < probes.size(); ++i) {
      if (!varying_.empty() && !images[i].empty()) {
        SparseImage sparse = sparse_image(sampler_, probes[i], images[i], varying_, *context_);
        const bool agrees =
            sparse.places == support_.places && sparse.exponents == support_.exponents;
        images[i] = agrees ? std::move(sparse.coefficients) : Residues();
      }
      if (images[i].empty()) {
        setback();
      } else {
        if (varying_.empty()) sampler_.learn_quotient(probes[i].field, images[i]);
        Image image{key_, probes[i].field.prime(), std::move(images[i])};
        if (is_worth_keeping()) context_->executor().keep(image);
        lifter_.add(image.prime, std::move(image.values));
      }
    }
  }

  // Terms arrive in lexicographic order, and the denominator's first has a positive coefficient.
  Polynomials assemble(std::vector<Integer> coefficients) const {
    Polynomials out(box_.outputs, Polynomial(box_.parameters + 1));
    Exponents exponents{};
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
      const std::size_t place = varying_.empty() ? i : support_.places[i];
      exponents[n_variable] = sampler_.degree() - place / out.size();
      for (std::size_t v = 0; v < varying_.size(); ++v) {
        exponents[varying_[v] + 1] = support_.exponents[i * varying_.size() + v];
      }
      out[place % out.size()].append(std::move(coefficients[i]), exponents);
    }
    return out;
  }

  // A wrong answer passes one trial if the point is a root of the difference, or if the prime
  // divides it: a chance below (degree + bits) / 2^46. Trials repeat until 2^-64 is reached, with
  // 2^4 to spare for repeated lifts.
  bool confirmed(const Polynomials& answer) {
    long size = 0;
    for (const Polynomial& part : answer) size = std::max(size, part.bits() + part.total_degree());
    const double evidence = 46 - std::log2(2.0 * static_cast<double>(size) + 64);
    for (int trials = static_cast<int>(std::ceil(68 / evidence)); trials > 0;) {
      const Probe probe = fresh_probe();
      const Modulus& field = probe.field;
      Residues point{context_->random.below(field.prime())};
      const std::optional<Table> table = box_.run(field, probe.parameters, point[0], 1);
      point.insert(point.end(), probe.parameters.begin(), probe.parameters.end());
      const Residue denominator = answer.back().residue(field, point);
      if (!table || denominator == 0) {
        setback();
        continue;
      }
      for (std::size_t i = 0; i + 1 < answer.size(); ++i) {
        if (answer[i].residue(field, point) != field.mul(table->at(i, 0), denominator))
          return false;
      }
      --trials;
    }
    return true;
  }

  BlackBox box_;
  std::vector<std::size_t> varying_;
  Context* context_;
  Sampler sampler_;
  SparseImage support_;
  Lifter lifter_;
  std::uint64_t key_ = 0;
  int setbacks_ = 0;
};

}  // namespace

Polynomials reconstruct(BlackBox box, Context& context, const std::function<BlackBox()>& rival) {
  return Reconstruction(std::move(box), context).run(rival);
}

}  // namespace prescope
