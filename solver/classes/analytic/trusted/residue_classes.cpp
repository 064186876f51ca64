#include "solver/classes/analytic/trusted/residue_classes.h"

#include <algorithm>

#include "solver/base/limits.h"
#include "solver/classes/analytic/trusted/formula.h"
#include "solver/language/affine.h"
#include "solver/language/terms/reader.h"

namespace prescope::analytic {
namespace {

constexpr limits::Limit series_period{60, "the period of the term of a series"};

// It rewrites a term for all k >= 0, or finds that this needs a longer period or a later start.
class Resolver {
 public:
  explicit Resolver(const Names& names) : names_(&names), k_(names[k_variable]) {}

  Expression resolved(Expression node) {
    if (node.binds() || !holds_name(node, k_)) return node;
    for (Expression& part : node.arguments) part = resolved(std::move(part));
    std::optional<Expression> out = plainer(node);
    has_changed = has_changed || out;
    return out ? std::move(*out) : node;
  }

  Integer period = 1, start = 0;
  bool has_changed = false;

 private:
  std::optional<Expression> plainer(const Expression& node) {
    if (node.arguments.empty()) return std::nullopt;
    const std::optional<Affine> a = Affine::of(node[0]), b = Affine::of(node.arguments.back());
    std::optional<Affine> out;
    if (node.kind == Kind::power && a == Affine(-1) && !b) return sign_of(node);
    if (node.kind == Kind::function && (node.name == "sin" || node.name == "cos"))
      return wave_of(node);
    if ((node.kind > Kind::power && node.is_hypergeometric_node()) || node.kind == Kind::sequence) {
      for (const std::optional<Affine>& form : {a, b})
        is_whole_slope(form.value_or(Affine()).slope(k_));
    }
    if (!a || !b) return std::nullopt;
    if (node.kind == Kind::floor) out = floor_of(*a);
    if (node.kind == Kind::ceil && (out = floor_of(*a * -1))) out = *out * -1;
    if (node.kind == Kind::mod && b->slopes.empty() && !b->constant.is_zero() &&
        (out = floor_of(*a * b->constant.power(-1))))
      out = *a - *out * b->constant;
    if (node.kind == Kind::abs && keeps_sign(*a)) out = is_positive(*a) ? *a : *a * -1;
    if ((node.kind == Kind::min || node.kind == Kind::max) && keeps_sign(*a - *b))
      out = is_positive(*a - *b) == (node.kind == Kind::max) ? a : b;
    return out ? std::optional(out->tree(node.place)) : std::nullopt;
  }

  bool is_whole_slope(const Rational& slope) {
    period = lcm(period, slope.denominator());
    return slope.is_integer();
  }

  std::optional<Affine> floor_of(Affine form) {
    const bool has_other_names = std::ranges::any_of(form.slopes, [&](const auto& slope) {
      return slope.first != k_ &&
             (slope.first != (*names_)[n_variable] || !slope.second.is_integer());
    });
    if (has_other_names || !is_whole_slope(form.slope(k_))) return std::nullopt;
    form.constant = form.constant.floor();
    return form;
  }

  bool is_positive(const Affine& form) const {
    return (form.slopes.empty() ? form.constant : form.slope(k_)).sign() > 0;
  }

  bool keeps_sign(const Affine& form) {
    if (form.slopes.size() != form.slopes.count(k_)) return false;
    const Integer root = form.slopes.empty() ? 0 : (-form.constant / form.slope(k_)).ceiling();
    start = std::max(start, root);
    return root.sign() <= 0;
  }

  // Nothing unless it is a rational function of the names and pi, which is the last variable.
  std::optional<Factored> with_pi(const Expression& expression) const {
    Names names = *names_;
    names.emplace_back("pi");
    try {
      return TermReader(names).rational(expression);
    } catch (const Verdict& verdict) {
      if (verdict.status != Status::unsupported && verdict.status != Status::invalid) throw;
      return std::nullopt;
    }
  }

  // (-1)^p(k) is (-1)^(p(0) + c k), if the polynomial has integer coefficients that add up to c.
  std::optional<Expression> sign_of(const Expression& power) {
    const std::optional<Factored> exponent = with_pi(power[1]);
    if (!exponent) return std::nullopt;
    const auto [above, below] = exponent->fraction(names_->size() + 1);
    const Polynomials c = above.coefficients_in(k_variable);
    if (!below.is_constant() || !std::ranges::all_of(c, &Polynomial::is_constant))
      return std::nullopt;
    Affine out;
    for (std::size_t i = 0; i < c.size(); ++i) {
      const Rational coefficient(c[i].coefficient_at({}), below.coefficient_at({}));
      if (i > 0 && !is_whole_slope(coefficient)) return std::nullopt;
      out = out + (i == 0 ? Affine(1) : Affine::named(k_)) *
                      (coefficient - (coefficient / 2).floor() * 2);
    }
    return Expression::of(Kind::power, power.place, power[0], out.tree(power.place));
  }

  // sin(x + c k pi) is (-1)^(c k) sin(x) for an integer c, and so for the cosine.
  std::optional<Expression> wave_of(const Expression& call) {
    const std::optional<Factored> angle = with_pi(call[0]);
    if (!angle) return std::nullopt;
    const Factored slope = (angle->derivative(k_variable, names_->size() + 1) /
                            Factored(Linear::variable(names_->size())))
                               .refined();
    if (!slope.is_constant() || !is_whole_slope(slope.constant())) return std::nullopt;
    return times(Expression::of(Kind::power, call.place, Expression::number(-1),
                                (Affine::named(k_) * slope.constant()).tree(call.place)),
                 replaced(call, k_, Expression::number(0)));
  }

  const Names* names_;
  std::string k_;
};

}  // namespace

std::optional<ResidueClasses> residue_classes_of(const Expression& term, const Expression& low,
                                                 const Names& names) {
  const std::string& k = names[k_variable];
  ResidueClasses out;
  for (long period = 1;;) {
    Resolver resolver(names);
    out.terms.clear();
    for (long r = 0; r < period; ++r) {
      const Affine index =
          Affine::required(low) + Affine::named(k) * period + Affine(out.skipped + r);
      out.terms.push_back(resolver.resolved(replaced(term, k, index.tree(term.place))));
    }
    if (resolver.period == 1 && resolver.start == 0)
      return resolver.has_changed || period > 1 ? std::optional(std::move(out)) : std::nullopt;
    out.skipped = limits::distance.bounded(resolver.start * period + out.skipped);
    period = series_period.bounded(resolver.period * period);
  }
}

}  // namespace prescope::analytic
