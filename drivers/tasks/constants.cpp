#include "drivers/tasks/constants.h"

#include <fmt/core.h>

#include <algorithm>

#include "drivers/tasks/answers.h"
#include "drivers/tasks/evidence.h"
#include "solver/language/rewrites/q_bases.h"
#include "solver/language/rewrites/series.h"
#include "solver/tasks/analysis.h"

namespace prescope {
namespace {

// At each position, or once if there are none.
void put_evaluations(Record& out, const Specialised& request, long digits,
                     const std::function<void()>& report) {
  Statement statement = request.statement;
  for (Inequality& link : statement.assumptions) {
    for (Expression* side : {&link.greater, &link.lesser})
      *side = analytic::at_point(std::move(*side), request.parameters);
  }
  // As a variable that is declared, it may stand anywhere.
  if (!request.positions.empty()) statement.integers = {request.variables.variable};
  const analytic::Formula formula = analytic_formula(statement, request.variables);
  if (formula.has_variable && request.positions.empty()) {
    throw Verdict(Status::invalid,
                  fmt::format("give {0} a value, as in --at {0}=10 or --at {0}=0..20",
                              formula.names[n_variable]));
  }
  Json& fields = out.fields;
  fields["status"] = name_of(Status::solved);
  fields["variables"] = formula.names;
  if (!request.positions.empty()) fields["variables"][n_variable] = request.variables.variable;
  for (const auto& [name, value] : request.parameters) fields["parameters"][name] = value.text();
  analytic::Valuation valuation(formula);
  if (request.positions.empty()) {
    const analytic::Evaluation found =
        evaluation_of(formula.left_at(0), formula, valuation, digits);
    if (found.is_closed) fields["value"] = found.text;
    if (found.decimal) fields["decimal"] = *found.decimal;
  } else {
    fields["values"] = Json::object();
  }
  for (const long n : request.positions) {
    report();
    try {
      const analytic::Evaluation found =
          evaluation_of(formula.left_at(n), formula, valuation, digits);
      if (found.is_closed) fields["values"][std::to_string(n)] = found.text;
      if (found.decimal) fields["decimals"][std::to_string(n)] = *found.decimal;
    } catch (const Verdict& verdict) {
      if (verdict.status != Status::undefined || request.positions.size() == 1) throw;
      fields["undefined_at"].push_back(n);
    }
  }
  if (fields.contains("decimal") || fields.contains("decimals")) fields["digits"] = digits;
  put_grounds(out, valuation.grounds());
}

// Where a name has one value, it is a position only if the formula has that name as its variable.
Specialised request_of(Statement statement, const Assignments& assignments, Variables chosen) {
  if (statement.right && statement.right->name == leading_digits_name) statement.right.reset();
  if (chosen.variable.empty() && !statement.right) {
    const auto several =
        std::ranges::find_if(assignments, [](const auto& one) { return one.second.size() > 1; });
    chosen.variable = several != assignments.end() ? several->first : "n";
  }
  const auto own = assignments.find(chosen.variable);
  const bool is_position = own != assignments.end() && own->second.begin()->is_integer();
  if (statement.right || is_position) {
    Specialised out = specialise(statement, assignments, chosen);
    if (out.statement.base && analytic::is_analytic(statement)) refuse_endless_q_series();
    return out;
  }
  require_natural_values(statement, assignments);
  Specialised out{statement, {}, {}, {}};
  const std::set<std::string> free = statement.free_names();
  for (const auto& [name, values] : assignments) {
    if (free.contains(name)) out.parameters[name] = *values.begin();
  }
  for (Expression* side : out.statement.sides())
    *side = analytic::at_point(std::move(*side), out.parameters);
  return out;
}

void solve_constants(const Statement& statement, const Options& options, Context& context,
                     Record& out) {
  if (options.modulus != 0 && !analytic::is_transcendental(statement.left))
    return evaluate_task.solve(statement, options, context, out);
  if (options.modulus != 0)
    throw Verdict(Status::invalid,
                  "a limit or a transcendental number has no residue; leave out --mod");
  put_evaluations(out,
                  request_of(statement, parse_assignments(options.assignments), options.variables),
                  options.digits, [&] { context.report(); });
}

Claims verify_constants(const Record& stored, const Statement& statement, const Checking& checking,
                        Record& proved) {
  if (!stored.fields.contains("digits") && !analytic::is_transcendental(statement.left))
    return evaluate_task.verify(stored, statement, checking, proved);
  const long digits = stored.fields.value("digits", 1L);
  require(digits > 0, "the number of digits is not positive");
  const Variables chosen{stored.names().at(n_variable), {}};
  put_evaluations(proved, request_of(statement, stored_assignments(stored), chosen), digits,
                  checking.report);
  return {};
}

}  // namespace

void put_grounds(Record& out, const analytic::Grounds& grounds) {
  if (!grounds.conditions.empty()) out.fields["conditions"] = grounds.conditions;
  if (!grounds.theorems.empty()) out.fields["theorems"] = grounds.theorems;
  put_checked(out, true);
}

const Task constants_task{"evaluate", solve_constants, verify_constants};

}  // namespace prescope
