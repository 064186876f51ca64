#include "solver/language/terms/integers.h"

#include <algorithm>
#include "solver/language/grammar/ranges.h"
#include "solver/language/terms/range_names.h"

namespace prescope {
namespace {

using PlaceTest = bool (*)(const Expression& parent, std::size_t argument);

// The free names in those arguments that pass the test.
void add_names_at(const Expression& expression, PlaceTest test, std::set<std::string>& out) {
  for (std::size_t i = 0; i < expression.arguments.size(); ++i) {
    std::set<std::string> inside;
    if (test(expression, i)) {
      expression[i].free_names(inside);
    } else {
      add_names_at(expression[i], test, inside);
    }
    if (expression.binds() && i == 0) inside.erase(expression[1].name);
    out.merge(inside);
  }
}

std::set<std::string> names_at(const Statement& statement, PlaceTest test) {
  std::set<std::string> out;
  add_names_at(statement.left, test, out);
  if (statement.right) add_names_at(*statement.right, test, out);
  out.erase("oo");
  return out;
}

bool needs_integer(const Expression& parent, std::size_t argument) {
  if (parent.kind == Kind::sequence) return argument == 0;
  if (parent.is_q_function()) return argument == (parent.kind == Kind::qbinomial ? 1 : 2);
  if (parent.kind == Kind::coefficient) return argument > 0 && argument % 2 == 0;
  return (parent.kind == Kind::sum || parent.kind == Kind::product) && argument >= 2;
}

bool counts(const Expression& parent, std::size_t argument) {
  switch (parent.kind) {
    case Kind::binomial:
    case Kind::pochhammer:
      return argument == 1;
    case Kind::power:
      return argument == 1 && parent[0].kind == Kind::integer && parent[0].value == -1;
    case Kind::factorial:
    case Kind::floor:
    case Kind::ceil:
    case Kind::mod:
    case Kind::abs:
    case Kind::min:
    case Kind::max:
      return true;
    default:
      return false;
  }
}

std::vector<std::size_t> places_of(const std::set<std::string>& wanted, const Names& names) {
  std::vector<std::size_t> out{n_variable};
  for (std::size_t v = first_parameter; v < names.size(); ++v) {
    if (wanted.contains(names[v])) out.push_back(v);
  }
  return out;
}

}  // namespace

std::set<std::string> counting_names(const Statement& statement) {
  std::set<std::string> out = names_at(statement, counts);
  const std::string variable = statement.variable.empty() ? "n" : statement.variable;
  for (const Inequality& link : statement.assumptions) {
    const std::set<std::string> held = names_in(link);
    if (held.contains(variable) && link.greater.kind != Kind::abs)
      out.insert(held.begin(), held.end());
  }
  return out;
}

std::set<std::string> integer_names(const Statement& statement) {
  std::set<std::string> out = names_at(statement, needs_integer);
  out.insert(statement.integers.begin(), statement.integers.end());
  if (statement.base) out.insert(statement.base->integers.begin(), statement.base->integers.end());
  if (!statement.assumptions.empty())
    out.merge(integers_by_range(statement, out, names_at(statement, counts)));
  if (statement.head.size() < 2) return out;
  out.insert(statement.variable);
  const std::set<std::string> counting = counting_names(statement);
  for (const std::string& name : statement.head) {
    if (counting.contains(name)) out.insert(name);
  }
  return out;
}

std::vector<std::size_t> integer_variables(const Statement& statement, const Names& names) {
  if (names.size() == first_parameter) return {n_variable};
  return places_of(integer_names(statement), names);
}

std::vector<std::size_t> possible_integer_variables(const Statement& statement,
                                                    const Names& names) {
  if (names.size() == first_parameter) return {n_variable};
  std::set<std::string> wanted = integer_names(statement);
  wanted.merge(counting_names(statement));
  return places_of(wanted, names);
}

}  // namespace prescope
