#include "drivers/output/text.h"

#include <algorithm>

#include "drivers/output/conditions.h"
#include "drivers/output/describe.h"
#include "drivers/output/formulas.h"
#include "drivers/output/keys.h"
#include "drivers/records/utf8.h"
#include "drivers/tasks/analysis.h"
#include "drivers/tasks/integers.h"
#include "solver/language/grammar/lexer.h"
#include "solver/language/parser.h"
#include "solver/language/rewrites/q_terms.h"

namespace prescope {
namespace {

// The input around a byte, with a mark below it.
void point_at(std::string_view input, std::size_t place, std::ostream& out) {
  constexpr std::size_t reach = 60;
  const auto whole = [&](std::size_t at) {
    while (at < input.size() && character_size(input.substr(at)) == 0) ++at;
    return std::min(at, input.size());
  };
  place = std::min(place, input.size());
  const std::size_t from = std::min(place, whole(place - std::min(place, reach)));
  const std::size_t to = whole(place + reach);
  const std::string before = (from > 0 ? "..." : "") + printable(input.substr(from, place - from));
  out << "    " << before << printable(input.substr(place, to - place))
      << (to < input.size() ? "..." : "") << "\n    " << std::string(characters_in(before), ' ')
      << "^\n";
}

void rename_in(Json& value, const std::string& name, const std::string& other) {
  if (value.is_string()) {
    const auto text = value.get<std::string>();
    std::string renamed;
    const Lexed lexed = lex(text);
    for (const Token& token : lexed.tokens)
      renamed.append(token.spaced ? " " : "").append(token == name ? other : token.text);
    value = renamed;
  } else if (value.is_structured()) {
    for (const auto& item : value.items()) {
      if (!holds_prose(item.key()) || item.key() == "integers" || item.key() == "conditions")
        rename_in(item.value(), name, other);
    }
  }
}

void describe(const Record& record, Statement statement, bool verbose, std::ostream& out) {
  const std::string task = record.text("task");
  if (record.fields.contains("base"))
    statement = with_q_base(std::move(statement), record.names()[n_variable]);
  if (needs_analysis(task, statement) && task != "telescope" &&
      !record.fields.contains("modulus")) {
    if (task == "prove") describe_limit_identity(record, statement, out);
    if (task == "recurrence") describe_recurrence(record, statement, out);
    if (task == "evaluate") describe_constants(record, statement, out);
    return write_theorems(record, out);
  }
  if (task == "telescope") return describe_telescoper(record, statement, out);
  const bool on_integers = record.fields.contains("integers") || has_integer_evidence(record);
  if (task == "recurrence" || task == "prove") {
    if (on_integers) {
      (task == "prove" ? describe_integer_identity : describe_triangle)(record, statement, out);
    } else if (task == "prove") {
      describe_identity(record, statement, verbose, out);
    } else {
      describe_recurrence(record, statement, out);
    }
    return write_other_reading(record, statement, out);
  }
  if (task == "explain") return describe_structure(record, statement, out);
  if (task == "evaluate") return describe_values(record, statement, out);
  throw UsageError("there is no task '" + printable(task) + "'");
}

}  // namespace

// A variable with the name of the operator's symbol gets another. Proofs and values have no
// operator.
void write_answer(const Record& record, const Statement& statement, bool verbose,
                  std::ostream& out) {
  const Names names = record.names();
  const auto has = [&](const std::string& name) { return std::ranges::count(names, name) > 0; };
  const std::string symbol = is_differential(record, statement) ? "D" : "S";
  if (!has(symbol) || statement.right || record.text("task") == "evaluate")
    return describe(record, statement, verbose, out);
  std::string other = symbol;
  while (has(other)) other += '_';
  Record renamed = record;
  renamed.fields.erase("evidence");
  rename_in(renamed.fields, symbol, other);
  Statement same = statement;
  for (Expression* side : same.sides())
    *side = replaced(std::move(*side), symbol, Expression::named(other));
  describe(renamed, std::move(same), verbose, out);
  out << "Here " << other << " stands for the input's " << symbol << ".\n";
}

void write_text(const Record& record, bool heading, bool verbose, std::ostream& out) {
  const std::string input = record.text("input");
  if (heading) out << printable(record.text("id")) << ": " << printable(input) << '\n';
  if (has_answer(record)) write_answer(record, parse_statement(input), verbose, out);
  for (const Json& remark : record.fields.value("remarks", Json::array())) {
    out << "Remark: " << printable(remark.get<std::string>()) << '\n';
  }
  if (record.fields.contains("message")) {
    out << name_of(record.status()) << ": " << printable(record.text("message")) << '\n';
    if (record.fields.contains("column")) {
      point_at(input, record.fields["column"].get<std::size_t>() - 1, out);
    }
    if (record.fields.contains("conditions"))
      out << "This holds where " << conditions_in_words(record) << ".\n";
  }
  if (heading) out << '\n';
}

}  // namespace prescope
