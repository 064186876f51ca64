#include "drivers/tasks/conditions.h"

#include <algorithm>

#include "drivers/tasks/analysis.h"
#include "drivers/tasks/task.h"
#include "solver/language/parser.h"
#include "solver/language/rewrites/q_terms.h"
#include "solver/language/terms/summand.h"
#include "solver/tasks/analysis.h"
#include "solver/tasks/special_values.h"

namespace prescope {

Conditions conditions_in(const Record& record) {
  return record.fields.value("conditions", Conditions());
}

void put_conditions(Record& record, const Conditions& conditions) {
  if (conditions.empty()) return;
  Conditions all = conditions_in(record);
  add_conditions(all, conditions);
  record.fields["conditions"] = all;
}

std::vector<std::size_t> integers_in(const Record& record) {
  const Names names = record.names(), integers = record.fields.value("integers", Names());
  std::vector<std::size_t> out{n_variable};
  for (std::size_t v = first_parameter; v < names.size(); ++v) {
    if (std::ranges::count(integers, names[v]) > 0) out.push_back(v);
  }
  return out;
}

void put_integers(Record& record, const Names& names, const std::vector<std::size_t>& integers) {
  for (const std::size_t v : std::span(integers).subspan(1))
    record.fields["integers"].push_back(names[v]);
}

Conditions parameter_conditions(const Record& answer, std::string_view task,
                                const Statement& statement) {
  if (!answer.fields.contains("variables") || answer.fields["variables"].size() <= first_parameter)
    return {};
  const bool has_limits = needs_analysis(task, statement);
  if (is_integral(statement) && !has_limits) return {};
  const Names names = answer.names();
  if (task == telescope_task.name || task == explain_task.name) {
    if (answer.status() != Status::solved) return {};
    return conditions_of_telescoper(summand_of(statement, names), names);
  }
  Statement special = statement;
  const Json values = answer.fields.value("parameters", Json::object());
  for (const auto& item : values.items()) {
    for (Expression* side : special.sides())
      *side =
          replaced(std::move(*side), item.key(), parse_expression(item.value().get<std::string>()));
  }
  if (task == evaluate_task.name && !has_limits)
    special = with_q_base(std::move(special), names[n_variable], QProducts::kept);
  std::optional<Expression> closed_form;
  if (answer.fields.contains("closed_form") && !has_limits)
    closed_form = parse_expression(answer.text("closed_form"));
  if (closed_form && statement.base)
    closed_form = in_q_base(std::move(*closed_form), *statement.base);
  long reach = answer.fields.value("order", 0L);
  if (answer.fields.contains("inhomogeneous"))
    reach = std::max(reach, std::ssize(answer.fields["inhomogeneous"].at("operator")) - 1);
  Conditions out = conditions_of_values(special, names, integers_in(answer), closed_form, reach);
  return has_limits ? not_implied(std::move(out), answer, statement) : out;
}

void put_verdict_conditions(Record& verdict, const Statement& statement, const Variables& chosen) {
  if (needs_analysis(verdict.text("task"), statement)) {
    if (verdict.status() == Status::undefined)
      put_conditions(verdict,
                     conditions_of_undefined(statement, analytic_formula(statement, chosen).names));
    return;
  }
  if (is_integral(statement)) return;
  if (verdict.status() == Status::undefined) {
    put_conditions(verdict, conditions_of_undefined(statement, names_of_sums(statement, chosen)));
  } else if (verdict.status() == Status::no_telescoper) {
    const Names names = names_of(statement, chosen);
    if (const auto found = conditions_of_no_telescoper(summand_of(statement, names), names))
      return put_conditions(verdict, *found);
    verdict.fields["message"] = verdict.text("message") +
                                "; this is for generic parameters, and special values may have one";
  }
}

}  // namespace prescope
