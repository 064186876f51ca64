#include "solver/language/rewrites/hypergeometric.h"

#include <algorithm>

#include "solver/base/limits.h"
#include "solver/language/rewrites/substitution.h"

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

// The exponent with which the node is a power of the name or the number `atom`.
std::optional<Affine> exponent_over(const Expression& atom, const Expression& node) {
  if (node.kind == Kind::integer && node.value == 1) return Affine(0);
  if (node.arguments.empty())
    return node.name == atom.name && node.value == atom.value ? std::optional(Affine(1))
                                                              : std::nullopt;
  std::optional<Affine> out = exponent_over(atom, node[0]);
  if (out && node.kind == Kind::power) {
    const std::optional<Affine> outer = Affine::of(node[1]);
    if (!outer || !(out->slopes.empty() || outer->slopes.empty())) return std::nullopt;
    return out->slopes.empty() ? *outer * out->constant : *out * outer->constant;
  }
  if (node.kind != Kind::multiply) return std::nullopt;
  for (std::size_t i = 1; out && i < node.arguments.size(); ++i) {
    const std::optional<Affine> part = exponent_over(atom, node[i]);
    out = part ? std::optional(*out + *part) : std::nullopt;
  }
  return out;
}

// The form m, if the q-Pochhammer symbol plainly starts at base^(-m).
std::optional<Affine> stop_of_q_symbol(const Expression& symbol) {
  const Expression* atom = &symbol[1];
  while (atom->kind == Kind::power || atom->kind == Kind::multiply)
    atom = atom->kind == Kind::power ? &atom->arguments.front() : &atom->arguments.back();
  const std::optional<Affine> start = exponent_over(*atom, symbol[0]),
                              step = exponent_over(*atom, symbol[1]);
  if (!start || !step || !step->slopes.empty() || step->constant.is_zero()) return std::nullopt;
  const Affine out = *start * -step->constant.power(-1);
  return out.has_integer_coefficients() ? std::optional(out) : std::nullopt;
}

Expression open_sum(Expression term, const std::string& index, std::size_t place) {
  return Expression::of(Kind::sum, place, std::move(term), Expression::named(index, place),
                        Expression::number(0, place),
                        Expression::named(std::string(open_bound), place));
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
  return open_sum(std::move(term), index, place);
}

Expression open_q_series(Hypergeometric series, const Expression& base, const std::string& index,
                         std::size_t place) {
  series_parameters.check(std::max(series.upper.size(), series.lower.size()));
  const Affine k = Affine::named(index);
  const auto power = [&](Expression below, Expression exponent) {
    return Expression::of(Kind::power, place, std::move(below), std::move(exponent));
  };
  const auto symbol = [&](Expression start) {
    return Expression::of(Kind::qpochhammer, place, std::move(start), copy_of_small(base),
                          k.tree(place));
  };
  Expression term = over(power(std::move(series.argument), k.tree(place)), symbol(base));
  if (const long excess = 1 + std::ssize(series.lower) - std::ssize(series.upper); excess != 0) {
    term.arguments.push_back(power(Expression::number(-1, place), (k * excess).tree(place)));
    term.arguments.push_back(
        power(base, times((k * Rational(excess, 2)).tree(place), (k - Affine(1)).tree(place))));
  }
  for (Expression& start : series.upper) term.arguments.push_back(symbol(std::move(start)));
  for (Expression& start : series.lower)
    term.arguments.push_back(inverted(symbol(std::move(start)), place));
  return open_sum(std::move(term), index, place);
}

bool has_open_series(const Expression& expression) {
  return expression.name == open_bound ||
         std::ranges::any_of(expression.arguments, has_open_series);
}

Stops stops_of(const Expression& series) {
  Stops out;
  for (const Expression& factor : series[0].arguments) {
    const bool lower = factor.kind == Kind::power && factor[1].kind == Kind::integer;
    const Expression& rising = lower ? factor[0] : factor;
    if (rising.kind == Kind::qpochhammer) {
      if (const std::optional<Affine> stop = stop_of_q_symbol(rising))
        (lower ? out.lower : out.upper).push_back(*stop);
    }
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
