#include "drivers/output/json.h"

#include "drivers/tasks/generating_function.h"
#include "drivers/tasks/task.h"

namespace prescope {
namespace {

// Operators can be far larger than the rest, so they go out one coefficient at a time.
void print_operator(const Polynomials& coefficients, const Names& names, std::ostream& out) {
  out << '[';
  for (const Polynomial& c : coefficients)
    out << (&c == coefficients.data() ? "\"" : ",\"") << c.text(names) << '"';
  out << ']';
}

void print_factored(const Record& record, std::ostream& out) {
  const Names names = record.names();
  out << R"(,"factored":{"prescoper":)";
  print_operator(record.list("prescoper"), names, out);
  for (const char* name : {"prescoper_part", "kernel_part"}) {
    out << ",\"" << name << "s\":[";
    const std::vector<Polynomials> parts = record.numbered(name);
    for (const Polynomials& part : parts)
      print_operator(part, names, out << (&part == parts.data() ? "" : ","));
    out << ']';
  }
  out << '}';
}

}  // namespace

void write_json(const Record& record, std::ostream& out) {
  Json fields = record.fields;
  fields.erase("evidence");
  std::string head = dump(fields);
  head.pop_back();
  out << head;
  for (const auto& [name, polynomials] : record.lists) {
    if (name == "certificate") {
      const Names names = record.names();
      out << R"(,"certificate":"()" << polynomials.at(0).text(names) << ")/("
          << polynomials.at(1).text(names) << ")\"";
    } else if (name == "prescoper" && record.text("task") == telescope_task.name) {
      print_factored(record, out);
    } else if (name == "ode") {
      print_operator(polynomials, names_in_series(record), out << R"(,"ode":)");
    } else if (name == "telescoper" || name == "annihilator" || name == "prescoper") {
      print_operator(polynomials, record.coefficient_names(), out << ",\"" << name << "\":");
    }
  }
  out << "}\n";
}

}  // namespace prescope
