#include "solver/classes/multiple_sums/trusted/q_terms/inner_sums.h"

#include <algorithm>

#include "solver/classes/multiple_sums/trusted/cell_sum.h"
#include "solver/language/affine.h"
#include "solver/language/terms/polynomial_tree.h"

namespace prescope {
namespace {

bool binds_name(const Expression& node, const std::string& name) {
  return (node.binds() && node[1].name == name) ||
         std::ranges::any_of(node.arguments,
                             [&](const auto& part) { return binds_name(part, name); });
}

// Calls visit(outer, inner) for each such inner sum. The index of `outer` runs from an integer
// through all larger ones as n grows, so the inner sum has a value at each of them.
template <class Node, class Visit>
void visit_inner_sums(Node& node, const Expression* outer, const std::string& n,
                      const Visit& visit) {
  const bool is_linear =
      node.kind == Kind::add || node.kind == Kind::multiply ||
      (node.kind == Kind::power && node[1].kind == Kind::integer && node[1].value.sign() > 0);
  if (is_linear) {
    for (Node& part : node.arguments) visit_inner_sums(part, outer, n, visit);
  } else if (node.kind == Kind::sum && outer != nullptr) {
    std::set<std::string> held;
    node.free_names(held);
    if (held.contains((*outer)[1].name) && !held.contains(n) && !binds_name(node, n))
      visit(*outer, node);
  } else if (node.kind == Kind::sum && node.has_bounds() && node[1].name != n) {
    const std::optional<Affine> low = Affine::of(node[2]), high = Affine::of(node[3]);
    if (low && low->slopes.empty() && low->constant.is_integer() && low->constant.sign() >= 0 &&
        high && high->slopes.size() == 1 && high->slope(n).sign() > 0)
      visit_inner_sums(node.arguments[0], &node, n, visit);
  }
}

}  // namespace

bool has_inner_sequence(const Expression& expression, const Names& names) {
  bool out = false;
  visit_inner_sums(expression, nullptr, names[n_variable],
                   [&](const Expression&, const Expression&) { out = true; });
  return out;
}

void name_inner_sums(Expression& expression, Statement& statement, const Names& names,
                     const FindAnnihilator& find) {
  const std::string& n = names[n_variable];
  std::vector<Expression> variables{Expression::named(SequenceDefinition::position)};
  for (const std::string& name : std::span(names).subspan(1))
    variables.push_back(Expression::named(name));
  visit_inner_sums(expression, nullptr, n, [&](const Expression& outer, Expression& inner) {
    const std::string& index = outer[1].name;
    const Annihilator found = find(replaced(inner, index, Expression::named(n)));
    if (found.order() == 0) return;
    SequenceDefinition definition;
    definition.name = SequenceSymbols::q_prefix + std::to_string(statement.sequences.size());
    for (const Polynomial& c : found.coefficients)
      definition.coefficients.push_back(tree_of_polynomial(c, variables));
    for (long m = 0; m < found.start + found.order(); ++m)
      definition.values.push_back(replaced(inner, index, Expression::number(m)));
    inner = {Kind::sequence, inner.place, {}, definition.name, {outer[1]}};
    statement.sequences.push_back(std::move(definition));
  });
}

}  // namespace prescope
