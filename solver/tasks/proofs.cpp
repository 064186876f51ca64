#include "solver/tasks/proofs.h"

#include "solver/tasks/classes.h"

namespace prescope {

bool has_parameters_beside_base(const Statement& statement, const Names& names) {
  return names.size() > first_parameter + (statement.base && !statement.base->name.empty() ? 1 : 0);
}

Proved<Recurrence> find_recurrence(const Statement& statement, const Names& names,
                                   const Options& options, Context& context) {
  const FormulaClass& kind = class_of(statement);
  Checking checking = checking_in(context, true);
  checking.relax = [&] { checking.exact = options.exact; };
  Search search(kind.reduce, names, context,
                has_parameters_beside_base(statement, names) ? checking.relax : nullptr);
  search.seeks_closed_forms = options.closed_form;
  Recurrence found = recurrence(kind.read, statement, names, search, checking);
  return {std::move(found), std::move(search.testimony), checking.exact};
}

Proved<Identity> decide_identity(const Statement& statement, const Names& names,
                                 const Options& options, Context& context) {
  const FormulaClass& kind = class_of(statement);
  struct TooCostly {};
  const auto attempt = [&](const std::vector<Rational>& values) {
    Search search(kind.reduce, argument_names(names, !values.empty()), context, [&] {
      // A long fraction in place of q would make the numbers far longer than the polynomials.
      if (!options.exact && !statement.base) throw TooCostly{};
    });
    Identity found =
        decide(kind.read, statement, names, values, search, checking_in(context, true));
    search.testimony.parameters = values;
    return Proved<Identity>{std::move(found), std::move(search.testimony), values.empty()};
  };
  try {
    return attempt({});
  } catch (const TooCostly&) {
    return attempt(random_parameters(names.size() - first_parameter, context.random));
  }
}

Recurrence replay_recurrence(const Statement& statement, const Names& names,
                             const Testimony& testimony, const Checking& checking,
                             std::optional<long> claimed) {
  require(testimony.parameters.empty(), "a recurrence cannot rest on values of its parameters");
  Replay replay(testimony);
  Recurrence out =
      recurrence(class_of(statement).read, statement, names, replay, checking, claimed);
  replay.finish();
  return out;
}

Identity replay_identity(const Statement& statement, const Names& names, const Testimony& testimony,
                         const Checking& checking) {
  Replay replay(testimony);
  Identity out =
      decide(class_of(statement).read, statement, names, testimony.parameters, replay, checking);
  replay.finish();
  return out;
}

}  // namespace prescope
