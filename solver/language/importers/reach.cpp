// How far the term of a sum or a product reaches, if no bracket ends it.
#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "solver/language/importers/functions.h"
#include "solver/language/importers/importer.h"

namespace prescope {
namespace {

using Indices = std::vector<std::string>;

// The index may stand in a subscript, as in H_k and (a;q)_k.
bool names_index(const Token& token, const Indices& indices) {
  return token.type == Token::name && std::ranges::any_of(indices, [&](const std::string& index) {
           return token == index || (token.text.find('_') <= 1 && token.text.ends_with(index));
         });
}

bool has_index(const Expression& expression, const Indices& indices) {
  std::set<std::string> names;
  expression.free_names(names);
  const auto holds = [&](const std::string& name) {
    return names_index({.text = name, .type = Token::name}, indices);
  };
  return std::ranges::any_of(names, holds);
}

// Whether the sum that starts at this token seems to have one of the indices as its own.
bool binds_again(const Cursor& in, std::size_t start, const Indices& indices) {
  if (has_index_attached(in[start]))
    return std::ranges::count(indices, in[start].text.substr(4)) > 0;
  std::size_t open = start + 1;
  if (in[open] == "^") open = in.after(open + 1);
  if (in[open] == "_") ++open;
  // In Sum_{i+j=n}, all names before the sign are indices.
  const std::size_t equals = in.find_inside(open, {"=", ","}).value_or(open);
  for (std::size_t i = open + 1; i < in[open].partner; i = in.after(i)) {
    const bool tuple = in[i].type == Token::opener && in[i - 1] == ",";
    const std::size_t name = i + (tuple ? 1 : 0);
    if (in[name].type != Token::name || std::ranges::count(indices, in[name].text) == 0) continue;
    if (i < equals && in[equals] == "=") return true;
    const bool first = tuple || i == open + 1 || in[i - 1] == ",";
    if (is_among(in[name + 1].text, {"=", "in", ">", ">="})) return true;
    if (first ? in[name + 1] == "," || in[name + 1] == "}" : in[name + 1].text.starts_with('<')) {
      return true;
    }
  }
  return false;
}

}  // namespace

// The ends of the summands that must, and that may, belong to the term that starts here. It reaches
// to the last summand that has an index. A later one with a sum of its own lies outside.
std::pair<std::size_t, std::size_t> Importer::reach_of_term(const Indices& indices) const {
  constexpr std::size_t nowhere = std::string_view::npos;
  const std::size_t start = in_.at();
  std::size_t inside = 0;
  std::size_t possible = 0;
  std::size_t hidden = nowhere;  // the depth of brackets at a sum that uses an index again
  bool indexed = false;
  bool summed = false;
  for (std::size_t i = start, depth = 0; i <= in_.last(); ++i) {
    const Token& token = in_[i];
    const bool sign = i > start && (token == "+" || token == "-") &&
                      (in_[i - 1].type != Token::symbol || in_[i - 1] == "!");
    const bool stops =
        token.type == Token::closer ||
        is_among(token.text, {"=", ",", ";", "for", "..", ":", "$", "if", "else", "with", "where",
                              "when", "\\over", "\\brack", "choose"});
    if (token.type == Token::end || (depth == 0 && (sign || stops || is_bracketed_range(i)))) {
      if (summed && !indexed && inside != 0) break;
      if (indexed || inside == 0) inside = i;
      possible = i;
      indexed = summed = false;
      if (!sign || hidden != nowhere) break;
    }
    const bool binder = starts_binder(in_, i);
    summed = summed || binder || starts_typeset_q_series(i) ||
             (is_call(i) && (names_series(token.text) || names_q_series(token.text)));
    if (binder && hidden == nowhere && binds_again(in_, i, indices)) hidden = depth;
    if (token.type == Token::opener) ++depth;
    if (token.type == Token::closer && depth-- == hidden) hidden = nowhere;
    indexed = indexed || (hidden == nowhere && names_index(token, indices));
  }
  return {inside, possible};
}

// The sum, product or integral whose name is the token `name`, with the term that starts here.
Expression Importer::with_open_term(Kind kind, std::size_t name, Domain domain) {
  const std::size_t place = in_[name].place;
  const Indices indices = domain.indices();
  if (kind == Kind::integrate) {
    const std::size_t start = in_.at();
    const std::string differential = "d" + indices[0];
    Expression term = in_.peek() == differential ? Expression::number(1, place) : addition();
    const std::size_t mark = in_.at();
    in_.expect(differential);
    term = after_differential(std::move(term), start, mark, indices[0]);
    return bind(kind, place, std::move(term), std::move(domain));
  }
  const std::size_t start = in_.at();
  const auto [inside, possible] = reach_of_term(indices);
  Expression term = term_over(indices, inside);
  const char* word = kind == Kind::sum ? "Sum" : "Product";
  const bool grouped = in_.after(start) == in_.at();
  if (possible > inside && in_.at() == inside && !grouped) {
    const std::string first = in_.source(start, inside);
    const std::string rest = in_.source(inside, possible);
    in_.ambiguous(start, possible, fmt::format("'{} ({} {})'", word, first, rest),
                  fmt::format("'({} {}) {}'", word, first, rest));
  }
  const auto ends_without_index = [&](Kind operation) {
    return !grouped && term.kind == operation && !has_index(term.arguments.back(), indices);
  };
  if (ends_without_index(Kind::add) && term.arguments.back().find_binder() != nullptr) {
    in_.ambiguous(start, in_.at(), "a sum inside the first one", "two sums, each in brackets");
  }
  for (const std::string& index : indices) {
    if (index != variable()) confined_.emplace(index, place);
  }
  // Unlike in a sum, it matters whether a factor without the index lies inside a product.
  const bool fraction = in_[start] == "\\frac" && in_.after(in_.after(start + 1)) == in_.at();
  if (kind != Kind::product || fraction || !ends_without_index(Kind::multiply)) {
    return bind(kind, place, std::move(term), std::move(domain));
  }
  std::vector<Expression>& factors = term.arguments;
  auto rest = factors.end();
  while (rest != factors.begin() && !has_index(rest[-1], indices)) --rest;
  if (rest == factors.begin() || rest->find_binder() == nullptr ||
      (name > 0 && is_among(in_[name - 1].text, {"/", "^"}))) {
    in_.ambiguous(start, in_.at(), "a product of all these factors, in brackets",
                  "one that leaves out the last, which then belongs in front");
  }
  Expression out{Kind::multiply, place, {}, {}, {rest, factors.end()}};
  factors.erase(rest, factors.end());
  if (factors.size() == 1) term = Expression(factors[0]);
  out.arguments.insert(out.arguments.begin(),
                       bind(kind, place, std::move(term), std::move(domain)));
  return out;
}

// Reads a term up to the token `end`, and notes meanwhile which indices enclose it.
Expression Importer::term_over(const Indices& indices, std::size_t end) {
  enclosing_.insert(enclosing_.end(), indices.begin(), indices.end());
  Expression out = addition_up_to(end);
  enclosing_.resize(enclosing_.size() - indices.size());
  return out;
}

}  // namespace prescope
