#include "solver/language/rewrites/substitution.h"

#include <fmt/core.h>

#include <set>

#include "solver/base/limits.h"

namespace prescope {
namespace {

constexpr limits::Limit substituted_nodes{2'000'000, "the size of a term after a change of index"};

// `captor` is an enclosing index that has one of the value's `names`, if there is one.
std::size_t count_uses(const Expression& expression, const std::string& name,
                       const std::set<std::string>& names, const Expression* captor) {
  if (expression.kind == Kind::name && expression.name == name) {
    if (captor == nullptr) return 1;
    throw Verdict(
        Status::unsupported,
        fmt::format("'{}' has two meanings here; give the inner index another name", captor->name),
        captor->place);
  }
  for (std::size_t i = 1; expression.kind == Kind::coefficient && i < expression.arguments.size();
       i += 2) {
    if (names.contains(expression[i].name)) captor = &expression[i];
  }
  const bool binds = expression.binds();
  std::size_t out = 0;
  for (std::size_t i = binds && expression[1].name == name ? 2 : 0; i < expression.arguments.size();
       ++i) {
    const bool captures = binds && i == 0 && names.contains(expression[1].name);
    out += count_uses(expression[i], name, names, captures ? &expression[1] : captor);
  }
  return out;
}

}  // namespace

std::size_t count_nodes(const Expression& expression) {
  std::size_t out = 1;
  for (const Expression& argument : expression.arguments) out += count_nodes(argument);
  return out;
}

Expression substituted(const Expression& expression, const std::string& name,
                       const Expression& value) {
  std::set<std::string> names;
  value.free_names(names);
  substituted_nodes.check(count_nodes(expression) +
                          count_uses(expression, name, names, nullptr) * count_nodes(value));
  return replaced(expression, name, value);
}

Expression copy_of_small(const Expression& argument) {
  constexpr limits::Limit repeated_nodes{100, "the size of an argument that a notation repeats"};
  repeated_nodes.check(count_nodes(argument));
  return argument;
}

}  // namespace prescope
