#include "solver/classes/multiple_sums/trusted/summations.h"

#include <algorithm>

#include "solver/base/limits.h"
#include "solver/language/rewrites/q_bases.h"

namespace prescope {
namespace {

// The term of a sum under a new name for its index.
std::pair<Summation::Index, Expression> opened(const Expression& sum, std::size_t& used) {
  Summation::Index index{"#" + std::to_string(++used), {}};
  if (sum.has_bounds()) index.bounds = {sum[2], sum[3]};
  Expression term = replaced(sum[0], sum[1].name, Expression::named(index.name));
  return {std::move(index), std::move(term)};
}

std::vector<Summation> product_of(const std::vector<Summation>& a,
                                  const std::vector<Summation>& b) {
  limits::summands.check(a.size() * b.size());
  std::vector<Summation> out;
  for (const Summation& left : a) {
    for (const Summation& right : b) {
      Summation& both = out.emplace_back(left);
      both.indices.insert(both.indices.end(), right.indices.begin(), right.indices.end());
      both.factors.insert(both.factors.end(), right.factors.begin(), right.factors.end());
      limits::indices.check(both.indices.size());
    }
  }
  return out;
}

bool is_positive_power(const Expression& expression) {
  return expression.kind == Kind::power && expression[1].kind == Kind::integer &&
         expression[1].value.sign() > 0;
}

// The reader of cells refuses a sum that is left inside a factor. Terms with q-functions are never
// collected, and each has larger cells on its own.
std::vector<Summation> expanded(const Expression& expression, std::size_t& used) {
  std::vector<Summation> out{{}};
  if (expression.kind == Kind::multiply) {
    for (const Expression& factor : expression.arguments)
      out = product_of(out, expanded(factor, used));
  } else if (expression.kind == Kind::sum) {
    auto [index, term] = opened(expression, used);
    out[0].indices.push_back(std::move(index));
    out = product_of(out, expanded(term, used));
  } else if (expression.kind == Kind::add &&
             (holds_sum(expression) || holds_q_function(expression))) {
    out.clear();
    for (const Expression& part : expression.arguments)
      std::ranges::move(expanded(part, used), std::back_inserter(out));
    limits::summands.check(out.size());
  } else if (is_positive_power(expression) && holds_sum(expression)) {
    for (long i = limits::indices.bounded(expression[1].value); i > 0; --i)
      out = product_of(out, expanded(expression[0], used));
  } else {
    out[0].factors.push_back(expression);
  }
  return out;
}

bool is_whole(const Expression& expression, const std::set<std::string>& integers) {
  if (expression.kind == Kind::name)
    return integers.contains(expression.name) || expression.name.starts_with('#');
  return expression.kind == Kind::integer ||
         ((expression.kind == Kind::add || expression.kind == Kind::multiply) &&
          std::ranges::all_of(expression.arguments,
                              [&](const Expression& part) { return is_whole(part, integers); }));
}

bool surely_has_value(const Expression& expression, const std::set<std::string>& integers) {
  const Kind kind = expression.kind;
  const bool is_total =
      kind == Kind::integer || kind == Kind::name || kind == Kind::add || kind == Kind::multiply ||
      is_positive_power(expression) ||
      (kind == Kind::power && expression[0].kind == Kind::integer && expression[0].value != 0) ||
      (kind == Kind::binomial && is_whole(expression[1], integers));
  return is_total && std::ranges::all_of(expression.arguments, [&](const Expression& part) {
           return surely_has_value(part, integers);
         });
}

void add_doubtful(const Expression& expression, const std::set<std::string>& integers,
                  Summation range, std::size_t& used, std::vector<Summation>& out) {
  if (expression.kind == Kind::sum) {
    auto [index, term] = opened(expression, used);
    for (std::size_t i = 2; i < expression.arguments.size(); ++i) {
      const bool is_rounded = expression[i].kind == Kind::floor || expression[i].kind == Kind::ceil;
      add_doubtful(is_rounded ? expression[i][0] : expression[i], integers, range, used, out);
    }
    range.indices.push_back(std::move(index));
    limits::indices.check(range.indices.size());
    add_doubtful(term, integers, std::move(range), used, out);
  } else if (expression.kind == Kind::add || expression.kind == Kind::multiply ||
             is_positive_power(expression)) {
    for (const Expression& part : expression.arguments)
      add_doubtful(part, integers, range, used, out);
  } else if (!surely_has_value(expression, integers)) {
    out.emplace_back(std::move(range)).factors.push_back(expression);
  }
}

}  // namespace

bool holds_sum(const Expression& expression) {
  return expression.kind == Kind::sum || std::ranges::any_of(expression.arguments, holds_sum);
}

Expression difference_of(const Statement& statement) {
  if (!statement.right) return statement.left;
  return Expression::of(Kind::add, 0, statement.left, negated(*statement.right, 0));
}

std::vector<Summation> summations_of(const Expression& expression) {
  std::size_t used = 0;
  return expanded(expression, used);
}

std::vector<Summation> doubtful_parts(const Expression& expression,
                                      const std::set<std::string>& integers) {
  std::size_t used = 0;
  std::vector<Summation> out;
  add_doubtful(expression, integers, {}, used, out);
  return out;
}

}  // namespace prescope
