// Definitions whose first values are given apart from the formula: `a(0) = 1; a(n) = ...`, and a
// condition such as `if(n==0, 1, ...)` that sets finitely many natural numbers apart.
#include <utility>

#include "solver/base/limits.h"
#include "solver/language/importers/importer.h"
#include "solver/language/importers/outside.h"
#include "solver/language/terms/range_names.h"

namespace prescope {
namespace {

constexpr limits::Limit first_values{100, "the index of a first value"};
constexpr limits::Limit copied_tokens{1'000'000, "the size of all special cases"};
constexpr std::string_view other_cases = "case distinctions other than first values";

std::optional<long> natural_number(std::string_view digits) {
  if (digits.empty() || !std::ranges::all_of(digits, is_digit)) return std::nullopt;
  return first_values.bounded(Integer::parse(std::string(digits)));
}

// The name of the sequence in a(0), a[0] or a_0.
std::string_view sequence_name(std::string_view name) { return name.substr(0, name.find('_', 1)); }

bool ends_side(const Token& token) {
  return token.type == Token::end || token.type == Token::closer ||
         is_among(token.text, {"=", ",", ";", ".", ":", "$", "for", "end", "fi", "else"});
}

}  // namespace

// The 0 of `a(0) =`, `a[0] :=` or `a_0 =`.
std::optional<long> Importer::first_value_at(std::size_t index) const {
  const Token& name = in_[index];
  if (name.type != Token::name) return std::nullopt;
  const bool called = in_[index + 1].type == Token::opener && in_[index + 1].partner == index + 3;
  if (!is_among(in_[index + (called ? 4 : 1)].text, {"=", ":="})) return std::nullopt;
  if (called) return natural_number(in_[index + 2].text);
  const std::size_t size = sequence_name(name.text).size();
  return size < name.text.size() ? natural_number(name.text.substr(size + 1)) : std::nullopt;
}

// Before the head, `f(0) = 1` is a first value only if a head of the same name follows.
bool Importer::starts_first_values(std::size_t index) const {
  if (in_[index].type != Token::name || sequence_name(in_[index].text).empty()) return false;
  const std::string_view name = sequence_name(in_[index].text);
  if (!defined_.empty()) return name == sequence_name(defined_) && first_value_at(index);
  if (in_[index + 2].type != Token::number && name == in_[index].text) return false;
  for (std::size_t i = index + 1; i < in_.last(); i = in_.after(i)) {
    const bool starts =
        is_among(in_[i - 1].text, {",", ";", ".", ":", "$", "and", "thereafter", "otherwise"});
    if (starts && sequence_name(in_[i].text) == name && !first_value_at(i)) {
      return first_value_at(index).has_value();
    }
  }
  return false;
}

// As in `a(0) = a(1) = 1, a(2) = 3;`. It stops before the separator after the last value.
void Importer::take_first_values() {
  while (true) {
    std::vector<long> points;
    while (const std::optional<long> n = first_value_at(in_.at())) {
      first_values.check(first_names_.size());
      points.push_back(*n);
      first_names_.push_back(in_.at());
      in_.move_to(in_.at() + (in_.peek(1).type == Token::opener ? 5 : 2));
    }
    const Expression value = addition();
    for (const long n : points) {
      if (first_values_.emplace(n, value).second) continue;
      throw Verdict(Status::invalid, fmt::format("the value at {} is given twice", n), value.place);
    }
    copied_tokens.check(first_values_.size() * in_.last());
    std::size_t next = in_.at();
    while (is_among(in_[next].text, {",", ";", ".", ":", "$", "and"})) ++next;
    if (next == in_.at() || !first_value_at(next)) return;
    in_.move_to(next);
  }
}

void Importer::add_first_values(Statement& out) {
  for (const std::size_t i : first_names_) {
    if (sequence_name(in_[i].text) == sequence_name(defined_) && !variable_.empty() && !out.right)
      continue;
    refuse_as_outside("values that are given apart from anything but a definition of the same name",
                      in_[i].place);
  }
  for (auto& [n, value] : first_values_) out.left_at.insert_or_assign(n, std::move(value));
  if (out.general_from() == 0 && !conditional_) return;
  require_natural_range(out, "first values and conditions are read");
  std::set<std::string> known = out.free_names();
  known.insert(variable_);
  for (const auto* exceptions : {&out.left_at, &out.right_at}) {
    for (const auto& [n, value] : *exceptions) {
      std::set<std::string> names;
      value.free_names(names);
      if (value.find_binder() == nullptr && std::ranges::includes(known, names) &&
          (!names.contains("k") || variable_ == "k")) {
        continue;
      }
      refuse_as_outside("first values with a sum, an index or a parameter of their own",
                        value.place);
    }
  }
}

// A formula, or `if(c, a, b)`, `if c then a else b` or `a if c else b`.
Cases Importer::side() {
  if (std::optional<Cases> called = called_conditional()) return std::move(*called);
  if (in_.take("if")) {
    const Condition test = condition();
    in_.expect("then");
    Cases yes = branch();
    in_.expect("else");
    Cases no = branch();
    if (!in_.take("fi") && in_.peek() == "end" && in_.peek(1) == "if") in_.move_to(in_.at() + 2);
    return joined_cases(test, std::move(yes), std::move(no));
  }
  Cases out{addition(), {}};
  if (in_.peek() != "if") return out;
  // Without `else`, what follows `if` is a range.
  constexpr std::size_t longest_condition = 6;
  std::size_t ahead = 1;
  while (ahead <= longest_condition && in_.peek(ahead) != "else") ++ahead;
  if (ahead > longest_condition) return out;
  in_.next();
  const Condition test = condition();
  in_.expect("else");
  return joined_cases(test, std::move(out), branch());
}

std::optional<Cases> Importer::called_conditional() {
  const std::size_t open = in_.at() + 1;
  if (!is_among(in_.peek().text, {"if", "If"}) || in_[open].type != Token::opener ||
      !in_.find_inside(open, {","})) {
    return std::nullopt;
  }
  if (!ends_side(in_[in_.after(open)])) refuse_as_outside(other_cases, in_.place());
  in_.move_to(open + 1);
  const Condition test = condition();
  in_.expect(",");
  Cases yes = branch();
  Cases no = in_.take(",") ? branch() : Cases{Expression::number(0, in_.place()), {}};
  in_.close(in_[open]);
  return joined_cases(test, std::move(yes), std::move(no));
}

// In PARI, a comparison has the value 1 or 0, as in `if(n<1, n==0, ...)`.
Cases Importer::branch() {
  const std::size_t place = in_.place();
  const bool compares = in_.peek() == variable() && is_among(in_.peek(1).text, {"=", ">", ">="}) &&
                        is_among(in_.peek(3).text, {",", ")"});
  if (!compares) return nested([&] { return side(); });
  return joined_cases(condition(), {Expression::number(1, place), {}},
                      {Expression::number(0, place), {}});
}

// n == c, n != c, n < c and the like for a natural number c; or PARI's n and !n.
Importer::Condition Importer::condition() {
  const std::size_t place = in_.place();
  const bool bracketed = in_.take("(");
  const bool negated = in_.take("!");
  if (in_.peek() != variable()) refuse_as_outside(other_cases, place);
  in_.next();
  variable_ = variable();
  conditional_ = true;
  std::string sign;
  while (sign.size() < 2 && is_among(in_.peek().text, {"=", "!", "<", ">", "<=", ">="})) {
    sign += in_.next().text;
  }
  const std::optional<long> c = sign.empty() ? 0 : natural_number(in_.next().text);
  if (!c || (negated && !sign.empty()) || (bracketed && !in_.take(")")) ||
      !is_among(in_.peek().text, {",", ")", "then", "else"})) {
    refuse_as_outside(other_cases, place);
  }
  if (sign.empty()) return {0, 1, negated};
  if (is_among(sign, {"=", "!=", "<>"})) return {*c, *c + 1, sign == "="};
  if (is_among(sign, {"<", ">="})) return {0, *c, sign == "<"};
  if (is_among(sign, {"<=", ">"})) return {0, *c + 1, sign == "<="};
  refuse_as_outside(other_cases, place);
}

Cases Importer::joined_cases(const Condition& condition, Cases yes, Cases no) {
  Cases& few = condition.inside ? yes : no;
  Cases out = std::move(condition.inside ? no : yes);
  copied_tokens.check(static_cast<std::size_t>(condition.to - condition.from) * in_.last());
  for (long n = condition.from; n < condition.to; ++n) {
    const auto found = few.at.find(n);
    out.at.insert_or_assign(n, found == few.at.end() ? few.general : found->second);
  }
  return out;
}

}  // namespace prescope
