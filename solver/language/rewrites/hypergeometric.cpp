#include "solver/language/rewrites/hypergeometric.h"

#include <algorithm>

#include "solver/base/limits.h"

namespace prescope {
namespace {

constexpr limits::Limit series_parameters{100, "the number of parameters of a series"};

// The parameters a, a + 1/q, ..., a + (q-1)/q. By Gauss's formula their rising factorials
// multiply to pochhammer(q a, q k) / q^(q k).
struct ParameterRun {
  Affine multiple;  // q a
  long q = 1;
};

// The longest one that starts at the first parameter, and clears a denominator of its slopes.
ParameterRun take_progression(std::vector<Affine>& rest) {
  const Affine first = rest.front();
  rest.erase(rest.begin());
  for (const auto& slope : first.slopes) {
    if (slope.second.is_integer() || slope.second.denominator() > series_parameters.most) continue;
    const long q = slope.second.denominator().small();
    std::vector<Affine> left = rest;
    long found = 1;
    for (; found < q; ++found) {
      const auto member = std::ranges::find(left, first + Rational(found, q));
      if (member == left.end()) break;
      left.erase(member);
    }
    if (found < q) continue;
    rest = std::move(left);
    return {first * q, q};
  }
  return {first, 1};
}

std::vector<ParameterRun> progressions_of(const std::vector<Expression>& parameters) {
  series_parameters.check(parameters.size());
  std::vector<Affine> rest;
  rest.reserve(parameters.size());
  for (const Expression& parameter : parameters) rest.push_back(Affine::required(parameter));
  std::ranges::stable_sort(rest, {}, &Affine::constant);
  std::vector<ParameterRun> out;
  while (!rest.empty()) out.push_back(take_progression(rest));
  return out;
}

}  // namespace

Expression open_series(Hypergeometric series, const std::string& index, std::size_t place) {
  const Affine k = Affine::named(index);
  Expression term =
      times(Expression::of(Kind::power, place, std::move(series.argument), k.tree(place)),
            inverted(Expression::of(Kind::factorial, place, k.tree(place)), place));
  for (const bool upper : {true, false}) {
    for (const auto& [multiple, q] : progressions_of(upper ? series.upper : series.lower)) {
      Expression rising =
          Expression::of(Kind::pochhammer, place, multiple.tree(place), (k * q).tree(place));
      term.arguments.push_back(upper ? std::move(rising) : inverted(std::move(rising), place));
      if (q > 1) {
        term.arguments.push_back(Expression::of(Kind::power, place, Expression::number(q, place),
                                                (k * (upper ? -q : q)).tree(place)));
      }
    }
  }
  return Expression::of(Kind::sum, place, std::move(term), k.tree(place),
                        Expression::number(0, place),
                        Expression::named(std::string(open_bound), place));
}

bool has_open_series(const Expression& expression) {
  return expression.name == open_bound ||
         std::ranges::any_of(expression.arguments, has_open_series);
}

Stops stops_of(const Expression& series) {
  Stops out;
  for (const Expression& factor : series[0].arguments) {
    const bool lower = factor.kind == Kind::power && factor[0].kind == Kind::pochhammer &&
                       factor[1].kind == Kind::integer;
    const Expression& rising = lower ? factor[0] : factor;
    if (rising.kind != Kind::pochhammer) continue;
    const Affine multiple = Affine::required(rising[0]);
    if (!multiple.has_integer_coefficients()) continue;
    const Rational q = Affine::required(rising[1]).slope(series[1].name);
    (lower ? out.lower : out.upper).push_back(multiple * -q.power(-1));
  }
  return out;
}

std::optional<Integer> first_stop(const std::vector<Affine>& stops, const std::string& name,
                                  long n) {
  std::optional<Integer> out;
  for (const Affine& stop : stops) {
    if (stop.slopes.size() != stop.slopes.count(name)) continue;
    const Integer last = (stop.slope(name) * n + stop.constant).floor();
    if (last.sign() >= 0 && (!out || last < *out)) out = last;
  }
  return out;
}

}  // namespace prescope
