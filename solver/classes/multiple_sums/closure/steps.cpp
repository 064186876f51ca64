#include "solver/classes/multiple_sums/closure/steps.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <set>

#include "solver/base/limits.h"

namespace prescope {
namespace {

// Divided by the gcd, with the first entry that is not 0 positive.
Step primitive(Step step) {
  long common = std::accumulate(step.begin(), step.end(), 0L, std::gcd<long, long>);
  if (common == 0) return step;
  if (*std::ranges::find_if(step, [](long entry) { return entry != 0; }) < 0) common = -common;
  for (long& entry : step) entry /= common;
  return step;
}

std::set<Step> slopes_of(const CellSum& sum) {
  std::set<Step> out;
  const auto include = [&](const Linear& form) {
    Step slopes;
    for (std::size_t i = 0; i <= sum.variables.coordinates; ++i) {
      const Rational slope = form.coefficient(sum.variables.of_coordinate(i)) * form.denominator();
      slopes.push_back(limits::form.bounded(slope.numerator()));
    }
    if (std::any_of(slopes.begin() + 1, slopes.end(), std::identity()))
      out.insert(primitive(std::move(slopes)));
  };
  for (const Form& facet : sum.facets) include(sum.variables.linear(facet));
  for (const auto& entry : sum.term.gammas) include(entry.first);
  for (const auto& entry : sum.term.q_gammas) include(entry.first.exponent);
  const bool is_geometric = sum.variables.progression.is_geometric();
  const auto include_divisor = [&](const Polynomial& factor) {
    const Exponents first = factor.exponents(0), last = factor.exponents(factor.terms() - 1);
    Linear direction;
    for (std::size_t v = 0; v < factor.variables(); ++v)
      direction = direction +
                  Linear::variable(v) * (static_cast<long>(first[v]) - static_cast<long>(last[v]));
    include(direction);
  };
  for (const auto& entry : sum.term.rational.linear())
    is_geometric ? include_divisor(entry.first.numerator(sum.variables.all)) : include(entry.first);
  for (const auto& entry : sum.term.rational.others()) {
    if (is_geometric) include_divisor(entry.first);
  }
  for (const SequenceSymbols& symbols : sum.sequences) include(symbols.position);
  Step m(sum.variables.coordinates + 1);
  m[0] = 1;
  out.insert(std::move(m));
  return out;
}

// `kernel` spans the vectors that the forms chosen so far ignore. Each further form cuts it down.
void add_kernel_vectors(std::span<const Step> forms, const std::vector<Step>& kernel,
                        std::set<Step>& out) {
  if (kernel.size() == 1) {
    out.insert(kernel[0]);
    return;
  }
  for (std::size_t f = 0; f < forms.size(); ++f) {
    const auto value = [&](const Step& v) {
      return limits::form.bounded(
          std::inner_product(v.begin(), v.end(), forms[f].begin(), Integer()));
    };
    const auto pivot = std::ranges::find_if(kernel, value);
    if (pivot == kernel.end()) continue;
    std::vector<Step> smaller;
    for (const Step& v : kernel) {
      if (&v == &*pivot) continue;
      Step next = v;
      for (std::size_t i = 0; i < v.size(); ++i)
        next[i] = v[i] * value(*pivot) - (*pivot)[i] * value(v);
      smaller.push_back(primitive(std::move(next)));
    }
    add_kernel_vectors(forms.subspan(f + 1), smaller, out);
  }
}

}  // namespace

std::vector<Step> useful_steps(const CellSum& sum) {
  constexpr std::size_t most_forms = 14;  // the subsets of more would take too long
  const std::size_t size = sum.variables.coordinates + 1;
  std::vector<Step> units(size, Step(size));
  for (std::size_t i = 0; i < size; ++i) units[i][i] = 1;
  std::set<Step> out(units.begin(), units.end());
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = i + 1; j < size; ++j) {
      for (const long sign : {1, -1}) {
        Step pair = units[i];
        pair[j] = sign;
        out.insert(std::move(pair));
      }
    }
  }
  const std::set<Step> slopes = slopes_of(sum);
  std::vector<Step> forms(slopes.begin(), slopes.end());
  forms.resize(std::min(forms.size(), most_forms));
  add_kernel_vectors(forms, units, out);
  std::erase_if(out, [](const Step& step) {
    return std::ranges::any_of(
        step, [](long entry) { return std::labs(entry) >= limits::moment_shift.most; });
  });
  return {out.begin(), out.end()};
}

}  // namespace prescope
