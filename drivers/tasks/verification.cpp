#include "drivers/tasks/verification.h"

#include <fmt/core.h>

#include "drivers/tasks/analysis.h"
#include "drivers/tasks/asymptotics.h"
#include "drivers/tasks/conditions.h"
#include "solver/language/parser.h"
#include "solver/language/terms/summand.h"

namespace prescope {
namespace {

bool is_label(const std::string& key) {
  return key == "id" || key == "task" || key == "input" || key == "seconds" || key == "ranks";
}

void require_same(const Record& stored, const Record& proved) {
  for (const auto& [key, value] : proved.fields.items()) {
    require(stored.fields.contains(key) && stored.fields[key] == value,
            "the stored '" + key + "' is not what the certificate proves");
  }
  for (const auto& [key, value] : stored.fields.items()) {
    require(proved.fields.contains(key) || is_label(key),
            "the certificate does not prove the stored '" + key + "'");
  }
  for (const auto& [name, list] : proved.lists) {
    require(stored.list(name) == list,
            "the stored '" + name + "' is not what the certificate proves");
  }
  for (const auto& [name, list] : stored.lists) {
    require(proved.lists.contains(name),
            "the certificate does not prove the stored '" + name + "'");
  }
}

// A refusal gives its cause, and claims nothing else.
[[noreturn]] void skip_refusal(const Record& stored) {
  Record bare;
  for (const char* key : {"status", "message", "column", "digits", "conditions"}) {
    if (stored.fields.contains(key)) bare.fields[key] = stored.fields[key];
  }
  // Discrete residues are an explanation even where no telescoper exists.
  const bool explains =
      stored.text("task") == explain_task.name && stored.status() == Status::no_telescoper;
  if (!explains) require_same(stored, bare);
  throw Answerless(fmt::format("the status {} has no certificate", name_of(stored.status())));
}

}  // namespace

Claims verify_entry(const Record& stored, const Checking& checking) {
  const Task& task = task_named(stored.text("task"));
  const Status status = stored.status();
  if (status != Status::solved && status != Status::proved && status != Status::disproved)
    skip_refusal(stored);
  const Names names = stored.names();
  require(names.size() >= first_parameter, "the answer lacks its variables");
  const Variables chosen{names[n_variable], names[k_variable]};
  const Statement statement = read_for(task, parse_statement(stored.text("input")), chosen);
  // `evaluate` may give names values, and derives its variables from what is left.
  require(&task == &evaluate_task || needs_analysis(task.name, statement) ||
              names_of(statement, chosen) == names,
          "the input has other variables than the answer");
  Record proved;
  Claims unchecked = task_for(task, statement).verify(stored, statement, checking, proved);
  put_base(proved, statement);
  // An answer that was stored without conditions is one for generic values.
  const Conditions needed = parameter_conditions(proved, task.name, statement);
  if (needed.empty() || stored.fields.contains("conditions") ||
      needs_analysis(task.name, statement)) {
    put_conditions(proved, needed);
  } else {
    unchecked.emplace_back("that it holds at special values of the parameters");
  }
  if (stored.fields.contains("asymptotics")) {
    put_asymptotics(proved, checking.report);
    unchecked.emplace_back("that the asymptotics, which were estimated again, are true");
  }
  if (stored.fields.contains("remarks")) put_remarks(proved, task.name, statement);
  require_same(stored, proved);
  return unchecked;
}

}  // namespace prescope
