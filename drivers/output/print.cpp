#include "drivers/output/print.h"

#include "drivers/output/formulas.h"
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

void print_json(const Record& record, std::ostream& out) {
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
    } else if (name == "telescoper" || name == "annihilator" || name == "prescoper") {
      print_operator(polynomials, record.names(), out << ",\"" << name << "\":");
    }
  }
  out << "}\n";
}

// The input around a byte, with a mark below it.
void point_at(std::string_view input, std::size_t place, std::ostream& out) {
  constexpr std::size_t reach = 60;
  place = std::min(place, input.size());
  const std::size_t from = place - std::min(place, reach);
  const std::string before = (from > 0 ? "..." : "") + printable(input.substr(from, place - from));
  out << "    " << before << printable(input.substr(place, reach))
      << (input.size() - place > reach ? "..." : "") << "\n    " << std::string(before.size(), ' ')
      << "^\n";
}

void print_text(const Record& record, bool heading, std::ostream& out) {
  const std::string input = record.text("input");
  if (heading) out << printable(record.text("id")) << ": " << printable(input) << '\n';
  if (record.fields.contains("message")) {
    out << name_of(record.status()) << ": " << printable(record.text("message")) << '\n';
    if (record.fields.contains("column")) {
      point_at(input, record.fields["column"].get<std::size_t>() - 1, out);
    }
  } else {
    task_named(record.text("task")).describe(record, out);
  }
  if (heading) out << '\n';
}

void print_brief(const Record& record, std::ostream& out) {
  out << printable(record.text("id")) << ": " << name_of(record.status());
  for (const char* key : {"order", "degree", "minimal", "valid_from", "counterexample"}) {
    if (!record.fields.contains(key)) continue;
    const Json& value = record.fields[key];
    out << ", " << key << ' '
        << printable(value.is_string() ? value.get<std::string>() : dump(value));
  }
  if (record.fields.contains("message")) out << ": " << printable(record.text("message"));
  out << '\n';
}

}  // namespace

void Printer::start() { started_ = true; }

void Printer::add(const Record& record) {
  start();
  if (format_ == Format::json) {
    print_json(record, *out_);
  } else if (format_ == Format::brief) {
    print_brief(record, *out_);
  } else {
    print_text(record, heading_, *out_);
  }
  if (!*out_) throw UsageError("cannot write to standard output");
}

void Printer::finish() {
  start();
  if (!out_->flush()) throw UsageError("cannot write to standard output");
}

void print(const Record& record, Format format, bool heading, std::ostream& out) {
  Printer printer(format, heading, out);
  printer.add(record);
  printer.finish();
}

}  // namespace prescope
