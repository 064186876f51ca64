// The verdict on an identity in words and formulas, with its proof.
#include <fmt/ranges.h>

#include "drivers/output/conditions.h"
#include "drivers/output/describe.h"
#include "drivers/output/formulas.h"
#include "drivers/output/short_proof.h"
#include "drivers/tasks/evidence.h"
#include "solver/tasks/proofs.h"

namespace prescope {
namespace {

void write_proof(std::ostream& out, const Identity& identity, const Record& record) {
  const Names& names = identity.names;
  const std::string& n = names[n_variable];
  const Annihilator& annihilator = identity.annihilator;
  out << fmt::format(
      "\nProof. Let D({0}) be the left side minus the right, S the shift {0} -> {0}+1, and Delta "
      "the\nforward difference in {1}.\n",
      n, names[k_variable]);
  identity.sequence->write_derivation(out);
  out << fmt::format("3. Eliminating the X gives, for {} >= {},\n", n, annihilator.start);
  write_operator(out, annihilator.coefficients, record.coefficient_names(),
                 [&](std::size_t i) { return shifted_name("D", n, i); });
  out << " = 0.\n";
  const long last = annihilator.start + annihilator.order() - 1;
  if (last >= identity.valid_from) {
    out << fmt::format("4. Direct summation gives D({0}) = 0 for {1} <= {0} <= {2}.", n,
                       identity.valid_from, last);
    if (annihilator.order() > 0) {
      out << fmt::format(" The leading coefficient {} from {} on, so induction gives the rest.",
                         record.fields.contains("base") ? "vanishes\n   identically at no integer"
                                                        : "has no\n   integer root",
                         annihilator.start);
    }
    out << '\n';
  }
}

}  // namespace

void describe_identity(const Record& record, const Statement& statement, bool verbose,
                       std::ostream& out) {
  const Json& fields = record.fields;
  const Names names = record.names();
  const std::string& n = names[n_variable];
  if (record.status() == Status::disproved) {
    out << fmt::format(
        "Disproved. The least counterexample is {} = {}:\n    left  = {}\n    right = {}\n", n,
        fields.at("counterexample").get<long>(), printable(record.text("left")),
        printable(record.text("right")));
    return write_conditions(out, record, statement);
  }
  const auto from = fields.at("valid_from").get<long>();
  const auto exceptions = fields.at("exceptions").get<std::vector<long>>();
  out << fmt::format("Proved for all {} >= {}.\n", n, from);
  if (!exceptions.empty())
    out << fmt::format("It is false at {} = {}.\n", n, fmt::join(exceptions, ", "));
  if (fields.contains("undefined_at")) {
    out << fmt::format("A side has no value at {} = {}.\n", n,
                       fmt::join(fields["undefined_at"].get<std::vector<long>>(), ", "));
  }
  write_conditions(out, record, statement);
  const bool is_exact = record.text("checked") == "exact";
  if (fields.contains("evidence")) {
    Random random(0);
    try {
      const Identity identity =
          replay_identity(statement, names, take_testimony(record), {false, &random});
      const std::optional<ShortProof> proof =
          verbose || statement.base ? std::nullopt : short_proof(statement, names, identity);
      if (proof) return write_short_proof(out, *proof, statement, names);
      if (is_exact) write_proof(out, identity, record);
    } catch (const std::runtime_error& error) {
      out << "But the stored proof fails, so solve the input again: " << printable(error.what())
          << ".\n";
    }
  }
  if (!is_exact) {
    out << "The proof is for random values of the parameters, at which a false identity passes "
           "with a\n"
           "chance below 2^-64. --exact insists on a proof in the parameters themselves.\n";
  }
}

}  // namespace prescope
