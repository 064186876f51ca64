#include "solver/classes/analytic/trusted/divergence.h"

#include <fmt/core.h>

#include "solver/classes/analytic/trusted/enclosure.h"
#include "solver/classes/analytic/trusted/values.h"
#include "solver/language/parser.h"

namespace prescope::analytic {
namespace {

// Under these, the term is as large as it is for generic parameters.
Conditions size_conditions(const Divergence& failure, const Formula& formula, Domain& domain) {
  const Names& names = formula.names;
  const std::set<std::string> parameters = parameters_among(names, {});
  const Term& term = failure.term;
  Conditions out;
  for (const Factored* factor : {&failure.size, &term.k_base, &term.n_base}) {
    if (!factor->depends_on(k_variable))
      add_conditions(out, nonzero_factors(factor->refined(), names, parameters));
  }
  for (const auto& [base, exponent] : term.constants) {
    if (!base.depends_on(k_variable)) add_conditions(out, nonzero_factors(base, names, parameters));
  }
  for (const auto& [argument, exponent] : term.gammas) {
    const bool may_have_poles =
        argument.k.is_zero()
            ? argument.n.sign() <= 0 && !domain.implies_positive(Factored(argument))
            : argument.k.sign() < 0;
    if (exponent < 0 && may_have_poles)
      add_conditions(out, never_integer(argument, names, parameters));
  }
  if (formula.holds_parameter(failure.constant)) {
    const Symbolic constant = ExactValues(formula, domain).of(failure.constant);
    if (!constant.has_plain_sign()) out.push_back(constant.text() + " != 0");
  }
  return domain.not_implied(std::move(out));
}

}  // namespace

void require_convergence(std::span<const Divergence> failures, const Expression& limit,
                         const Formula& formula, Domain domain) {
  if (failures.empty()) return;
  const char* what = limit.kind == Kind::sum ? "series" : "integral";
  const Divergence& failure = failures[0];
  const Point point = domain.sample();
  if (failures.size() > 1 || holds_name(failure.constant, formula.names[n_variable]) ||
      enclosure(at_point(failure.constant, point), formula.at(point), rough_precision)
          .may_be_zero()) {
    throw Verdict(
        Status::unsupported,
        fmt::format("parts of this {} diverge, and it is not known whether they cancel", what),
        limit.place);
  }
  Conditions conditions = size_conditions(failure, formula, domain);
  for (const Condition& condition : domain.conditions())
    add_conditions(conditions, {condition.text()});
  std::string message = fmt::format("the {} diverges: {}", what, failure.reason), counting;
  for (const std::string& condition : conditions) {
    for (const std::string& name : formula.counting_parameters()) {
      if (condition.starts_with("not integer") &&
          holds_name(parse_expression(condition.substr(condition.find('('))), name))
        counting = name;
    }
  }
  if (!counting.empty())
    message += fmt::format(
        "; this is for generic {0}, and 'for integers {0} >= 0' asks for the other reading",
        counting);
  throw GenericVerdict({Status::undefined, message, limit.place}, std::move(conditions),
                       std::move(counting));
}

}  // namespace prescope::analytic
