#include "solver/tasks/values.h"

#include <algorithm>
#include <cmath>

#include "solver/base/limits.h"
#include "solver/language/terms/integers.h"
#include "solver/language/terms/loose_index.h"
#include "solver/language/terms/summand.h"
#include "solver/proof/operators/far_terms.h"
#include "solver/proof/operators/roots.h"
#include "solver/tasks/classes.h"

namespace prescope {
namespace {

int depth_of_sums(const Expression& expression) {
  int out = 0;
  for (const Expression& part : expression.arguments) out = std::max(out, depth_of_sums(part));
  // The expansion of a series costs about as much as a sum for each variable, and one more.
  if (expression.kind == Kind::coefficient)
    return out + static_cast<int>(expression.arguments.size() + 1) / 2;
  return expression.binds() ? out + 1 : out;
}

// A rough count of the terms that direct summation would add up.
double direct_terms(const Specialised& formula) {
  const int depth = std::max(depth_of_sums(formula.statement.left), 1);
  double out = 0;
  for (const long n : formula.positions) out += std::pow(std::abs(static_cast<double>(n)), depth);
  return out;
}

std::optional<Rational> rational_value(const Terms& value) {
  if (value.empty()) return Rational();
  if (value.size() > 1 || !value[0].is_rational() || !value[0].rational.is_constant())
    return std::nullopt;
  return value[0].rational.constant();
}

// Nothing unless the first values are rational numbers.
std::optional<RationalSolution> solution_of(const Recurrence& recurrence, Sequence& sequence) {
  RationalSolution out;
  out.start = std::max(recurrence.valid_from, beyond_roots(recurrence.annihilator.back()));
  for (const Polynomial& c : recurrence.annihilator)
    out.coefficients.push_back(Dense::of(c, n_variable, {}));
  for (long i = 0; i + 1 < std::ssize(recurrence.annihilator); ++i) {
    // Direct evaluation can cost more than the recurrence did, so listed integers are read back.
    const auto listed = recurrence.initial_values.find(out.start + i);
    const bool is_integer = listed != recurrence.initial_values.end() &&
                            listed->second.find_first_not_of("-0123456789") == std::string::npos;
    std::optional<Rational> value = is_integer
                                        ? Rational(Integer::parse(listed->second))
                                        : rational_value(sequence.at(out.start + i).difference);
    if (!value) return std::nullopt;
    out.values.push_back(std::move(*value));
  }
  return out;
}

std::string residue_text(const std::optional<Rational>& value, Residue modulus, const Names& names,
                         long n) {
  const std::optional<Residue> residue = value ? residue_of(*value, modulus) : std::nullopt;
  if (residue) return std::to_string(*residue);
  throw Verdict(Status::invalid,
                fmt::format("the value at {} = {} has no residue modulo {}: {}", names[n_variable],
                            n, modulus,
                            value ? "its denominator shares a factor with the modulus"
                            : names.size() > first_parameter ? "give each parameter a value"
                                                             : "it is not rational"));
}

void append_far_values(const RationalSolution& solution, std::span<const long> positions,
                       const Names& names, Residue modulus, const std::function<void()>& report,
                       ValueTexts& out) {
  if (const std::optional<Residues> residues =
          modulus == 0 ? std::nullopt : far_residues(solution, positions, modulus, report)) {
    for (const Residue residue : *residues) out.emplace_back(std::to_string(residue));
    return;
  }
  const std::vector<Rational> terms = far_terms(solution, positions, report);
  for (std::size_t i = 0; i < terms.size(); ++i) {
    out.emplace_back(modulus == 0 ? terms[i].text()
                                  : residue_text(terms[i], modulus, names, positions[i]));
  }
}

}  // namespace

Names names_for_values(const Specialised& formula) {
  Names out = names_of_sums(formula.statement, formula.variables);
  if (out.size() > first_parameter && !formula.statement.free_names().contains(out[n_variable])) {
    throw Verdict(Status::invalid,
                  fmt::format("the formula has no {0}; give its own names values, as in --at {1}=5",
                              out[n_variable], out[first_parameter]));
  }
  const std::set<std::string> integers = integer_names(formula.statement);
  for (const std::string& name : std::span(out).subspan(first_parameter)) {
    if (integers.contains(name)) {
      throw Verdict(Status::invalid,
                    fmt::format("'{0}' is an integer; give it a value, as in --at {0}=5", name));
    }
  }
  return out;
}

std::optional<Proved<Recurrence>> recurrence_for_values(const Specialised& formula,
                                                        const Names& names, Context& context) {
  // So many terms take a few hundredths of a second. A recurrence has no such bound.
  constexpr double few_terms = 50'000;
  const double terms = direct_terms(formula);
  if (terms <= few_terms || names.size() > first_parameter || formula.statement.base)
    return std::nullopt;
  try {
    Options options;
    options.closed_form = false;
    return find_recurrence(formula.statement, names, options, context);
  } catch (const Verdict&) {
    if (terms > static_cast<double>(limits::terms.most)) throw;
    return std::nullopt;
  }
}

ValueTexts values_of(const Specialised& formula, const Names& names, const Recurrence* recurrence,
                     Residue modulus, const std::function<void()>& report) {
  Statement statement = formula.statement;
  if (has_loose_index(statement, names)) statement.left = summed(std::move(statement.left), names);
  const std::unique_ptr<Sequence> sequence = class_of(statement).read(statement, names);
  const std::optional<RationalSolution> solution =
      recurrence == nullptr ? std::nullopt : solution_of(*recurrence, *sequence);
  ValueTexts out;
  std::optional<Gap> gap;
  for (const long n : formula.positions) {
    if (solution && n >= solution->start) {
      append_far_values(*solution, std::span(formula.positions).subspan(out.size()), names, modulus,
                        report, out);
      break;
    }
    report();
    const Sides sides = sequence->at(limits::form.bounded(n));
    if (sides.gap) {
      gap = sides.gap;
      out.emplace_back();
    } else {
      out.emplace_back(modulus == 0
                           ? text_of(sides.difference, names)
                           : residue_text(rational_value(sides.difference), modulus, names, n));
    }
  }
  if (gap && std::ranges::none_of(out, &ValueTexts::value_type::has_value)) {
    throw Verdict(Status::undefined,
                  fmt::format("at {} = {}{}: {}", names[n_variable], formula.positions.back(),
                              gap->point, gap->reason),
                  gap->place);
  }
  return out;
}

}  // namespace prescope
