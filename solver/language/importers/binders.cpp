// Sums, products and integrals: where each notation puts the term.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "solver/base/limits.h"
#include "solver/language/importers/functions.h"
#include "solver/language/importers/importer.h"
#include "solver/language/importers/outside.h"

namespace prescope {

Expression Importer::binder() {
  const std::size_t start = in_.at();
  const Token& name = in_.next();
  if (name == "&+" || name == "&*")
    return comprehension(name == "&+" ? Kind::sum : Kind::product, name.place);
  if (has_bare_bounds(start)) return typeset_integral(name.place);
  if (has_index_attached(name)) {
    Span span{Expression::named(std::string(name.text.substr(4)), name.place), {}, {}, {}};
    return with_open_term(Kind::sum, start, {{std::move(span)}, {}});
  }
  const Kind kind = binder_named(name.text).value_or(Kind::sum);
  if (is_pari_series(name.text) || (name == "intnum" && in_.peek(2) == "="))
    return pari_limit(kind, name.place);
  if (in_.peek() == "^") {  // \sum^{n}_{k=0}
    Expression high = raised_bound();
    in_.expect("_");
    if (in_.peek() != "{") in_.expected("'{'");
    return span_first(kind, start, true, std::move(high));
  }
  const bool subscript = in_.take("_") || name.text.ends_with('_') || in_.peek() == "{";
  if (in_.peek().type != Token::opener) in_.expected("'{'");
  const std::size_t open = in_.at();
  const auto first = in_.find_inside(open, {",", "for", "=", "<", "<=", ">", ">=", "|"});
  if (runs_in(in_, open + 1)) return span_first(kind, start, subscript);
  // In Sum_{i,j >= 0} t a list of indices comes first, and in Sum{t, k=0..n} the term.
  const bool term_follows =
      subscript && (in_[in_.after(open)] == "^" || starts_factor(in_.after(open)));
  if (term_follows && in_[open] == "{") return span_first(kind, start, subscript);
  if (first ? in_[*first] != "," && in_[*first] != "for" : subscript) {
    return span_first(kind, start, subscript);
  }
  const bool discrete = kind != Kind::integrate;
  if (discrete && first && in_[*first] == "for") return comprehension(kind, name.place);
  const bool list = in_.peek(1).type == Token::opener && discrete;
  if (list && !first && in_.find_inside(open + 1, {"for"})) {
    const Token& opener = in_.next();
    Expression out = comprehension(kind, name.place);
    in_.close(opener);
    return out;
  }
  if (list && first && in_[*first + 2] == "->") {  // GAP: Sum([0..n], k -> term)
    const Token& opener = in_.next();
    Span span = iterable({});
    in_.expect(",");
    span.index = Grammar::name();
    in_.expect("->");
    Expression term = addition();
    in_.close(opener);
    return bind(kind, name.place, std::move(term), std::move(span));
  }
  Expression out = term_first(kind, name.place);
  if (!out.has_bounds() && is_gosper(name.text)) {
    throw Verdict(Status::unsupported,
                  fmt::format("'{}' without bounds is an indefinite sum; give both bounds, or give "
                              "the term alone to telescope",
                              name.text),
                  name.place);
  }
  return out;
}

// (term, k, low, high), (term, k = low..high), (term, 1 <= i < j <= n) or [term, {k, low, high}].
Expression Importer::term_first(Kind kind, std::size_t place) {
  const std::size_t open = in_.at();
  const Token& opener = in_.next();
  Expression out = Expression::of(kind, place, addition());
  const auto starts_tuple = [&] {
    return in_.peek() == "," && (in_.peek(1) == "{" || (in_.peek(1).type == Token::opener &&
                                                        in_.find_inside(in_.at() + 1, {","})));
  };
  Domain over;
  if (starts_tuple()) {
    // Mathematica writes the outermost index first, and SymPy the innermost.
    const bool inner_first = in_.peek(1) != "{";
    while (starts_tuple() && in_.take(",")) {
      over.spans.push_back(tuple_span());
      limits::nesting.check(over.spans.size());
    }
    if (inner_first) std::ranges::reverse(over.spans);
  } else if ((in_.find_inside(open, {"=", "<", "<=", ">", ">="}) || runs_in(in_, in_.at() + 1)) &&
             in_.take(",")) {
    const bool program = in_.peek(1) == "=" || runs_in(in_, in_.at());
    over = domain();
    for (Span& span : over.spans) span.counted = program;
  } else {
    while (in_.take(",")) out.arguments.push_back(addition());
    in_.close(opener);
    return plain_binder(kind, std::move(out.arguments), place);
  }
  take_options();
  if (in_.peek() == "," && kind != Kind::integrate)
    refuse_as_outside(index_conditions, in_.place());
  in_.close(opener);
  return bind(kind, place, std::move(out.arguments[0]), std::move(over));
}

// (term for j in ... for k in ...), or Magma's [term : j in ..., k in ...].
Expression Importer::comprehension(Kind kind, std::size_t place) {
  const Token& opener = in_.next();
  Expression term = addition();
  const bool magma = in_.take(":");
  if (!magma) in_.expect("for");
  Domain over;
  do {
    Expression index = name();
    in_.expect("in");
    over.spans.push_back(iterable(std::move(index)));
    limits::nesting.check(over.spans.size());
  } while (in_.take(magma ? "," : "for"));
  if (magma) order_by_bounds(over.spans);
  if (in_.peek() == "if" || in_.peek() == "|") refuse_as_outside(index_conditions, in_.place());
  in_.close(opener);
  return bind(kind, place, std::move(term), std::move(over));
}

// {k=low..high} term, {k=low}^{high} term, or with the term inside: (k=low, high, term).
Expression Importer::span_first(Kind kind, std::size_t name, bool subscript,
                                std::optional<Expression> high) {
  const Token& opener = in_.next();
  Domain over = domain();
  const auto is_open = [](const Span& span) { return span.low && !span.high; };
  if (high && !std::ranges::all_of(over.spans, is_open))
    in_.expected("one lower and one upper bound");
  if (in_.peek() == "and") refuse_as_outside(index_conditions, in_.place());
  if (!high && in_.take_any({",", ";", ":"})) {
    if (subscript && (starts_factor(opener.partner + 1) || in_[opener.partner + 1] == "^")) {
      refuse_as_outside(index_conditions, in_.place());
    }
    if (std::ranges::any_of(over.spans, is_open)) in_.expected("an upper bound");
    Expression term = term_over(over.indices(), in_.last());
    in_.close(opener);
    return bind(kind, in_[name].place, std::move(term), std::move(over));
  }
  in_.close(opener);
  if (!high && std::ranges::all_of(over.spans, is_open)) high = raised_bound();
  for (Span& span : over.spans) {
    if (high) span.high = high;
  }
  return with_open_term(kind, name, std::move(over));
}

}  // namespace prescope
