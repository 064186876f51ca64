// What an index runs over, in each notation, and the tree of the sum or integral over it.
#include <fmt/core.h>

#include <set>
#include <utility>

#include "solver/base/status.h"
#include "solver/language/affine.h"
#include "solver/language/importers/importer.h"
#include "solver/language/importers/outside.h"
#include "solver/language/rewrites/series.h"
#include "solver/language/rewrites/substitution.h"
#include "solver/language/rewrites/support.h"

namespace prescope {
namespace {

// The nearest integer strictly above (1) or below (-1).
Expression beyond(Expression bound, int direction) {
  if (infinite_sign(bound) != 0) return bound;
  const std::size_t place = bound.place;
  if (!is_whole(bound)) {
    bound = Expression::of(direction > 0 ? Kind::floor : Kind::ceil, place, std::move(bound));
  }
  return plus(std::move(bound), direction);
}

void require_whole(const Expression& bound) {
  const std::optional<Affine> form = Affine::of(bound);
  if (is_whole(bound) || (form && form->has_integer_coefficients())) return;
  throw Verdict(Status::invalid,
                "this bound may be a fraction, which is ambiguous: it could mean its floor or its "
                "ceil, or that the index takes fractions; write floor(...) or ceil(...)",
                bound.place);
}

// With low + step * k in place of k, the sum starts at 0.
void remove_step(Expression& term, Span& span, Expression& low, Expression& high,
                 const Expression& step) {
  if (step.kind != Kind::integer || step.value == 0) {
    throw Verdict(Status::unsupported, "a step must be an integer other than 0", step.place);
  }
  if (step.value == -1) std::swap(low, high);
  if (step.value == 1 || step.value == -1) return;
  const std::size_t place = low.place;
  const std::string& index = span.index.name;
  std::set<std::string> names;
  low.free_names(names);
  if (infinite_sign(low) != 0 || names.contains(index)) {
    throw Verdict(Status::unsupported,
                  "a sum with a step needs a first value that is finite, and free of its index",
                  place);
  }
  const std::optional<Affine> first = Affine::of(low);
  term = substituted(term, index,
                     first ? (*first + Affine::named(index) * step.value).tree(place)
                           : Expression::of(Kind::add, place, low, times(step, span.index)));
  Expression back = first ? (*first * -1).tree(place) : negated(std::move(low), place);
  low = Expression::number(0, place);
  if (infinite_sign(high) == step.value.sign()) {
    high = Expression::named("oo", place);
    return;
  }
  Expression length = Expression::of(Kind::add, place, std::move(high), std::move(back));
  high = Expression::of(Kind::floor, place, over(std::move(length), step));
}

}  // namespace

Expression Importer::written_bound() {
  const bool before = std::exchange(in_bound_, true);
  Expression out = addition();
  in_bound_ = before;
  return out;
}

// k, k=0..n, PARI's k=0,n, k in range(n), 0<=k<=n, k>=0, or k=0 with the upper bound to come.
Span Importer::written_span() {
  const Token& second = in_.peek(1);
  if (second == "|") refuse_if_outside(second);
  if (second.type == Token::closer || second == ",") return {name(), {}, {}, {}};
  if (second == "in") {
    Expression index = name();
    in_.next();
    if (in_.take_any({"ℤ", "Z", "ZZ", "Integers"})) return {std::move(index), {}, {}, {}};
    if (!is_among(in_.peek().text, {"ℕ", "N", "NN", "N_0"})) return iterable(std::move(index));
    const std::size_t set = in_.at();
    const std::size_t place = in_.place();
    if (in_.next() != "N_0" && !in_.take_any({"_0", "₀"})) {
      if (in_.peek() != "_" || in_.peek(2) != "0" || in_.peek(1).partner != in_.at() + 3) {
        in_.ambiguous(set, set + 1, "the integers from 0 on", "those from 1 on");
      }
      in_.move_to(in_.at() + 4);
    }
    return {std::move(index), Expression::number(0, place), Expression::named("oo", place), {}};
  }
  if (second == "=") {
    Span out{name(), {}, {}, {}};
    in_.next();
    out.low = written_bound();
    take_enumeration(out);
    out.counted = !out.high && in_.peek() == ",";
    if (!out.high && in_.take_any({"..", "to", ","})) out.high = written_bound();
    return out;
  }
  for (std::size_t i = in_.at(); in_[i].type != Token::closer; i = in_.after(i)) {
    if (in_[i] == "=") refuse_as_outside(index_conditions, in_.place());
    if (in_[i].type == Token::end || in_[i] == ",") break;
  }
  Range bounds = range();
  Range::Bound high = bounds.high.value_or(Range::Bound{Expression::named("oo", bounds.place)});
  std::optional<Expression> low;
  if (bounds.low) low = bounds.low->strict ? beyond(bounds.low->value, 1) : bounds.low->value;
  return {Expression::named(bounds.name, bounds.place),
          std::move(low),
          high.strict ? beyond(std::move(high.value), -1) : std::move(high.value),
          {}};
}

// What follows the first value in `1, ..., n`, `0, 2, 4, ..., 2n` or `1, 2, ...`, if it is so.
void Importer::take_enumeration(Span& span) {
  std::size_t dots = in_.at();
  while (in_[dots] == "," && in_[dots + 1].type == Token::number) dots += 2;
  if (in_[dots] != "," || in_[dots + 1] != "..") return;
  const std::size_t place = in_.place();
  Affine last = in_.at() < dots ? Affine::required(span.low.value()) : Affine();
  std::optional<Affine> step;
  while (in_.at() < dots) {
    in_.next();
    const Affine next = Affine::required(number());
    if (step && !(next - last == *step)) {
      throw Verdict(Status::unsupported, "the values of an index must have equal steps", place);
    }
    step = next - last;
    last = next;
  }
  if (step && !(*step == Affine(1))) span.step = step->tree(place);
  in_.move_to(dots + 2);
  const bool ends =
      in_.peek(1).type != Token::end && !first_value_at(in_.at() + 1) && in_.take(",");
  span.high = ends || starts_factor(in_.at()) ? written_bound() : Expression::named("oo", place);
}

// (k, low, high), or Mathematica's {k, high} and {k, low, high, step}.
Span Importer::tuple_span() {
  const Token& opener = in_.peek();
  std::vector<Expression> parts = bracketed_list();
  if (opener == "{" && parts.size() == 2) {
    parts.insert(parts.begin() + 1, Expression::number(1, opener.place));
  }
  if (parts.size() < 3 || parts.size() > (opener == "{" ? 4 : 3) || parts[0].kind != Kind::name) {
    throw Verdict(Status::invalid, "write the index and its bounds, as in (k, 0, n) or {k, 0, n}",
                  opener.place);
  }
  Span out{std::move(parts[0]), std::move(parts[1]), std::move(parts[2]), {}, true};
  if (parts.size() == 4) out.step = std::move(parts[3]);
  return out;
}

// (low..high), [low..high by step], or Python's range, which leaves its end out.
Span Importer::iterable(Expression index) {
  Span out{std::move(index), {}, {}, {}, true};
  const std::size_t place = in_.place();
  if (in_.take_any({"range", "xrange", "srange", "sxrange", "xsrange"})) {
    std::vector<Expression> parts = bracketed_list();
    if (parts.size() == 1) parts.insert(parts.begin(), Expression::number(0, place));
    if (parts.size() != 2 && parts.size() != 3) {
      throw Verdict(Status::invalid, "write range(end), range(low, end) or range(low, end, step)",
                    place);
    }
    require_whole(parts[1]);
    const bool falls = parts.size() == 3 && parts[2].value.sign() < 0;
    out.low = std::move(parts[0]);
    out.high = plus(std::move(parts[1]), falls ? 1 : -1);
    if (parts.size() == 3) out.step = std::move(parts[2]);
    return out;
  }
  const Token& opener = in_.peek();
  const bool bracket = opener.type == Token::opener && in_.find_inside(in_.at(), {".."});
  if (bracket) in_.next();
  out.low = addition();
  take_enumeration(out);
  if (!out.high) {
    in_.expect("..");
    out.high = addition();
  }
  if (bracket && in_.take("by")) out.step = addition();
  if (bracket) in_.close(opener);
  return out;
}

// ^{2n} or ^n. Without braces, nothing may cling to it.
Expression Importer::raised_bound() {
  if (!in_.take("^")) in_.expected("'..' and an upper bound in the braces, or '^'");
  if (in_.peek().type == Token::opener) {
    const bool before = std::exchange(in_bound_, true);
    Expression out = bracketed();
    in_bound_ = before;
    return out;
  }
  const std::size_t start = in_.at();
  Expression out = in_.peek().type == Token::number ? number() : name();
  const Token& next = in_.peek();
  if (next == "+" || next == "-" || (!next.spaced && !notation_.latex)) {
    in_.ambiguous(start, start + 3, fmt::format("the bound '{{{}}}'", in_.source(start, start + 1)),
                  "a longer one, which needs braces");
  }
  return out;
}

Expression Importer::bind(Kind kind, std::size_t place, Expression term, Span span) {
  // Sum_{k <= n} may start at 0 or at -oo. That is all one if the term is 0 below 0.
  if (!span.low && span.high && kind == Kind::sum && vanishes_below_zero(term, span.index.name)) {
    span.low = Expression::number(0, place);
  }
  if (!span.low && (span.high || kind == Kind::product)) {
    throw Verdict(Status::invalid, "the index needs a lower bound", span.index.place);
  }
  if (!span.low) return Expression::of(kind, place, std::move(term), std::move(span.index));
  if (!span.high) throw Verdict(Status::invalid, "write both bounds, as in k = 0..n", place);
  Expression low = std::move(*span.low);
  Expression high = std::move(*span.high);
  if (kind != Kind::integrate) {
    if (span.counted) require_whole(low);
    if (span.step) remove_step(term, span, low, high, *span.step);
  } else if (span.step) {
    throw Verdict(Status::invalid, "an integral has no step", span.step->place);
  }
  return Expression::of(kind, place, std::move(term), std::move(span.index), std::move(low),
                        std::move(high));
}

}  // namespace prescope
