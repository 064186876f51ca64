#include "solver/language/terms/range_names.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "solver/base/status.h"
#include "solver/language/affine.h"
#include "solver/language/grammar/cursor.h"
#include "solver/language/grammar/ranges.h"

namespace prescope {
namespace {

// A linear inequality: the form is positive if it is strict, and else not negative.
struct Slack {
  Affine form;
  bool is_strict;
};

std::vector<Slack> linear_ones(const std::vector<Inequality>& links) {
  std::vector<Slack> out;
  for (const Inequality& link : links) {
    const std::optional<Affine> a = Affine::of(link.greater), b = Affine::of(link.lesser);
    if (a && b) out.push_back({*a - *b, link.strict});
  }
  return out;
}

std::string variable_or_n(const Statement& statement) {
  return statement.variable.empty() ? "n" : statement.variable;
}

bool is_in_head(const Statement& statement, const std::string& name) {
  return std::ranges::count(statement.head, name) > 0;
}

}  // namespace

bool is_integer_letter(std::string_view name) {
  return is_among(name, {"j", "k", "l", "m", "n", "M", "N"});
}

std::set<std::string> stated_integers(const Statement& statement) {
  std::set<std::string> out = statement.integers;
  for (const Inequality& link : statement.assumptions) {
    const std::set<std::string> held = names_in(link);
    if (held.contains(statement.variable) &&
        std::ranges::all_of(held, [&](const auto& name) { return is_in_head(statement, name); }))
      out.insert(held.begin(), held.end());
  }
  return out;
}

std::set<std::string> integers_by_range(const Statement& statement, std::set<std::string> known,
                                        const std::set<std::string>& counting) {
  std::vector<Slack> slacks = linear_ones(statement.assumptions);
  std::erase_if(slacks, [](const Slack& slack) { return !slack.form.has_integer_coefficients(); });
  std::set<std::string> below_number, out;
  for (const auto& [form, is_strict] : slacks) {
    if (form.slopes.size() == 1 && form.slopes.begin()->second.sign() < 0)
      below_number.insert(form.slopes.begin()->first);
  }
  known.insert(variable_or_n(statement));
  for (const auto& [form, is_strict] : slacks) {
    for (const auto& [name, slope] : form.slopes) {
      const bool looks_whole = counting.contains(name) || (name != "n" && is_integer_letter(name));
      if (!below_number.contains(name) && looks_whole &&
          (known.contains(name) || !is_strict || form.slopes.size() > 1))
        out.insert(name);
    }
  }
  return out;
}

std::set<std::string> real_names(const Statement& statement) {
  const auto is_integer = [&](const std::string& name) {
    return statement.integers.contains(name) || is_in_head(statement, name) ||
           name == statement.variable || is_integer_letter(name);
  };
  const auto is_real = [&](const Inequality& link) {
    return link.strict && !std::ranges::all_of(names_in(link), is_integer);
  };
  const bool is_interval = statement.range && statement.range->high;
  if (std::ranges::none_of(is_interval ? inequalities_of(statement) : statement.assumptions,
                           is_real))
    return {};
  std::set<std::string> out = statement.free_names();
  std::erase_if(out, is_integer);
  if (statement.range && !is_interval) out.erase(statement.range->name);
  return out;
}

void require_natural_range(const Statement& statement, const char* reason) {
  std::set<std::string> doubtful = statement.integers;
  if (statement.range && statement.range->low) doubtful.insert(statement.range->name);
  const std::vector<Slack> slacks = linear_ones(inequalities_of(statement));
  std::set<std::string> integers = names_in_bounds(statement);
  integers.insert(variable_or_n(statement));
  for (const auto& [form, is_strict] : slacks) {
    for (const auto& [name, slope] : form.slopes) {
      if ((slope.sign() > 0 || form.slopes.size() == 1) && integers.contains(name))
        doubtful.insert(name);
    }
  }
  // An integer is natural if it is above -1 plus multiples of names that are.
  const auto is_natural = [&](const std::string& name) {
    return std::ranges::any_of(slacks, [&](const Slack& slack) {
      const Rational slope = slack.form.slope(name), &constant = slack.form.constant;
      return slope.sign() > 0 && (slack.is_strict ? constant <= slope : constant < slope) &&
             std::ranges::all_of(slack.form.slopes, [&](const auto& other) {
               return other.first == name ||
                      (other.second.sign() < 0 && !doubtful.contains(other.first));
             });
    });
  };
  while (!doubtful.empty()) {
    const auto found = std::ranges::find_if(doubtful, is_natural);
    if (found == doubtful.end()) {
      throw Verdict(Status::unsupported, fmt::format("{} only from 0 on; raise the range", reason),
                    statement.range ? std::optional(statement.range->place) : std::nullopt);
    }
    doubtful.erase(found);
  }
}

}  // namespace prescope
