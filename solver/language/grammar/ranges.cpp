#include "solver/language/grammar/ranges.h"

#include <algorithm>

#include "solver/base/limits.h"
#include "solver/language/grammar/grammar.h"

namespace prescope {
namespace {

constexpr limits::Limit range_links{100, "the number of inequalities in a range"};

bool is_relation(const Token& token) { return is_among(token.text, {"<", "<=", ">", ">="}); }

// The number of tokens of a sign for "is not equal to" at this index; 0 if there is none.
std::size_t unequal_sign(const Cursor& in, std::size_t index) {
  if (is_among(in[index].text, {"!=", "<>"})) return 1;
  return in[index] == "!" && in[index].spaced && in[index + 1] == "=" && !in[index + 1].spaced ? 2
                                                                                               : 0;
}

[[noreturn]] void refuse_range(std::size_t place) {
  throw Verdict(Status::invalid,
                "write a range as in 'for n >= 1', 'for -1 < x < 1' or 'for integers n >= m >= 0'",
                place);
}

Comparison chain_of(const std::vector<Expression>& sides,
                    const std::vector<std::string_view>& signs, std::size_t place) {
  Comparison out;
  for (std::size_t i = 0; i < signs.size(); ++i) {
    if (signs[i][0] != signs[0][0]) refuse_range(place);
    const bool rises = signs[i][0] == '<';
    out.links.push_back({sides[rises ? i + 1 : i], sides[rises ? i : i + 1], signs[i].size() == 1});
  }
  const std::size_t middle = signs.size() == 1 && sides[0].kind == Kind::name ? 0 : 1;
  if (signs.size() > 2 || sides[middle].kind != Kind::name) return out;
  Range& range = out.range.emplace();
  range.name = sides[middle].name;
  range.place = place;
  for (std::size_t i = 0; i < signs.size(); ++i) {
    const bool before = i < middle;
    (before == (signs[i][0] == '<') ? range.low : range.high) =
        Range::Bound{sides[before ? i : i + 1], signs[i].size() == 1};
  }
  return out;
}

void add_bound_names(const Expression& expression, std::set<std::string>& out) {
  if (expression.has_bounds()) {
    expression[2].free_names(out);
    expression[3].free_names(out);
  }
  for (const Expression& argument : expression.arguments) {
    std::set<std::string> inside;
    add_bound_names(argument, inside);
    if (expression.binds() && &argument == &expression[0]) inside.erase(expression[1].name);
    out.merge(inside);
  }
}

// A lone chain names the variable, unless n plainly is that. Among several, the variable is that of
// the head, or n, or a name in a bound.
bool bounds_variable(const Comparison& chain, bool is_alone, const Statement& statement) {
  if (!chain.range) return false;
  const std::string& name = chain.range->name;
  if (std::ranges::any_of(chain.links, [](const auto& link) { return names_in(link).size() > 1; }))
    return false;
  if (!statement.variable.empty() && (!is_alone || std::ranges::count(statement.head, name) > 0))
    return name == statement.variable;
  const std::set<std::string> in_bounds = names_in_bounds(statement);
  if (name == "n" || in_bounds.contains("n")) return name == "n";
  return is_alone || (in_bounds.contains(name) && !statement.free_names().contains("n"));
}

}  // namespace

// Several names may share a chain, as in `m, n >= 0`.
std::vector<Comparison> Grammar::chains() {
  const std::size_t place = in_.place();
  std::vector<Expression> firsts;
  while (in_.peek().type == Token::name && in_.peek(1) == ",") {
    firsts.push_back(name());
    in_.next();
    range_links.check(firsts.size());
  }
  std::vector<Expression> sides{firsts.emplace_back(addition())};
  if (firsts.size() == 1 && unequal_sign(in_, in_.at()) > 0) {
    in_.move_to(in_.at() + unequal_sign(in_, in_.at()));
    const Expression gap = Expression::of(Kind::add, place, sides[0], negated(addition(), place));
    return {{{{Expression::of(Kind::abs, place, gap), Expression::number(0, place), true}}, {}}};
  }
  std::vector<std::string_view> signs;
  while (is_relation(in_.peek())) {
    signs.push_back(in_.next().text);
    sides.push_back(addition());
    range_links.check(signs.size());
  }
  if (signs.empty()) refuse_range(place);
  std::vector<Comparison> out;
  for (Expression& first : firsts) {
    sides[0] = std::move(first);
    out.push_back(chain_of(sides, signs, place));
  }
  return out;
}

Range Grammar::range() {
  const std::size_t place = in_.place();
  std::vector<Comparison> found = chains();
  if (found.size() > 1 || !found[0].range) refuse_range(place);
  return std::move(*found[0].range);
}

bool Grammar::continues_range() const {
  if (!is_among(in_.peek().text, {"and", ","})) return false;
  for (std::size_t i = in_.at() + 1; i < in_.last(); i = in_.after(i)) {
    if (is_relation(in_[i]) || unequal_sign(in_, i) > 0) return true;
    if (in_[i].type == Token::closer ||
        is_among(in_[i].text, {"=", ":=", ";", ":", "where", "with", "for", "if", "we", "->"}))
      break;
  }
  return false;
}

void Grammar::take_range_separator() {
  const std::size_t at = in_.at();
  if (in_[at] == "," && in_[at - 1].type == Token::name && is_relation(in_[at - 2]) &&
      in_[at + 1].type == Token::name && in_[at + 1] != in_[at - 1].text &&
      is_relation(in_[at + 2]))
    in_.ambiguous(at - 3, at + 4, "two conditions", "one for both names");
  in_.next();
  in_.take("and");
}

WrittenRange Grammar::conjunction() {
  WrittenRange out;
  for (Declared declared = Declared::nothing;; take_range_separator()) {
    const bool declares = is_among(in_.peek().text, {"integer", "integers"}) &&
                          !is_relation(in_.peek(1)) && in_.peek(1) != ",";
    if (declares) declared = in_.next() == "integer" ? Declared::one_chain : Declared::onwards;
    declared = add_chains(chains(), declared, declares, out);
    if (!continues_range()) return out;
  }
}

Declared add_chains(WrittenRange chains, Declared declared, bool is_own, WrittenRange& out) {
  for (Comparison& chain : chains) {
    const bool has_size = std::ranges::any_of(chain.links, [](const Inequality& link) {
      return link.strict && (link.greater.kind == Kind::abs || link.lesser.kind == Kind::abs);
    });
    for (const Inequality& link : chain.links) {
      if (declared != Declared::nothing && (is_own || !has_size))
        chain.integers.merge(names_in(link));
    }
    out.push_back(std::move(chain));
  }
  range_links.check(out.size());
  return declared == Declared::onwards ? declared : Declared::nothing;
}

Comparison comparison_of(Range range) {
  Comparison out;
  const Expression name = Expression::named(range.name, range.place);
  if (range.low) out.links.push_back({name, range.low->value, range.low->strict});
  if (range.high) out.links.push_back({range.high->value, name, range.high->strict});
  out.range = std::move(range);
  return out;
}

void put_range(WrittenRange written, Statement& statement) {
  for (Comparison& chain : written) {
    statement.integers.merge(chain.integers);
    if (!statement.range && bounds_variable(chain, written.size() == 1, statement)) {
      statement.range = std::move(chain.range);
    } else {
      std::ranges::move(chain.links, std::back_inserter(statement.assumptions));
    }
  }
}

std::vector<Inequality> inequalities_of(const Statement& statement) {
  std::vector<Inequality> out;
  if (statement.range) out = comparison_of(*statement.range).links;
  out.insert(out.end(), statement.assumptions.begin(), statement.assumptions.end());
  return out;
}

std::set<std::string> names_in(const Inequality& inequality) {
  std::set<std::string> out;
  inequality.greater.free_names(out);
  inequality.lesser.free_names(out);
  return out;
}

std::set<std::string> names_in_bounds(const Statement& statement) {
  std::set<std::string> out;
  add_bound_names(statement.left, out);
  if (statement.right) add_bound_names(*statement.right, out);
  return out;
}

}  // namespace prescope
