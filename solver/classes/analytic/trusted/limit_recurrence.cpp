#include "solver/classes/analytic/trusted/limit_recurrence.h"

#include <algorithm>

#include "solver/classes/analytic/trusted/enclosure.h"
#include "solver/classes/analytic/trusted/limit_identity.h"
#include "solver/language/parser.h"
#include "solver/proof/closed_forms/question.h"
#include "solver/proof/least_order.h"
#include "solver/proof/operators/roots.h"
#include "solver/proof/relation.h"
#include "solver/proof/systems.h"

namespace prescope::analytic {
namespace {

// By the theorems of Lindemann and Apery, or as a root of a prime.
bool is_known_irrational(const Symbolic& value) {
  const Symbolic::Monomial& monomial = value.terms().begin()->first;
  long transcendentals = 0;
  for (const auto& [atom, exponent] : monomial) {
    if (!exponent.is_constant()) return false;
    if (atom.base && atom.base->is_constant() && atom.base->constant().numerator().is_small())
      continue;
    const bool is_apery =
        atom.text == "zeta(3)" && monomial.size() == 1 && (exponent == 1 || exponent == -1);
    if (!atom.is_known_transcendental() && !is_apery) return false;
    ++transcendentals;
  }
  return !monomial.empty() && transcendentals <= 1;
}

class RecurrenceFinder {
 public:
  RecurrenceFinder(const Formula& formula, Witness& witness, const Checking& checking)
      : formula_(&formula),
        witness_(&witness),
        checking_(&checking),
        valuation_(formula),
        known_(limit_annihilator(formula, valuation_, witness, checking)),
        lowest_(formula.names.size() > first_parameter ? std::max(formula.first, 0L) : 0) {}

  LimitRecurrence find() && {
    std::set<Symbolic::Monomial> constants;
    for (long n = known_.start; n < known_.start + known_.order(); ++n) {
      for (const auto& term : value(n).terms()) constants.insert(term.first);
    }
    Recurrence out;
    const Annihilator least = least_for(constants, out);
    out.annihilator = least.coefficients;
    out.valid_from = least.holds_from;
    while (out.valid_from > lowest_ && holds_at(out.annihilator, out.valid_from - 1))
      --out.valid_from;
    const auto include = [&](long n) {
      if (n >= lowest_ && value_if_any(n)) out.initial_values[n] = value(n).text();
    };
    for (long n = 0; n < out.valid_from + least.order(); ++n) include(n);
    for (const long root : natural_roots(out.annihilator.back())) include(root + least.order());
    // This value comes from the recurrence, so it guards that and the values before it.
    const long next = known_.start + known_.order();
    valuation_.guard(formula_->left_at(next),
                     parse_answer(value(next).text(), formula_->statement));
    return {std::move(out), valuation_.grounds(), proposal_};
  }

 private:
  const Names& names() const { return formula_->names; }
  Factored coefficient_at(const Polynomial& c, long n) const {
    return Factored(c.substituted(n_variable, Polynomial(names().size(), n)));
  }

  // Past the first values from the start of the known recurrence, that gives the others.
  const std::optional<Symbolic>& value_if_any(long n) {
    if (const auto found = values_.find(n); found != values_.end()) return found->second;
    checking_->report();
    std::optional<Symbolic> out;
    if (const long from = n - known_.order(); from >= known_.start) {
      for (long m = known_.start + known_.order(); m < n; ++m) value(m);
      out = image(std::span(known_.coefficients).first(known_.coefficients.size() - 1), from) *
            (coefficient_at(known_.coefficients.back(), from).power(-1) * -1);
    } else {
      try {
        if (n >= lowest_) out = valuation_.exact(formula_->left_at(n));
      } catch (const Verdict& verdict) {
        if (verdict.status != Status::undefined || n >= known_.start) throw;
      }
    }
    return values_.emplace(n, std::move(out)).first->second;
  }
  const Symbolic& value(long n) {
    const std::optional<Symbolic>& found = value_if_any(n);
    if (!found) throw std::logic_error("a value is missing where it is known to exist");
    return *found;
  }

  Symbolic image(std::span<const Polynomial> coefficients, long n) {
    Symbolic out(names(), 0);
    for (std::size_t i = 0; i < coefficients.size(); ++i)
      out = out + value(n + static_cast<long>(i)) * coefficient_at(coefficients[i], n);
    return out;
  }
  bool holds_at(const Polynomials& coefficients, long n) {
    for (long i = 0; i < std::ssize(coefficients); ++i) {
      if (!value_if_any(n + i)) return false;
    }
    return image(coefficients, n).is_zero();
  }

  // The coefficient of one constant. Below the start it counts only where there is no other.
  Sides part_at(const Symbolic::Monomial& constant, long n) {
    Sides out;
    const std::optional<Symbolic>& whole = value_if_any(n);
    if (!whole || (n < known_.start && whole->terms().size() > whole->terms().count(constant))) {
      out.gap.emplace();
    } else if (const auto term = whole->terms().find(constant); term != whole->terms().end()) {
      out.difference = {Term::of(term->second)};
    }
    return out;
  }

  bool is_nonzero(const Expression& expression) {
    return !valuation_.agreement(expression, Expression::number(0), 4 * rough_precision);
  }

  // The witness proposes one for the coefficient of the only constant.
  std::optional<ClosedForm> closed_form_of(const LeastOrder& least, Argument& argument,
                                           const Symbolic& unit) {
    ClosedFormQuestion question(formula_->statement, least, argument);
    witness_->closed_forms(question);
    std::optional<ClosedForm> out = question.closed_form();
    if (out) proposal_ = out->text;
    if (!out || unit.rational()) return out;
    const bool is_sum = parse_expression(out->text).kind == Kind::add;
    out->text = product_text(unit.text(), is_sum ? "(" + out->text + ")" : out->text);
    return out;
  }

  // It also sets `searched` and the closed form.
  Annihilator least_for(const std::set<Symbolic::Monomial>& constants, Recurrence& out) {
    const Polynomial one(names().size(), 1);
    const System none;
    Annihilator result{{one}, known_.start, known_.start};
    std::vector<ExactModule> parts;
    std::vector<Symbolic> units;
    units.reserve(constants.size());
    for (const Symbolic::Monomial& constant : constants) units.emplace_back(names(), constant, 1);
    for (const Symbolic::Monomial& constant : constants) {
      Argument argument(none, names(), *witness_, *checking_,
                        [&](long n) { return part_at(constant, n); });
      const LeastOrder least =
          least_order(argument, {known_.coefficients, known_.start, known_.start});
      if (least.searched) out.searched = least.searched;
      if (constants.size() == 1 && is_closed(units[0]))
        out.closed_form = closed_form_of(least, argument, units[0]);
      if (least.annihilator.order() == known_.order()) {  // then no other constant can raise it
        result = least.annihilator;
        parts.clear();
        break;
      }
      const long holds_from =
          std::max({result.holds_from, least.annihilator.holds_from, least.annihilator.start});
      if (parts.empty() || least.annihilator.coefficients != result.coefficients)
        parts.push_back(companion(least.annihilator.coefficients, {one}));
      if (parts.size() == 1) result = least.annihilator;
      result.holds_from = holds_from;
    }
    if (parts.size() > 1) {
      const ExactModule all = direct_sum(parts, names().size());
      Polynomials multiple = Argument(none, names(), *witness_, *checking_, {})
                                 .relation(all, all.dimension)
                                 .coefficients;
      check_normal_form(multiple, *checking_->random);
      result = beyond_singularities(std::move(multiple), result.holds_from);
    }
    const bool is_least =
        units.empty() ||
        (units.size() == 2 && names().size() == first_parameter &&
         is_known_irrational(units[0] / units[1])) ||
        ((units.size() == 1 || result.order() == 1) &&
         is_nonzero(units.size() == 1 ? parse_answer(units[0].text(), formula_->statement)
                                      : formula_->left_at(result.start)));
    if (!is_least || (!formula_->stand_ins.empty() && result.order() > 1))
      out.searched = OperatorShape{};
    return result;
  }

  const Formula* formula_;
  Witness* witness_;
  const Checking* checking_;
  Valuation valuation_;
  Annihilator known_;
  long lowest_;  // below the range, the parameters could need further conditions
  std::map<long, std::optional<Symbolic>> values_;
  std::string proposal_;
};

}  // namespace

LimitRecurrence limit_recurrence(const Formula& formula, Witness& witness,
                                 const Checking& checking) {
  if (formula.statement.right) {
    throw Verdict(Status::invalid, "an equation has no recurrence; give one side, or use prove",
                  formula.statement.right->place);
  }
  return RecurrenceFinder(formula, witness, checking).find();
}

}  // namespace prescope::analytic
