#include "solver/classes/analytic/trusted/valuation.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>
#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/enclosure.h"
#include "solver/language/parser.h"

namespace prescope::analytic {
namespace {

// Each point gets more precision until half of it is left in the difference.
std::optional<long> agreement_at(const Expression& a, const Expression& b, const Formula& formula,
                                 long most_precision) {
  constexpr long last_resort = 2048;
  for (long precision = rough_precision;; precision *= 4) {
    const Ball left = enclosure(a, formula, precision),
               gap = left - enclosure(b, formula, precision);
    if (!gap.may_be_zero()) return std::nullopt;
    const double scale = left.may_be_zero() ? 0 : log2_of(left);
    const double bits = is_finite(gap) ? std::min(scale - log2_of(gap) - 2, 1e6) : 0;
    if (precision >= most_precision && bits >= rough_precision / 4.0)
      return static_cast<long>(std::min(bits, static_cast<double>(precision)) * std::log10(2.0));
    if (4 * precision > std::max(most_precision, last_resort)) {
      throw Verdict(Status::unsupported,
                    "no narrow enclosure of the value was found; it may hold a division by 0");
    }
  }
}

}  // namespace

Grounds Valuation::grounds() const {
  Grounds out{{}, {exact_.theorems().begin(), exact_.theorems().end()}};
  for (const Condition& condition : domain_.conditions())
    out.conditions.push_back(condition.text());
  return out;
}

Expression Valuation::enclosable(const Expression& expression) {
  if (!exact_.lacks_enclosures()) return expression;
  const Symbolic value = exact(expression);
  if (is_closed(value)) return parse_expression(value.text());
  throw Verdict(Status::unsupported,
                "no closed form was found, and without one the digits need each irrational "
                "constant as a factor, or as the base of a power in a series");
}

std::optional<long> Valuation::agreement(const Expression& left, const Expression& right,
                                         long most_precision) {
  const Expression a = enclosable(left), b = enclosable(right);
  constexpr std::uint64_t most_points = 6;
  if (formula_->names.size() == first_parameter)
    return agreement_at(a, b, *formula_, most_precision);
  for (std::uint64_t seed = 1;; ++seed) {
    const Point point = domain_.sample(seed);
    try {
      return agreement_at(at_point(a, point), at_point(b, point), formula_->at(point),
                          most_precision);
    } catch (const Verdict& verdict) {
      if (seed < most_points) continue;
      throw Verdict(
          Status::unsupported,
          fmt::format("at all values of the parameters that were tried, {}", verdict.what()),
          verdict.place);
    }
  }
}

void Valuation::guard(const Expression& a, const Expression& b) {
  try {
    if (!agreement(a, b, rough_precision))
      throw std::logic_error("an exact value does not agree with its enclosure");
  } catch (const Verdict& verdict) {
    if (verdict.status != Status::limit) throw;
  }
}

Evaluation evaluation_of(const Expression& expression, const Formula& formula, Valuation& valuation,
                         long digits) {
  limits::digits.check(digits);
  const bool has_parameters = formula.names.size() > first_parameter;
  Evaluation out;
  try {
    const Symbolic value = valuation.exact(expression);
    out = {value.text(), is_closed(value), {}};
  } catch (const Verdict& verdict) {
    if (has_parameters || verdict.status == Status::undefined) throw;
  }
  const Expression best = out.is_closed    ? parse_expression(out.text)
                          : has_parameters ? expression
                                           : valuation.enclosable(expression);
  if (out.is_closed && is_transcendental(expression)) valuation.guard(expression, best);
  if (has_parameters && out.is_closed) return out;
  if (has_parameters) {
    throw Verdict(
        Status::unsupported,
        fmt::format("no closed form was found; give {0} a value for the digits, as in --at {0}=1/2",
                    formula.names[first_parameter]));
  }
  out.decimal = out.text == "0" ? "0" : decimal_of(best, formula, digits);
  if (out.decimal) return out;
  throw Verdict(Status::unsupported,
                "no significant digit was found: the value may be 0, or hold a division by 0");
}

}  // namespace prescope::analytic
