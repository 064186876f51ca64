// The plain syntax, by recursive descent. It has no modes: a text has one tree, or none.
//
//   statement = addition ["=" addition] ["for" range] ["where" equations ["for" chain]]
//   equations = addition "=" addition {"," addition "=" addition}
//   range     = chain {("and" | ",") chain}
//   chain     = ["integers"] {name ","} addition relation addition {relation addition}
//   addition  = product {("+" | "-") product}
//   product   = power {("*" | "/") power}
//   power     = ("+" | "-") power | operand ["^" power]
//   operand   = atom ["!"]
//   atom      = integer | name | name "(" addition {"," addition} ")" | "(" addition ")"
//
// A wider notation derives from this class, and replaces `product` and `operand`.
#pragma once

#include <set>
#include <string_view>
#include <vector>

#include "solver/language/expression.h"
#include "solver/language/grammar/cursor.h"
#include "solver/language/grammar/ranges.h"

namespace prescope {

// A function of the plain syntax, other than sum and integrate.
struct PlainFunction {
  std::string_view name;
  Kind kind;
  std::size_t arguments;
  std::string_view usage;

  // Throws a Verdict if the number of arguments is wrong. min and max take two or more.
  Expression called(std::vector<Expression> given, std::size_t place) const;
};

// Null if there is none of exactly this name.
const PlainFunction* plain_function(std::string_view name);

// The sum or integral with the arguments (term, index) or (term, index, low, high). Throws a
// Verdict for any others.
Expression plain_binder(Kind kind, std::vector<Expression> arguments, std::size_t place);

// The names of the sequences that the equations after `where` give a value or a recurrence.
std::set<std::string_view> sequences_defined_in(const Cursor& in);

// Every method throws a Verdict that points at the first fault.
class Grammar {
 public:
  explicit Grammar(Cursor tokens) : in_(std::move(tokens)), own_(sequences_defined_in(in_)) {}
  // For a text that uses these sequences without defining them. Their names must outlive it.
  Grammar(Cursor tokens, std::set<std::string_view> own)
      : in_(std::move(tokens)), own_(std::move(own)) {}
  Grammar(const Grammar&) = delete;
  Grammar& operator=(const Grammar&) = delete;
  virtual ~Grammar() = default;

  // These read all the tokens.
  virtual Statement statement();
  Expression expression();

 protected:
  // ranges.cpp: a whole range, and one chain that bounds one name.
  WrittenRange conjunction();
  Range range();
  WrittenRange chains();
  bool continues_range() const;
  void take_range_separator();

  Expression addition() { return addition_up_to(in_.last()); }
  // It takes no sign at or after the token with this index.
  Expression addition_up_to(std::size_t end);
  virtual Expression product();
  Expression power();
  virtual Expression operand();
  Expression name();
  void expect_end() const;

  // definitions.cpp: the user's own sequences.
  bool is_own(std::string_view name) const { return own_.contains(name); }
  Expression own_member();
  // Takes `where` and its equations, if they follow.
  void take_definitions(Statement& out);

  // Calls `read` one level of nesting deeper. Every recursion passes through here.
  template <class Read>
  auto nested(Read read) {
    deepen();
    auto out = read();
    --depth_;
    return out;
  }
  bool is_outermost() const { return depth_ == 0; }

  Cursor in_;
  std::set<std::string_view> own_;

 private:
  void deepen();
  Expression plain_atom();
  Expression plain_call();

  long depth_ = 0;
};

}  // namespace prescope
