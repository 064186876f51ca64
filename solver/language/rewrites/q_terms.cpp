#include "solver/language/rewrites/q_terms.h"

#include <fmt/core.h>
#include <algorithm>

#include "solver/base/limits.h"
#include "solver/language/affine.h"
#include "solver/language/grammar/lexer.h"
#include "solver/language/grammar/ranges.h"
#include "solver/language/rewrites/constants.h"
#include "solver/language/rewrites/q_bases.h"
#include "solver/language/rewrites/q_products.h"
#include "solver/language/rewrites/series.h"
#include "solver/language/terms/integers.h"
#include "solver/language/terms/range_names.h"

namespace prescope {
namespace {

// What the exponents of the base ask for.
class ExponentSurvey {
 public:
  ExponentSurvey(const QBase& base, const std::set<std::string>& running)
      : base_(&base), running_(&running) {}

  void visit(const Expression& node) {
    if (node.kind == Kind::name) elsewhere.insert(node.name);
    if (node.kind == Kind::power) return visit_power(node[0], node[1]);
    if (node.kind == Kind::qbinomial) {
      visit_power(node[2], node[0]);
      return visit(node[1]);
    }
    for (const Expression& part : node.arguments) visit(part);
  }

  std::set<std::string> in_exponents, elsewhere;
  Integer root = 1;
  bool has_fraction = false;

 private:
  void visit_power(const Expression& base, const Expression& exponent) {
    const std::optional<Rational> degree = degree_in_base(base, *base_);
    const std::optional<ExponentShape> shape = shape_of_exponent(exponent, *running_);
    if (degree || holds_base(base, *base_)) exponent.free_names(in_exponents);
    if (!degree || !shape) {
      visit(base);
      return visit(exponent);
    }
    elsewhere.insert(shape->entangled.begin(), shape->entangled.end());
    root = lcm(root, lcm(degree->denominator(), (*degree / shape->denominator).denominator()));
    has_fraction = has_fraction || shape->denominator > 1 || !degree->is_integer();
  }

  const QBase* base_;
  const std::set<std::string>* running_;
};

Expression raised(Expression base, Expression exponent) {
  const std::size_t place = base.place;
  return Expression::of(Kind::power, place, std::move(base), std::move(exponent));
}

Expression scaled_by(Expression value, const Rational& factor) {
  const std::size_t place = value.place;
  return factor.is_one() ? value : times(std::move(value), Affine(factor).tree(place));
}

// q^(degree * exponent), with each generic name split off.
Expression power_of_base(const QBase& base, const Rational& degree, const Expression& exponent,
                         std::size_t place) {
  const auto with_only = [&](const std::string& kept) {
    Expression out = exponent;
    for (const std::string& name : base.generic)
      out = replaced(std::move(out), name, Expression::number(name == kept ? 1 : 0, place));
    return out;
  };
  Expression out = raised(tree_of_base(base, place), scaled_by(with_only(""), degree * base.root));
  std::set<std::string> held;
  exponent.free_names(held);
  for (const std::string& name : base.generic) {
    if (!held.contains(name)) continue;
    const Expression slope =
        Expression::of(Kind::add, place, with_only(name), negated(with_only(""), place));
    out = times(std::move(out),
                raised(Expression::named(fmt::format("({}^{})", base.written, name), place),
                       scaled_by(slope, degree)));
  }
  return out;
}

bool holds_one_of_names(const Expression& node, const std::set<std::string>& names) {
  std::set<std::string> held;
  node.free_names(held);
  return std::ranges::any_of(held, [&](const std::string& name) { return names.contains(name); });
}

// The sum of a series that ends is a sum over all integers, of a term that is 0 outside its bounds.
void drop_infinite_bounds(Expression& node) {
  for (Expression& part : node.arguments) drop_infinite_bounds(part);
  if (!node.has_bounds()) return;
  const bool has_low = !holds_one_of_names(node[2], {"oo"}),
             has_high = !holds_one_of_names(node[3], {"oo"});
  if (has_low && has_high) return;
  const bool is_forward =
      (has_low || infinite_sign(node[2]) < 0) && (has_high || infinite_sign(node[3]) > 0);
  if (node.kind != Kind::sum || !is_forward) refuse_endless_q_series(node.place);
  const std::size_t place = node.place;
  if (has_low || has_high) {
    const Expression index = node[1];
    const Expression end =
        Expression::of(has_low ? Kind::ceil : Kind::floor, place, node[has_low ? 2 : 3]);
    const Expression room = Expression::of(Kind::add, place, has_low ? index : end,
                                           negated(has_low ? end : index, place));
    const Expression is_inside = Expression::of(
        Kind::min, place, Expression::number(1, place),
        Expression::of(Kind::max, place, Expression::number(0, place), plus(room, 1)));
    node.arguments[0] = times(
        is_inside, replaced(std::move(node.arguments[0]), index.name,
                            Expression::of(has_low ? Kind::max : Kind::min, place, index, end)));
  }
  node.arguments.resize(2);
}

// A root of q^2 is read as q. So a counterexample must meet the range at a positive q.
void assume_positive(Statement& statement, const std::string& name) {
  bool is_named = false;
  for (const Inequality& link : statement.assumptions) {
    is_named = is_named || names_in(link).contains(name);
    const std::optional<Affine> above = Affine::of(link.greater), below = Affine::of(link.lesser);
    if (!above || !below) continue;
    const Affine gap = *above - *below;
    if (gap.slopes.size() == 1 && gap.slope(name).sign() < 0 && gap.constant.sign() <= 0) {
      throw Verdict(
          Status::unsupported,
          fmt::format("a fraction or a generic name in an exponent of {0} needs {0} > 0", name),
          link.greater.place);
    }
  }
  if (is_named)
    statement.assumptions.push_back({Expression::named(name), Expression::number(0), true});
}

void add_bound_names(const Expression& node, std::set<std::string>& out) {
  if (node.binds()) out.insert(node[1].name);
  for (const Expression& part : node.arguments) add_bound_names(part, out);
}

// Once products are written out, their bounds no longer show that these names are integers. A
// single one is the variable, unless the formula has an n to take that role. A k always is, since
// it would else be summed over.
void keep_roles_of_bounds(Statement& statement, QBase& base, const std::set<std::string>& integers,
                          const std::string& variable) {
  base.integers = integers;
  if (integers.size() != 1 || !statement.variable.empty() || statement.range) return;
  const std::string& name = *integers.begin();
  if (variable.empty() ? name == "k" || !statement.free_names().contains("n") : variable == name)
    statement.variable = name;
}

}  // namespace

Expression tree_of_base(const QBase& base, std::size_t place) {
  return base.name.empty() ? Affine(Rational(base.above, base.below)).tree(place)
                           : Expression::named(base.name, place);
}

Expression in_q_base(Expression formula, const QBase& base) {
  const std::size_t place = formula.place;
  if (formula.kind == Kind::qbinomial && holds_one_of_names(formula[0], base.generic)) {
    const Expression &lower = formula[1], &q = formula[2];
    const Expression first =
        plus(Expression::of(Kind::add, place, formula[0], negated(lower, place)), 1);
    return in_q_base(over(Expression::of(Kind::qpochhammer, place, raised(q, first), q, lower),
                          Expression::of(Kind::qpochhammer, place, q, q, lower)),
                     base);
  }
  if (formula.kind == Kind::power) {
    if (const std::optional<Rational> degree = degree_in_base(formula[0], base))
      return power_of_base(base, *degree, formula[1], place);
  }
  if (formula.kind == Kind::name && formula.name == base.written && base.root > 1)
    return power_of_base(base, 1, Expression::number(1, place), place);
  for (Expression& part : formula.arguments) part = in_q_base(std::move(part), base);
  return formula;
}

Statement with_q_base(Statement statement, const std::string& variable, QProducts products) {
  if (statement.base || std::ranges::none_of(statement.sides(), [](const Expression* side) {
        return may_hold_q_terms(*side);
      }))
    return statement;
  const std::set<std::string> integers = integer_names(statement);
  std::set<std::string> running = integers, indices;
  for (const Expression* side : statement.sides()) add_bound_names(*side, indices);
  running.insert(indices.begin(), indices.end());
  running.insert({variable, statement.variable, statement.range ? statement.range->name : "n"});
  if (indices.empty()) running.insert("k");
  const bool had_products =
      products == QProducts::written_out && write_out_q_products(statement, running);
  std::optional<QBase> found = find_q_base(statement.sides(), running);
  if (!found) return statement;
  QBase& base = *found;
  if (had_products) keep_roles_of_bounds(statement, base, integers, variable);
  if (constant_named(base.name)) {
    throw Verdict(
        Status::unsupported,
        fmt::format("'{}' may mean a constant, so it cannot be the base of q-terms", base.name));
  }
  // Like any other term, one that holds k outside a sum is summed over all k.
  if (indices.empty() && !statement.right && statement.head.size() < 2 && variable != "k" &&
      statement.variable != "k" && !statement.integers.contains("k") &&
      statement.free_names().contains("k"))
    statement.left =
        Expression::of(Kind::sum, 0, std::move(statement.left), Expression::named("k"));

  ExponentSurvey survey(base, running);
  for (const Expression* side : statement.sides()) survey.visit(*side);
  const std::set<std::string> free = statement.free_names(), counting = counting_names(statement);
  for (const std::string& name : survey.in_exponents) {
    if (!free.contains(name)) continue;
    if (name == base.written)
      throw Verdict(Status::unsupported,
                    fmt::format("the base {} of the q-terms also stands in an exponent", name));
    const bool counts = running.contains(name) || counting.contains(name);
    if (!counts && !survey.elsewhere.contains(name)) {
      base.generic.insert(name);
    } else if (counts || is_integer_letter(name)) {
      base.integers.insert(name);
    } else {
      throw Verdict(
          Status::unsupported,
          fmt::format("'{0}' is generic, so it can stand only in linear exponents of {1}; "
                      "if it is an integer, declare it with 'for integers {0} >= 0'",
                      name, base.written));
    }
  }
  if (!base.name.empty()) {
    base.root = limits::slope.bounded(survey.root);
    base.must_be_positive = survey.has_fraction || !base.generic.empty();
    if (base.must_be_positive) assume_positive(statement, base.written);
    if (base.root > 1) base.name = fmt::format("({}^(1/{}))", base.written, base.root);
  }
  for (Expression* side : statement.sides()) {
    drop_infinite_bounds(*side);
    *side = in_q_base(std::move(*side), base);
  }
  statement.base = std::move(base);
  return statement;
}

Progression progression_of(const Statement& statement, const Names& names) {
  if (!statement.base) return {};
  const QBase& base = *statement.base;
  if (base.name.empty()) return {{}, base.above, base.below};
  const auto found = std::find(names.begin() + first_parameter, names.end(), base.name);
  if (found == names.end()) {
    throw Verdict(
        Status::unsupported,
        fmt::format("the base {} of the q-terms cannot be the variable or an index", base.written));
  }
  return {static_cast<std::size_t>(found - names.begin()) - 1};
}

bool is_name_of_power(std::string_view text) {
  return text.starts_with('(') && text.ends_with(')') && text.find('^') != std::string_view::npos &&
         std::ranges::all_of(text, [](char c) {
           return continues_name(c) || std::string_view("()^/").find(c) != std::string_view::npos;
         });
}

}  // namespace prescope
