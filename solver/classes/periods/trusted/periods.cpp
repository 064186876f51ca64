#include "solver/classes/periods/trusted/periods.h"

#include <algorithm>

#include "solver/classes/periods/trusted/direct_coefficients.h"
#include "solver/classes/periods/trusted/expansion.h"
#include "solver/proof/operators/roots.h"
#include "solver/proof/systems.h"

namespace prescope {
namespace {

// The element times `scale`, and the shift times `step`.
ExactModule scaled_module(ExactModule module, const Factored& scale, const Factored& step) {
  if (scale.is_one() && step.is_one()) return module;
  const std::size_t variables = module.denominator.variables();
  const Fraction first = scale.fraction(variables), later = step.fraction(variables);
  const std::array factors{first.first * later.second, later.first * first.second};
  for (std::size_t i = 0; i < module.entries.size(); ++i)
    module.entries[i] = module.entries[i] * factors[i < module.dimension ? 0 : 1];
  module.denominator = module.denominator * first.second * later.second;
  return module;
}

// The values of a period from the start of its system on. Only the members at that start are
// expanded, and the system gives all later ones.
class PeriodValues {
 public:
  PeriodValues(const Period& period, const PeriodSystem& system, long start)
      : module(scaled_module(system.module, period.scale, period.step)), start_(start) {
    std::tie(members_, common_) = Factored::over_common_factor(
        expanded_members(period, system.basis, start), period.ring.base);
    common_.multiply(period.step, start);
  }

  const Factored& at(long n) {
    while (start_ + std::ssize(values_) <= n) advance();
    return values_[static_cast<std::size_t>(n - start_)];
  }

  ExactModule module;

 private:
  void advance() {
    const std::size_t variables = module.denominator.variables();
    const Polynomial n(variables, start_ + std::ssize(values_));
    Polynomials rows(module.dimension + 1, Polynomial(variables));
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t j = 0; j < module.dimension; ++j) {
        if (!members_[j].is_zero() && !module.at(i, j).is_zero())
          rows[i] = rows[i] + module.at(i, j).substituted(n_variable, n) * members_[j];
      }
    }
    // What the denominator leaves over joins the common factor, which so stays in lowest terms.
    rows.push_back(module.denominator.substituted(n_variable, n));
    take_content(rows);
    common_.multiply(rows.back(), -1);
    values_.push_back(common_ * Factored(rows[0]));
    members_.assign(rows.begin() + 1, rows.end() - 1);
  }

  long start_;
  Polynomials members_;  // at the next n, over the common factor
  Factored common_;
  std::vector<Factored> values_;
};

// The terms of a sum, by whether they hold a coefficient.
void sort_terms(const Expression& side, Expression& with, Expression& without) {
  if (side.kind != Kind::add)
    return (holds_coefficient(side) ? with : without).arguments.push_back(side);
  for (const Expression& term : side.arguments) sort_terms(term, with, without);
}

class Periods : public Sequence {
 public:
  Periods(Statement statement, Names names, SequenceReader read_rest)
      : statement_(std::move(statement)), names_(std::move(names)), read_rest_(read_rest) {}

  Sides at(long n) override {
    if (!is_derived_ || n < system_.start)
      return direct_coefficients(statement_, names_, read_rest_, n);
    Sides out;
    for (Part& part : parts_) {
      if (n % part.period != part.residue) continue;
      for (Term term : part.outer ? part.outer->at(n).left : Terms{Term()}) {
        if (part.values) term.rational.multiply(part.values->at(n / part.period), 1);
        (part.is_right ? out.right : out.left).push_back(term);
        term.rational.multiply(Factored(part.is_right ? -1 : 1), 1);
        out.difference.push_back(std::move(term));
      }
    }
    for (Terms* terms : {&out.left, &out.right, &out.difference})
      *terms = collect(std::move(*terms), names_.size());
    return out;
  }

  const System& derive(Witness& witness, const Checking& checking) override {
    system_.start = statement_.general_from();
    std::vector<ExactModule> modules;
    add_side(statement_.left, false, witness, checking, modules);
    if (statement_.right) add_side(*statement_.right, true, witness, checking, modules);
    system_.module = direct_sum(modules, names_.size());
    system_.sums = system_.module.dimension;
    system_.start = std::max(system_.start, beyond_roots(system_.module.denominator));
    limits::start.check(system_.start);
    is_derived_ = true;
    compare_with_expansion();
    return system_;
  }

  std::vector<std::string> boundary_texts(std::span<const Polynomial> /*coordinates*/,
                                          const Polynomial& /*divisor*/) const override {
    throw std::logic_error("the system of a period has no boundary terms");
  }

  void write_derivation(std::ostream& out) const override {
    out << fmt::format(
        "1. For {0} >= {1}, D({0}) is made of constant terms of products G({0}) of powers, and of "
        "sums without\n"
        "   coefficients. The constant term of x*d/dx of a monomial times G({0}) is 0.\n"
        "2. These are linear relations among the constant terms of all such multiples. They show "
        "that\n"
        "   D({0}) and each X({0}+1) are combinations of a few of them, X({0}); -o stores the "
        "multipliers.\n",
        names_[n_variable], system_.start);
    for (const Part& part : parts_) out << part.summary;
  }

 private:
  // The outer factor times the period on its residue class. Either may be missing.
  struct Part {
    bool is_right = false;
    long period = 1, residue = 0;
    std::unique_ptr<Sequence> outer{};
    std::optional<PeriodValues> values{};
    std::string summary{};
  };

  ExactModule derive_outer(Part& part, Expression factor, Witness& witness,
                           const Checking& checking) {
    part.outer = read_rest_(with_expression(statement_, std::move(factor)), names_);
    const System& system = part.outer->derive(witness, checking);
    system_.start = std::max(system_.start, system.start);
    return system.module;
  }

  ExactModule derive_period(Part& part, const Period& period, long from, Witness& witness,
                            const Checking& checking) {
    const Reduction reduction = witness.reduction(PeriodToClose(period));
    const PeriodSystem system = PeriodRelations(period).check(reduction, checking);
    // Beyond this size, the exact check of the recurrence takes minutes.
    constexpr long most_size = 2300;
    if (checking.relax &&
        std::ssize(system.basis) * system.module.denominator.degree(n_variable) > most_size)
      checking.relax();
    const long start = std::max(from, system.start);
    system_.start = std::max(system_.start, part.period * start + part.residue);
    part.summary =
        fmt::format("   A constant term: variables {}, symmetries {}, relations {}, basis {}.\n",
                    period.slots.size(), period.symmetry.order().text(), reduction.helpers.size(),
                    reduction.basis.size());
    return spread_over_period(part.values.emplace(period, system, start).module, part.period,
                              Polynomial(system.module.denominator.variables(), part.residue));
  }

  void add_side(const Expression& side, bool is_right, Witness& witness, const Checking& checking,
                std::vector<ExactModule>& modules) {
    Expression with = Expression::of(Kind::add, side.place), without = with;
    sort_terms(side, with, without);
    const Factored sign = is_right ? -1 : 1;
    for (ExtractionClass& read : extractions_of(with, names_)) {
      system_.start = std::max(system_.start, read.period * read.start);
      for (Extraction& term : read.terms) {
        Part& part = parts_.emplace_back(Part{is_right, read.period, read.residue});
        ExactModule module =
            derive_period(part, Period(term, names_), read.start, witness, checking);
        if (!term.outer.empty()) {
          Expression factor{Kind::multiply, side.place, {}, {}, std::move(term.outer)};
          module = tensor_product(derive_outer(part, std::move(factor), witness, checking), module);
        }
        modules.push_back(scaled_module(std::move(module), sign, 1));
      }
    }
    if (without.arguments.empty()) return;
    modules.push_back(scaled_module(
        derive_outer(parts_.emplace_back(Part{is_right}), std::move(without), witness, checking),
        sign, 1));
  }

  // A guard against faults in the normal form, which the certificate takes for granted.
  void compare_with_expansion() {
    constexpr long steps = 3;
    long period = 1;
    for (const Part& part : parts_) period = std::max(period, part.period);
    for (long n = system_.start; n < system_.start + steps * period; ++n) {
      Sides direct = direct_coefficients(statement_, names_, read_rest_, n);
      for (Term& term : at(n).difference) {
        term.rational.multiply(Factored(-1), 1);
        direct.difference.push_back(std::move(term));
      }
      if (direct.gap || !is_zero(collect(std::move(direct.difference), names_.size()), names_))
        throw std::logic_error("the system does not agree with the expansion of the series");
    }
  }

  Statement statement_;
  Names names_;
  SequenceReader read_rest_;
  std::vector<Part> parts_;
  System system_;
  bool is_derived_ = false;
};

}  // namespace

std::unique_ptr<Sequence> read_periods(const Statement& statement, const Names& names,
                                       SequenceReader read_rest) {
  return std::make_unique<Periods>(statement, names, read_rest);
}

}  // namespace prescope
