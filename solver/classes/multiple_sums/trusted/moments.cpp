#include "solver/classes/multiple_sums/trusted/moments.h"

#include <fmt/ranges.h>
#include <algorithm>
#include <numeric>

#include "solver/algebra/shift.h"
#include "solver/base/limits.h"
#include "solver/proof/rows.h"

namespace prescope {
namespace {

Moment moment_in(std::span<const long> numbers, const CellVariables& variables) {
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const bool is_laurent =
        variables.progression.is_geometric() && i > 0 && i <= variables.coordinates;
    require(is_laurent ? std::labs(numbers[i]) <= limits::slope.most
                       : numbers[i] >= 0 && numbers[i] <= limits::moment_degree.most,
            "a moment is out of range");
  }
  return {numbers[0], {numbers.begin() + 1, numbers.end()}};
}

}  // namespace

std::string text_of(const Moment& moment) {
  return fmt::format("{}{}{}", moment.shift, moment.exponents.empty() ? "" : ",",
                     fmt::join(moment.exponents, ","));
}

std::string text_of(const MomentRelation& relation) {
  return fmt::format("{},{}", fmt::join(relation.step, ","), text_of(relation.moment));
}

long Moments::growth(const Linear& form, const Step& step) const {
  Rational out;
  for (std::size_t i = 0; i < step.size(); ++i)
    out = out + form.coefficient(sum_->variables.of_coordinate(i)) * step[i];
  if (!out.is_integer()) throw std::logic_error("a form on a cell has a fractional slope");
  return limits::distance.bounded(out.numerator());
}

// Only `there` moves.
Moments::Sides Moments::moved(Sides sides, const Step& step, long sign, bool with_m) const {
  const CellVariables& variables = sum_->variables;
  std::array both{std::move(sides.there), Polynomial(variables.all, 1)};
  for (std::size_t i = with_m ? 0 : 1; i < step.size(); ++i)
    shift_together(both, variables.of_coordinate(i), sign * step[i], variables.progression);
  if (variables.progression.is_geometric()) sides.here = sides.here * both[1];
  return {std::move(sides.here), std::move(both[0])};
}

Factored Moments::quotient_of_q_terms(const Step& step) const {
  const CellVariables& variables = sum_->variables;
  Linear exponent;
  for (const auto& [square, multiple] : sum_->term.q_squares) {
    const Linear x = Linear::variable(square.first), y = Linear::variable(square.second);
    const long u = growth(x, step), v = growth(y, step);
    exponent = exponent + (x == y ? x * u + u * (u - 1) / 2 : x * v + y * u + u * v) * multiple;
  }
  Factored out = base_power(exponent, variables.progression);
  for (const auto& [gamma, power] : sum_->term.q_gammas) {
    const long count = growth(gamma.exponent, step) / gamma.step;
    for (long i = std::min(count, 0L); i < std::max(count, 0L); ++i) {
      const auto [above, below] = base_power(gamma.exponent + i * gamma.step, variables.progression)
                                      .fraction(variables.all);
      const Polynomial divisor = below * gamma.coefficient.second;
      out.multiply(
          Factored(divisor - above * gamma.coefficient.first).refined().multiply(divisor, -1),
          count > 0 ? power : -power);
    }
  }
  return out;
}

// T(x + v) / T(x). None of its factors is 0 where both points lie in the cell.
Factored Moments::quotient(const Step& step) const {
  const Term& term = sum_->term;
  Factored out = term.n_base.power(step[0]);
  for (const Term::Constant& factor : term.constants)
    out.multiply(factor.base, growth(factor.exponent, step));
  for (const auto& [argument, exponent] : term.gammas)
    out.multiply(Factored::rising(argument, growth(argument, step)), exponent);
  const bool is_geometric = sum_->variables.progression.is_geometric();
  if (is_geometric) out.multiply(quotient_of_q_terms(step), 1);
  const auto include = [&](const Polynomial& factor, long exponent) {
    const Sides both = moved({factor, factor}, step, 1, true);
    out.multiply(both.there, exponent).multiply(both.here, -exponent);
  };
  for (const auto& [form, exponent] : term.rational.linear()) {
    const Linear whole = form * form.denominator();
    if (is_geometric) {
      include(form.numerator(sum_->variables.all), exponent);
    } else {
      out.multiply(whole + growth(whole, step), exponent).multiply(whole, -exponent);
    }
  }
  for (const auto& [factor, exponent] : term.rational.others()) include(factor, exponent);
  return is_geometric ? out.refined() : out;
}

std::pair<Factored, Factored> Moments::multipliers(const Step& step) const {
  const Factored ratio = quotient(step);
  std::pair<Factored, Factored> out{ratio.constant(), 1};
  const auto sort = [&](const auto& factors) {
    for (const auto& [factor, exponent] : factors)
      (exponent > 0 ? out.first : out.second).multiply(factor, std::labs(exponent));
  };
  sort(ratio.linear());
  sort(ratio.others());
  // On a layer whose points leave the cell, up must be 0. On one whose points enter, down must.
  for (const Form& facet : sum_->facets) {
    const Linear form = sum_->variables.linear(facet);
    const long change = growth(form, step);
    for (long layer = std::min(-change, 0L); layer < std::max(-change, 0L); ++layer) {
      const Factored zero =
          sum_->variables.progression.is_geometric()
              ? Factored(zero_locus(form - layer, sum_->variables.all, sum_->variables.progression))
              : Factored((form - layer) * form.leading().power(-1));
      const Factored& side = change < 0 ? out.first : out.second;
      if (zero.others().empty() ? side.linear().contains(zero.linear().begin()->first)
                                : side.others().contains(zero.others().begin()->first))
        continue;
      out.first.multiply(zero, 1);
      out.second.multiply(zero, 1);
    }
  }
  return out;
}

const Moments::Sides& Moments::sides(const Step& step, std::span<const long> symbol_exponents) {
  const std::pair key(step, std::vector(symbol_exponents.begin(), symbol_exponents.end()));
  if (const auto known = sides_.find(key); known != sides_.end()) return known->second;
  const CellVariables& variables = sum_->variables;
  const auto [up, down] = multipliers(step);
  Fraction above = up.fraction(variables.all), below = down.fraction(variables.all);
  Sides out{above.first * below.second, below.first * above.second};
  // On each side, the symbols stand for the members at that side's own point. The recurrence
  // writes those of the later position through those of the earlier.
  long used = 0;
  for (const SequenceSymbols& symbols : sum_->sequences) {
    const std::span exponents =
        symbol_exponents.subspan(symbols.first - variables.first_symbol(), symbols.order());
    if (std::ranges::max(exponents) == 0) continue;
    const long change = growth(symbols.position, step);
    const Polynomials later =
        symbols.advanced(std::min(change, 0L), std::labs(change), variables.progression);
    for (std::size_t i = 0; i < symbols.order(); used += exponents[i++]) {
      const Polynomial common = gcd(later[i], later.back());
      const Polynomial symbol = Polynomial::variable(variables.all, symbols.first + i);
      Polynomial& earlier_side = change >= 0 ? out.here : out.there;
      Polynomial& later_side = change >= 0 ? out.there : out.here;
      earlier_side = earlier_side * later[i].exact_quotient(common).power(exponents[i]);
      later_side = later_side * (symbol * later.back().exact_quotient(common)).power(exponents[i]);
    }
  }
  require(used == std::reduce(symbol_exponents.begin(), symbol_exponents.end()),
          "a relation has an unknown symbol");
  return sides_.emplace(key, moved(std::move(out), step, -1, false)).first->second;
}

Combination Moments::combination(const Polynomial& polynomial, long shift,
                                 std::span<const long> offsets) const {
  const CellVariables& variables = sum_->variables;
  Combination out;
  polynomial.for_each_term([&](const fmpz* coefficient, const Exponents& exponents) {
    Moment moment{shift, {exponents.begin() + variables.base, exponents.begin() + variables.all}};
    for (std::size_t i = 0; i < offsets.size(); ++i) moment.exponents[i] += offsets[i];
    out.try_emplace(moment, variables.base)
        .first->second.append(Integer::copy_of(coefficient), exponents);
  });
  return out;
}

Combination Moments::relation(const MomentRelation& relation) {
  const auto& [step, moment] = relation;
  const CellVariables& variables = sum_->variables;
  Sides both = sides(step, std::span(moment.exponents).subspan(variables.coordinates));
  std::span<const long> offsets;
  if (variables.progression.is_geometric()) {
    // On the side of x + v, the monomial q^(e x) has become q^(e x) / q^(e v).
    offsets = std::span(moment.exponents).first(variables.coordinates);
    const auto [above, below] =
        base_power(std::inner_product(offsets.begin(), offsets.end(), step.begin() + 1, 0L),
                   variables.progression)
            .fraction(variables.all);
    both = {both.here * above, both.there * below};
  }
  for (std::size_t i = offsets.size(); i < variables.coordinates; ++i) {
    if (moment.exponents[i] == 0) continue;
    const Polynomial x = Polynomial::variable(variables.all, variables.base + i);
    both.here = both.here * x.power(moment.exponents[i]);
    both.there =
        both.there * (x - Polynomial(variables.all, step[i + 1])).power(moment.exponents[i]);
  }
  Combination out =
      combination(step[0] == 0 ? both.here - both.there : both.here, moment.shift, offsets);
  if (step[0] > 0) out.merge(combination(-both.there, moment.shift + step[0], offsets));
  const long degree = std::max(both.here.degree(n_variable), both.there.degree(n_variable));
  for (auto& [unknown, coefficient] : out)
    coefficient =
        shifted_up_to_degree(coefficient, n_variable, moment.shift, variables.progression, degree);
  return out;
}

void Moments::check(const Reduction& reduction, const Checking& checking) {
  const CellVariables& variables = sum_->variables;
  const std::size_t length = 1 + variables.all - variables.base;
  std::vector<Combination> sums;
  const Polynomial one(variables.base, 1);
  std::vector<Moment> basis;
  for (const std::string& text : reduction.basis)
    sums.push_back({{basis.emplace_back(moment_in(numbers_in(text, length), variables)), one}});
  for (const std::string& text : reduction.helpers) {
    const std::vector<long> numbers = numbers_in(text, variables.coordinates + 1 + length);
    const auto split = numbers.begin() + static_cast<long>(variables.coordinates) + 1;
    require(numbers[0] >= 0, "a relation steps backwards");
    require(std::all_of(numbers.begin(), split,
                        [](long x) { return std::labs(x) <= limits::slope.most; }),
            "a step is out of range");
    sums.push_back(
        relation({{numbers.begin(), split}, moment_in({split, numbers.end()}, variables)}));
    checking.report();
  }
  sums.push_back(weight());
  for (const Moment& moment : basis)
    sums.push_back({{Moment{moment.shift + 1, moment.exponents}, one}});
  check_combinations(reduction, numbered(sums), checking);
}

}  // namespace prescope
