#include "solver/integrals/hermite.h"

#include <algorithm>

#include "solver/modules/matrix.h"

namespace prescope {

HermiteReduction::HermiteReduction(Univariate& algebra, const Integrand& integrand)
    : algebra_(&algebra),
      numerator_{integrand.numerator, {}},
      scale_{integrand.scale, {}},
      radical_{integrand.radical, {}},
      stages_(static_cast<std::size_t>(integrand.multiplicity) + 1) {
  monic_ = algebra.in_k(integrand.radical);
  leading_ = monic_.back();
  monic_ = algebra.monic(std::move(monic_));
  slope_ = algebra.derivative(monic_);
  if (!slope_.empty()) slope_inverse_ = algebra.inverse_mod(slope_, monic_, 1);
}

void HermiteReduction::extend(Series& series) {
  Recorder recorder(algebra_->tape());
  Poly& coefficient = series.coefficients.emplace_back();
  for (long i = 0; i <= series.derivative.degree(k_variable); ++i) {
    coefficient.push_back(recorder.value(series.derivative.coefficient_of(k_variable, i)));
  }
  series.derivative =
      series.derivative.derivative(n_variable) / static_cast<long>(series.coefficients.size());
}

// The next coefficient of a quotient of series. Without poles, Q is 1 and there is one digit.
HermiteReduction::Digits HermiteReduction::quotient(Digits dividend, const Series& divisor,
                                                    const std::vector<Digits>& earlier,
                                                    bool by_radical) {
  Tape& tape = algebra_->tape();
  for (std::size_t j = 1; j <= earlier.size(); ++j) {
    const Poly& factor = divisor.coefficients[j];
    if (factor.empty()) break;
    for (const auto& entry : earlier[earlier.size() - j]) {
      const Poly& digit = entry.second;
      Poly& target = dividend[entry.first];
      target.resize(std::max(target.size(), digit.size() + factor.size() - 1));
      for (std::size_t i = 0; i + 1 < digit.size() + factor.size(); ++i) {
        target[i] = tape.sub_dot(target[i], i < factor.size() ? 0 : i + 1 - factor.size(),
                                 std::min(i + 1, digit.size()),
                                 [&](std::size_t t) { return std::pair(digit[t], factor[i - t]); });
      }
    }
  }
  const Value unit = tape.inverse(by_radical ? leading_ : divisor.coefficients[0][0]);
  Digits out;
  for (auto& [power, digit] : dividend) {
    if (!slope_.empty() && digit.size() >= monic_.size()) {
      auto [carry, remainder] = algebra_->divide(digit, monic_);
      algebra_->add(dividend[power + 1], carry);
      digit = std::move(remainder);
    }
    if (!digit.empty()) out[by_radical ? power - 1 : power] = algebra_->scaled(digit, unit);
  }
  return out;
}

// With a = s Q + t Q', a / Q^(j + 1) = (s + t' / j) / Q^j - D_y(t / (j Q^j)).
HermiteReduction::Reduced HermiteReduction::reduce(Digits function) {
  Tape& tape = algebra_->tape();
  const long deepest = function.empty() ? 0 : std::max(-function.begin()->first - 1, 0L);
  Reduced out{{}, std::vector<Poly>(static_cast<std::size_t>(deepest) + 1)};
  for (long j = deepest; j > 0; --j) {
    Poly& digit = function[-j - 1];
    const Poly t = algebra_->multiply_mod(digit, slope_inverse_, monic_);
    algebra_->subtract(digit, algebra_->multiply(t, slope_));
    const Value share = algebra_->value(Rational(1, j));
    algebra_->add(function[-j], algebra_->divide(digit, monic_).quotient);
    algebra_->add(function[-j], algebra_->scaled(algebra_->derivative(t), share));
    out.antiderivative[static_cast<std::size_t>(j)] =
        algebra_->scaled(t, tape.negate(tape.mul(share, tape.power(leading_, j))));
  }
  out.rest = algebra_->scaled(function[-1], leading_);
  out.rest.resize(slope_.size());
  Poly whole;
  for (long power = function.rbegin()->first; power >= 0; --power) {
    whole = algebra_->multiply(whole, monic_);
    algebra_->add(whole, function[power]);
  }
  for (std::size_t i = 0; i < whole.size(); ++i) {
    out.antiderivative[0].resize(i + 1);
    out.antiderivative[0].push_back(
        tape.mul(whole[i], algebra_->value(Rational(1, static_cast<long>(i) + 1))));
  }
  return out;
}

HermiteReduction::Reduced HermiteReduction::next_derivative() {
  for (Series* series : {&numerator_, &scale_, &radical_}) extend(*series);
  Digits digits{{0, numerator_.coefficients.back()}};
  for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
    digits = quotient(std::move(digits), stage == 0 ? scale_ : radical_, stages_[stage], stage > 0);
    stages_[stage].push_back(digits);
  }
  const Value factor = algebra_->tape().constant(factorial_);
  factorial_ = factorial_ * static_cast<long>(stages_[0].size());
  for (auto& [power, digit] : digits) digit = algebra_->scaled(std::move(digit), factor);
  return reduce(std::move(digits));
}

}  // namespace prescope
