#include "drivers/output/keys.h"

#include "drivers/tasks/analysis.h"
#include "solver/language/grammar/cursor.h"
#include "solver/tasks/classes.h"

namespace prescope {

bool holds_prose(std::string_view key) {
  return is_among(key, {"id", "task", "input", "status", "message", "remarks", "checked", "minimal",
                        "ode_minimal", "largest", "theorems", "decimal", "decimals", "method",
                        "conditions", "constants", "integers", "asymptotics"});
}

bool holds_operator(std::string_view key) {
  return is_among(key, {"operator", "telescoper", "annihilator"});
}

bool has_answer(const Record& record) {
  return !record.fields.contains("message") || record.fields.contains("residues");
}

bool is_differential(const Record& record, const Statement& statement) {
  const std::string task = record.text("task");
  if (needs_analysis(task, statement))
    return task == "telescope" || (task == "recurrence" && !record.fields.contains("valid_from"));
  return class_of(statement).generator == Generator::derivative;
}

}  // namespace prescope
