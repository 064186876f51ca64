#include "solver/classes/multiple_sums/trusted/integers/triangle.h"

#include <algorithm>

#include "solver/classes/multiple_sums/trusted/integers/induction.h"
#include "solver/classes/multiple_sums/trusted/integers/stepping.h"
#include "solver/classes/multiple_sums/trusted/point_values.h"
#include "solver/language/rewrites/q_terms.h"
#include "solver/language/terms/integers.h"
#include "solver/language/terms/polynomial_tree.h"
#include "solver/proof/conditions.h"
#include "solver/proof/relation.h"

namespace prescope {
namespace {

// The operator applied to the statement's expression.
Statement image_under(const Polynomials& coefficients, Statement statement,
                      const Polyhedron& range) {
  const Names& names = range.names;
  std::vector<Expression> variables;
  for (const std::string& name : names) variables.push_back(Expression::named(name));
  for (const std::size_t v : range.integers) {
    if (statement.base)
      variables[v] = Expression::of(Kind::power, 0, tree_of_base(*statement.base, 0), variables[v]);
  }
  const std::string& n = names[n_variable];
  Expression image = Expression::of(Kind::add, 0);
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    if (coefficients[i].is_zero()) continue;
    image.arguments.push_back(
        times(tree_of_polynomial(coefficients[i], variables),
              replaced(statement.left, n, plus(Expression::named(n), static_cast<long>(i)))));
  }
  statement.left = std::move(image);
  return statement;
}

}  // namespace

TriangleRecurrence triangle_recurrence(const Statement& statement, const Names& names,
                                       Witness& witness, const Checking& checking,
                                       const ProveOrLeaveOut& choose) {
  if (statement.right) {
    throw Verdict(Status::invalid, "an equation has no recurrence; give one side, or use prove",
                  statement.right->place);
  }
  const IntegerRange stated = integer_range(statement, names, integer_variables(statement, names));
  const PointValues checked_sequences(statement, names, stated.polyhedron.integers);
  Polyhedron range = stated.polyhedron;
  Decomposition found;
  try {
    found = decompose_where_defined(statement.left, statement, range, 0);
  } catch (const UndefinedPart& part) {
    refuse_undefined(statement, range, part.point);
  }
  const Stepping stepping(found, range, witness, checking);
  check_normal_form(stepping.coefficients(), *checking.random);
  TriangleRecurrence out{stepping.coefficients(), stated.conditions};

  // From here on, the range is that of the first points of the windows.
  for (std::size_t i = 0; i < range.constraints.size(); ++i) {
    Form& form = range.constraints[i];
    const long loss = std::min(form[1], 0L) * stepping.order();
    form[0] += loss;
    if (loss < 0 || i >= stated.polyhedron.constraints.size())
      out.conditions.push_back(condition_on(range, form, ">="));
  }
  std::set<Form> hyperplanes;
  for (const Polynomial& obstacle : stepping.obstacles()) {
    if (const auto over = stepping.hyperplanes_over(obstacle, range)) {
      for (const Form& form : *over) hyperplanes.insert(oriented(form));
    } else {
      out.conditions.push_back(compared_with_zero(obstacle, "!=", names));
    }
  }
  const Statement image = image_under(out.annihilator, statement, range);
  for (const Form& form : hyperplanes) {
    Polyhedron part = range;
    part.constraints.push_back(form);
    part.constraints.push_back(opposite(form));
    ++part.constraints.back()[0];
    if (!has_point(part.constraints)) continue;
    std::string condition = condition_on(range, form, "!=");
    const auto prove = [&] {
      const Induction there = induct(image, part, witness, checking);
      return !there.failure && !there.has_undefined_part;
    };
    if (!choose(condition, prove)) out.conditions.push_back(std::move(condition));
  }
  return out;
}

}  // namespace prescope
