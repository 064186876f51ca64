#include "solver/classes/analytic/trusted/limit_identity.h"

#include <fmt/core.h>

#include <algorithm>

#include <exception>
#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/divergence.h"
#include "solver/classes/analytic/trusted/enclosure.h"
#include "solver/classes/analytic/trusted/functions.h"
#include "solver/classes/analytic/trusted/hurwitz.h"
#include "solver/classes/analytic/trusted/limit_system.h"
#include "solver/language/grammar/cursor.h"
#include "solver/language/rewrites/constants.h"
#include "solver/language/rewrites/series.h"
#include "solver/proof/relation.h"

namespace prescope::analytic {
namespace {

// Sides that differ only beyond it are not told apart by enclosures.
constexpr long comparing_precision = 1024;

// The sides were seen to differ at fractions. That refutes nothing about integers or about i.
void require_one_reading(const Formula& formula) {
  const Names counting = formula.counting_parameters();
  for (const std::string& name : std::span(formula.names).subspan(first_parameter)) {
    const bool may_count = std::ranges::count(counting, name) > 0;
    if (!may_count && !constant_named(name) && !is_among(name, {"gamma", "Euler", "G", "K", "C"}))
      continue;
    throw GenericVerdict(
        {Status::unsupported,
         fmt::format("the sides differ if '{}' is a generic parameter, but the claim may "
                     "hold if it is {}; give the parameter another name, or a value",
                     name, may_count ? "an integer" : "the constant of that name")},
        {}, may_count ? name : "");
  }
}

// The claim `= 1.6449...` is false if the value is further from that than one unit of the last
// digit.
Identity::Counterexample refute_digits(const Formula& formula, Valuation& valuation) {
  const Expression& claim = formula.statement.right.value();
  if (formula.has_variable || formula.names.size() > first_parameter)
    throw Verdict(Status::invalid, "only a number has digits, and this formula has a free name",
                  claim.place);
  const long digits = limits::digits.bounded(claim[1].value),
             precision = 4 * digits + 2 * rough_precision;
  valuation.exact(formula.statement.left);  // It tells whether the digits need a closed form.
  const Ball gap = (enclosure(valuation.enclosable(formula.statement.left), formula, precision) -
                    enclosure(claim[0], formula, precision)) *
                   Rational(10).power(digits);
  if (is_positive(gap * gap - Ball(1, precision))) return {};
  if (!gap.is_within_one())
    throw Verdict(Status::unsupported, "it is not known whether the value has these digits",
                  claim.place);
  throw Undecided("the value has these digits, which proves no equation", digits);
}

struct Outcome {
  enum Sort : std::uint8_t { equal, different, missing, open } sort = open;
  std::string left{}, right{};  // exact texts, where there are any
  std::exception_ptr gap{};
  long digits = 0;
};

class Comparer {
 public:
  Comparer(const Formula& formula, Valuation& valuation)
      : formula_(&formula), valuation_(&valuation) {}

  const Outcome& at(long n) {
    const auto [place, is_new] = known_.try_emplace(n);
    try {
      if (is_new)
        compare(formula_->actual(formula_->left_at(n)), formula_->actual(formula_->right_at(n)),
                place->second);
    } catch (const Verdict& verdict) {
      if (verdict.status != Status::undefined) throw;
      place->second = {Outcome::missing, {}, {}, std::current_exception()};
    }
    return place->second;
  }

  // Throws unless the sides are known to be equal, to differ, or to lack a value.
  const Outcome& decided_at(long n) {
    const Outcome& out = at(n);
    if (out.sort != Outcome::open) return out;
    const std::string where =
        formula_->has_variable ? fmt::format("at {} = {} ", formula_->names[n_variable], n) : "";
    throw Undecided(fmt::format("{}the sides agree to {} digits, which proves nothing; they do not "
                                "reduce to the same known constants",
                                where, out.digits),
                    out.digits);
  }

 private:
  void compare(const Expression& left, const Expression& right, Outcome& out) {
    std::optional<Symbolic> difference;
    try {
      const Symbolic a = valuation_->exact(left), b = valuation_->exact(right);
      out.left = a.text();
      out.right = b.text();
      difference = a - b;
      if (!difference->is_zero())
        difference = with_like_gammas(with_reflected_polygammas(*difference).numerator());
    } catch (const Verdict& verdict) {
      if (verdict.status != Status::unsupported || formula_->names.size() > first_parameter) throw;
    }
    if (difference && difference->is_zero()) {
      out.sort = Outcome::equal;
      return;
    }
    const std::optional<long> digits = valuation_->agreement(left, right, comparing_precision);
    out.sort = !digits || (difference && difference->has_plain_sign()) ? Outcome::different
                                                                       : Outcome::open;
    out.digits = digits.value_or(0);
  }

  const Formula* formula_;
  Valuation* valuation_;
  std::map<long, Outcome> known_;
};

}  // namespace

Annihilator limit_annihilator(const Formula& formula, Valuation& valuation, Witness& witness,
                              const Checking& checking) {
  const System system = limit_system(formula, valuation, witness, checking);
  const Argument argument(system, formula.names, witness, checking, {});
  Polynomials coefficients = argument.relation(system.module, system.module.dimension).coefficients;
  check_normal_form(coefficients, *checking.random);
  return beyond_singularities(std::move(coefficients), system.start);
}

LimitIdentity decide_limits(const Formula& formula, Witness& witness, const Checking& checking) {
  if (!formula.statement.right)
    throw Verdict(Status::invalid, "prove needs an equation, 'LHS = RHS'");
  Valuation valuation(formula);
  Comparer comparer(formula, valuation);
  LimitIdentity out;
  Identity& identity = out.identity;
  identity.names = formula.names;
  if (formula.statement.right->name == leading_digits_name) {
    identity.counterexample = refute_digits(formula, valuation);
    return out;
  }
  if (formula.has_variable)
    identity.annihilator = limit_annihilator(formula, valuation, witness, checking);
  // The values from `start` up to `end` determine all later ones, and are 0 if those are.
  const long start = identity.annihilator.start;
  const long end = start + std::max(identity.annihilator.order(), 1L);
  const auto differs = [&](long n) {
    checking.report();
    const Outcome& outcome = comparer.decided_at(n);
    if (outcome.gap && n >= start) std::rethrow_exception(outcome.gap);
    return outcome.sort == Outcome::different;
  };
  bool is_claimed_from_first = formula.claims_first;
  for (long n = start; n < end && !is_claimed_from_first; ++n) is_claimed_from_first = differs(n);
  for (long n = formula.first; n < end && is_claimed_from_first; ++n) {
    if (!differs(n)) continue;
    require_one_reading(formula);
    identity.counterexample = {n, comparer.at(n).left, comparer.at(n).right};
    return out;
  }
  // Below the range, the parameters could need further conditions.
  const long lowest =
      formula.names.size() > first_parameter ? formula.first : std::min(formula.first, 0L);
  identity.valid_from = std::max(lowest, 0L);
  for (long n = lowest; n < start; ++n) {
    const Outcome::Sort sort = comparer.at(n).sort;
    if (sort == Outcome::equal) continue;
    if (sort != Outcome::open)
      (sort == Outcome::missing ? identity.gaps : identity.exceptions).push_back(n);
    identity.valid_from = std::max(n + 1, 0L);
  }
  // No exact value was taken at `end`, so this guards the recurrence as well.
  valuation.guard(formula.actual(formula.left_at(end)), formula.actual(formula.right_at(end)));
  out.grounds = valuation.grounds();
  return out;
}

}  // namespace prescope::analytic
