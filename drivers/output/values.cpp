// The values of a formula in words and formulas.
#include <fmt/ranges.h>

#include "drivers/output/conditions.h"
#include "drivers/output/describe.h"
#include "drivers/output/formulas.h"

namespace prescope {

void describe_values(const Record& record, const Statement& statement, std::ostream& out) {
  const Json& fields = record.fields;
  const Names names = record.names();
  std::string setting;
  const Json parameters = fields.value("parameters", Json::object());
  for (const auto& item : parameters.items()) {
    setting += fmt::format("{} {} = {}", setting.empty() ? " for" : ",", item.key(),
                           item.value().get<std::string>());
  }
  if (fields.contains("modulus")) setting += " modulo " + dump(fields["modulus"]);
  if (!fields.contains("values")) {
    out << "The value" << printable(setting) << ":\n    " << printable(record.text("value"))
        << '\n';
    return;
  }
  out << "Values of F(" << names[n_variable] << ")" << printable(setting) << ":\n";
  for (const auto& item : fields["values"].items()) {
    out << "    F(" << printable(item.key())
        << ") = " << printable(item.value().get_ref<const std::string&>()) << '\n';
  }
  if (fields.contains("undefined_at")) {
    out << fmt::format("It has no value at {} = {}.\n", names[n_variable],
                       fmt::join(fields["undefined_at"].get<std::vector<long>>(), ", "));
  }
  write_conditions(out, record, statement);
}

}  // namespace prescope
