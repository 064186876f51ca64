#include "drivers/tasks/asymptotics.h"

#include <algorithm>

#include "solver/language/parser.h"
#include "solver/language/terms/numbers.h"
#include "solver/proof/operators/roots.h"
#include "solver/tasks/asymptotics/terms.h"

namespace prescope {
namespace {

// It starts past the last root of the leading coefficient.
RationalSolution solution_in(const Record& record) {
  const Names names = record.names();
  if (record.fields.contains("base")) throw Verdict(Status::unsupported, "the formula is a q-sum");
  if (names.size() > first_parameter)
    throw Verdict(Status::unsupported, "the formula has parameters or constants such as pi");
  if (!record.fields.contains("initial_values") || !record.fields.contains("valid_from"))
    throw Verdict(Status::unsupported, "the answer is no recurrence with initial values");
  RationalSolution out;
  for (const Polynomial& c : record.list("annihilator"))
    out.coefficients.push_back(Dense::of(c, n_variable, {}));
  const long order = std::ssize(out.coefficients) - 1, first = record.fields["valid_from"];
  if (order == 0) throw Verdict(Status::unsupported, "the sum is 0 from some point on");
  out.start = std::max(first, beyond_roots(out.coefficients.back()));
  const Json& given = record.fields["initial_values"];
  for (long n = first; n < out.start + order; ++n) {
    std::optional<Rational> value;
    if (const auto text = given.find(std::to_string(n)); text != given.end()) {
      value = Numbers(names).at(parse_expression(text->get<std::string>()), 0, 0);
    } else if (n >= first + order) {
      Rational sum;
      for (std::size_t i = 0; i < out.values.size(); ++i)
        sum = sum - out.coefficients[i].at(n - order) * out.values[i];
      value = sum / out.coefficients.back().at(n - order);
    }
    if (!value) throw Verdict(Status::unsupported, "the values of the sum are not rational");
    if (std::ssize(out.values) == order) out.values.erase(out.values.begin());
    out.values.push_back(std::move(*value));
  }
  return out;
}

Json json_of_term(const AsymptoticTerm& term) {
  Json out = {{"estimated_constant", term.constant},
              {"factorial_power", term.factorial_power},
              {"growth", term.growth},
              {"power", term.power}};
  if (!term.exponential.empty()) out["exponential"] = term.exponential;
  if (term.log_power != 0) out["log_power"] = term.log_power;
  if (!term.wave.empty()) out["wave"] = term.wave;
  out["corrections"] = term.corrections;
  return out;
}

}  // namespace

void put_asymptotics(Record& record, const std::function<void()>& report) {
  const std::string n = record.names()[n_variable];
  Json out = Json::object();
  try {
    for (const AsymptoticTerm& term : real_terms(expansion_of(solution_in(record), report), n)) {
      out["terms"].push_back(json_of_term(term));
      out["terms"].back()["formula"] = term.text(n);
    }
  } catch (const Verdict& verdict) {
    out["reason"] = verdict.what();
  }
  record.fields["asymptotics"] = std::move(out);
}

}  // namespace prescope
