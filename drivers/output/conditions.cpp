#include "drivers/output/conditions.h"

#include <fmt/ranges.h>

#include "drivers/output/formulas.h"
#include "drivers/tasks/analysis.h"
#include "drivers/tasks/conditions.h"
#include "solver/language/parser.h"
#include "solver/language/terms/summand.h"

namespace prescope {
namespace {

// Whether the answer says nothing of special values: it tells limits apart at one point, is about a
// rational integral, or was stored without the conditions that it needs.
bool is_generic(const Record& record, const Statement& statement) {
  if (needs_analysis(record.text("task"), statement))
    return record.status() == Status::disproved || record.text("task") == telescope_task.name;
  if (is_integral(statement)) return true;
  if (record.fields.contains("conditions")) return false;
  return record.status() == Status::no_telescoper ||
         (record.status() == Status::disproved && !record.fields.contains("at")) ||
         !parameter_conditions(record, record.text("task"), statement).empty();
}

}  // namespace

std::string conditions_in_words(const Record& record) {
  constexpr std::string_view fractional = "not integer(";
  const Conditions all = conditions_in(record);
  std::string out;
  for (std::size_t i = 0; i < all.size(); ++i) {
    out += i == 0 ? "" : i + 1 < all.size() ? ", " : " and ";
    out += all[i].starts_with(fractional)
               ? all[i].substr(fractional.size(), all[i].size() - fractional.size() - 1) +
                     " is not an integer"
               : all[i];
  }
  return printable(out);
}

void write_conditions(std::ostream& out, const Record& record, const Statement& statement) {
  std::set<std::string> parameters;
  for (const std::string& name : parameters_among(record.names(), integers_in(record))) {
    if (is_name(name)) {
      parameters.insert(name);
    } else {
      parse_expression(name).free_names(parameters);  // of a power such as (q^a)
    }
  }
  const std::string words = conditions_in_words(record);
  const char* claim = record.status() == Status::disproved ? "These values differ" : "This holds";
  if (parameters.empty()) {
    if (!words.empty()) out << "This holds where " << words << ".\n";
  } else if (is_generic(record, statement)) {
    out << fmt::format("{} for generic values of {}{}{}.\n", claim, fmt::join(parameters, ", "),
                       words.empty() ? "" : " such that ", words);
  } else {
    out << fmt::format("{} for all values of {}{}{}, wherever everything is defined.\n", claim,
                       fmt::join(parameters, ", "), words.empty() ? "" : " such that ", words);
  }
}

}  // namespace prescope
