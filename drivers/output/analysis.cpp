// What answers about series, integrals and constants say beyond those about finite sums.
#include <fmt/ranges.h>

#include "drivers/output/conditions.h"
#include "drivers/output/describe.h"
#include "drivers/output/formulas.h"

namespace prescope {

void write_theorems(const Record& record, std::ostream& out) {
  if (!record.fields.contains("theorems")) return;
  out << printable(fmt::format(
             "It rests on {}.",
             fmt::join(record.fields["theorems"].get<std::vector<std::string>>(), ", and on ")))
      << '\n';
}

void describe_limit_identity(const Record& record, const Statement& statement, std::ostream& out) {
  const Json& fields = record.fields;
  const Names names = record.names();
  const std::string& n = names[n_variable];
  if (record.status() == Status::disproved) {
    out << "Disproved.";
    if (fields.contains("counterexample"))
      out << fmt::format(" The least counterexample is {} = {}.", n,
                         fields["counterexample"].get<long>());
    out << '\n';
    if (fields.contains("left") && fields.contains("right")) {
      out << fmt::format("    left  = {}\n    right = {}\n", printable(record.text("left")),
                         printable(record.text("right")));
    }
    return write_conditions(out, record, statement);
  }
  if (fields.contains("induction")) {
    out << fmt::format("Proved for all {} >= {}.\n", n, fields.at("valid_from").get<long>());
    if (const auto exceptions = fields.at("exceptions").get<std::vector<long>>();
        !exceptions.empty())
      out << fmt::format("It is false at {} = {}.\n", n, fmt::join(exceptions, ", "));
    if (const auto gaps = fields.value("undefined_at", std::vector<long>()); !gaps.empty())
      out << fmt::format("A side has no value at {} = {}.\n", n, fmt::join(gaps, ", "));
    out << fmt::format(
        "From {} = {} on, the difference of the sides obeys a recurrence of order {}, and its "
        "first\n"
        "values reduce to 0.\n",
        n, fields["induction"].at("from").get<long>(), fields["induction"].at("order").get<long>());
  } else {
    out << "Proved: both sides reduce to the same constants.\n";
  }
  write_conditions(out, record, statement);
}

void describe_constants(const Record& record, const Statement& statement, std::ostream& out) {
  const Json& fields = record.fields;
  const std::string n = record.names()[n_variable];
  const Json parameters = fields.value("parameters", Json::object());
  for (const auto& item : parameters.items())
    out << printable(fmt::format("Here {} = {}.", item.key(), item.value().get<std::string>()))
        << '\n';
  const auto write = [&](const std::string& start, const Json& value) {
    out << "    " << printable(start + value.get<std::string>()) << '\n';
  };
  if (fields.contains("value")) {
    out << "The value:\n";
    write("", fields["value"]);
  }
  if (!fields.value("values", Json::object()).empty()) {
    out << "Values of F(" << n << "):\n";
    for (const auto& item : fields["values"].items())
      write("F(" + item.key() + ") = ", item.value());
  }
  if (fields.contains("digits"))
    out << "To " << fields["digits"].get<long>() << " certified digits:\n";
  if (fields.contains("decimal")) write("", fields["decimal"]);
  if (fields.contains("decimals")) {
    for (const auto& item : fields["decimals"].items())
      write("F(" + item.key() + ") = ", item.value());
  }
  if (fields.contains("undefined_at")) {
    out << fmt::format("It has no value at {} = {}.\n", n,
                       fmt::join(fields["undefined_at"].get<std::vector<long>>(), ", "));
  }
  write_conditions(out, record, statement);
}

}  // namespace prescope
