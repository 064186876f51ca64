// A telescoper in words and formulas.
#include <fmt/core.h>

#include "drivers/output/conditions.h"
#include "drivers/output/describe.h"
#include "drivers/output/formulas.h"
#include "drivers/output/keys.h"

namespace prescope {
namespace {

bool holds_index(const Statement& statement, const Names& names) {
  const Expression* binder = statement.left.find_binder();
  std::set<std::string> free;
  (binder == nullptr ? statement.left : (*binder)[0]).free_names(free);
  return free.contains(names[k_variable]);
}

void describe_factored(const Record& record, const Statement& statement, bool integral,
                       std::ostream& out) {
  const Names names = record.names();
  const auto write = [&](const std::string& title, const Polynomials& coefficients) {
    out << title << ", of order " << coefficients.size() - 1 << ":\n";
    write_operator(out, coefficients, names, integral ? derivative_power : shift_power);
    out << '\n';
  };
  out << "The minimal telescoper, of order " << record.fields.at("order")
      << (integral ? ", is lclm(kernel parts).\n" : ", is lclm(kernel parts)*R.\n");
  if (!integral) write("The prescoper R", record.list("prescoper"));
  const std::vector<Polynomials> parts = record.numbered("prescoper_part");
  for (std::size_t i = 0; parts.size() > 1 && i < parts.size(); ++i)
    write("The right factor of R for one class of poles", parts[i]);
  for (const Polynomials& part : record.numbered("kernel_part")) write("A kernel part", part);
  if (record.fields.contains("cut_off"))
    out << "A limit on size cut the search for automorphisms off, so the parts may split "
           "further.\n";
  write_conditions(out, record, statement);
}

}  // namespace

void describe_telescoper(const Record& record, const Statement& statement, std::ostream& out) {
  const bool integral = is_differential(record, statement);
  if (record.lists.contains("prescoper"))
    return describe_factored(record, statement, integral, out);
  const Names names = record.names();
  const Polynomials& telescoper = record.list("telescoper");
  const std::string& n = names[n_variable];
  if (telescoper.size() == 1 && !holds_index(statement, names)) {
    out << fmt::format("The {} does not depend on {}, so its telescoper is 1.\n",
                       integral ? "function" : "term", names[k_variable]);
    if (statement.left.find_binder() == nullptr)
      out << fmt::format("To sum it over {0}, give --index {0} --variable {1}.\n", n,
                         names[k_variable]);
  } else if (telescoper.size() == 1) {
    out << (integral ? "The function is integrable in " : "The term is summable in ")
        << names[k_variable] << ": its telescoper is 1.\n";
  } else {
    out << "Minimal telescoper, of order " << record.fields.at("order") << " and degree "
        << record.fields.at("degree")
        << (integral ? ", with D the derivative in " + n + ":\n"
                     : ", with S the shift " + n + " -> " + n + "+1:\n");
    write_operator(out, telescoper, names, integral ? derivative_power : shift_power);
    out << '\n';
  }
  if (record.lists.contains("certificate")) {
    const Polynomials& fraction = record.list("certificate");
    out << "Certificate C, with L H = " << (integral ? "D_" : "Delta_") << names[k_variable]
        << "(C H):\n    " << readable_fraction(fraction.at(0), fraction.at(1), names) << '\n';
  }
  write_conditions(out, record, statement);
}

}  // namespace prescope
