// Verdicts and recurrences with several integer variables, in words and formulas.
#include <fmt/ranges.h>

#include "drivers/output/conditions.h"
#include "drivers/output/describe.h"
#include "drivers/output/formulas.h"
#include "drivers/output/plain.h"
#include "drivers/tasks/conditions.h"
#include "drivers/tasks/integers.h"
#include "solver/language/grammar/ranges.h"
#include "solver/language/terms/integers.h"

namespace prescope {
namespace {

std::string point_in_words(const Json& point) {
  Names parts;
  for (const auto& item : point.items())
    parts.push_back(fmt::format("{} = {}", item.key(), item.value().get<long>()));
  return printable(fmt::format("{}", fmt::join(parts, ", ")));
}

// In the order of the input's head, if it has one.
Names integer_names_in(const Record& record, const Statement& statement) {
  const Names names = record.names();
  Names out;
  for (const std::size_t v : integers_in(record)) out.push_back(names[v]);
  std::ranges::stable_sort(out, {}, [&](const std::string& name) {
    return std::pair(std::ranges::find(statement.head, name) - statement.head.begin(), name != "n");
  });
  return out;
}

// As in T(n+1,k), for a shift of the name `shifted`.
std::string member_at(const char* letter, Names arguments, const std::string& shifted,
                      std::size_t shift) {
  if (shift > 0) *std::ranges::find(arguments, shifted) += fmt::format("+{}", shift);
  return fmt::format("{}({})", letter, fmt::join(arguments, ","));
}

std::string range_in_words(const Record& record, const Statement& statement,
                           const Names& integers) {
  Names bounds;
  std::set<std::string> named = statement.integers;
  for (const Inequality& link : inequalities_of(statement)) {
    bounds.push_back(plain_text(link));
    named.merge(names_in(link));
  }
  for (const std::string& name : integers) {
    if (!named.contains(name)) bounds.push_back(name + " >= 0");
  }
  return fmt::format("{} integers {}{}{}", record.fields.contains("conditions") ? "the" : "all",
                     fmt::join(integers, ", "), bounds.empty() ? "" : " with ",
                     fmt::join(bounds, ", "));
}

// The record's names for coefficients, in the order of these.
Names as_in_coefficients(Names names, const Record& record) {
  const Names own = record.names(), written = record.coefficient_names();
  for (std::string& name : names) {
    const auto place = static_cast<std::size_t>(std::ranges::find(own, name) - own.begin());
    if (place < own.size()) name = written[place];
  }
  return names;
}

void write_induction(std::ostream& out, const Induction& induction, const Names& integers,
                     const Record& record) {
  out << "\nProof. Let " << member_at("D", integers, "", 0)
      << " be the left side minus the right.\n";
  const std::string effort = fmt::format("Recurrences in all: {}. Points summed directly: {}.\n",
                                         induction.recurrences, induction.points);
  if (!induction.first) {
    out << "On each part of the range, a recurrence carries D = 0 onwards from a few hyperplanes, "
           "and so on\ndown to single points. "
        << effort;
    return;
  }
  const auto& [names, coefficients, hyperplanes] = *induction.first;
  const std::string& shifted = names[n_variable];
  out << "1. Relations among the moments of its sums, which hold at every lattice point, give\n";
  write_operator(out, coefficients, as_in_coefficients(names, record),
                 [&](std::size_t i) { return member_at("D", integers, shifted, i); });
  out << " = 0.\n";
  if (hyperplanes.empty()) return;
  out << fmt::format(
      "2. This gives D = 0 from its values at smaller {}, but for the points with\n    {}.\n"
      "3. There it is the same claim with one variable less, and so on down to single points.\n   "
      "{}",
      shifted, fmt::join(hyperplanes, ", or "), effort);
}

}  // namespace

void describe_integer_identity(const Record& record, const Statement& statement,
                               std::ostream& out) {
  const Json& fields = record.fields;
  const Names integers = integer_names_in(record, statement);
  if (record.status() == Status::disproved) {
    out << fmt::format("Disproved. A counterexample is {}:\n    left  = {}\n    right = {}\n",
                       point_in_words(fields.at("at")), printable(record.text("left")),
                       printable(record.text("right")));
    return write_conditions(out, record, statement);
  }
  out << "Proved for " << range_in_words(record, statement, integers) << ".\n";
  write_conditions(out, record, statement);
  if (fields.contains("undefined_point")) {
    out << "At some points a side has no value, as at " << point_in_words(fields["undefined_point"])
        << ".\n";
  }
  if (!fields.contains("evidence")) return;
  Random random(0);
  try {
    write_induction(out,
                    replay_integer_evidence(record, statement, {false, &random}).answer.induction,
                    integers, record);
  } catch (const std::runtime_error& error) {
    out << "But the stored proof fails, so solve the input again: " << printable(error.what())
        << ".\n";
  }
}

void describe_triangle(const Record& record, const Statement& statement, std::ostream& out) {
  const Names names = record.names(), integers = integer_names_in(record, statement);
  out << fmt::format("The sum {} satisfies, for {}:\n", member_at("T", integers, "", 0),
                     range_in_words(record, statement, integers));
  write_operator(out, record.list("annihilator"), record.coefficient_names(),
                 [&](std::size_t i) { return member_at("T", integers, names[n_variable], i); });
  out << " = 0\n";
  write_conditions(out, record, statement);
  if (record.text("minimal") != "proved") out << "A recurrence of lower order may exist.\n";
}

void write_other_reading(const Record& record, const Statement& statement, std::ostream& out) {
  const Names names = record.names();
  const std::vector<std::size_t> read = integers_in(record);
  Names counting, bounds;
  for (const std::size_t v : possible_integer_variables(statement, names)) {
    bounds.push_back(names[v] + " >= 0");
    if (std::ranges::count(read, v) == 0) counting.push_back(names[v]);
  }
  if (counting.empty()) return;
  if (!statement.right) {
    out << fmt::format("To have {} read as integers, end the input with: for integers {}.\n",
                       fmt::join(counting, ", "), fmt::join(bounds, " and "));
  } else if (record.status() == Status::disproved && record.fields.contains("at")) {
    out << fmt::format("The claim is also false for integer values of {}.\n",
                       fmt::join(counting, ", "));
    if (!record.fields.contains("evidence")) return;
    Random random(0);
    const IntegerProof proof =
        replay_integer_evidence(record, statement, {false, &random}, integer_reading);
    const auto& [at, sides] = proof.answer.counterexample.value();
    out << fmt::format("At {}:\n    left  = {}\n    right = {}\n",
                       text_of({names, proof.plan.integers, {}}, at), text_of(sides.left, names),
                       text_of(sides.right, names));
  }
}

}  // namespace prescope
