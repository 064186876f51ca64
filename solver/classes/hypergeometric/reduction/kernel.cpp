#include "solver/classes/hypergeometric/reduction/kernel.h"

#include <algorithm>

#include "solver/base/limits.h"

namespace prescope {
namespace {

using Member = std::pair<Linear, long>;

// Cancels factors above against shifts of them below, nearest first: (x + d) / x is the shift
// quotient of x (x + 1) ... (x + d - 1). Members are in increasing order.
void cancel_shifts(std::vector<Member>& members, Factored& shell) {
  while (true) {
    std::optional<std::pair<Rational, std::size_t>> nearest;
    for (std::size_t i = 0; i + 1 < members.size(); ++i) {
      if ((members[i].second > 0) == (members[i + 1].second > 0)) continue;
      std::pair candidate{members[i + 1].first.constant - members[i].first.constant, i};
      if (!nearest || candidate < *nearest) nearest = std::move(candidate);
    }
    if (!nearest) return;
    if (nearest->first > limits::distance.most) limits::distance.refuse();
    auto& [lower, below] = members[nearest->second];
    long& above = members[nearest->second + 1].second;
    const long shared = std::min(std::labs(below), std::labs(above)) * (above > 0 ? 1 : -1);
    shell.multiply(Factored::rising(lower, nearest->first.numerator().small()), shared);
    above -= shared;
    below += shared;
    std::erase_if(members, [](const Member& member) { return member.second == 0; });
  }
}

}  // namespace

Kernel kernel_and_shell(const Term& term, const Stretches& stretches) {
  const Factored quotient = term.quotient(0, 1);
  Kernel out;
  Factored unit = quotient.constant();
  for (const auto& [factor, exponent] : quotient.others()) unit.multiply(factor, exponent);
  std::map<Stretches::Key, std::vector<Member>> orbits;
  for (const auto& [form, exponent] : quotient.linear()) {
    if (form.k.is_zero()) {
      unit.multiply(form, exponent);
    } else {
      orbits[stretches.key_of(form)].emplace_back(form, exponent);
    }
  }
  long u_degree = 0;
  long v_degree = 0;
  for (auto& [key, members] : orbits) {
    cancel_shifts(members, out.shell);
    for (const auto& [form, exponent] : members) {
      (exponent > 0 ? out.u : out.v).multiply(form, std::labs(exponent));
      (exponent > 0 ? u_degree : v_degree) += std::labs(exponent);
    }
  }
  out.growth = std::max(u_degree, v_degree);
  limits::dimension.check(out.growth - 1);
  out.u.multiply(unit, 1);
  if (const std::optional<Linear> decay = decay_of(out.u / out.v)) {
    --out.growth;
    if (decay->is_integer() && decay->constant.sign() >= 0) {
      if (decay->constant > limits::dimension.most) {
        throw Verdict(Status::limit,
                      fmt::format("the exceptional degree {} is past the limit of {}",
                                  decay->constant.text(), limits::dimension.most));
      }
      out.exceptional = decay->constant.numerator().small();
    }
  }
  return out;
}

}  // namespace prescope
