#include "solver/classes/multiple_sums/trusted/cell_reader.h"

#include <algorithm>

#include "solver/base/limits.h"

namespace prescope {
namespace {

[[noreturn]] void refuse(const char* why) { throw Verdict(Status::unsupported, why); }

Terms terms_of(Factored value) {
  return value.is_zero() ? Terms() : Terms{Term::of(std::move(value))};
}

}  // namespace

bool CellRegion::is_in_coordinates(const Linear& form) const {
  for (std::size_t v = k_variable; v < first_parameter + form.parameters.size(); ++v) {
    const bool is_coordinate = v < variables_.base ? std::ranges::count(variables_.outer, v) > 0
                                                   : v < variables_.first_symbol();
    if (!is_coordinate && !form.coefficient(v).is_zero()) return false;
  }
  return true;
}

Form CellRegion::form_of(const Linear& form) const {
  if (!is_in_coordinates(form)) throw std::logic_error("a form on a cell holds a parameter");
  return variables_.form_of(form);
}

void CellRegion::make_slopes_whole(const Linear& form) const {
  Linear fractions;
  for (std::size_t i = 0; i < variables_.columns(); ++i) {
    const std::size_t v = variables_.of_column(i);
    if (!form.coefficient(v).is_integer())
      fractions = fractions + Linear::variable(v) * form.coefficient(v);
  }
  if (fractions.is_constant()) return;
  cell_->split_by_remainder(form_of(fractions), limits::period.bounded(fractions.denominator()));
}

// Once the remainder of a coordinate is fixed, the denominator divides all terms that hold it.
Rational CellRegion::fractional_part(const Polynomial& numerator,
                                     const Integer& denominator) const {
  if (numerator.total_degree() == 1)
    make_slopes_whole(Linear::of(numerator) * Rational(1, denominator));
  Rational constant;
  numerator.for_each_term([&](const fmpz* coefficient, const Exponents& exponents) {
    const Rational part(Integer::copy_of(coefficient), denominator);
    const auto* held = std::ranges::find_if(exponents, [](mp_limb_t power) { return power > 0; });
    if (held == exponents.end()) {
      constant = part;
    } else if (!part.is_integer()) {
      const Linear coordinate =
          Linear::variable(static_cast<std::size_t>(held - exponents.begin()));
      make_slopes_whole(coordinate * Rational(1, part.denominator()));
    }
  });
  return constant - constant.floor();
}

std::optional<Linear> CellReader::bound_name(const std::string& name) const {
  if (!running_.empty() && name == running_) return Linear::variable(k_variable);
  const auto found = std::ranges::find(*indices_, name);
  if (found == indices_->end()) return std::nullopt;
  return variables_.linear(cell_->index(static_cast<std::size_t>(found - indices_->begin())));
}

Linear CellReader::variable(std::size_t index) const {
  for (std::size_t i = 1; i < variables_.outer.size(); ++i) {
    if (variables_.outer[i] == index) return variables_.linear(cell_->variable(i));
  }
  return RegionReader::variable(index);
}

bool CellReader::changes_with_steps(const Factored& function) const {
  for (std::size_t v = variables_.base; v < variables_.all; ++v) {
    if (function.depends_on(v)) return true;
  }
  return function.depends_on(n_variable);
}

bool CellReader::varies(const Factored& function) const {
  return changes_with_steps(function) ||
         std::ranges::any_of(variables_.outer, [&](auto v) { return function.depends_on(v); });
}

Linear CellReader::argument(const Expression& expression) {
  Linear form = linear(expression);
  if (!form.k.is_zero()) refuse("the factor of a product must be a rational function of its index");
  if (first_parameter + form.parameters.size() > variables_.first_symbol())
    refuse("a sequence or a product cannot stand in an argument or an exponent");
  for (std::size_t i = 1; i <= variables_.coordinates; ++i)
    limits::slope.bounded(form.coefficient(variables_.of_coordinate(i)).floor());
  region_->make_slopes_whole(form);
  return form;
}

// The numerator becomes the weight. Constant factors are dropped: no relation depends on them.
CellSum CellReader::sum_of(Term term, CellSum out) const {
  const std::size_t variables = out.variables.all;
  Factored numerator, denominator;
  const auto sort = [&](const auto& factors) {
    for (const auto& [factor, exponent] : factors)
      (exponent > 0 ? numerator : denominator).multiply(factor, exponent);
  };
  sort(term.rational.linear());
  sort(term.rational.others());
  out.weight = numerator.fraction(variables).first;
  out.weight = out.weight / out.weight.content();
  term.rational = std::move(denominator);
  out.term = std::move(term);
  return out;
}

Linear CellReader::in_coordinates(const Expression& expression) {
  Linear form = linear(expression);
  if (!region_->is_in_coordinates(form)) {
    throw Verdict(Status::unsupported,
                  "a bound, and an argument of min or max, must be linear in the integer variables "
                  "and the indices alone",
                  expression.place);
  }
  return form;
}

// Rounding a bound needs no remainders, as the index is an integer.
std::vector<Linear> CellReader::inequalities(const Expression& bound, const Linear& index,
                                             long sign) {
  const auto is_rounded = [](const Expression& part) {
    return part.kind == Kind::floor || part.kind == Kind::ceil;
  };
  if (bound.kind == (sign > 0 ? Kind::min : Kind::max)) {
    std::vector<Linear> out = inequalities(bound[0], index, sign);
    std::ranges::move(inequalities(bound[1], index, sign), std::back_inserter(out));
    return out;
  }
  if (bound.kind == (sign > 0 ? Kind::floor : Kind::ceil))
    return inequalities(bound[0], index, sign);
  if (is_rounded(bound)) {
    const Linear room = (in_coordinates(bound[0]) - index) * sign;
    return {room + Linear(1 - Rational(1, room.denominator()))};
  }
  const auto rounded = std::ranges::find_if(bound.arguments, is_rounded);
  if (bound.kind == Kind::add && rounded != bound.arguments.end()) {
    Linear rest = index;
    for (const Expression& part : bound.arguments) {
      if (&part != &*rounded) rest = rest - in_coordinates(part);
    }
    if (region_->takes_integers(rest)) return inequalities(*rounded, rest, sign);
  }
  return {(in_coordinates(bound) - index) * sign};
}

// An irreducible polynomial in one coordinate has no integer root, unless it is linear.
void CellReader::avoid_zeros(const Factored& function) {
  for (std::size_t v = variables_.first_symbol(); v < variables_.all; ++v) {
    if (function.depends_on(v))
      refuse(
          "a quotient by a sequence, or by a product of factors that are not linear, has no "
          "recurrence of this kind");
  }
  const Factored factors = function.refined();
  for (const auto& [form, exponent] : factors.linear()) {
    if (exponent < 0 || !form.k.is_zero() || !region_->is_in_coordinates(form)) continue;
    const Linear whole = form * Linear(form - form.constant).denominator();
    if (whole.constant.is_integer() && region_->is_nonnegative(whole) &&
        region_->is_nonnegative(-whole))
      throw Verdict(Status::undefined, "division by zero");
  }
  for (const auto& [factor, exponent] : factors.others()) {
    long held = factor.degree(k_variable) > 0 ? 1 : 0;
    for (std::size_t i = 0; i < variables_.columns(); ++i)
      held += factor.degree(variables_.of_column(i)) > 0 ? 1 : 0;
    if (exponent > 0 && held > 1)
      refuse(
          "a divisor has a factor in several indices that is not linear, so its zeros are not "
          "known");
  }
}

void CellReader::divide_by(const Terms& divisor) {
  avoid_zeros(divisor[0].rational);
  if (divisor[0].rational.depends_on(k_variable))
    running_divisors_.push_back(divisor[0].rational.refined());
}

Terms CellReader::power(const Expression& expression, bool divisor) {
  if (expression[1].kind == Kind::integer) return RegionReader::power(expression, divisor);
  if (expression[0].kind == Kind::integer && expression[0].value == -1) {
    const Factored exponent = rational(expression[1]);
    if (exponent.fraction(variables_.all).first.total_degree() > 1) {
      const Rational half = fractional_part(exponent / 2);
      if (!(half * 2).is_integer()) refuse("a power of -1 needs an exponent that is an integer");
      return terms_of(half.is_zero() ? 1 : -1);
    }
  }
  if (!argument(expression[1]).is_integer()) {
    for (const Term& base : terms(expression[0])) {
      if (changes_with_steps(base.rational))
        refuse(
            "under an exponent that is not an integer constant, the base must be free of the "
            "variable, the indices and sequences: k^k has no recurrence of this kind");
      // The zeros of a base such as that of m^k are a thin part, which is treated on its own.
      if (varies(base.rational)) avoid_zeros(base.rational);
    }
  }
  return RegionReader::power(expression, divisor);
}

Rational CellReader::fractional_part(const Factored& value) {
  const auto [numerator, denominator] = value.fraction(variables_.all);
  bool is_plain = denominator.is_constant();
  for (std::size_t v = k_variable; v < variables_.all; ++v)
    is_plain =
        is_plain && (numerator.degree(v) <= 0 || region_->is_in_coordinates(Linear::variable(v)));
  if (!is_plain)
    refuse(
        "floor, ceil, mod and the exponent of -1 take polynomials in the variable and the indices, "
        "over a number");
  return region_->fractional_part(numerator, denominator.content());
}

Factored CellReader::absolute(const Factored& value) {
  const Factored factors = value.refined();
  const auto is_plain = [&](const auto& entry) { return region_->is_in_coordinates(entry.first); };
  if (!factors.others().empty() || !std::ranges::all_of(factors.linear(), is_plain))
    refuse("abs takes products of forms that are linear in the variable and the indices");
  long sign = factors.constant().sign();
  for (const auto& [form, exponent] : factors.linear()) {
    if (exponent % 2 != 0 && !region_->is_nonnegative(form)) sign = -sign;
  }
  return factors * sign;
}

Factored CellReader::rational_argument(const Expression& expression) {
  const Terms parts = terms(expression);
  if (parts.size() > 1 || (parts.size() == 1 && !parts[0].is_rational()))
    refuse(
        "floor, ceil, mod and abs take polynomials, and no binomials, factorials or powers such as "
        "2^k");
  return parts.empty() ? 0 : parts[0].rational;
}

Terms CellReader::other(const Expression& expression) {
  switch (expression.kind) {
    case Kind::floor:
    case Kind::ceil: {
      const Factored value = rational_argument(expression[0]);
      const Rational part = fractional_part(value);
      const Rational change = expression.kind == Kind::ceil && !part.is_zero() ? 1 - part : -part;
      return terms_of(Factored::sum(std::array{value, Factored(change)}, variables_.all));
    }
    case Kind::mod: {
      const Factored value = rational_argument(expression[0]),
                     modulus = rational_argument(expression[1]);
      if (!modulus.is_constant()) refuse("the second argument of mod must be a number");
      return terms_of(modulus * fractional_part(value / modulus));
    }
    case Kind::abs:
      return terms_of(absolute(rational_argument(expression[0])));
    case Kind::min:
    case Kind::max: {
      const Linear a = in_coordinates(expression[0]), b = in_coordinates(expression[1]);
      return terms_of(
          Factored(region_->is_nonnegative(a - b) == (expression.kind == Kind::max) ? a : b));
    }
    case Kind::sequence:
      return member(expression);
    case Kind::product:
      return product_over_index(expression);
    case Kind::coefficient:
      refuse("a coefficient of a series takes one integer variable only; give the others values");
    case Kind::function:
      refuse("transcendental functions cannot stand in a multiple sum");
    case Kind::integrate:
      refuse("an integral cannot stand beside other terms or in an equation; give it alone to ode");
    default:
      refuse(
          "a sum may be added, multiplied or raised to a positive power, but not stand in a "
          "divisor, an argument, a bound or a product over an index");
  }
}

}  // namespace prescope
