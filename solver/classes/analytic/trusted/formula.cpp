#include "solver/classes/analytic/trusted/formula.h"

#include <algorithm>

#include <fmt/core.h>
#include "solver/base/limits.h"
#include "solver/language/affine.h"
#include "solver/language/grammar/cursor.h"
#include "solver/language/grammar/ranges.h"
#include "solver/language/parser.h"
#include "solver/language/rewrites/constants.h"
#include "solver/language/rewrites/series.h"
#include "solver/language/terms/parameters.h"
#include "solver/language/terms/range_names.h"
#include "solver/language/terms/reader.h"
#include "solver/language/terms/summand.h"

namespace prescope::analytic {
namespace {

// The series under a coefficient is formal, so an exp in it is no number.
template <class Test>
bool has_node(const Expression& expression, const Test& test) {
  if (expression.kind == Kind::coefficient) return test(expression);
  return test(expression) || std::ranges::any_of(expression.arguments, [&](const Expression& part) {
           return has_node(part, test);
         });
}

template <class Test>
bool statement_has(const Statement& statement, const Test& test) {
  return has_node(statement.left, test) || (statement.right && has_node(*statement.right, test));
}

bool is_named_number(std::string_view name) {
  return is_among(name, {"pi", "euler_gamma", "catalan_constant"});
}

bool is_arithmetic(const Expression& node) {
  return node.kind <= Kind::power || node.kind == Kind::abs;
}

bool has_rational_integrand(const Expression& integral) {
  return !has_node(integral[0], [](const Expression& node) {
    if (node.kind != Kind::power) return node.kind > Kind::power && node.kind != Kind::integrate;
    const std::optional<Affine> exponent = Affine::of(node[1]);
    return !exponent || !exponent->slopes.empty() || !exponent->constant.is_integer();
  });
}

// Alone and over the real line, a rational integrand has a class of its own.
bool is_rational_on_the_line(const Statement& statement, const Expression& integral) {
  return !statement.right && infinite_sign(integral[2]) < 0 && infinite_sign(integral[3]) > 0 &&
         has_rational_integrand(integral) && !is_number(statement);
}

bool counts_in(const Expression& expression, const std::string& name) {
  const Kind kind = expression.kind;
  const bool counts =
      kind == Kind::binomial || kind == Kind::pochhammer  ? holds_name(expression[1], name)
      : kind == Kind::factorial || kind == Kind::sequence ? holds_name(expression[0], name)
                                                          : false;
  return counts || std::ranges::any_of(expression.arguments, [&](const Expression& part) {
           return counts_in(part, name);
         });
}

// A parameter e comes with a, b, c and d.
bool is_eulers_number(const std::string& name, const std::set<std::string>& free) {
  return constant_named(name) == Constant::e && !free.contains(name == "e" ? "d" : "D");
}

void spell_constants(Statement& statement) {
  const std::set<std::string> free = statement.free_names();
  for (const std::string& name : free) {
    const std::optional<Constant> known = constant_named(name);
    const bool is_e = is_eulers_number(name, free);
    const char* text = known == Constant::pi                             ? "pi"
                       : is_e                                            ? "exp(1)"
                       : is_among(name, {"GoldenRatio", "golden_ratio"}) ? "(1+sqrt(5))/2"
                       : name == "EulerGamma"                            ? "euler_gamma"
                       : name == "Catalan" || name == "catalan"          ? "catalan_constant"
                                                                         : nullptr;
    if (is_among(name, {"exp", "log", "ln", "sin", "cos", "tan", "atan", "arctan"}))
      throw Verdict(Status::invalid, fmt::format("write the argument of {} in brackets", name));
    if (name == "I")
      throw Verdict(Status::unsupported, "series and integrals must be real, so 'I' has no place");
    if (text == nullptr || name == text) continue;
    const Expression value = parse_expression(text);
    for (Expression* side : statement.sides()) *side = replaced(std::move(*side), name, value);
  }
}

// The name that runs over the integers, if there is one. In exp(-n*y), n is like any parameter.
std::string integer_variable(const Statement& statement, const Variables& chosen,
                             const std::set<std::string>& free) {
  std::set<std::string> in_bounds;
  statement_has(statement, [&](const Expression& node) {
    if (node.kind == Kind::integrate || !node.has_bounds()) return false;
    for (const std::string& name : free) {
      if (holds_name(node[2], name) || holds_name(node[3], name)) in_bounds.insert(name);
    }
    return false;
  });
  in_bounds.insert(statement.integers.begin(), statement.integers.end());
  const auto counts = [&](const std::string& name) {
    return is_integer_letter(name) || in_bounds.contains(name);
  };
  const bool chosen_counts =
      counts(chosen.variable) || statement_has(statement, [&](const Expression& node) {
        const bool is_power = node.kind == Kind::power;
        return node.kind >= Kind::power && node.kind <= Kind::sequence &&
               holds_name(is_power ? node[1] : node, chosen.variable);
      });
  std::string out = chosen_counts                                           ? chosen.variable
                    : free.contains(chosen.variable) && !free.contains("n") ? ""
                    : counts(statement.variable)                            ? statement.variable
                    : free.contains("n")                                    ? "n"
                    : !in_bounds.empty()                                    ? *in_bounds.begin()
                    : statement.range && counts(statement.range->name)      ? statement.range->name
                                                                            : "";
  const bool is_declared = in_bounds.erase(out) > 0;
  if (!in_bounds.empty()) {
    throw Verdict(Status::unsupported,
                  fmt::format("a formula with a limit or a transcendental constant may have only "
                              "one integer variable, but '{}' is a second",
                              *in_bounds.begin()));
  }
  const bool is_continuous = statement_has(statement, [&](const Expression& node) {
    return node.kind == Kind::function && holds_name(node, out);
  });
  return free.contains(out) && (is_declared || !is_continuous) ? out : "";
}

void take_range(Formula& formula) {
  const std::string& n = formula.names[n_variable];
  for (Inequality& link : inequalities_of(formula.statement)) {
    const std::set<std::string> held = names_in(link);
    const auto is_parameter = [&](const std::string& name) {
      return std::count(formula.names.begin() + first_parameter, formula.names.end(), name) > 0;
    };
    if (!formula.has_variable || !held.contains(n)) {
      // A range of a name that the formula lacks says nothing.
      if (std::ranges::any_of(held, is_parameter)) formula.assumptions.push_back(std::move(link));
      continue;
    }
    const std::optional<Affine> low = Affine::of(link.lesser);
    if (link.greater.kind != Kind::name || !low || !low->slopes.empty() || formula.claims_first) {
      throw Verdict(Status::unsupported,
                    fmt::format("the range of {0} is one lower bound, as in 'for {0} >= 1'", n),
                    link.greater.place);
    }
    formula.claims_first = true;
    formula.first =
        limits::start.bounded(link.strict ? low->constant.floor() + 1 : low->constant.ceiling());
  }
}

}  // namespace

Formula Formula::of(const Statement& statement, const Variables& chosen,
                    SequenceReader read_finite) {
  Formula out;
  out.statement = statement;
  out.read_finite = read_finite;
  spell_constants(out.statement);
  std::set<std::string> free = out.statement.free_names();
  std::erase_if(free, [](const std::string& name) {
    return is_named_number(name) || infinite_sign(Expression::named(name)) != 0;
  });
  std::string variable = integer_variable(out.statement, chosen, free);
  out.has_variable = !variable.empty();
  if (!out.has_variable && statement.general_from() > 0)
    throw Verdict(Status::unsupported, "a formula with special cases needs an integer variable");
  const Expression* binder = statement.left.find_binder();
  if (binder == nullptr && statement.right) binder = statement.right->find_binder();
  std::string index = binder != nullptr ? (*binder)[1].name : "k";
  while (free.contains(index) || is_named_number(index)) index += '0';
  if (!out.has_variable) variable = "n";
  while (!out.has_variable && (free.contains(variable) || variable == index)) variable += '0';
  free.erase(variable);
  check_parameters(out.statement, free, variable, index);
  limits::parameters.check(free.size());
  out.names = {variable, index};
  out.names.insert(out.names.end(), free.begin(), free.end());
  take_range(out);
  return out;
}

Formula Formula::at(const Point& point) const {
  Formula out = *this;
  for (Expression* side : out.statement.sides()) *side = at_point(std::move(*side), point);
  out.names.resize(first_parameter);
  out.assumptions.clear();
  return out;
}

Expression Formula::left_at(long n) const {
  return replaced(statement.left_side(n), names[n_variable], Expression::number(n));
}

Expression Formula::right_at(long n) const {
  return replaced(statement.right_side(n), names[n_variable], Expression::number(n));
}

Expression Formula::actual(Expression expression) const {
  for (const auto& [name, text] : stand_ins)
    expression = replaced(std::move(expression), name, parse_expression(text));
  return expression;
}

bool Formula::holds_parameter(const Expression& expression) const {
  return holds_one_of(expression, {names.begin() + first_parameter, names.end()});
}

Names Formula::counting_parameters() const {
  Names out;
  for (const std::string& name : std::span(names).subspan(first_parameter)) {
    if (is_integer_letter(name) || counts_in(statement.left, name) ||
        (statement.right && counts_in(*statement.right, name)))
      out.push_back(name);
  }
  return out;
}

std::unique_ptr<Sequence> Formula::finite_sequence(const Expression& expression) const {
  Statement part;
  part.left = expression;
  part.sequences = statement.sequences;
  return read_finite(part, names);
}

std::optional<Terms> Formula::finite_value(const Expression& expression) const {
  if (is_transcendental(expression) ||
      !has_node(expression, [](const Expression& node) { return !is_arithmetic(node); }))
    return std::nullopt;
  if (read_finite == nullptr) return TermReader(names).terms(expression);
  try {
    Sides sides = finite_sequence(expression)->at(0);
    if (!sides.gap) return std::move(sides.left);
    const std::string& point = sides.gap->point;
    throw Verdict(Status::undefined,
                  (point.empty() ? "" : "at" + point.substr(1) + ": ") + sides.gap->reason,
                  sides.gap->place);
  } catch (const Verdict& verdict) {
    if (verdict.status != Status::unsupported || !is_arithmetic(expression)) throw;
    return std::nullopt;
  }
}

std::string name_of_eulers_number(const Statement& statement) {
  const std::set<std::string> free = statement.free_names();
  const auto found = std::ranges::find_if(
      free, [&](const std::string& name) { return is_eulers_number(name, free); });
  return found == free.end() ? "" : *found;
}

bool is_limit(const Expression& expression) {
  return expression.kind == Kind::integrate ||
         (expression.kind == Kind::sum && expression.has_bounds() &&
          (infinite_sign(expression[2]) != 0 || infinite_sign(expression[3]) != 0));
}

bool is_transcendental(const Expression& expression) {
  return has_node(expression, [](const Expression& node) {
    return is_limit(node) || node.kind == Kind::function ||
           (node.kind == Kind::name && is_named_number(node.name));
  });
}

bool is_analytic(const Statement& statement) {
  return statement_has(statement, [&](const Expression& node) {
    if (node.kind != Kind::integrate) return is_limit(node) || node.kind == Kind::function;
    return node.has_bounds() && !is_rational_on_the_line(statement, node);
  });
}

bool is_irrational_integral(const Statement& statement) {
  return is_integral(statement) && !statement.right &&
         !has_rational_integrand(*statement.left.find_binder());
}

bool is_number(const Statement& statement) {
  return std::ranges::all_of(statement.free_names(), [](const std::string& name) {
    return is_named_number(name) || name == "oo" || constant_named(name) == Constant::pi;
  });
}

bool holds_name(const Expression& expression, const std::string& name) {
  std::set<std::string> free;
  expression.free_names(free);
  return free.contains(name);
}

bool holds_one_of(const Expression& expression, const std::set<std::string>& names) {
  std::set<std::string> free;
  expression.free_names(free);
  return std::ranges::find_first_of(free, names) != free.end();
}

bool is_linear_in(const Expression& expression, const std::set<std::string>& names) {
  const auto holds = [&](const Expression& part) { return holds_one_of(part, names); };
  if (expression.kind == Kind::name || !holds(expression)) return true;
  const auto& parts = expression.arguments;
  return (expression.kind == Kind::add ||
          (expression.kind == Kind::multiply && std::ranges::count_if(parts, holds) == 1)) &&
         std::ranges::all_of(parts,
                             [&](const Expression& part) { return is_linear_in(part, names); });
}

Expression at_point(Expression expression, const Point& point) {
  const std::size_t place = expression.place;
  for (const auto& [name, value] : point)
    expression = replaced(std::move(expression), name, Affine(value).tree(place));
  return expression;
}

}  // namespace prescope::analytic
