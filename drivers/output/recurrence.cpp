// A recurrence, or the differential equation of an integral, in words and formulas.
#include <fmt/core.h>

#include "drivers/output/conditions.h"
#include "drivers/output/describe.h"
#include "drivers/output/formulas.h"
#include "drivers/output/keys.h"
#include "drivers/tasks/generating_function.h"
#include "solver/language/terms/summand.h"

namespace prescope {
namespace {

void describe_ode(const Record& record, const Statement& statement, const char* what,
                  std::ostream& out) {
  const Names names = record.names();
  const Polynomials& annihilator = record.list("annihilator");
  if (annihilator.size() == 1) {
    out << "The " << what << " is 0 on its range: its annihilator is 1.\n";
  } else {
    out << fmt::format(
        "Annihilator of the {} on its range, {}of order {},\nwith "
        "D the derivative in {}:\n",
        what,
        record.text("minimal") == "proved" ? "minimal over the rationals, "
                                           : "not proved minimal, ",
        annihilator.size() - 1, names[n_variable]);
    write_operator(out, annihilator, names, derivative_power);
    out << '\n';
  }
  if (record.text("checked") != "exact")
    out << "The certificate was checked at random points; --exact insists on exact arithmetic.\n";
  write_conditions(out, record, statement);
}

void describe_inhomogeneous(const Json& relation, const std::string& n, std::ostream& out) {
  out << fmt::format("The telescoper leaves boundary terms. For {} >= {}:\n    ", n,
                     relation.at("from").get<long>());
  const Json& coefficients = relation.at("operator");
  for (std::size_t i = coefficients.size(); i-- > 0;) {
    const std::string c = printable(coefficients[i].get<std::string>());
    if (c == "0") continue;
    out << (i + 1 < coefficients.size() ? " + " : "") << (c == "1" ? "" : "(" + c + ")*")
        << shifted_name("F", n, i);
  }
  const Json& sides = relation.at("right_side");
  for (std::size_t r = 0; r < sides.size(); ++r) {
    out << "\n  = " << printable(sides[r].get<std::string>());
    if (sides.size() > 1) out << fmt::format("   if {} mod {} = {}", n, sides.size(), r);
  }
  out << '\n';
}

void describe_asymptotics(const Json& asymptotics, const std::string& n, std::ostream& out) {
  if (asymptotics.contains("reason")) {
    out << "No asymptotics were found: " << printable(asymptotics["reason"].get<std::string>())
        << ".\n";
    return;
  }
  out << fmt::format("For large {0}, F({0}) is about\n", n);
  const Json& terms = asymptotics.at("terms");
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const std::string formula = printable(terms[i].at("formula").get<std::string>());
    out << (formula.starts_with('-') ? "  - " + formula.substr(1)
                                     : (i == 0 ? "    " : "  + ") + formula)
        << '\n';
  }
  out << "This is a numerical estimate, and not proved: its constants were fitted to exact "
         "values.\n";
}

void describe_generating_function(const Record& record, std::ostream& out) {
  const Names names = names_in_series(record);
  const Json& values = record.fields.at("initial_values");
  out << fmt::format(
      "With D the derivative in {0}, the sum of F({1})*{0}^{1} over all {1} >= {2} with a value is "
      "annihilated by\n",
      names[n_variable], record.names()[n_variable], values.empty() ? "0" : values.begin().key());
  write_operator(out, record.list("ode"), names, derivative_power);
  out << fmt::format("\nIt is {} that the order {} of this operator is the least.\n",
                     record.text("ode_minimal") == "proved" ? "proved" : "not proved",
                     record.list("ode").size() - 1);
}

}  // namespace

void describe_recurrence(const Record& record, const Statement& statement, std::ostream& out) {
  if (is_differential(record, statement))
    return describe_ode(record, statement, is_integral(statement) ? "integral" : "series", out);
  const Json& fields = record.fields;
  const Names names = record.names();
  const std::string& n = names[n_variable];
  if (fields.contains("closed_form")) {
    out << fmt::format("Closed form, for {0} >= {1}:\n    F({0}) = {2}\n", n,
                       fields.at("closed_form_from").get<long>(),
                       printable(record.text("closed_form")));
  }
  out << fmt::format("The sum F({}) satisfies, for {} >= {}:\n", n, n,
                     fields.at("valid_from").get<long>());
  write_operator(out, record.list("annihilator"), record.coefficient_names(),
                 [&](std::size_t i) { return shifted_name("F", n, i); });
  out << " = 0\n";
  std::string values;
  for (const auto& [at, value] : fields.at("initial_values").items()) {
    values += fmt::format("{}F({}) = {}", values.empty() ? "" : ", ", at, value.get<std::string>());
  }
  if (!values.empty()) out << "Initial values: " << printable(values) << ".\n";
  if (!fields.value("hypergeometric_sum", true))
    out << "It is proved that no sum of hypergeometric terms is equal to it.\n";
  if (fields.contains("inhomogeneous") && !fields.contains("closed_form"))
    describe_inhomogeneous(fields["inhomogeneous"], n, out);
  if (fields.contains("searched") && fields["searched"].at("order") == 0) {
    out << "That the order is the least is not proved, since the constants in the values may have "
           "relations.\n";
  } else if (fields.contains("searched")) {
    out << fmt::format(
        "That the order {} is the least is not proved. No lower order up to {} has a recurrence of "
        "degree {} or less{}.\n",
        fields.at("order").get<long>(), fields["searched"].at("order").get<long>(),
        fields["searched"].at("degree").get<long>(),
        fields.contains("base") ? " in " + record.coefficient_names()[n_variable] : "");
  } else {
    out << fmt::format("It is proved that the order {} is the least.\n",
                       fields.at("order").get<long>());
  }
  if (fields.contains("asymptotics")) describe_asymptotics(fields["asymptotics"], n, out);
  if (record.lists.contains("ode")) describe_generating_function(record, out);
  if (record.text("checked") != "exact")
    out << "The certificate was checked at random points; --exact insists on exact arithmetic.\n";
  write_conditions(out, record, statement);
}

}  // namespace prescope
