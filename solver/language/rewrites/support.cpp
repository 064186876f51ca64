#include "solver/language/rewrites/support.h"

#include <algorithm>
#include <functional>
#include <tuple>

#include "solver/base/status.h"
#include "solver/language/rewrites/tail.h"
#include "solver/language/terms/range_names.h"

namespace prescope {
namespace {

using FormTest = std::function<bool(const Affine&)>;

// Adds forms that make the factor 0 wherever they are negative. `sign` is that of its exponent, and
// `is_natural` says whether a form is never negative.
void add_vanishing(const Expression& factor, int sign, const FormTest& is_natural,
                   std::vector<Affine>& out) {
  if (factor.kind == Kind::multiply) {
    for (const Expression& part : factor.arguments) add_vanishing(part, sign, is_natural, out);
  } else if (factor.kind == Kind::power && factor[1].kind == Kind::integer) {
    add_vanishing(factor[0], sign * factor[1].value.sign(), is_natural, out);
  } else if (factor.kind == Kind::sum && sign > 0) {
    // No inner index counts as natural, even if it has the name of an outer one.
    std::vector<Affine> inner;
    const auto is_natural_inside = [&](const Affine& form) {
      return !form.slopes.contains(factor[1].name) && is_natural(form);
    };
    add_vanishing(factor[0], sign, is_natural_inside, inner);
    for (Affine& form : inner) {
      if (!form.slopes.contains(factor[1].name)) out.push_back(std::move(form));
    }
  }
  if (factor.kind == Kind::factorial && sign < 0) {
    if (const std::optional<Affine> a = Affine::of(factor[0])) out.push_back(*a);
  }
  if ((factor.kind != Kind::binomial && factor.kind != Kind::pochhammer) || sign <= 0) return;
  const std::optional<Affine> a = Affine::of(factor[0]), b = Affine::of(factor[1]);
  if (b && factor.kind == Kind::binomial) out.push_back(*b);
  if (!a || !b || !a->has_integer_coefficients()) return;
  // Authors write pochhammer(-m, k) for a sum that ends, and pochhammer(-a, k) for one that does
  // not.
  const Affine top = factor.kind == Kind::binomial ? *a : *a * -1;
  const auto counts = [](const auto& slope) { return is_integer_letter(slope.first); };
  if (is_natural(top) && (factor.kind == Kind::binomial || std::ranges::all_of(top.slopes, counts)))
    out.push_back(top - *b);
}

// The values of the index past which a factor of the term is 0.
std::vector<Affine> ends_of(const Expression& sum, const FormTest& is_natural) {
  const std::string& index = sum[1].name;
  std::vector<Affine> forms;
  add_vanishing(sum[0], 1, is_natural, forms);
  std::vector<Affine> out;
  for (const Affine& form : forms) {
    const Rational slope = form.slope(index);
    if (slope.sign() >= 0 || !form.has_integer_coefficients()) continue;
    out.push_back(form * -slope.power(-1) + Affine::named(index));
  }
  return out;
}

bool adds_what_may_end(const Expression& term, const std::string& index) {
  if (term.kind == Kind::add) return may_end(term, index);
  return std::ranges::any_of(
      term.arguments, [&](const Expression& part) { return adds_what_may_end(part, index); });
}

}  // namespace

const Affine* best_bound(const std::vector<Affine>& bounds, const std::string& variable) {
  const auto rank = [&](const Affine& bound) {
    const Rational slope = bound.slopes.empty() ? 0 : bound.slopes.begin()->second;
    return std::tuple(!bound.slopes.empty() && !bound.slopes.contains(variable), slope,
                      bound.constant.sign() < 0, bound.constant * bound.constant.sign());
  };
  const Affine* out = nullptr;
  for (const Affine& bound : bounds) {
    const bool grows = bound.slopes.size() == 1 && bound.slopes.begin()->second.sign() > 0;
    if (!grows && !(bound.slopes.empty() && bound.is_nonnegative())) continue;
    if (out == nullptr || rank(bound) < rank(*out)) out = &bound;
  }
  return out;
}

Expression rounded_down(const Affine& bound, std::size_t place) {
  if (bound.has_integer_coefficients()) return bound.tree(place);
  return Expression::of(Kind::floor, place, bound.tree(place));
}

std::optional<Expression> last_index(const Expression& sum, const std::string& variable,
                                     const std::set<std::string>& reals) {
  const std::optional<Affine> first = Affine::of(sum[2]);
  std::vector<Affine> bounds = ends_of(sum, [&](const Affine& form) {
    return first && first->is_nonnegative() && form.is_nonnegative();
  });
  std::erase_if(bounds, [&](const Affine& bound) {
    return std::ranges::any_of(
        reals, [&](const std::string& name) { return bound.slopes.contains(name); });
  });
  const Affine* last = best_bound(bounds, variable);
  if (last == nullptr) return std::nullopt;
  return rounded_down(bound_with_tail(sum, *last, variable), sum[1].place);
}

std::optional<Expression> last_index_in(const Scope& scope, const Expression& sum,
                                        const std::string& variable) {
  const Scope inner = scope.inside(sum);
  std::vector<Affine> bounds =
      ends_of(sum, [&](const Affine& form) { return inner.is_nonnegative(form); });
  std::erase_if(bounds, [&](const Affine& bound) { return !scope.knows(bound); });
  if (bounds.empty()) return std::nullopt;
  if (!inner.has_value_everywhere(sum[0])) {
    throw Verdict(Status::unsupported,
                  "the term of this sum to infinity may lack a value past the last one that is not "
                  "0; give an upper bound",
                  sum.place);
  }
  const Affine* best = best_bound(bounds, variable);
  return rounded_down(best != nullptr ? *best : bounds[0], sum[1].place);
}

bool may_end(const Expression& term, const std::string& index) {
  if (term.kind == Kind::binomial || term.kind == Kind::pochhammer || term.binds()) return true;
  if (term.kind == Kind::factorial || term.kind == Kind::gamma) {
    const std::optional<Affine> form = Affine::of(term[0]);
    return !form || (form->slope(index).sign() < 0 && form->constant.is_integer());
  }
  return std::ranges::any_of(term.arguments,
                             [&](const Expression& part) { return may_end(part, index); });
}

bool is_endless_product(const Expression& term, const std::string& index) {
  std::vector<Affine> forms;
  add_vanishing(
      term, 1, [](const Affine&) { return true; }, forms);
  const auto ends_towards = [&](int side) {
    return std::ranges::any_of(
        forms, [&](const Affine& form) { return form.slope(index).sign() == -side; });
  };
  return !adds_what_may_end(term, index) && !(ends_towards(1) && ends_towards(-1));
}

bool vanishes_below_zero(const Expression& term, const std::string& index) {
  std::vector<Affine> forms;
  add_vanishing(
      term, 1, [](const Affine&) { return false; }, forms);
  return std::ranges::any_of(forms, [&](const Affine& form) {
    return form.has_integer_coefficients() && form.slopes.size() == 1 &&
           form.slope(index).sign() > 0 && form.constant < form.slope(index);
  });
}

}  // namespace prescope
