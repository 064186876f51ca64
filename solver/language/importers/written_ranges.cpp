// The range of a formula as people write it: with words, sets and lists of values.
#include <fmt/core.h>

#include <algorithm>

#include "solver/base/status.h"
#include "solver/language/importers/importer.h"
#include "solver/language/importers/outside.h"
#include "solver/language/rewrites/series.h"

namespace prescope {
namespace {

bool is_number_word(const Token& token) {
  return is_among(token.text, {"integer", "integers", "nonnegative", "non", "positive", "natural",
                               "real", "complex"});
}

bool is_quantifier(const Token& token) {
  return is_among(token.text, {"all", "any", "every", "each"});
}

Comparison at_least(const std::string& name, long least, std::size_t place) {
  return comparison_of({name, place, Range::Bound{Expression::number(least, place)}, {}});
}

}  // namespace

// As in `nonnegative integers` and `real numbers`. Nothing is taken unless it is such.
std::optional<Importer::NumberSet> Importer::numbers_in_words() {
  const std::size_t start = in_.at();
  NumberSet out;
  if (in_.peek() == "non" && in_.peek(1) == "-" && in_.peek(2) == "negative")
    in_.move_to(start + 3);
  if (in_.at() > start || in_.take("nonnegative")) out.least = 0;
  if (in_.take("positive")) out.least = 1;
  if (in_.take_any({"integer", "integers"})) return NumberSet{true, out.least};
  if (!out.least && in_.take_any({"real", "complex", "natural"})) {
    const bool is_natural = in_[start] == "natural";
    in_.take_any({"number", "numbers"});
    if (!is_natural) return out;
    remarks_.insert("The natural numbers were taken to start at 1.");
    return NumberSet{true, 1};
  }
  in_.move_to(start);
  return std::nullopt;
}

// As in N_0 and Z^+. Where authors differ, the set is the smaller one, so that no claim is
// disproved at a point that was not meant.
Importer::NumberSet Importer::numbers_as_set() {
  if (in_.take_any({"ℝ", "ℂ", "R", "C", "Reals", "Complexes"})) return {};
  if (in_.take("N_0")) return {true, 0};
  const bool is_natural = in_.take_any({"ℕ", "N", "NN"});
  if (!is_natural && !in_.take_any({"ℤ", "Z", "ZZ", "Integers"}))
    in_.expected("a set such as N_0 or Z");
  std::string mark = in_.take_any({"_0", "₀"}) ? "0" : "";
  if (in_.take_any({"_", "^"})) {
    const std::size_t end = in_.after(in_.at());
    for (; in_.at() < end; in_.next()) {
      if (in_.peek().type != Token::opener && in_.peek().type != Token::closer)
        mark += in_.peek().text;
    }
  }
  if (mark == "0" || mark == ">=0") {
    if (!is_natural && mark == "0") in_.expected("a set such as N_0 or Z");
    return {true, 0};
  }
  if (mark.empty() && !is_natural) return {true, {}};
  if (mark.empty()) remarks_.insert("The natural numbers were taken to start at 1.");
  if (!mark.empty() && !is_among(mark, {"+", ">0", ">=1"}) &&
      !(is_natural && is_among(mark, {"*", "1"})))
    in_.expected("a set such as N_0 or Z");
  return {true, 1};
}

// The index after `m`, `m, n` or `m, n and p`.
std::size_t Importer::end_of_names(std::size_t index) const {
  const auto is_plain_name = [&](std::size_t i) {
    return in_[i].type == Token::name && !is_word(i) && !is_among(in_[i + 1].text, {"(", "["});
  };
  if (!is_plain_name(index)) return index;
  while (is_among(in_[index + 1].text, {",", "and"}) && is_plain_name(index + 2)) index += 2;
  return index + 1;
}

// Whether a part of a range that is no mere inequality starts here.
bool Importer::starts_clause(std::size_t index) const {
  if (in_[index] == "Element" || (in_[index + 1] == ":" && in_[index + 2] == ":")) return true;
  if (is_quantifier(in_[index])) ++index;
  const std::size_t end = end_of_names(index);
  if (end == index) return is_number_word(in_[index]);
  if (is_among(in_[end].text, {"is", "are", "be"}))
    return is_number_word(in_[end + (is_among(in_[end + 1].text, {"a", "an"}) ? 2 : 1)]);
  return in_[end] == "in" || (in_[end] == "=" && in_[end + 1].type == Token::number &&
                              (in_[end + 2] == ".." || in_[end + 3].type == Token::number));
}

// `n = 1, 2, ...` or `k = 0..n`.
Comparison Importer::enumerated_range() {
  const std::size_t place = in_.place();
  Span span{name(), {}, {}, {}};
  in_.next();
  span.low = addition();
  take_enumeration(span);
  if (!span.high && in_.take("..")) span.high = addition();
  if (!span.high || span.step) {
    throw Verdict(Status::unsupported,
                  "a range holds all integers from its first on, as in 'for n >= 1'", place);
  }
  Range range{span.index.name, place, Range::Bound{std::move(*span.low)}, {}};
  if (infinite_sign(*span.high) <= 0) range.high = {std::move(*span.high)};
  Comparison out = comparison_of(std::move(range));
  out.integers = {span.index.name};
  return out;
}

Declared Importer::take_clause(Declared declared, WrittenRange& out) {
  if (take_property(out)) return Declared::nothing;
  if (is_quantifier(in_.peek()) && in_.peek(1).type != Token::symbol) in_.next();
  std::optional<NumberSet> set = numbers_in_words();
  const bool is_plural = set && in_[in_.at() - 1].text.ends_with('s');
  const std::size_t first = in_.at(), end = end_of_names(first), place = in_.place();
  if (end == first + 1 && in_[end] == "=")
    return add_chains({enumerated_range()}, Declared::nothing, false, out);
  const bool is_list = end > first && (in_[end].type != Token::symbol ||
                                       is_among(in_[end].text, {",", ".", ";", ":"}));
  std::set<std::string> names;
  if (is_list) {
    for (std::size_t i = first; i < end; i += 2) names.emplace(in_[i].text);
    in_.move_to(end);
    if (in_.take("in")) {
      set = numbers_as_set();
    } else if (in_.take_any({"is", "are", "be"})) {
      in_.take_any({"a", "an"});
      set = numbers_in_words();
    }
    if (!set)
      throw Verdict(Status::invalid, "write a range with its first value, as in 'for n >= 1'",
                    place);
    // Such a list leaves later inequalities as they are.
    declared = Declared::nothing;
  } else {
    if (set)
      declared = !set->is_whole ? Declared::nothing
                 : is_plural    ? Declared::onwards
                                : Declared::one_chain;
    const std::size_t before = out.size();
    declared = add_chains(chains(), declared, set.has_value(), out);
    for (std::size_t i = before; set && set->least && i < out.size(); ++i)
      names.insert(out[i].integers.begin(), out[i].integers.end());
  }
  for (const std::string& name : names) {
    if (!set.value().is_whole) continue;
    Comparison chain = set->least ? at_least(name, *set->least, place) : Comparison();
    chain.integers = {name};
    add_chains({std::move(chain)}, Declared::nothing, false, out);
  }
  return declared;
}

WrittenRange Importer::written_range() {
  const std::size_t start = in_.at();
  WrittenRange out;
  in_range_ = true;
  for (Declared declared = take_clause(Declared::nothing, out);;
       declared = take_clause(declared, out)) {
    const bool goes_on = is_among(in_.peek().text, {",", "and", ";"}) &&
                         starts_clause(in_.at() + (in_.peek(1) == "and" ? 2 : 1));
    const bool is_compared = is_among(in_.peek(2).text, {"<", "<=", ">", ">="});
    if (goes_on || continues_range() || (is_compared && is_among(in_.peek().text, {";", "with"}))) {
      take_range_separator();
    } else if (in_.peek() == "such" && in_.peek(1) == "that") {
      in_.move_to(in_.at() + 2);
    } else {
      break;
    }
  }
  in_range_ = false;
  // Words about the variable alone, as in `for all positive integers n`, are a remark.
  bool is_worded = out.size() <= 1 && (out.empty() || out[0].integers == std::set{variable()});
  for (std::size_t i = start; i < in_.at(); ++i)
    is_worded = is_worded && in_[i] != "in" && (in_[i].type == Token::name || in_[i] == "-");
  if (is_worded && !notation_.latex) {
    throw Verdict(Status::invalid, "write a range with its first value, as in 'for n >= 1'",
                  in_[start].place);
  }
  return out;
}

// As in `For n > 0, a(n) = ...`.
WrittenRange Importer::leading_range() {
  const bool starts = is_among(in_.peek().text, {"For", "for"})
                          ? in_.peek(1).type == Token::name || in_.peek(1).type == Token::number
                          : in_.peek() == "Let" && starts_clause(in_.at() + 1);
  if (!starts) return {};
  in_.next();
  WrittenRange out = written_range();
  if (in_.peek() != "we" && !in_.take_any({":", "."})) in_.expect(",");
  if (in_.take("we")) in_.expect("have");
  in_.take_any({"then", "Then"});
  return out;
}

// As in (n >= 1), (0 <= k <= n), (m, n >= 0) and (n = 0, 1, ...).
bool Importer::is_bracketed_range(std::size_t index) const {
  if (in_[index] != "(" || !in_[index].spaced) return false;
  if (in_[index + 2] == "=") return starts_clause(index + 1);
  return is_among(in_[std::max(end_of_names(index + 1), index + 2)].text,
                  {">", ">=", "<", "<=", "in"});
}

// `for n >= 1`, `if n > 0`, `, n >= 1` or `(n >= 1)`.
WrittenRange Importer::trailing_range() {
  std::size_t next = in_.at() + (in_.peek() == "," ? 1 : 0);
  const bool bracketed = is_bracketed_range(next);
  const bool condition = is_among(in_[next].text, {"if", "when", "where", "with"}) &&
                         (is_among(in_[std::max(end_of_names(next + 1), next + 2)].text,
                                   {">", ">=", "<", "<=", "!="}) ||
                          starts_clause(next + 1));
  if (bracketed || condition || is_among(in_[next].text, {"for", "assuming"})) {
    ++next;
  } else if (!starts_clause(next) &&
             (next == in_.at() || in_[next].type == Token::end || in_[next].type == Token::closer ||
              starts_first_values(next) ||
              is_among(in_[next].text, {"with", "where", "and", "simpsum"}))) {
    return {};
  }
  in_.move_to(next);
  WrittenRange out = written_range();
  if (bracketed) in_.expect(")");
  // The recurrence of a triangle is stated within its range, so the zeros outside do not matter.
  const std::size_t rest = in_.at() + (is_among(in_.peek().text, {",", ";"}) ? 1 : 0);
  const auto is_otherwise = [&](std::size_t i) {
    return is_among(in_[i].text, {"else", "otherwise"});
  };
  if (enclosing_.size() > 1 && ((in_[rest] == "0" && is_otherwise(rest + 1)) ||
                                (is_otherwise(rest) && in_[rest + 1] == "0")))
    in_.move_to(rest + 2);
  if (is_otherwise(in_.at()))
    refuse_as_outside("case distinctions other than first values", in_.place());
  return out;
}

// The inner index of a list of lists is a second integer variable, and its bounds are the range.
void Importer::take_as_column(Span span) {
  if (!span.low || !span.high || span.step) in_.expected("both bounds of the column, and no step");
  enclosing_ = {variable(), span.index.name};
  range_ = {comparison_of({span.index.name, span.index.place, Range::Bound{std::move(*span.low)},
                           Range::Bound{std::move(*span.high)}}),
            at_least(variable(), 0, span.index.place)};
  range_[0].integers = {span.index.name};
}

}  // namespace prescope
