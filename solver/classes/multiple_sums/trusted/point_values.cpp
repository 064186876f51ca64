#include "solver/classes/multiple_sums/trusted/point_values.h"

#include <algorithm>

#include "solver/base/limits.h"
#include "solver/classes/multiple_sums/trusted/decomposition.h"
#include "solver/classes/multiple_sums/trusted/q_terms/values.h"
#include "solver/language/sequences.h"
#include "solver/language/terms/numbers.h"
#include "solver/language/terms/parameters.h"
#include "solver/language/terms/region.h"

namespace prescope {
namespace {

Terms constant_terms(Factored value) {
  return value.is_zero() ? Terms() : Terms{Term::of(std::move(value))};
}

std::optional<Rational> as_number(const Terms& value) {
  if (value.empty()) return Rational();
  if (value.size() > 1 || !value[0].is_rational() || !value[0].rational.is_constant())
    return std::nullopt;
  return value[0].rational.constant();
}

// A member's second argument selects its sequence, whose values are kept from one call to the next.
void require_fixed_sequences(const Expression& expression, std::set<std::string> running) {
  if (expression.kind == Kind::sequence && expression.arguments.size() > 1) {
    std::set<std::string> held;
    expression[1].free_names(held);
    for (const std::string& name : held) {
      if (!running.contains(name)) continue;
      throw Verdict(
          Status::unsupported,
          fmt::format("the second argument of {} must be free of {}", expression.name, name),
          expression[1].place);
    }
  }
  for (std::size_t i = expression.arguments.size(); i-- > 0;) {
    if (expression.binds() && i == 0) running.insert(expression[1].name);
    require_fixed_sequences(expression[i], running);
  }
}

}  // namespace

// Plain rational arithmetic is tried first. The reader of terms takes parameters, other constants
// and the conventions at poles.
class PointValues::Evaluation : Ray, Numbers, RegionReader {
 public:
  Evaluation(const Statement& statement, const Names& names, std::vector<std::size_t> integers)
      : Numbers(names),
        RegionReader(names, *this, 0, 0),
        statement_(&statement),
        integers_(std::move(integers)) {
    if (statement.base) exponent_limit = limits::base_exponent;
  }

  Sides sides_at(const std::vector<long>& point) {
    Sides out;
    const long n = point[0];
    bound_.clear();
    for (std::size_t i = 0; i < point.size(); ++i)
      bound_.emplace_back(&names()[integers_[i]], point[i]);
    try {
      out.difference = out.left = value(statement_->left_side(n));
      if (statement_->right) out.right = value(statement_->right_side(n));
      for (const Term& term : out.right)
        out.difference.emplace_back(term).rational.multiply(Factored(-1), 1);
      out.difference = collect(std::move(out.difference), names().size());
    } catch (const Verdict& verdict) {
      if (verdict.status != Status::undefined) throw;
      out.gap = {verdict.what(), verdict.place.value_or(0), {}};
      for (const auto& [name, index] : std::span(bound_).subspan(point.size())) {
        if (*name != SequenceDefinition::position)
          out.gap->point += fmt::format(", {} = {}", *name, index);
      }
    }
    return out;
  }

 private:
  std::optional<long> index_named(const std::string& name) const {
    for (auto entry = bound_.rbegin(); entry != bound_.rend(); ++entry) {
      if (*entry->first == name) return entry->second;
    }
    return std::nullopt;
  }
  std::optional<Linear> bound_name(const std::string& name) const override {
    return index_named(name);
  }
  std::optional<Rational> name_at(const std::string& name, long /*n*/, long /*k*/) override {
    return index_named(name);
  }

  // With parameters, a sum is seldom a number, and would be added up twice.
  std::optional<Rational> other_at(const Expression& expression, long /*n*/, long /*k*/) override {
    if (expression.is_q_function()) return std::nullopt;  // a divisor may be at its pole
    if (expression.binds() && names().size() > integers_.size() + 1) return std::nullopt;
    return as_number(other(expression));
  }

  Terms value(const Expression& expression) {
    if (std::optional<Rational> number = at(expression, 0, 0))
      return constant_terms(std::move(*number));
    Terms out = terms(expression);
    for (Term& term : out) term = term.normalised();
    return collect(std::move(out), names().size());
  }

  Rational number(const Expression& expression) {
    std::optional<Rational> out = at(expression, 0, 0);
    if (!out) out = as_number(value(expression));
    if (!out)
      throw Verdict(Status::unsupported, "this must be a rational number", expression.place);
    return std::move(*out);
  }

  Terms other(const Expression& expression) override {
    if (expression.kind == Kind::sequence) return constant_terms(member(expression));
    if (expression.kind == Kind::sum || expression.kind == Kind::product)
      return statement_->base ? remembered(expression) : over_index(expression);
    if (expression.kind == Kind::integrate || expression.kind == Kind::function ||
        expression.kind == Kind::coefficient)
      return RegionReader::other(expression);
    const Rational a = number(expression[0]);
    if (expression.kind == Kind::floor) return constant_terms(Rational(a.floor()));
    if (expression.kind == Kind::ceil) return constant_terms(Rational(a.ceiling()));
    if (expression.kind == Kind::abs) return constant_terms(a * a.sign());
    const Rational b = number(expression[1]);
    if (expression.kind != Kind::mod)
      return constant_terms(expression.kind == Kind::min ? std::min(a, b) : std::max(a, b));
    if (b.is_zero()) throw Verdict(Status::undefined, "division by zero", expression.place);
    return constant_terms(a - b * (a / b).floor());
  }

  Terms q_function(const Expression& expression, bool divisor) override {
    const bool is_binomial = expression.kind == Kind::qbinomial;
    const Factored base = rational(expression[is_binomial ? 2 : 1]);
    const Rational exact = number(expression[is_binomial ? 1 : 2]);
    if (!exact.is_integer())
      throw Verdict(Status::unsupported, "the length of a q-function must be an integer");
    const long length = limits::form.bounded(exact.numerator());
    if (is_binomial && length < 0) return {};
    const Factored start = is_binomial ? rational_power(base, number(expression[0]) - length + 1)
                                       : rational(expression[0]);
    const std::optional<Factored> out = is_binomial ? q_values_.binomial(start, base, length)
                                                    : q_values_.pochhammer(start, base, length);
    if (out) return constant_terms(*out);
    if (divisor && !is_binomial) throw InfiniteDivisor{};
    throw Verdict(Status::undefined,
                  is_binomial ? "a q-binomial at a root of unity divides by zero"
                              : "a q-Pochhammer symbol of negative length divides by zero");
  }

  // At a point, every divisor is a constant.
  void divide_by(const Terms& /*divisor*/) override {}

  std::pair<long, long> range_of(const Expression& expression) {
    if (expression.has_bounds())
      return {limits::form.bounded(number(expression[2]).ceiling()),
              limits::form.bounded(number(expression[3]).floor())};
    Expression closed = expression;
    for (auto entry = bound_.rbegin(); entry != bound_.rend(); ++entry)
      closed = replaced(std::move(closed), *entry->first, Expression::number(entry->second));
    return support_of(closed, *statement_, names());
  }

  // If a term has no value, its index stays among the bound names, for the message.
  Terms over_index(const Expression& expression) {
    const auto [low, high] = range_of(expression);
    limits::terms.check(evaluated_ += std::max(high - low + 1, 0L));
    const bool adds = expression.kind == Kind::sum;
    Rational numbers = adds ? 0 : 1;
    Terms others = constant_terms(numbers);
    bound_.emplace_back(&expression[1].name, 0);
    for (long index = low; index <= high; ++index) {
      bound_.back().second = index;
      if (const std::optional<Rational> next = at(expression[0], 0, 0)) {
        numbers = adds ? numbers + *next : numbers * *next;
      } else if (adds) {
        std::ranges::move(value(expression[0]), std::back_inserter(others));
      } else {
        others = product(std::move(others), value(expression[0]));
      }
    }
    bound_.pop_back();
    if (!adds) return product(std::move(others), constant_terms(numbers));
    if (others.empty()) return constant_terms(numbers);
    others.push_back(Term::of(numbers));
    others = collect(std::move(others), names().size());
    for (Term& term : others) {
      if (statement_->base) term.rational = cancelled(term.rational, names().size());
    }
    return others;
  }

  // The inner sum of a q-sum is dear, and comes again with each n.
  Terms remembered(const Expression& expression) {
    std::set<std::string> held;
    expression.free_names(held);
    std::pair key(&expression, std::vector<long>());
    for (const std::string& name : held) {
      if (const std::optional<long> index = index_named(name)) key.second.push_back(*index);
    }
    if (key.second.size() >= bound_.size()) return over_index(expression);
    if (const auto known = sums_.find(key); known != sums_.end()) return known->second;
    return sums_[key] = over_index(expression);
  }

  struct Members {
    SequenceDefinition definition;
    std::map<long, Factored> known;
  };

  // From the recurrence at m, the member at its top or at its bottom.
  void solve_for(Members& members, long m, std::size_t wanted) {
    static const std::string position = SequenceDefinition::position;
    const SequenceDefinition& definition = members.definition;
    bound_.emplace_back(&position, m);
    std::vector<Factored> parts{rational(definition.rest)};
    for (std::size_t i = 0; i < definition.coefficients.size(); ++i) {
      if (i != wanted)
        parts.push_back(rational(definition.coefficients[i]) *
                        members.known.at(m + static_cast<long>(i)));
    }
    members.known[m + static_cast<long>(wanted)] =
        Factored::sum(parts, names().size()) / rational(definition.coefficients[wanted]) * -1;
    bound_.pop_back();
  }

  Factored member(const Expression& expression) {
    const Rational exact = number(expression[0]);
    if (!exact.is_integer())
      throw Verdict(Status::unsupported, "the position in a sequence must be an integer",
                    expression.place);
    const long position = limits::terms.bounded(exact.numerator());
    limits::bits.check(32 * std::labs(position));
    auto found = sequences_.find(&expression);
    if (found == sequences_.end()) {
      Members fresh{definition_of(expression, *statement_), {}};
      long m = fresh.definition.first;
      for (const Expression& first : fresh.definition.values) fresh.known[m++] = rational(first);
      found = sequences_.emplace(&expression, std::move(fresh)).first;
    }
    Members& members = found->second;
    const std::size_t order = members.definition.coefficients.size() - 1;
    if (position < members.definition.first && !members.definition.continues_downwards) {
      throw Verdict(
          Status::undefined,
          fmt::format("{} has no value below {}", expression.name, members.definition.first),
          expression.place);
    }
    while (position > members.known.rbegin()->first)
      solve_for(members, members.known.rbegin()->first + 1 - static_cast<long>(order), order);
    while (position < members.known.begin()->first)
      solve_for(members, members.known.begin()->first - 1, 0);
    return members.known.at(position);
  }

  const Statement* statement_;
  std::vector<std::size_t> integers_;
  // The integer variables, then the indices from the outermost.
  std::vector<std::pair<const std::string*, long>> bound_;
  std::map<const Expression*, Members> sequences_;
  std::map<std::pair<const Expression*, std::vector<long>>, Terms> sums_;
  QValues q_values_{names().size()};
  long evaluated_ = 0;
};

PointValues::PointValues(const Statement& statement, const Names& names,
                         const std::vector<std::size_t>& integers)
    : evaluation_(std::make_unique<Evaluation>(statement, names, integers)) {
  std::set<std::string> running;
  for (const std::size_t v : integers) running.insert(names[v]);
  Statement copy = statement;
  for (const Expression* side : copy.sides()) require_fixed_sequences(*side, running);
  for (const SequenceDefinition& sequence : statement.sequences) check_sequence(sequence, running);
}
PointValues::~PointValues() = default;

Sides PointValues::at(const std::vector<long>& point) { return evaluation_->sides_at(point); }

}  // namespace prescope
