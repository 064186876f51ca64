#include "solver/language/rewrites/q_products.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "solver/language/affine.h"
#include "solver/language/rewrites/q_bases.h"
#include "solver/language/rewrites/substitution.h"

namespace prescope {
namespace {

// A product of powers with linear exponents. No base holds a running name, or is 0 for all values
// of the parameters.
struct LinearPower {
  Expression base;
  Affine exponent;
};
using GeometricTerm = std::vector<LinearPower>;

class ProductWriter {
 public:
  ProductWriter(const Expression& product, const std::set<std::string>& running)
      : running_(&running),
        index_(product[1].name),
        place_(product.place),
        low_(rounded(Kind::ceil, product[2])),
        count_(plus(Expression::of(Kind::add, place_, rounded(Kind::floor, product[3]),
                                   negated(low_, place_)),
                    1)),
        length_(Expression::of(Kind::max, place_, count_, Expression::number(0, place_))) {
    if (const std::optional<Affine> count = Affine::of(count_); count && count->slopes.empty())
      length_ = (count->is_nonnegative() ? *count : Affine(0)).tree(place_);
  }

  // Quotients stay where they are, so that a zero in a divisor still takes the value away.
  std::optional<Expression> product_of(const Expression& factor) {
    if (factor.kind == Kind::multiply ||
        (factor.kind == Kind::power && factor[1].kind == Kind::integer)) {
      Expression out = Expression::of(factor.kind, place_);
      for (const Expression& part : factor.arguments) {
        const bool is_exponent = factor.kind == Kind::power && &part == &factor[1];
        std::optional<Expression> own = is_exponent ? part : product_of(part);
        if (!own) return std::nullopt;
        out.arguments.push_back(std::move(*own));
      }
      return out;
    }
    if (GeometricTerm term; read(factor, 1, term)) return product_of(term);
    if (factor.kind != Kind::add) return std::nullopt;
    std::vector<GeometricTerm> terms;
    for (const Expression& part : factor.arguments) {
      if (!read(part, 1, terms.emplace_back())) return std::nullopt;
    }
    if (std::ranges::all_of(terms, [&](const auto& term) { return is_constant(term); }))
      return power(factor, length_);
    if (terms.size() != 2) return std::nullopt;
    if (is_constant(terms[1])) std::swap(terms[0], terms[1]);
    return product_of_sum(terms[0], std::move(terms[1]));
  }

  bool may_be_reversed() const {
    const std::optional<Affine> count = Affine::of(count_);
    return !count || !count->is_nonnegative();
  }

  bool is_geometric = false;  // the index was met in an exponent

 private:
  Expression rounded(Kind kind, const Expression& bound) const {
    return is_whole(bound) ? bound : Expression::of(kind, place_, bound);
  }
  Expression power(Expression base, Expression exponent) const {
    if (Affine::of(exponent) == Affine(1)) return base;
    return Expression::of(Kind::power, place_, std::move(base), std::move(exponent));
  }
  Expression at_low(const Affine& form) const { return replaced(form.tree(place_), index_, low_); }
  bool is_constant(const GeometricTerm& term) const {
    return std::ranges::all_of(
        term, [&](const LinearPower& part) { return part.exponent.slope(index_).is_zero(); });
  }

  // Appends the factors of node^exponent. False if it is no geometric term.
  bool read(const Expression& node, long exponent, GeometricTerm& out) {
    if (node.kind == Kind::multiply) {
      return std::ranges::all_of(node.arguments,
                                 [&](const Expression& part) { return read(part, exponent, out); });
    }
    const bool is_power = node.kind == Kind::power;
    if (is_power && node[1].kind == Kind::integer && node[1].value == -1)
      return read(node[0], -exponent, out);
    const std::optional<Affine> own = is_power ? Affine::of(node[1]) : Affine(1);
    const Expression& base = is_power ? node[0] : node;
    std::set<std::string> held;
    base.free_names(held);
    const auto runs = [&](const std::string& name) { return running_->contains(name); };
    if (!own || std::ranges::any_of(held, runs)) return false;
    const std::optional<Affine> linear = Affine::of(base);
    if (linear == Affine(0) || (!linear && !may_be_base(base))) return false;
    if (!own->slope(index_).is_zero()) {
      if (linear != Affine(-1) && !may_be_base(base)) return false;
      is_geometric = is_geometric || linear != Affine(-1);
    }
    if (linear != Affine(1)) out.push_back({base, *own * exponent});
    return true;
  }

  // The exponents form an arithmetic progression.
  Expression product_of(const GeometricTerm& term) const {
    Expression out = Expression::of(Kind::multiply, place_, Expression::number(1, place_));
    for (const auto& [base, exponent] : term) {
      Expression total = times(length_, at_low(exponent));
      if (const Rational slope = exponent.slope(index_); !slope.is_zero()) {
        total = Expression::of(
            Kind::add, place_, std::move(total),
            times(Affine(slope).tree(place_),
                  Expression::of(Kind::binomial, place_, length_, Expression::number(2, place_))));
      }
      out.arguments.push_back(power(base, std::move(total)));
    }
    return out;
  }

  std::optional<Expression> product_of_sum(const GeometricTerm& first,
                                           GeometricTerm quotient) const {
    for (const auto& [base, exponent] : first) quotient.push_back({base, exponent * -1});
    Expression start = Expression::of(Kind::multiply, place_, Expression::number(-1, place_));
    Expression ratio = Expression::of(Kind::multiply, place_, Expression::number(1, place_));
    for (const auto& [base, exponent] : quotient) {
      start.arguments.push_back(power(base, at_low(exponent)));
      if (const Rational slope = exponent.slope(index_); !slope.is_zero())
        ratio.arguments.push_back(power(base, Affine(slope).tree(place_)));
    }
    if (!may_be_base(ratio)) return std::nullopt;
    return times(product_of(first), Expression::of(Kind::qpochhammer, place_, std::move(start),
                                                   std::move(ratio), length_));
  }

  const std::set<std::string>* running_;
  std::string index_;
  std::size_t place_;
  Expression low_, count_, length_;  // the length is the count, or 0 if that is negative
};

struct WrittenProducts {
  bool some = false, some_may_be_reversed = false;
};

void write_out(Expression& node, const std::set<std::string>& running, WrittenProducts& found) {
  // The bounds are copied for each factor, and each factor several times.
  constexpr std::size_t most_nodes = 300;
  if (node.kind == Kind::product && count_nodes(node) <= most_nodes) {
    std::set<std::string> held;
    node.free_names(held);
    ProductWriter writer(node, running);
    // A product without a free name is a number, which needs no base.
    std::optional<Expression> out = held.empty() ? std::nullopt : writer.product_of(node[0]);
    if (out && writer.is_geometric) {
      node = std::move(*out);
      found = {true, found.some_may_be_reversed || writer.may_be_reversed()};
      return;
    }
  }
  for (Expression& part : node.arguments) write_out(part, running, found);
}

}  // namespace

bool write_out_q_products(Statement& statement, const std::set<std::string>& running) {
  WrittenProducts found;
  for (Expression* side : statement.sides()) write_out(*side, running, found);
  if (found.some_may_be_reversed && statement.conventions.signed_sums) {
    statement.remarks.push_back(
        fmt::format("In {}, a product whose bounds are reversed is the inverse of the one between "
                    "them, but here it is empty.",
                    statement.conventions.system));
  }
  return found.some;
}

}  // namespace prescope
