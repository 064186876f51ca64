#include "solver/proof/closed_forms/check.h"

#include <algorithm>

#include "solver/base/limits.h"
#include "solver/language/affine.h"
#include "solver/language/grammar/grammar.h"
#include "solver/language/rewrites/q_terms.h"
#include "solver/proof/closed_forms/reader.h"
#include "solver/proof/operators/roots.h"
#include "solver/proof/relation.h"

namespace prescope {
namespace {

// On each residue class modulo this number, every floor and remainder in the formula is linear.
Integer period_of_floors(const Expression& formula, const std::string& n) {
  std::optional<Affine> inside;
  if (formula.kind == Kind::floor) inside = Affine::of(formula[0]);
  if (formula.kind == Kind::mod) inside = Affine::of(over(formula[0], formula[1]));
  Integer out = inside ? inside->slope(n).denominator() : 1;
  for (const Expression& part : formula.arguments) out = lcm(out, period_of_floors(part, n));
  return out;
}

// At least as many as the reader will adjoin. Each one slows all arithmetic a little.
std::size_t variables_to_adjoin(const Expression& formula) {
  std::size_t out = formula.kind == Kind::function ? 3 : formula.kind == Kind::sequence ? 1 : 0;
  if (formula.kind == Kind::power && formula[1].kind == Kind::multiply) {
    const std::optional<Affine> exponent = Affine::of(formula[1]);
    if (exponent && !exponent->has_integer_coefficients()) out = 2;
  }
  for (const Expression& part : formula.arguments) out += variables_to_adjoin(part);
  return out;
}

class ClosedFormProof {
 public:
  ClosedFormProof(const std::string& text, Argument& argument)
      : formula_(Grammar(Cursor(text)).expression()),
        argument_(&argument),
        adjoined_(argument.names(), variables_to_adjoin(formula_)) {}

  // An n from which on the formula has values, and the operator takes it to 0.
  std::optional<long> annihilated_from(const Polynomials& coefficients) {
    const long period =
        limits::period.bounded(period_of_floors(formula_, argument_->names()[n_variable]));
    const std::size_t variables = adjoined_.names().size();
    const Linear multiple = Linear::variable(n_variable) * period;
    Ray ray;
    std::vector<Terms> shifts;
    for (long i = 0; i + 1 < period + std::ssize(coefficients); ++i)
      shifts.push_back(ClosedFormReader(adjoined_, ray, multiple + i).terms(formula_));
    for (long residue = 0; residue < period; ++residue) {
      const Polynomial n = (multiple + residue).numerator(variables);
      Terms image;
      for (std::size_t i = 0; i < coefficients.size(); ++i) {
        Polynomial factor = Polynomial(coefficients[i]).in_variables(variables);
        if (period > 1) factor = factor.substituted(n_variable, n);
        for (const Term& term : shifts[static_cast<std::size_t>(residue) + i])
          image.emplace_back(term).rational.multiply(factor, 1);
      }
      if (!adjoined_.add_up_to_zero(std::move(image))) return std::nullopt;
    }
    return period * ray.start();
  }

  bool agrees_at(long n) {
    const Sides& sides = argument_->at(n);
    if (sides.gap) return false;
    try {
      Ray point;
      Terms parts = ClosedFormReader(adjoined_, point, n).terms(formula_);
      for (Term& term : parts) term.rational.multiply(Factored(-1), 1);
      std::ranges::move(adjoined_.widened(sides.difference), std::back_inserter(parts));
      return adjoined_.add_up_to_zero(std::move(parts));
    } catch (const Verdict& verdict) {
      if (verdict.status != Status::undefined) throw;
      return false;
    }
  }

 private:
  Expression formula_;
  Argument* argument_;
  Adjoined adjoined_;
};

class QClosedFormProof {
 public:
  QClosedFormProof(const std::string& text, SequenceReader read, const QBase& base,
                   Argument& argument)
      : argument_(&argument) {
    Statement formula{in_q_base(Grammar(Cursor(text)).expression(), base), {}, {}, {}};
    formula.base = base;
    sequence_ = read(formula, argument.names());
  }

  std::optional<long> annihilated_from(const Polynomials& coefficients) {
    const Testimony none;  // a product needs no reduction
    Replay witness(none);
    try {
      const System& system = sequence_->derive(witness, argument_->checking());
      check_relation({coefficients, {}}, system.module, argument_->checking());
      return system.start;
    } catch (const Refuted&) {
      return std::nullopt;
    }
  }

  bool agrees_at(long n) {
    const Sides& sides = argument_->at(n);
    Sides own = sequence_->at(n);
    if (sides.gap || own.gap) return false;
    for (const Term& term : sides.difference)
      own.difference.emplace_back(term).rational.multiply(Factored(-1), 1);
    return collect(std::move(own.difference), argument_->names().size()).empty();
  }

 private:
  Argument* argument_;
  std::unique_ptr<Sequence> sequence_;
};

template <class Proof>
std::optional<long> closed_form_start(Proof&& proof, const Annihilator& annihilator,
                                      const Progression& progression) {
  const std::optional<long> annihilated = proof.annihilated_from(annihilator.coefficients);
  if (!annihilated) return std::nullopt;
  long from = std::max(*annihilated, annihilator.start);
  for (long i = 0; i < annihilator.order(); ++i) {
    if (!proof.agrees_at(from + i)) return std::nullopt;
  }
  // The recurrence carries the agreement downwards, unless its first coefficient is 0.
  const long both_hold = std::max(*annihilated, annihilator.holds_from);
  const std::vector<long> roots = natural_roots(annihilator.coefficients[0], progression);
  const auto follows = [&](long n) { return n >= both_hold && std::ranges::count(roots, n) == 0; };
  while (from > 0 && (follows(from - 1) || proof.agrees_at(from - 1))) --from;
  return from;
}

template <class Proof, class... Arguments>
std::optional<ClosedForm> proved_by(const Annihilator& annihilator, Argument& argument,
                                    const std::string& text, const Arguments&... more) {
  try {
    const std::optional<long> from =
        closed_form_start(Proof(text, more..., argument), annihilator, argument.progression());
    return from ? std::optional(ClosedForm{text, *from}) : std::nullopt;
  } catch (const Verdict&) {
    return std::nullopt;
  }
}

}  // namespace

std::optional<ClosedForm> proved_closed_form(const std::string& text,
                                             const Annihilator& annihilator, Argument& argument) {
  return proved_by<ClosedFormProof>(annihilator, argument, text);
}

std::optional<ClosedForm> proved_q_closed_form(const std::string& text, SequenceReader read,
                                               const QBase& base, const Annihilator& annihilator,
                                               Argument& argument) {
  return proved_by<QClosedFormProof>(annihilator, argument, text, read, base);
}

}  // namespace prescope
