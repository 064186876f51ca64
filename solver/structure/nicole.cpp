#include "solver/structure/nicole.h"

#include <fmt/core.h>

#include <algorithm>

#include "solver/sums/region.h"

namespace prescope {

// pi / (sin(pi k) gamma(b - k)) = (-1)^(b + 1) gamma(k + 1 - b), and pi / sin(pi k) has the residue
// (-1)^k. The gamma functions must then pair off into pochhammer symbols.
std::optional<ResidueFunction> residue_function(const Term& term, const Names& names) {
  const auto reflected = std::ranges::find_if(term.gammas, [](const auto& factor) {
    return factor.second < 0 && factor.first.k == -1 && is_integer_valued(factor.first);
  });
  if (term.k_base != Factored(-1) || reflected == term.gammas.end()) return std::nullopt;
  const Linear& pole = reflected->first;
  Term rest = term;
  rest.k_base = 1;
  rest.multiply(Term::gamma(pole), 1).multiply(Term::gamma(-pole + 1), 1);
  rest.multiply(Term::exponential(-1, pole + Linear::variable(k_variable) + 1), 1);

  ResidueFunction out;
  std::map<Linear, std::array<std::vector<Linear>, 2>> classes;  // the arguments above and below
  for (const auto& [argument, exponent] : std::map(rest.gammas)) {
    if (argument.k.is_zero()) continue;
    rest.gammas.erase(argument);
    Linear key = argument.split_integer().first;
    key.n = 0;
    std::vector<Linear>& side = classes[key].at(exponent > 0 ? 0 : 1);
    side.insert(side.end(), static_cast<std::size_t>(std::labs(exponent)), argument);
  }
  out.text = rest.text(names);
  for (const auto& [key, sides] : classes) {
    if (sides[0].size() != sides[1].size()) return std::nullopt;
    for (std::size_t i = 0; i < sides[0].size(); ++i) {
      const Linear count = sides[0][i] - sides[1][i];
      out.degree = out.degree + count;
      const bool falls = count.leading().sign() < 0;
      out.text = product_text(out.text, fmt::format("{}pochhammer({},{})", falls ? "1/" : "",
                                                    sides.at(falls ? 0 : 1)[i].text(names),
                                                    (falls ? -count : count).text(names)));
    }
  }
  for (const auto& [form, exponent] : term.rational.linear()) {
    if (!form.k.is_zero()) out.degree = out.degree + exponent;
  }
  for (const auto& [factor, exponent] : term.rational.others()) {
    out.degree = out.degree + exponent * factor.degree(k_variable);
  }
  return out;
}

}  // namespace prescope
