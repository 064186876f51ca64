#include "drivers/tasks/task.h"

#include <fmt/core.h>

#include <chrono>

#include "drivers/records/catalog.h"
#include "solver/expressions/parser.h"

namespace prescope {
namespace {

bool has_bounds(const Expression& expression) {
  return expression.has_bounds() || std::ranges::any_of(expression.arguments, has_bounds);
}

const Task& default_task(const Statement& statement) {
  return statement.right              ? prove_task
         : has_bounds(statement.left) ? recurrence_task
                                      : telescope_task;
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
  for (const Task* task : {&telescope_task, &recurrence_task, &prove_task, &explain_task}) {
    if (task->name == name) return *task;
  }
  throw UsageError(fmt::format("there is no task '{}'", name));
}

void answer(Record& entry, std::string_view task, const Options& options, Context& context) {
  const auto start = std::chrono::steady_clock::now();
  const std::string input = entry.text("input");
  Record out{entry.position, Json::object(), {}};
  const auto begin = [&](std::string_view name) {
    out.fields = {{"id", entry.text("id")}, {"task", name}, {"input", input}};
    out.lists.clear();
  };
  std::string_view chosen = task.empty() ? telescope_task.name : task;
  const std::optional<Verdict> verdict = failure_of([&] {
    if (entry.fields.contains("status")) throw Verdict(entry.status(), entry.text("message"));
    const Statement statement = parse_statement(input);
    const Task& found = task.empty() ? default_task(statement) : task_named(task);
    begin(chosen = found.name);
    found.solve(statement, options, context, out);
  });
  if (verdict) {
    begin(chosen);
    out.fields["status"] = name_of(verdict->status);
    out.fields["message"] = located_message(entry, *verdict);
    if (verdict->place) out.fields["column"] = *verdict->place + 1;
  }
  out.fields["seconds"] =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  entry = std::move(out);
}

}  // namespace prescope
