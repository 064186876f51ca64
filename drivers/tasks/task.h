// What the drivers know of a task: how to fill a record, and how to check one.
#pragma once

#include "drivers/records/record.h"
#include "solver/base/context.h"
#include "solver/base/options.h"
#include "solver/language/expression.h"
#include "solver/proof/rings.h"

namespace prescope {

// A stored answer that comes without the means to check it.
struct Uncheckable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// An entry that has no answer, and so nothing to check.
struct Answerless : Uncheckable {
  using Uncheckable::Uncheckable;
};

// Each is a clause that completes "Not checked: ".
using Claims = std::vector<std::string>;

struct Task {
  std::string_view name;
  // Sets the status and the answer, or throws a Verdict.
  void (*solve)(const Statement& statement, const Options& options, Context& context, Record& out);
  // Fills `proved` with all keys and lists that the evidence of `stored` proves, that evidence
  // included. Throws Refuted or Uncheckable, or returns the claims that lie outside its checks.
  Claims (*verify)(const Record& stored, const Statement& statement, const Checking& checking,
                   Record& proved);
};

extern const Task telescope_task, recurrence_task, prove_task, explain_task, evaluate_task;

// Throws UsageError for an unknown name.
const Task& task_named(std::string_view name);

// The statement as the task takes it: with its base, if it has q-terms.
Statement read_for(const Task& task, Statement statement, const Variables& chosen);
void put_base(Record& record, const Statement& statement);

// Adds the key `remarks` to an answer of the task, if there is something to say.
void put_remarks(Record& record, std::string_view task, const Statement& statement);

// Answers the entry with the task of this name, or for an empty name with the one that its form
// calls for. Whatever goes wrong becomes its status.
void answer(Record& entry, std::string_view task, const Options& options, Context& context);
// Gives the entry this verdict in place of an answer.
void refuse(Record& entry, std::string_view task, const Verdict& verdict, double seconds);

}  // namespace prescope
