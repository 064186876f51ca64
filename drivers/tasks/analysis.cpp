#include "drivers/tasks/analysis.h"

#include <fmt/core.h>

#include <algorithm>

#include "drivers/tasks/answers.h"
#include "drivers/tasks/conditions.h"
#include "drivers/tasks/constants.h"
#include "drivers/tasks/evidence.h"
#include "drivers/tasks/generating_function.h"
#include "solver/classes/analytic/trusted/divergence.h"
#include "solver/classes/analytic/trusted/stand_ins.h"
#include "solver/language/grammar/ranges.h"
#include "solver/language/rewrites/q_bases.h"
#include "solver/language/terms/summand.h"
#include "solver/tasks/analysis.h"

namespace prescope {
namespace {

using analytic::Formula;

void put_limit_identity(Record& out, const Formula& formula, Witness& witness,
                        const Checking& checking) {
  const analytic::LimitIdentity found = decide_limits(formula, witness, checking);
  put_identity(out, found.identity, formula.names);
  for (const char* key : {"left", "right"}) {
    if (out.fields.value(key, "?").empty()) out.fields.erase(key);
  }
  if (!formula.has_variable) {
    for (const char* key : {"counterexample", "valid_from", "exceptions"}) out.fields.erase(key);
  } else if (!found.identity.counterexample) {
    out.fields["induction"] = {{"order", found.identity.annihilator.order()},
                               {"from", found.identity.annihilator.start}};
  }
  put_grounds(out, found.grounds);
}

void put_limit_ode(Record& out, const Formula& formula, Witness& witness,
                   const Checking& checking) {
  analytic::LimitOperator found = limit_ode(formula, witness, checking);
  out.fields["status"] = name_of(Status::solved);
  out.fields["variables"] = found.names;
  put_operator(out, "annihilator", std::move(found.coefficients));
  out.fields["minimal"] = found.is_least ? "proved" : "unproved";
  put_grounds(out, found.grounds);
}

void put_integrand_telescoper(Record& out, const Formula& formula, Witness& witness,
                              bool expanded) {
  analytic::LimitOperator found = integrand_telescoper(formula, witness);
  out.fields["status"] = name_of(Status::solved);
  put_checked(out, true);
  out.fields["variables"] = found.names;
  put_operator(out, "telescoper", std::move(found.coefficients));
  auto [above, below] = found.certificate.fraction(formula.names.size());
  if (expanded) {
    out.lists["certificate"] = {std::move(above).in_variables(found.names.size()),
                                std::move(below).in_variables(found.names.size())};
  }
}

void put_limit_recurrence(Record& out, const Formula& formula, Witness& witness,
                          const Checking& checking) {
  analytic::LimitRecurrence found = limit_recurrence(formula, witness, checking);
  put_recurrence(out, std::move(found.recurrence), formula.names);
  if (!found.proposal.empty()) out.fields["evidence"]["closed_form"] = found.proposal;
  put_grounds(out, found.grounds);
}

// One of the tasks `telescope`, `recurrence` and `prove`, with the formula as that needs it.
class Analysis {
 public:
  Analysis(std::string_view task, const Statement& statement, const Variables& chosen)
      : task_(task), formula_(analytic_formula(statement, chosen)) {
    if (task != prove_task.name) x_ = continuous_variable(formula_, chosen);
    if (!x_.empty()) formula_ = with_last_parameter(std::move(formula_), x_);
    if (task == telescope_task.name && x_.empty()) {
      throw Verdict(Status::unsupported,
                    "the telescoper of an integrand needs a continuous variable such as x; with "
                    "bounds, recurrence takes an integer variable, and evaluate takes none");
    }
  }

  const Names& names() const { return formula_.names; }
  bool has_variable() const { return formula_.has_variable; }

  // False, with nothing changed, if a stand-in for a constant does not help.
  bool take_stand_in() {
    std::optional<Formula> wider = analytic::with_stand_in(formula_, x_);
    if (wider)
      formula_ = x_.empty() ? std::move(*wider) : with_last_parameter(std::move(*wider), x_);
    return wider.has_value();
  }
  void put(Record& out, Witness& witness, const Checking& checking, bool expanded) const {
    for (const auto& [name, text] : formula_.stand_ins) out.fields["constants"][name] = text;
    if (task_ == telescope_task.name)
      return put_integrand_telescoper(out, formula_, witness, expanded);
    if (task_ == prove_task.name) return put_limit_identity(out, formula_, witness, checking);
    (x_.empty() ? put_limit_recurrence : put_limit_ode)(out, formula_, witness, checking);
  }

 private:
  std::string_view task_;
  Formula formula_;
  std::string x_;  // the variable of a differential equation, if one is sought
};

void search_as(const Analysis& analysis, const Options& options, Context& context, Record& out) {
  Search search(reduce_analytic, analysis.names(), context);
  search.seeks_closed_forms = options.closed_form;
  try {
    analysis.put(out, search, checking_in(context, true), options.expanded);
  } catch (const analytic::Undecided& undecided) {
    out.fields["status"] = name_of(undecided.status);
    out.fields["message"] = undecided.what();
    out.fields["digits"] = undecided.digits;
    out.fields.erase("constants");
    return;
  }
  if (options.evidence == Evidence::none) {
    out.fields.erase("evidence");
  } else {
    put_testimony(out, std::move(search.testimony));
  }
  if (options.generating_function && out.fields.contains("initial_values"))
    add_generating_function(out, options, context);
}

void solve_as(Analysis analysis, const Options& options, Context& context, Record& out) {
  try {
    search_as(analysis, options, context, out);
  } catch (const Verdict& verdict) {
    if (verdict.status != Status::unsupported || !analysis.take_stand_in()) throw;
    search_as(analysis, options, context, out);
  }
}

// A claim that fails for a generic name that counts is decided with that name as the variable.
void solve_with_limits(const Statement& statement, const Options& options, Context& context,
                       Record& out) {
  const std::string task = out.text("task");
  if (options.factored && task == telescope_task.name)
    throw Verdict(Status::unsupported, "--factored needs a rational integrand");
  const Analysis analysis(task, statement, options.variables);
  try {
    solve_as(analysis, options, context, out);
  } catch (const analytic::GenericVerdict& generic) {
    if (task != prove_task.name || generic.counting.empty() || analysis.has_variable()) throw;
    try {
      solve_as(Analysis(task, statement, {generic.counting, {}}), options, context, out);
    } catch (const Verdict& verdict) {
      if (verdict.status == Status::limit) throw;
      throw generic;
    }
  }
}

Claims verify_with_limits(const Record& stored, const Statement& statement,
                          const Checking& checking, Record& proved) {
  Testimony testimony = take_testimony(stored);
  require(testimony.parameters.empty(),
          "an argument about limits cannot rest on values of parameters");
  testimony.closed_form = stored.fields["evidence"].value("closed_form", "");
  const std::string task = stored.text("task");
  Replay replay(testimony);
  Analysis analysis(task, statement, {stored.names().at(n_variable), {}});
  require(!stored.fields.contains("constants") || analysis.take_stand_in(),
          "the input has no constant that a parameter stands for");
  analysis.put(proved, replay, checking, stored.lists.contains("certificate"));
  replay.finish();
  put_testimony(proved, std::move(testimony));
  verify_generating_function(stored, checking, proved);
  if (task != telescope_task.name) return {};
  return {"that no telescoper has a lower order"};
}

const Task limits_task{"", solve_with_limits, verify_with_limits};

}  // namespace

bool needs_analysis(std::string_view task, const Statement& statement) {
  if (statement.base || holds_q_function(statement.left)) return false;
  if (task == constants_task.name)
    return analytic::is_transcendental(statement.left)
               ? analytic::is_analytic(statement) || is_integral(statement) ||
                     analytic::is_number(statement)
               : analytic::is_number(statement);
  if (task == telescope_task.name) return analytic::is_irrational_integral(statement);
  return (task == prove_task.name || task == recurrence_task.name) &&
         analytic::is_analytic(statement);
}

std::vector<std::string> remarks_on_limits(const Record& answer, const Statement& statement) {
  std::vector<std::string> out = statement.remarks;
  const std::string e = analytic::name_of_eulers_number(statement);
  if (!e.empty() && !answer.fields.value("parameters", Json::object()).contains(e))
    out.push_back(fmt::format("{} was read as Euler's number, exp(1).", e));
  const Json constants = answer.fields.value("constants", Json::object());
  for (const auto& item : constants.items())
    out.push_back(fmt::format("The parameter {} stands for {}.", item.key(),
                              item.value().get<std::string>()));
  std::set<std::string> ranging;
  for (const Inequality& link : inequalities_of(statement)) ranging.merge(names_in(link));
  for (const std::string& text : conditions_in(answer)) {
    const std::optional<analytic::Condition> condition = analytic::Condition::of(text);
    if (condition && condition->is_order &&
        std::ranges::includes(ranging, names_in(condition->inequality())))
      out.push_back(fmt::format(
          "The range may have points at which {} fails; the answer says nothing of those.", text));
  }
  return out;
}

std::vector<std::string> not_implied(std::vector<std::string> conditions, const Record& answer,
                                     const Statement& statement) {
  const Names names = answer.names();
  analytic::Domain domain(names, inequalities_of(statement));
  for (const std::string& text : conditions_in(answer)) {
    if (const std::optional<analytic::Condition> known = analytic::Condition::of(text))
      domain.demand(*known);
  }
  return domain.not_implied(std::move(conditions));
}

const Task& task_for(const Task& task, const Statement& statement) {
  if (!needs_analysis(task.name, statement)) return task;
  return &task == &evaluate_task ? constants_task : limits_task;
}

}  // namespace prescope
