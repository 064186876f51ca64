#include "solver/tasks/assignments.h"

#include <algorithm>

#include "solver/base/limits.h"
#include "solver/language/grammar/ranges.h"
#include "solver/language/parser.h"
#include "solver/language/rewrites/q_terms.h"
#include "solver/language/terms/reader.h"
#include "solver/language/terms/summand.h"

namespace prescope {
namespace {

constexpr limits::Limit value_count{30'000, "the number of values"};
constexpr limits::Limit farthest_position{1'000'000'000'000'000'000, "the value of the variable"};

[[noreturn]] void refuse_assignment(std::string_view text, std::string_view fault) {
  throw Verdict(Status::invalid,
                fmt::format("'{}' {}; write n=10, n=0..20 or x=1/2", text.substr(0, 60), fault));
}

Rational assigned_number(std::string_view text) {
  try {
    const Expression written = parse_expression(text);
    std::set<std::string> names;
    written.free_names(names);
    const Names none;
    if (names.empty()) return TermReader(none).linear(written).constant;
  } catch (const Verdict& verdict) {
    if (verdict.status == Status::limit) throw;
  }
  refuse_assignment(text, "is no rational number");
}

bool has_several_values(const Assignments::value_type& entry) { return entry.second.size() > 1; }

bool has_integer_values(const Assignments::value_type& entry) {
  return std::ranges::all_of(entry.second, &Rational::is_integer);
}

// Empty if no name can be the variable.
std::string running_name(const Statement& statement, const Assignments& assignments,
                         const Variables& chosen) {
  if (const auto several = std::ranges::find_if(assignments, has_several_values);
      several != assignments.end())
    return several->first;
  std::vector<std::string> candidates{chosen.variable, statement.variable, "n"};
  try {
    candidates.insert(candidates.end() - 1, names_of_sums(statement, chosen)[n_variable]);
  } catch (const Verdict&) {
    // The formula may have a clear variable only once the other names have their values.
  }
  const std::set<std::string> free = statement.free_names();
  candidates.insert(candidates.end(), free.begin(), free.end());
  for (const std::string& name : candidates) {
    const auto found = assignments.find(name);
    if (found != assignments.end() && has_integer_values(*found) &&
        (free.contains(name) || name == statement.variable))
      return name;
  }
  return {};
}

void put_in(Statement& statement, const std::string& name, const Rational& value) {
  if (name == statement.variable) {
    if (value.is_integer() && value.sign() >= 0 && value < statement.general_from())
      statement.left = Expression(statement.left_side(value.numerator().small()));
    statement.left_at.clear();
  }
  Expression number = Expression::number(value.numerator());
  if (!value.is_integer()) number = over(number, Expression::number(value.denominator()));
  for (Expression* side : statement.sides()) *side = replaced(std::move(*side), name, number);
}

}  // namespace

Assignments parse_assignments(std::span<const std::string> texts) {
  Assignments out;
  for (std::string text : texts) {
    std::erase(text, ' ');
    const std::size_t sign = text.find('='), dots = text.find("..");
    if (sign == std::string::npos || !is_name(text.substr(0, sign)))
      refuse_assignment(text, "does not start with a name and '='");
    std::set<Rational>& values = out[text.substr(0, sign)];
    if (dots == std::string::npos) {
      values.insert(assigned_number(text.substr(sign + 1)));
      continue;
    }
    const Rational low = assigned_number(text.substr(sign + 1, dots - sign - 1));
    const Rational high = assigned_number(text.substr(dots + 2));
    if (!low.is_integer() || !high.is_integer() || high < low)
      refuse_assignment(text, "is no range from an integer up to another");
    value_count.bounded((high - low).numerator() + std::ssize(values) + 1);
    for (Rational n = low; n <= high; n = n + 1) values.insert(n);
  }
  const auto several = std::ranges::find_if(out, has_several_values);
  if (several != out.end() &&
      (std::ranges::count_if(out, has_several_values) > 1 || !has_integer_values(*several))) {
    throw Verdict(Status::invalid,
                  "only one name can have several values, and those must be integers");
  }
  return out;
}

void require_natural_values(const Statement& statement, const Assignments& assignments) {
  const auto is_natural = [](const Rational& value) {
    return value.is_integer() && value.sign() >= 0;
  };
  for (const auto& [name, values] : assignments) {
    if (!statement.has_ended_series || std::ranges::all_of(values, is_natural) ||
        !names_in_bounds(statement).contains(name))
      continue;
    throw Verdict(
        Status::unsupported,
        fmt::format("the series was read as one that ends, which needs {0} = 0, 1, 2, ...; "
                    "write another value of {0} into the formula itself",
                    name));
  }
}

Specialised specialise(Statement statement, const Assignments& assignments, Variables chosen) {
  if (statement.right) {
    throw Verdict(Status::invalid, "an equation has no value; give one side, or use prove",
                  statement.right->place);
  }
  require_natural_values(statement, assignments);
  const std::string variable = running_name(statement, assignments, chosen);
  const std::set<std::string> free = statement.free_names();
  Specialised out{std::move(statement), {}, {variable, std::move(chosen.index)}, {}};
  for (const auto& [name, values] : assignments) {
    if (name == variable) {
      for (const Rational& n : values)
        out.positions.push_back(farthest_position.bounded(n.numerator()));
    } else if (free.contains(name)) {
      put_in(out.statement, name, out.parameters[name] = *values.begin());
    }
  }
  out.statement = with_q_base(std::move(out.statement), variable, QProducts::kept);
  if (variable.empty()) return out;
  out.statement.range.reset();
  if (out.statement.general_from() == 0) out.statement.variable = variable;
  if (variable == "k" && out.variables.index.empty()) {  // then no term is summed over k
    for (out.variables.index = "j"; free.contains(out.variables.index);) out.variables.index += '0';
  }
  return out;
}

}  // namespace prescope
