// The task `recurrence`.
#include "drivers/tasks/answers.h"
#include "drivers/tasks/evidence.h"
#include "drivers/tasks/generating_function.h"
#include "drivers/tasks/integers.h"
#include "drivers/tasks/ode.h"
#include "solver/language/terms/summand.h"
#include "solver/tasks/classes.h"
#include "solver/tasks/proofs.h"

namespace prescope {
namespace {

void solve_recurrence(const Statement& statement, const Options& options, Context& context,
                      Record& out) {
  if (class_of(statement).generator == Generator::derivative)
    return ode_task.solve(statement, options, context, out);
  if (statement.base && options.generating_function) {
    throw Verdict(Status::unsupported,
                  "the generating function of a q-sum obeys no differential equation; leave out "
                  "--generating-function");
  }
  const Names names = names_of_sums(statement, options.variables);
  if (has_several_integers(statement, names))
    return triangle_task.solve(statement, options, context, out);
  Proved<Recurrence> found = find_recurrence(statement, names, options, context);
  put_recurrence(out, std::move(found.answer), names);
  put_checked(out, found.is_exact);
  if (options.evidence == Evidence::all) put_testimony(out, std::move(found.testimony));
  if (options.generating_function) add_generating_function(out, options, context);
}

Claims verify_recurrence(const Record& stored, const Statement& statement, const Checking& checking,
                         Record& proved) {
  if (class_of(statement).generator == Generator::derivative)
    return ode_task.verify(stored, statement, checking, proved);
  if (stored.fields.contains("integers"))
    return triangle_task.verify(stored, statement, checking, proved);
  Testimony testimony = take_testimony(stored);
  testimony.closed_form = stored.fields.value("closed_form", "");
  testimony.denies_hypergeometric_sum = stored.fields.contains("hypergeometric_sum");
  const Names names = stored.names();
  std::optional<long> claimed;
  if (stored.fields.contains("inhomogeneous"))
    claimed = stored.fields["inhomogeneous"].at("from").get<long>();
  // Without parameters, every answer is exact unless its check is too dear. With them, only an
  // exact check bears that mark out.
  const bool has_parameters = has_parameters_beside_base(statement, names);
  Checking strict = checking;
  strict.exact |= has_parameters && claims_exact(stored);
  bool is_dear = false;
  strict.relax = [&] { is_dear = true; };
  put_recurrence(proved, replay_recurrence(statement, names, testimony, strict, claimed), names);
  put_checked(proved, !(has_parameters || is_dear) || claims_exact(stored));
  put_testimony(proved, std::move(testimony));
  verify_generating_function(stored, strict, proved);
  return {};
}

}  // namespace

void put_recurrence(Record& out, Recurrence found, const Names& names) {
  Json& fields = out.fields;
  fields["status"] = name_of(Status::solved);
  fields["variables"] = names;
  put_operator(out, "annihilator", std::move(found.annihilator));
  fields["minimal"] = found.searched ? "unproved" : "proved";
  if (found.searched) {
    fields["searched"] = {{"order", found.searched->order}, {"degree", found.searched->degree}};
  }
  fields["valid_from"] = found.valid_from;
  fields["initial_values"] = Json::object();
  for (const auto& [n, text] : found.initial_values)
    fields["initial_values"][std::to_string(n)] = text;
  if (found.closed_form) {
    fields["closed_form"] = found.closed_form->text;
    fields["closed_form_from"] = found.closed_form->valid_from;
  }
  if (found.is_no_hypergeometric_sum) fields["hypergeometric_sum"] = false;
  if (found.inhomogeneous) {
    Json& relation = fields["inhomogeneous"];
    for (const Polynomial& c : found.inhomogeneous->telescoper)
      relation["operator"].push_back(c.text(names));
    relation["right_side"] = found.inhomogeneous->right_sides;
    relation["from"] = found.inhomogeneous->start;
  }
}

const Task recurrence_task{"recurrence", solve_recurrence, verify_recurrence};

}  // namespace prescope
