#include "solver/classes/multiple_sums/trusted/q_terms/reader.h"

#include <algorithm>
#include <utility>

#include "solver/algebra/shift.h"
#include "solver/classes/multiple_sums/trusted/q_terms/zeros.h"

namespace prescope {
namespace {

[[noreturn]] void refuse_q_term(const char* why) { throw Verdict(Status::unsupported, why); }

[[noreturn]] void refuse_mixed_term() {
  refuse_q_term(
      "a term that mixes q-terms with binomials, factorials or quotients in the indices "
      "themselves, "
      "as binomial(n,k)*q^(k^2) does, has no recurrence of either kind");
}

[[noreturn]] void refuse_exponent() {
  refuse_q_term(
      "an exponent that is not linear must be a quadratic form with integer values, and all such "
      "powers must have one base");
}

bool adds_powers(const Expression& node, bool is_in_sum = false) {
  if (is_in_sum && node.kind == Kind::power && node[1].kind != Kind::integer) return true;
  return std::ranges::any_of(node.arguments, [&](const Expression& part) {
    return adds_powers(part, is_in_sum || node.kind == Kind::add);
  });
}

// Sets a flag for as long as it lives.
class RaisedFlag {
 public:
  explicit RaisedFlag(bool& flag) : flag_(&flag), before_(std::exchange(flag, true)) {}
  RaisedFlag(const RaisedFlag&) = delete;
  RaisedFlag& operator=(const RaisedFlag&) = delete;
  ~RaisedFlag() { *flag_ = before_; }

 private:
  bool* flag_;
  bool before_;
};

}  // namespace

QCellReader::QCellReader(const Statement& statement, const Names& names, const Names& indices,
                         const Cell& cell, CellRegion& region, const CellVariables& variables)
    : CellReader(statement, names, indices, cell, region, variables) {
  exponent_limit = limits::base_exponent;
  const Polynomial one(variables.all, 1);
  for (std::size_t i = 0; i < variables.columns(); ++i)
    symbols_for({"#", {-one, one}, -one, Linear::variable(variables.of_column(i)), 0});
}

Polynomial QCellReader::exchanged(const Polynomial& polynomial) const {
  Polynomial out(polynomial.variables());
  polynomial.for_each_term([&](const fmpz* coefficient, Exponents term) {
    for (std::size_t i = 0; i < variables().columns(); ++i)
      std::swap(term[variables().of_column(i)], term[variables().first_symbol() + i]);
    out.append(Integer::copy_of(coefficient), term);
  });
  out.sort();
  return out;
}

bool QCellReader::holds_plain_coordinate(const Factored& function) const {
  for (std::size_t i = 0; i < variables().columns(); ++i) {
    if (function.depends_on(variables().of_column(i))) return true;
  }
  for (std::size_t v = variables().first_symbol() + variables().columns(); v < variables().all;
       ++v) {
    if (function.depends_on(v)) return true;
  }
  return function.depends_on(k_variable);
}

Factored QCellReader::value_of(const Linear& exponent) const {
  Linear in_symbols = exponent.constant;
  for (std::size_t i = 0; i < variables().columns(); ++i) {
    in_symbols = in_symbols + Linear::variable(variables().first_symbol() + i) *
                                  exponent.coefficient(variables().of_column(i));
  }
  return base_power(in_symbols, variables().progression);
}

std::optional<QCellReader::Monomial> QCellReader::monomial_in(const Terms& terms) const {
  if (terms.empty()) return Monomial{0, 0};
  if (terms.size() > 1 || !terms[0].is_rational()) return std::nullopt;
  const Factored value = terms[0].rational.refined();
  const auto power_of = [&](std::size_t v) {
    const auto found = value.linear().find(Linear::variable(v));
    return found == value.linear().end() ? 0 : found->second;
  };
  const Progression& progression = variables().progression;
  Linear exponent = progression.parameter ? power_of(*progression.parameter + 1)
                                          : multiplicity_of(value.constant(), progression.above);
  for (std::size_t i = 0; i < variables().columns(); ++i)
    exponent = exponent + Linear::variable(variables().of_column(i)) *
                              power_of(variables().first_symbol() + i);
  Factored coefficient = value / value_of(exponent);
  if (varies(coefficient) || coefficient.depends_on(k_variable)) return std::nullopt;
  return Monomial{std::move(coefficient), std::move(exponent)};
}

QCellReader::Monomial QCellReader::monomial(const Expression& expression) {
  const RaisedFlag raised(needs_signs_);
  if (std::optional<Monomial> out = monomial_in(terms(expression))) return std::move(*out);
  throw Verdict(Status::unsupported,
                "an argument of a q-function must be a power of the base with a linear exponent, "
                "times a rational function of the parameters",
                expression.place);
}

long QCellReader::sign_of_power(const Linear& exponent) const {
  const Rational half =
      region().fractional_part(exponent.numerator(variables().all), 2 * exponent.denominator());
  if (!(half * 2).is_integer())
    refuse_q_term("a power of a negative base needs an exponent that is an integer");
  return half.is_zero() ? 1 : -1;
}

// It has integer values exactly if it has integer coefficients in the basis of Term::QSquare.
Term QCellReader::quadratic_power(const Polynomial& numerator, const Integer& denominator) const {
  if (numerator.total_degree() > 2) refuse_exponent();
  Term out;
  Linear rest;
  numerator.for_each_term([&](const fmpz* coefficient, const Exponents& term) {
    Rational size(Integer::copy_of(coefficient), denominator);
    std::vector<std::size_t> held;
    for (std::size_t v = 0; v < variables().all; ++v) held.insert(held.end(), term[v], v);
    if (held.size() < 2 || held[0] == held[1])
      rest = rest + (held.empty() ? Linear(1) : Linear::variable(held[0])) * size;
    if (held.size() < 2) return;
    if (held[0] == held[1]) size = size * 2;
    if (!size.is_integer() ||
        !region().is_in_coordinates(Linear::variable(held[0]) + Linear::variable(held[1])))
      refuse_exponent();
    out.q_squares[{held[0], held[1]}] = limits::slope.bounded(size.numerator());
  });
  if (!region().takes_integers(rest)) refuse_exponent();
  out.rational = value_of(rest);
  return out;
}

Terms QCellReader::power(const Expression& expression, bool divisor) {
  const Factored exponent = rational(expression[1]);
  if (exponent.is_constant()) {
    std::optional<RaisedFlag> raised;
    if (exponent.constant().sign() < 0 && adds_powers(expression[0])) raised.emplace(needs_signs_);
    return CellReader::power(expression, divisor);
  }
  const auto [above, below] = exponent.fraction(variables().all);
  if (!below.is_constant()) refuse_exponent();
  const bool is_linear = above.total_degree() == 1;
  const Linear linear = is_linear ? Linear::of(above) * Rational(1, below.content()) : Linear();
  std::optional<Monomial> base;
  {
    const RaisedFlag raised(needs_signs_);
    base = monomial_in(terms(expression[0]));
  }
  if (!base || base->coefficient.is_zero() || (is_linear && !region().takes_integers(linear)))
    return CellReader::power(expression, divisor);
  Term out = quadratic_power(above * base->exponent.numerator(variables().all), below.content());
  if (!is_linear) {
    if (!(base->coefficient * base->coefficient).is_one()) refuse_exponent();
    if (base->coefficient.is_one()) return {out};
    const Expression sign =
        Expression::of(Kind::power, expression.place, Expression::number(-1), expression[1]);
    return product({out}, CellReader::power(sign, false));
  }
  if (needs_signs_ && base->coefficient == Factored(-1)) {
    out.rational.multiply(Factored(sign_of_power(linear)), 1);
  } else {
    out.multiply(Term::exponential(base->coefficient, argument(expression[1])), 1);
  }
  return {out};
}

void QCellReader::divide_by(const Terms& divisor) {
  const Factored factors = divisor[0].rational.refined();
  const auto avoid_zeros_of = [&](const Polynomial& factor, long exponent) {
    if (exponent < 0) return;
    if (holds_plain_coordinate(Factored(factor)))
      return CellReader::divide_by({Term::of(Factored(factor))});
    const Polynomial in_powers = exchanged(factor);
    if (const std::optional<Linear> form = exponent_of_binomial(in_powers, variables())) {
      if (!form->is_constant()) CellReader::divide_by({Term::of(Factored(*form))});
      return;
    }
    const std::vector<Form> anywhere{Form(variables().columns() + 1)};
    if (!hyperplanes_over_q_zeros(in_powers, variables(), anywhere).empty())
      refuse_q_term("a divisor has a factor in powers of the base whose zeros are not known");
  };
  for (const auto& [form, exponent] : factors.linear())
    avoid_zeros_of(form.numerator(variables().all), exponent);
  for (const auto& [factor, exponent] : factors.others()) avoid_zeros_of(factor, exponent);
}

std::optional<Term> QCellReader::q_pochhammer(const Monomial& start, const Monomial& base,
                                              const Linear& length) {
  if (start.coefficient.is_zero()) return Term();
  const Rational step = base.exponent.constant;
  if (!base.coefficient.is_one()) {
    // The factors at even and at odd places make two symbols in the square of the base.
    const long odd = sign_of_power(length) < 0 ? 1 : 0;
    const Linear half = (length - odd) * Rational(1, 2);
    const Monomial square{1, step * 2};
    std::optional<Term> even = q_pochhammer(start, square, half + odd);
    const std::optional<Term> rest =
        q_pochhammer({start.coefficient * -1, start.exponent + step}, square, half);
    if (!even || !rest) return std::nullopt;
    return std::move(even->multiply(*rest, 1));
  }
  if (step.sign() < 0)  // the same factors, from the last to the first
    return q_pochhammer({start.coefficient, start.exponent + (length - 1) * step}, {1, -step},
                        length);
  const Linear first = start.exponent * step.power(-1);
  region().make_slopes_whole(first);
  bool is_below = false;
  if (start.coefficient.is_one() && first.constant.is_integer()) {
    is_below = !region().is_nonnegative(first - 1);
    if (is_below == region().is_nonnegative(first + length - 1))
      return is_below ? std::optional(Term::of(0)) : std::nullopt;
  }
  Term out;
  const Fraction coefficient = start.coefficient.fraction(variables().all);
  const long stride = limits::slope.bounded(step.numerator());
  raise(out.q_gammas, {coefficient, start.exponent + length * step, stride, is_below}, 1);
  raise(out.q_gammas, {coefficient, start.exponent, stride, is_below}, -1);
  return out;
}

Terms QCellReader::q_function(const Expression& expression, bool divisor) {
  const bool is_binomial = expression.kind == Kind::qbinomial;
  const Monomial base = monomial(expression[is_binomial ? 2 : 1]);
  if (!base.exponent.is_constant() || base.exponent == 0 ||
      !(base.coefficient * base.coefficient).is_one())
    refuse_q_term(
        "all q-terms of a formula must have powers of one base as their bases, up to the sign");
  const Linear length = argument(expression[is_binomial ? 1 : 2]);
  if (!region().takes_integers(length))
    refuse_q_term(
        "the length of a q-Pochhammer symbol, and the lower argument of a q-binomial, must be an "
        "integer");
  std::optional<Term> out;
  if (is_binomial) {
    if (!region().is_nonnegative(length)) return {};
    const Linear first = argument(expression[0]) - length + 1,
                 exponent = first * base.exponent.constant;
    if (!region().takes_integers(exponent))
      refuse_q_term("the upper argument of a q-binomial must give a power of its base");
    out = q_pochhammer({base.coefficient.is_one() ? 1 : sign_of_power(first), exponent}, base,
                       length);
    out.value().multiply(q_pochhammer(base, base, length).value(), -1);
  } else {
    out = q_pochhammer(monomial(expression[0]), base, length);
  }
  if (!out && divisor) throw InfiniteDivisor{};
  if (!out)
    throw Verdict(Status::undefined, "a q-Pochhammer symbol of negative length divides by zero");
  return out->rational.is_zero() ? Terms() : Terms{std::move(*out)};
}

CellSum QCellReader::sum_of(Term term, CellSum out) const {
  const auto is_fixed = [&](const Factored& base) { return !varies(base); };
  if (std::ranges::any_of(term.gammas,
                          [&](const auto& entry) { return varies(Factored(entry.first)); }) ||
      !is_fixed(term.n_base) ||
      !std::ranges::all_of(term.constants, is_fixed, &Term::Constant::base))
    refuse_mixed_term();
  // Powers of q stay in the term, so that the weight has its exponents around 0.
  Factored numerator, rest;
  const auto sort = [&](const Polynomial& factor, long exponent) {
    const bool is_plain = holds_plain_coordinate(Factored(factor));
    if (is_plain && exponent < 0) refuse_mixed_term();
    if (!varies(Factored(factor))) return;
    (exponent > 0 && (is_plain || factor.terms() > 1) ? numerator : rest)
        .multiply(exchanged(factor), exponent);
  };
  for (const auto& [form, exponent] : term.rational.linear())
    sort(form.numerator(variables().all), exponent);
  for (const auto& [factor, exponent] : term.rational.others()) sort(factor, exponent);
  out.weight = numerator.fraction(variables().all).first;
  term.rational = std::move(rest);
  out.term = std::move(term);
  std::erase_if(out.sequences, [&](const SequenceSymbols& symbols) {
    return symbols.name == "#" && out.weight.degree(symbols.first) == 0;
  });
  for (const SequenceSymbols& symbols : out.sequences) {
    if (symbols.is_geometric()) continue;
    if (symbols.rest.degree(k_variable) > 0 || degree_of(symbols.coefficients, k_variable) > 0)
      refuse_mixed_term();
  }
  return out;
}

}  // namespace prescope
