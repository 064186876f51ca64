#include "kernels/remainder.h"

#include <algorithm>
#include <utility>

namespace prescope {

// x = sum((x_i * w_i mod p_i) * M / p_i) mod M, with the denominator folded into the weights w_i.
class Lifter::Basis {
 public:
  explicit Basis(const Residues& primes) {
    for (const Residue prime : primes) fmpz_mul_ui(modulus_.get(), modulus_.get(), prime);
    limbs_ = static_cast<std::size_t>(fmpz_size(modulus_.get()));
    cofactors_.resize(primes.size() * limbs_);
    Integer cofactor;
    for (std::size_t i = 0; i < primes.size(); ++i) {
      const Modulus& field = fields_.emplace_back(primes[i]);
      fmpz_divexact_ui(cofactor.get(), modulus_.get(), primes[i]);
      fmpz_get_ui_array(&cofactors_[i * limbs_], static_cast<long>(limbs_), cofactor.get());
      weights_.push_back(field.inverse(field.reduce(cofactor)));
    }
  }

  const Integer& modulus() const { return modulus_; }

  void scale(const Integer& factor) {
    for (std::size_t i = 0; i < fields_.size(); ++i) {
      weights_[i] = fields_[i].mul(weights_[i], fields_[i].reduce(factor));
    }
  }

  // The remainder of least absolute value.
  Integer combine(const std::vector<Residues>& images, std::size_t entry) const {
    thread_local std::vector<mp_limb_t> sum;
    sum.assign(limbs_ + 1, 0);
    for (std::size_t i = 0; i < fields_.size(); ++i) {
      const Residue digit = fields_[i].mul(images[i][entry], weights_[i]);
      sum[limbs_] +=
          mpn_addmul_1(sum.data(), &cofactors_[i * limbs_], static_cast<long>(limbs_), digit);
    }
    Integer out;
    fmpz_set_ui_array(out.get(), sum.data(), static_cast<long>(sum.size()));
    fmpz_smod(out.get(), out.get(), modulus_.get());
    return out;
  }

 private:
  Integer modulus_ = 1;
  std::size_t limbs_ = 0;
  std::vector<Modulus> fields_;
  std::vector<mp_limb_t> cofactors_;
  Residues weights_;
};

void Lifter::add(Residue prime, Residues image) {
  primes_.push_back(prime);
  images_.push_back(std::move(image));
}

double Lifter::progress() const {
  return images_.empty()
             ? 0
             : static_cast<double>(lifted_.size()) / static_cast<double>(images_.front().size());
}

// The bits by which a lift must fall short of the modulus. A false lift costs a confirmation, so
// small problems can afford a small margin.
long Lifter::margin() const {
  return std::min(40L, 6 + 3 * static_cast<long>(primes_.size())) + 12 * rejections_;
}

// Looks for a short fraction equal to `value`: first with a small denominator, then with any.
bool Lifter::extend_denominator(const Basis& basis, const Integer& value) {
  const long room = basis.modulus().bits() - margin() - 1;
  if (room < 4) return false;
  Integer remainder;
  fmpz_mod(remainder.get(), value.get(), basis.modulus().get());
  for (const long below : {std::min(room / 4, 32L), room / 2}) {
    Integer numerator_bound;
    Integer denominator_bound;
    fmpz_setbit(numerator_bound.get(), static_cast<std::size_t>(room - below));
    fmpz_setbit(denominator_bound.get(), static_cast<std::size_t>(below));
    Integer numerator;
    Integer denominator;
    if (_fmpq_reconstruct_fmpz_2(numerator.get(), denominator.get(), remainder.get(),
                                 basis.modulus().get(), numerator_bound.get(),
                                 denominator_bound.get()) != 0) {
      denominator_ = denominator_ * denominator;
      factors_.emplace_back(lifted_.size(), std::move(denominator));
      lifted_.push_back(std::move(numerator));
      return true;
    }
  }
  return false;
}

std::optional<std::vector<Integer>> Lifter::lift(int threads) {
  const std::size_t size = images_.front().size();
  Basis basis(primes_);
  basis.scale(denominator_);
  const long longest = basis.modulus().bits() - margin();
  // Waves grow while they succeed, so that little is combined in vain.
  std::vector<Integer> wave;
  for (std::size_t width = 1; lifted_.size() < size;) {
    const std::size_t first = lifted_.size();
    wave.resize(std::min(width, size - first));
    const auto combine = [&](std::size_t i) { wave[i] = basis.combine(images_, first + i); };
    if (threads > 1 && wave.size() * primes() * primes() > 20'000) {
#pragma omp parallel for num_threads(threads)
      for (std::size_t i = 0; i < wave.size(); ++i) combine(i);
    } else {
      for (std::size_t i = 0; i < wave.size(); ++i) combine(i);
    }
    width = std::min<std::size_t>(2 * width, 16 * static_cast<std::size_t>(threads));
    for (Integer& value : wave) {
      if (value.bits() <= longest) {
        lifted_.push_back(std::move(value));
        continue;
      }
      if (!extend_denominator(basis, value)) return std::nullopt;
      basis.scale(factors_.back().second);
      width = 1;
      break;
    }
  }
  std::vector<Integer> out = std::exchange(lifted_, {});
  Integer missing = 1;
  for (std::size_t i = size; i-- > 0;) {
    if (missing != 1) out[i] = out[i] * missing;
    for (; !factors_.empty() && factors_.back().first == i; factors_.pop_back()) {
      missing = missing * factors_.back().second;
    }
  }
  denominator_ = 1;
  return out;
}

void Lifter::reject() { ++rejections_; }

}  // namespace prescope
