// The task `telescope`.
#include "solver/telescope.h"

#include "drivers/output/formulas.h"
#include "drivers/tasks/evidence.h"
#include "drivers/tasks/task.h"
#include "solver/verification/relation.h"
#include "solver/verification/telescoper.h"

namespace prescope {
namespace {

void solve_telescope(const Statement& statement, const Options& options, Context& context,
                     Record& out) {
  Telescoper found = telescope(statement, options, context);
  out.fields["status"] = name_of(Status::solved);
  out.fields["checked"] = "probabilistic";
  out.fields["variables"] = found.names;
  put_operator(out, "telescoper", std::move(found.coefficients));
  if (!found.expanded.empty()) out.lists["certificate"] = std::move(found.expanded);
  if (found.certificate) {
    out.fields["evidence"] = put_certificate(out, "reduction", std::move(*found.certificate));
  }
}

void describe_telescope(const Record& record, std::ostream& out) {
  const Names names = record.names();
  const Polynomials& telescoper = record.list("telescoper");
  const std::string& n = names[n_variable];
  if (telescoper.size() == 1) {
    out << "The term is summable in " << names[k_variable] << ": its telescoper is 1.\n";
  } else {
    out << "Minimal telescoper, of order " << record.fields.at("order") << " and degree "
        << record.fields.at("degree") << ", with S the shift " << n << " -> " << n << "+1:\n";
    write_operator(out, telescoper, names, [](std::size_t i) {
      return i == 0 ? "" : i == 1 ? "S" : "S^" + std::to_string(i);
    });
    out << '\n';
  }
  if (record.lists.contains("certificate")) {
    const Polynomials& fraction = record.list("certificate");
    out << "Certificate C, with L H = Delta_" << names[k_variable] << "(C H):\n    "
        << readable_fraction(fraction.at(0), fraction.at(1), names) << '\n';
  }
  write_generic_note(out, names);
}

std::vector<std::string> verify_telescope(const Record& record, const Checking& checking) {
  require(record.status() == Status::solved, "a telescoper cannot have this status");
  const Names names = record.names();
  const Terms summand = summand_of(checked_statement(record), names);
  const Polynomials& telescoper = checked_operator(record, "telescoper");
  check_normal_form(telescoper, *checking.random);
  const bool compact = record.fields.contains("evidence");
  const bool expanded = record.lists.contains("certificate");
  if (!compact && !expanded) throw Uncheckable("stored without a certificate");
  if (compact) {
    const Certificate certificate =
        take_certificate(record, "reduction", record.fields["evidence"]);
    check_compact(summand, telescoper, certificate, names, checking);
  }
  if (expanded) check_expanded(summand, telescoper, record.list("certificate"), checking);
  if (telescoper.size() == 1) return {};
  return {"that no telescoper has a lower order"};
}

}  // namespace

const Task telescope_task{"telescope", solve_telescope, describe_telescope, verify_telescope};

}  // namespace prescope
