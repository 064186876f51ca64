#include "solver/language/rewrites/series.h"

#include <algorithm>
#include <optional>
#include <set>

#include "solver/base/limits.h"
#include "solver/language/grammar/cursor.h"
#include "solver/language/rewrites/hypergeometric.h"
#include "solver/language/rewrites/q_bases.h"
#include "solver/language/rewrites/substitution.h"
#include "solver/language/rewrites/support.h"
#include "solver/language/terms/range_names.h"

namespace prescope {
namespace {

constexpr limits::Limit copied_nodes{1'000'000, "the size of the special cases of a series"};

// Whether it is made of hypergeometric factors, in which the integer names have integer slopes.
bool is_hypergeometric(const Expression& term, const Scope& scope) {
  if (!term.is_hypergeometric_node()) return false;
  for (std::size_t i = 0; i < term.arguments.size(); ++i) {
    const bool argument = term.kind > Kind::power || (term.kind == Kind::power && i == 1);
    const std::optional<Affine> form = argument ? Affine::of(term[i]) : std::nullopt;
    const auto is_whole_slope = [&](const std::string& name) {
      return form->slope(name).is_integer();
    };
    if (form ? !std::ranges::all_of(scope.integers, is_whole_slope)
             : !is_hypergeometric(term[i], scope)) {
      return false;
    }
  }
  return true;
}

class SeriesEnder {
 public:
  SeriesEnder(std::string variable, std::set<std::string> integers, std::set<std::string> reals)
      : variable_(std::move(variable)), integers_(std::move(integers)), reals_(std::move(reals)) {
    integers_.insert(variable_);
  }

  // With `n`, the bounds of hypergeometric series are those for this value of the variable.
  void end(Expression& expression, std::optional<long> n) {
    end(expression, n, {integers_, integers_}, false);
  }

  bool ended = false;        // some series got a bound
  std::set<long> special;    // the values of `special_name` at which the bound for large n is wrong
  std::string special_name;  // the name in that bound

 private:
  // With `nested`, the expression lies in the term of a sum or a product.
  void end(Expression& expression, std::optional<long> n, const Scope& scope, bool nested) {
    std::vector<Expression>& parts = expression.arguments;
    if (expression.binds()) end(parts[0], n, scope.inside(expression), true);
    for (std::size_t i = expression.binds() ? 1 : 0; i < parts.size(); ++i) {
      end(parts[i], n, scope, nested);
    }
    if (expression.kind == Kind::qpochhammer && infinite_sign(parts[2]) != 0)
      refuse_endless_q_series(expression.place);
    if (!expression.has_bounds()) return;
    if (parts[3].name == open_bound) {
      return nested ? end_inner_hypergeometric(expression, scope)
                    : end_hypergeometric(expression, n);
    }
    const int low = spell_infinity(parts[2]);
    const int high = spell_infinity(parts[3]);
    if (expression.kind == Kind::product && (low != 0 || high != 0))
      throw Verdict(Status::unsupported, "a product must have finite bounds", expression.place);
    // The reader of q-terms finds by itself where they end.
    if (expression.kind != Kind::sum || high <= 0 || holds_q_function(parts[0])) return;
    const bool single =
        !nested && integers_.size() == 1 && is_hypergeometric(parts[0], scope.inside(expression));
    if (low < 0) {
      const std::string& index = parts[1].name;
      if (nested || (may_end(parts[0], index) && !(single && is_endless_product(parts[0], index))))
        parts.resize(2);
      return;
    }
    std::optional<Expression> last = single ? last_index(expression, variable_, reals_)
                                            : last_index_in(scope, expression, variable_);
    if (!last && nested) {
      throw Verdict(Status::unsupported,
                    "inside a sum, a sum to infinity must terminate through a binomial or a "
                    "factorial; give an upper bound",
                    parts[1].place);
    }
    if (!last) return;
    parts[3] = std::move(*last);
    ended = true;
  }

  // Inside a sum, one stop must serve all values of the outer indices. It does if it is the only
  // one, or if it always holds and no pole can come before it.
  void end_inner_hypergeometric(Expression& series, const Scope& scope) {
    Stops stops = stops_of(series);
    for (std::vector<Affine>* list : {&stops.upper, &stops.lower}) {
      std::erase_if(*list, [&](const Affine& stop) {
        return !scope.knows(stop) || (stop.constant.sign() < 0 && scope.is_nonnegative(stop * -1));
      });
    }
    auto last = std::ranges::find_if(stops.upper, [&](const Affine& stop) {
      return stops.lower.empty() && scope.is_nonnegative(stop);
    });
    if (stops.upper.size() == 1) last = stops.upper.begin();
    if (last == stops.upper.end()) {
      throw Verdict(Status::unsupported,
                    "inside a sum, a hypergeometric series must terminate at the same upper "
                    "parameter throughout; write it as a sum with bounds",
                    series.place);
    }
    ended = true;
    series.arguments[3] = rounded_down(*last, series.place);
    if (!scope.is_nonnegative(*last)) guard(series, *last);
  }

  // Where the bound is negative, the series does not end there. m!/m! takes its value away.
  static void guard(Expression& series, const Affine& last) {
    Integer whole = last.constant.denominator();
    for (const auto& slope : last.slopes) whole = lcm(whole, slope.second.denominator());
    const Expression factor =
        Expression::of(Kind::factorial, series.place, (last * whole).tree(series.place));
    series = times(over(factor, factor), std::move(series));
  }

  static int spell_infinity(Expression& bound) {
    const int sign = infinite_sign(bound);
    if (sign == 0) return 0;
    const std::size_t place = bound.place;
    bound = Expression::named("oo", place);
    if (sign < 0) bound = negated(std::move(bound), place);
    return sign;
  }

  void end_hypergeometric(Expression& series, std::optional<long> n) {
    const std::size_t place = series.place;
    const Stops stops = stops_of(series);
    const Affine* last = best_bound(stops.upper, variable_);
    if (last == nullptr) {
      series.arguments[3] = Expression::named("oo", place);
      return;
    }
    ended = true;
    // Of stops that differ by a constant, the first is needed if a pole follows it closely.
    for (const Affine& pole : stops.lower) {
      for (const Affine& stop : stops.upper) {
        const Affine before = pole - stop;
        const Affine after = *last - pole;
        if (before.slopes.empty() && after.slopes.empty() && !stop.slopes.empty() &&
            before.constant >= 0 && after.constant > 0) {
          last = &stop;
        }
      }
    }
    const std::string& name = last->slopes.empty() ? variable_ : last->slopes.begin()->first;
    if (!n) find_special(stops, *last, name);
    if (const auto stop = n ? first_stop(stops.upper, name, *n) : std::nullopt) {
      series.arguments[3] = Expression::number(*stop, place);
      return;
    }
    series.arguments[3] = rounded_down(*last, place);
    if (!last->is_nonnegative()) guard(series, *last);
  }

  // The bound `last` is wrong where it is negative though another stop holds, and where it lies
  // past a pole of the term that an earlier stop avoids.
  void find_special(const Stops& stops, const Affine& last, const std::string& name) {
    if (stops.upper.size() < 2 || (stops.lower.empty() && last.is_nonnegative())) return;
    Integer most = 0;  // past it, no stop changes its sign or its side of `last`
    for (const auto* list : {&stops.upper, &stops.lower}) {
      for (const Affine& stop : *list) {
        for (const Affine& form : {stop, stop - last}) {
          if (form.slope(name).is_zero()) continue;
          most = std::max(most, (-form.constant / form.slope(name)).ceiling());
        }
      }
    }
    for (long n = limits::start.bounded(most); n >= 0; --n) {
      const std::optional<Integer> stop = first_stop(stops.upper, name, n);
      const std::optional<Integer> general = first_stop({last}, name, n);
      const std::optional<Integer> pole = first_stop(stops.lower, name, n);
      if (!stop || (general && !(pole && *stop <= *pole && *pole < *general))) continue;
      special.insert(n);
      special_name = name;
    }
  }

  std::string variable_;
  std::set<std::string> integers_, reals_;
};

}  // namespace

int infinite_sign(const Expression& bound) {
  if (bound.kind == Kind::multiply && bound.arguments.size() == 2 && bound[0].value == -1) {
    return -infinite_sign(bound[1]);
  }
  if (bound.name.size() < 2) return 0;
  if (bound.name == "minf") return -1;
  return is_among(lower_case(bound.name), {"oo", "inf", "infty", "infinity"}) ? 1 : 0;
}

void end_series(Statement& statement) {
  const auto end_side = [&](Expression& side, std::map<long, Expression>& exceptions) {
    SeriesEnder ender(!statement.variable.empty() ? statement.variable
                      : statement.range           ? statement.range->name
                                                  : "n",
                      stated_integers(statement), real_names(statement));
    const Expression open = has_open_series(side) ? side : Expression();
    ender.end(side, std::nullopt);
    statement.has_ended_series = statement.has_ended_series || ender.ended;
    if (ender.ended) require_natural_range(statement, "the series is known to terminate");
    if (ender.special.empty()) return;
    copied_nodes.check(ender.special.size() * count_nodes(open));
    if (statement.variable.empty()) statement.variable = ender.special_name;
    for (const long n : ender.special) {
      const auto [exception, added] = exceptions.emplace(n, open);
      if (added) ender.end(exception->second, n);
    }
  };
  end_side(statement.left, statement.left_at);
  if (statement.right) end_side(*statement.right, statement.right_at);
}

}  // namespace prescope
