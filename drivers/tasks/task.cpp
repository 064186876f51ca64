#include "drivers/tasks/task.h"

#include <fmt/core.h>

#include "drivers/records/catalog.h"
#include "drivers/system/stopwatch.h"
#include "drivers/tasks/analysis.h"
#include "drivers/tasks/asymptotics.h"
#include "drivers/tasks/conditions.h"
#include "solver/classes/analytic/trusted/divergence.h"
#include "solver/language/parser.h"
#include "solver/language/rewrites/q_terms.h"
#include "solver/tasks/remarks.h"

namespace prescope {
namespace {

bool is_definite(const Expression& expression) {
  return expression.has_bounds() || expression.kind == Kind::coefficient ||
         expression.is_q_function() || std::ranges::any_of(expression.arguments, is_definite);
}

bool is_triangle(const Statement& statement) {
  return statement.integers.size() > 1 ||
         (statement.head.size() > 1 && !statement.assumptions.empty());
}

const Task& default_task(const Statement& statement) {
  return statement.right                                         ? prove_task
         : is_definite(statement.left) || is_triangle(statement) ? recurrence_task
                                                                 : telescope_task;
}

// An ordered object that grows copies all its values, so it gets room at once.
Record blank_record(const Record& entry, std::string_view task) {
  constexpr std::size_t most_keys = 20;
  Record out{entry.position, Json::object(), {}};
  out.fields.get_ref<Json::object_t&>().reserve(most_keys);
  out.fields["id"] = entry.text("id");
  out.fields["task"] = task;
  out.fields["input"] = entry.text("input");
  return out;
}

// Calls `solve`, and gives every kind of failure as a Verdict.
template <class Solve>
std::optional<Verdict> failure_of(Solve solve) {
  try {
    solve();
    return std::nullopt;
  } catch (const Verdict& verdict) {
    return verdict;
  } catch (const std::bad_alloc&) {
    return Verdict(Status::limit, "memory ran out; run this entry with more of it");
  } catch (const std::length_error&) {
    return Verdict(
        Status::limit,
        fmt::format("the work for one point is past the limit of {} operations", Tape::longest));
  } catch (const Unlucky& error) {
    return Verdict(Status::failed, fmt::format("every attempt met bad luck ({}); try another "
                                               "--seed, and report the input if that fails too",
                                               error.what()));
  } catch (const std::exception& error) {
    return Verdict(Status::failed,
                   fmt::format("internal error ({}); please report the input", error.what()));
  }
}

}  // namespace

const Task& task_named(std::string_view name) {
  for (const Task* task :
       {&telescope_task, &recurrence_task, &prove_task, &explain_task, &evaluate_task}) {
    if (task->name == name) return *task;
  }
  throw UsageError(fmt::format("there is no task '{}'", name));
}

// `evaluate` first puts in its values, of which the base may be one.
Statement read_for(const Task& task, Statement statement, const Variables& chosen) {
  if (&task != &recurrence_task && &task != &prove_task) return statement;
  return with_q_base(std::move(statement), chosen.variable);
}

void put_base(Record& record, const Statement& statement) {
  if (statement.base)
    record.fields["base"] =
        statement.base->name.empty() ? statement.base->written : statement.base->name;
}

void put_remarks(Record& record, std::string_view task, const Statement& statement) {
  if (record.fields.contains("message")) return;
  const bool has_limits = needs_analysis(task, statement);
  if (!has_limits && statement.remarks.empty() && statement.conventions.system.empty()) return;
  const bool of_values =
      task == recurrence_task.name || task == prove_task.name ||
      (record.fields.contains("values") && !record.fields.contains("parameters"));
  const std::vector<std::string> remarks =
      has_limits  ? remarks_on_limits(record, statement)
      : of_values ? remarks_on_values(statement, record.names(), integers_in(record))
                  : statement.remarks;
  if (!remarks.empty()) record.fields["remarks"] = remarks;
}

void answer(Record& entry, std::string_view task, const Options& options, Context& context) {
  const Stopwatch watch;
  std::optional<Statement> read;
  Conditions holds_where;  // of a verdict
  const auto qualify = [&](Record& record) {
    if (read) failure_of([&] { put_verdict_conditions(record, *read, options.variables); });
  };
  const std::optional<Verdict> verdict = failure_of([&] {
    if (entry.fields.contains("status")) throw Verdict(entry.status(), entry.text("message"));
    Statement parsed = parse_statement(entry.text("input"));
    const Task& found = task.empty() ? default_task(parsed) : task_named(task);
    task = found.name;
    const Statement& statement =
        read.emplace(read_for(found, std::move(parsed), options.variables));
    Record out = blank_record(entry, task);
    try {
      task_for(found, statement).solve(statement, options, context, out);
    } catch (const analytic::GenericVerdict& generic) {
      holds_where = generic.conditions;
      throw;
    }
    put_base(out, statement);
    put_conditions(out, parameter_conditions(out, task, statement));
    if (out.fields.contains("message")) qualify(out);
    if (options.asymptotics && out.lists.contains("annihilator"))
      put_asymptotics(out, [&] { context.report(); });
    put_remarks(out, task, statement);
    out.fields["seconds"] = watch.seconds();
    entry = std::move(out);
  });
  if (!verdict) return;
  refuse(entry, task.empty() ? telescope_task.name : task, *verdict, watch.seconds());
  put_conditions(entry, holds_where);
  qualify(entry);
}

void refuse(Record& entry, std::string_view task, const Verdict& verdict, double seconds) {
  if (task.empty()) {
    task = telescope_task.name;
    failure_of([&] { task = default_task(parse_statement(entry.text("input"))).name; });
  }
  std::string message = located_message(entry, verdict);
  entry = blank_record(entry, task);
  entry.fields["status"] = name_of(verdict.status);
  entry.fields["message"] = std::move(message);
  if (verdict.place) entry.fields["column"] = *verdict.place + 1;
  entry.fields["seconds"] = seconds;
}

}  // namespace prescope
