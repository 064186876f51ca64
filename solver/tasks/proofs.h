// Recurrences and identities of any class: found with a search, or replayed from their evidence.
#pragma once

#include "solver/base/context.h"
#include "solver/base/options.h"
#include "solver/proof/identity.h"
#include "solver/proof/recurrence.h"

namespace prescope {

template <class Answer>
struct Proved {
  Answer answer;
  Testimony testimony;
  bool is_exact = true;  // else some check was at random points
};

// Without any, all checks are exact.
bool has_parameters_beside_base(const Statement& statement, const Names& names);

// Both work exactly if the options ask for that, or if the parameters make it affordable.
Proved<Recurrence> find_recurrence(const Statement& statement, const Names& names,
                                   const Options& options, Context& context);
Proved<Identity> decide_identity(const Statement& statement, const Names& names,
                                 const Options& options, Context& context);

// Both throw Refuted unless the testimony carries the whole argument, and has nothing to spare.
// `claimed` is as for `recurrence`.
Recurrence replay_recurrence(const Statement& statement, const Names& names,
                             const Testimony& testimony, const Checking& checking,
                             std::optional<long> claimed);
Identity replay_identity(const Statement& statement, const Names& names, const Testimony& testimony,
                         const Checking& checking);

}  // namespace prescope
