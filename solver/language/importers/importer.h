// Reads the notations of other systems, which may be mixed. It widens the plain grammar, and gives
// the same kinds of tree. docs/notations.md has the rules. Each group of methods has its own file.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "solver/language/grammar/grammar.h"
#include "solver/language/importers/foreign_lexer.h"
#include "solver/language/importers/members.h"
#include "solver/language/importers/notation.h"

namespace prescope {

// What a sum or an integral runs over.
struct Span {
  Expression index;
  std::optional<Expression> low, high, step;
  // A program counts up from `low` itself, where a mathematician takes the integers above it.
  bool counted = false;
};

// What the indices of one sum or product run over.
struct Domain {
  std::vector<Span> spans;                                 // the outermost first
  std::vector<std::pair<std::string, Expression>> solved;  // as k is n-j in a sum over j+k = n

  std::vector<std::string> indices() const;
};

// Comparisons such as 1 <= i, j <= n. Each sign relates all of one group to all of the next.
struct Chain {
  std::vector<std::vector<Expression>> groups;
  std::vector<std::string_view> signs;
};

// A side of a statement, with what takes its place at single values of the variable.
struct Cases {
  Expression general;
  std::map<long, Expression> at;
};

class Importer : public Grammar {
 public:
  // It reads the text from the byte `start` on. The text must outlive it.
  explicit Importer(std::string_view text, std::size_t start = 0, Glossary glossary = {})
      : Importer(text, lex_foreign(text, start), std::move(glossary)) {}

  Statement statement() override;

 private:
  Importer(std::string_view text, ForeignTokens tokens, Glossary glossary);

  // statement.cpp: all that stands around the formula.
  void take_language();
  bool take_head();
  bool has_recurrence(std::string_view name) const;
  bool take_named_head();
  bool take_arguments_of_head();
  void take_body(Statement& out);
  std::optional<Cases> listed();
  void take_ending();
  bool lists_defined_values(std::size_t opener) const;
  void check_imaginary_unit(const Statement& statement) const;

  // written_ranges.cpp: ranges in words and with sets, as in `for positive integers m, n`.
  struct NumberSet {
    bool is_whole = false;
    std::optional<long> least;
  };
  std::optional<NumberSet> numbers_in_words();
  NumberSet numbers_as_set();
  std::size_t end_of_names(std::size_t index) const;
  bool starts_clause(std::size_t index) const;
  Comparison enumerated_range();
  Declared take_clause(Declared declared, WrittenRange& out);
  WrittenRange written_range();
  WrittenRange leading_range();
  bool is_bracketed_range(std::size_t index) const;
  WrittenRange trailing_range();
  void take_as_column(Span span);

  // cases.cpp: first values, as in `a(0) = 1;` and `if(n==0, 1, ...)`.
  struct Condition {
    long from = 0, to = 0;  // a set of natural numbers: from <= n < to
    bool inside = true;     // whether the condition holds on that set, or on all others
  };
  std::optional<long> first_value_at(std::size_t index) const;
  bool starts_first_values(std::size_t index) const;
  void take_first_values();
  void add_first_values(Statement& out);
  Cases side();
  std::optional<Cases> called_conditional();
  Cases branch();
  Condition condition();
  Cases joined_cases(const Condition& condition, Cases yes, Cases no);

  // arithmetic.cpp: operators, numbers and brackets.
  Expression product() override;
  Expression operand() override;
  Expression with_factorial(Expression base, std::size_t start);
  void skip_simplifiers(std::size_t start);
  Expression atom();
  Expression number();
  Expression bracketed();
  Expression latex_argument();
  Expression latex_pair();
  Expression latex_root();

  // juxtaposition.cpp: products without a sign.
  bool is_call(std::size_t index) const;
  bool is_word(std::size_t index) const;
  bool starts_factor(std::size_t index) const;
  bool has_silent_product() const;
  std::size_t end_of_factor(std::size_t index) const;
  bool is_stacked_pair(std::size_t index) const;
  void check_juxtaposition(std::size_t start, std::size_t previous, bool divided) const;
  void check_exponent_before(std::size_t previous) const;
  void check_glued_names(const Statement& statement) const;
  void check_stray_words(const Statement& statement) const;

  // calls.cpp: names, and calls of functions.
  Expression named();
  std::optional<Expression> sympy_number();
  Expression call(std::size_t name);
  [[noreturn]] void refuse_call(std::size_t name) const;
  [[noreturn]] void refuse_part_of_fraction(const Token& function, std::size_t from,
                                            std::size_t to) const;
  std::vector<Expression> comma_list();
  std::vector<Expression> bracketed_list();
  Expression series(const Token& name);
  const std::string& fresh_index();

  // coefficients.cpp: coefficients of series.
  bool starts_extraction(std::size_t index) const;
  Expression bracket_extraction();
  Expression series_argument(std::optional<std::pair<Expression, Expression>>& cut);
  Expression called_extraction(const Token& function);

  // members.cpp: the named sequences.
  bool may_be_index(std::string_view name) const;
  bool has_running_subscript(std::string_view letter) const;
  std::string_view meaning_of_letter(std::string_view letter, bool subscripted);
  void account_for_letters(Statement& statement) const;
  Expression subscript(std::string_view attached);
  std::optional<Expression> lettered_member();
  void check_end_of_member(std::size_t start) const;
  Expression named_member(const NamedSequence& sequence, const Token& name);

  // subscripts.cpp: brackets with a subscript, such as (a;q)_n and [n]_q, and q-binomials.
  enum class Shifted { unknown, rising, in_base_q };  // what (a)_n stands for
  bool has_subscript_at(std::size_t index) const;
  bool is_stack(std::size_t opener) const;
  bool starts_subscripted(std::size_t index) const;
  Shifted meaning_of_shifted();
  Expression subscripted();
  std::optional<Expression> exponent_before_subscript();
  Expression lowered();
  Expression base_below(std::size_t start, bool may_be_other, std::string_view rival);
  Expression shifted_factorials();
  Expression square_brackets();
  std::vector<Expression> stacked_pair();
  Expression gaussian(std::vector<Expression> pair, std::size_t start);
  Expression with_base(Expression binomial, std::size_t start);

  // q_calls.cpp: the q-functions of other systems, and basic hypergeometric series.
  std::optional<Expression> q_call(const Token& name);
  bool starts_typeset_q_series(std::size_t index) const;
  Expression typeset_q_series();

  // remainders.cpp: remainders, and rounding towards 0.
  bool is_remainder_sign(std::size_t index) const;
  Expression remainder(Expression dividend, Expression divisor, std::size_t start,
                       const Token& sign) const;
  std::optional<Expression> rounding_call(const Token& name);

  // binders.cpp: where a sum, a product or an integral has its term.
  Expression binder();
  Expression term_first(Kind kind, std::size_t place);
  Expression comprehension(Kind kind, std::size_t place);
  Expression span_first(Kind kind, std::size_t name, bool subscript,
                        std::optional<Expression> high = std::nullopt);

  // typeset_analysis.cpp: integrals with a differential, and functions without brackets.
  bool has_bare_bounds(std::size_t name) const;
  Expression typeset_integral(std::size_t place);
  Expression after_differential(Expression integrand, std::size_t start, std::size_t mark,
                                const std::string& index);
  std::optional<Expression> numerator_with_differential();
  bool is_bare_function(std::size_t index) const;
  Expression bare_function();

  // numerics.cpp: requests for digits, options and assumptions.
  std::optional<Expression> numerical_call(std::size_t name);
  bool skip_numerical_method();
  void remark_on_precision();
  std::optional<Expression> special_call(std::size_t name);
  Expression pari_limit(Kind kind, std::size_t place);
  void take_assumptions();
  void take_options();
  bool take_property(WrittenRange& out);
  std::optional<Expression> leading_digits();

  // reach.cpp: how far a term without a bracket reaches.
  std::pair<std::size_t, std::size_t> reach_of_term(const std::vector<std::string>& indices) const;
  Expression with_open_term(Kind kind, std::size_t name, Domain domain);
  Expression term_over(const std::vector<std::string>& indices, std::size_t end);

  // domains.cpp: several indices in one sum.
  bool starts_conditions() const;
  Chain chain();
  Domain conditions();
  Domain domain();
  static void order_by_bounds(std::vector<Span>& spans);
  Expression bind(Kind kind, std::size_t place, Expression term, Domain domain);
  void check_confined_indices(const Statement& statement) const;

  // spans.cpp: what one index runs over.
  Span written_span();
  void take_enumeration(Span& span);
  Span tuple_span();
  Span iterable(Expression index);
  Expression written_bound();
  Expression raised_bound();
  static Expression bind(Kind kind, std::size_t place, Expression term, Span span);

  std::string variable() const { return variable_.empty() ? "n" : variable_; }

  Notation notation_;
  std::string_view defined_;  // a in `a(m) = ...`
  std::string variable_;      // m
  WrittenRange range_;
  std::pair<std::size_t, std::size_t> differential_;  // its tokens, while an integrand is read
  bool conditional_ = false;                          // a side has a condition on the variable
  std::map<long, Expression> first_values_;
  std::vector<std::size_t> first_names_;  // the index of `a` in each `a(0) = 1`
  std::string fresh_;
  Glossary glossary_;
  // What custom makes of a letter, with or without a subscript; empty if nothing.
  std::map<std::pair<std::string_view, bool>, std::string_view> customs_;
  mutable std::optional<std::set<std::string_view>> indices_;  // for may_be_index
  std::vector<std::string> enclosing_;  // the names in the head, and the indices around this place
  std::map<std::string, std::size_t> confined_;  // indices that must not be free, with their places
  std::set<std::string> remarks_;
  std::optional<Shifted> shifted_;
  long extra_depth_ = 0;  // the levels of the tree that the reading of brackets has not counted
  bool in_bound_ = false, in_range_ = false;
  bool in_series_ = false;  // where O(x^n) adds nothing to the coefficient
};

}  // namespace prescope
