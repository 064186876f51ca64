// What stands around the formula: a head such as `a(n) =`, a list of values, a range, an ending.
#include "solver/base/limits.h"
#include "solver/language/importers/functions.h"
#include "solver/language/importers/importer.h"
#include "solver/language/importers/outside.h"
#include "solver/language/parser.h"
#include "solver/language/rewrites/constants.h"
#include "solver/language/rewrites/series.h"

namespace prescope {

Importer::Importer(std::string_view text, ForeignTokens tokens, Glossary glossary)
    : Grammar(Cursor(text, std::move(tokens.lexed), refuse_if_outside)),
      notation_(notation_of(in_, tokens.latex)),
      glossary_(std::move(glossary)) {}

Statement Importer::statement() {
  take_language();
  Statement out;
  if (starts_first_values(in_.at())) {
    take_first_values();
    while (in_.take_any({",", ";", ".", ":", "$", "and", "thereafter", "otherwise"})) {
    }
  }
  range_ = leading_range();
  const Token& first = in_.peek();
  const bool braced = first == "{" && in_.find_inside(in_.at(), {"="}) && in_.take("{");
  while (take_head() || take_named_head()) {
  }
  notation_.handwritten = notation_.handwritten || has_silent_product();
  if (in_.peek() == "(" && in_.peek().partner == in_.at() + 2 && in_.peek(3).spaced &&
      starts_factor(in_.at() + 3) && in_.at() == 0) {
    in_.ambiguous(0, 3, "a factor", "the label of the formula");
  }
  own_.erase(defined_);  // `where a(0) = 1` gives a first value of the head
  take_body(out);
  out.head = enclosing_;
  out.variable = variable_;
  put_range(std::move(range_), out);
  take_definitions(out);
  if (braced) {
    in_.take_any({";", ".", ","});
    in_.close(first);
  }
  take_ending();
  if (in_.peek() == "=" && out.right) {
    throw Verdict(Status::invalid, "there is more than one '='; give one equation at a time",
                  in_.place());
  }
  expect_end();
  out.conventions = notation_.conventions;
  add_first_values(out);
  if (variable_.empty() && !defined_.empty() && out.free_names().contains(std::string(defined_))) {
    refuse_as_outside("definitions that refer to themselves", first.place);
  }
  if (notation_.handwritten || notation_.latex || notation_.mathematica) check_glued_names(out);
  if (notation_.handwritten) check_stray_words(out);
  check_imaginary_unit(out);
  check_confined_indices(out);
  out.remarks.assign(remarks_.begin(), remarks_.end());
  account_for_letters(out);
  return out;
}

// The OEIS tags a program with its language, and starts the formula of a constant with a word.
void Importer::take_language() {
  if (in_[0] == "(" && in_[2] == ")" &&
      (in_[3].type == Token::name || in_[3].type == Token::opener ||
       in_[3].type == Token::number) &&
      in_[3] != "for" &&
      is_among(lower_case(in_[1].text), {"pari", "maxima", "sage", "sagemath", "magma", "gap",
                                         "python", "maple", "mathematica"})) {
    in_.move_to(3);
  }
  in_.take("Equals");
}

// One of `a(n) =`, `a[n_] :=`, `def a(n): return`, `a :=`, `n ->`, `a = lambda n:`, `proc(n)`.
bool Importer::take_head() {
  const std::size_t start = in_.at();
  const bool python = in_.peek() == "def" && in_.peek(1).type == Token::name && in_.take("def");
  if (in_[in_.after(start)] == "->" && in_.peek() == "(" && take_arguments_of_head())
    return in_.take("->");
  const Token& name = in_.next();
  if (name.type == Token::name && is_letter(name.text[0])) {
    const bool lambda = in_.peek(1) == "lambda" && (in_.peek(3) == ":" || in_.peek(5) == ":");
    if (in_.take(":=") || ((lambda || in_[in_.after(in_.at() + 1)] == "->") && in_.take("="))) {
      defined_ = name.text;
      return true;
    }
    if (name == "lambda" && in_.peek(1) == ":") {
      variable_ = in_.expect_name().text;
      return in_.take(":");
    }
    if (name == "lambda" && in_.peek(1) == "," && in_.peek(3) == ":") {
      variable_ = in_.expect_name().text;
      in_.next();
      enclosing_ = {variable_, std::string(in_.expect_name().text)};
      return in_.take(":");
    }
    if (in_.take("->")) {
      variable_ = name.text;
      return true;
    }
    const std::size_t end = in_.after(in_.at());
    const bool defines = python ? in_[end] == ":" : in_[end] == "=" || in_[end] == ":=";
    // C(n) is no binomial, and a sequence may be defined under its A-number.
    const bool redefines = sequence_named(name.text) != nullptr && (python || in_[end] == ":=");
    const bool taken = name == "C" ? end > in_.at() + 3
                                   : !redefines && !is_sequence_number(name.text) &&
                                         (is_known(name.text) ||
                                          (is_outside(name.text) && !is_digit(name.text.back())));
    if (name == "proc" && take_arguments_of_head()) {
      while (is_among(in_.peek().text, {"local", "option"})) {
        do {
          in_.move_to(in_.at() + 2);
        } while (in_.peek() == ",");
        if (!in_.take(":")) in_.expect(";");
      }
      in_.take("return");
      return true;
    }
    const bool factor = in_.peek() == "(" && in_[end] == "=" && in_.stands_alone(name.text);
    // After `where`, a recurrence of the same name makes this an equation, unlike first values.
    const bool glossed =
        glossary_.meanings.contains(name.text) || (defined_.empty() && has_recurrence(name.text));
    if (defines && !taken && !factor && !glossed && take_arguments_of_head()) {
      defined_ = name.text;
      in_.next();
      if (python) in_.expect("return");
      return true;
    }
  }
  in_.move_to(start);
  return false;
}

// Whether a member whose position is no number occurs after `where`.
bool Importer::has_recurrence(std::string_view name) const {
  for (std::size_t i = in_.last(); is_own(name) && i > 0 && in_[i] != "where"; --i) {
    if (in_[i] == name && in_[i + 1] == "(" && in_[i + 2].type == Token::name) return true;
  }
  return false;
}

// `a_m =`, where m occurs in the formula and a_m does not. Likewise `s =`, if the formula has a
// sum, n or k: as an equation for a parameter s, that could never hold.
bool Importer::take_named_head() {
  const std::string_view name = in_.peek().text;
  if (in_.peek().type != Token::name || !is_name(name) || in_.peek(1) != "=") return false;
  const bool subscripted = name.size() == 3 && name[1] == '_' && is_letter(name[2]);
  if (glossary_.meanings.contains(name.substr(0, name.find('_')))) return false;
  if (!subscripted) {
    const std::string_view subscript = name.substr(std::min(name.find('_'), name.size()));
    const bool running =
        std::ranges::any_of(subscript, [](char c) { return c == 'n' || c == 'k'; });
    if (name == variable() || name == "k" || constant_named(name) ||
        is_among(name, {"Catalan", "catalan", "EulerGamma", "euler_gamma", "catalan_constant"}) ||
        !defined_.empty() || (running && subscript.size() <= 4) ||
        in_.source(in_.at() + 1, in_.at() + 2) == "==") {
      return false;
    }
  }
  bool found = false;
  for (std::size_t i = in_.at() + 2; i < in_.last(); ++i) {
    if (in_[i] == name) return false;
    found = found || (subscripted ? in_[i] == name.substr(2)
                                  : in_[i] == "n" || in_[i] == "k" || starts_binder(in_, i));
  }
  if (!found) return false;
  if (subscripted) variable_ = name.substr(2);
  if (defined_.empty()) defined_ = name;
  in_.move_to(in_.at() + 2);
  return true;
}

// The variable is n if that is among them, or else the first.
bool Importer::take_arguments_of_head() {
  if (in_.peek() != "(" && in_.peek() != "[") return false;
  const std::size_t end = in_.peek().partner;
  std::string_view found;
  for (std::size_t i = in_.at() + 1; i < end; i += 2) {
    std::string_view name = in_[i].text;
    if (in_[i].type != Token::name || !is_letter(name[0])) return false;
    if (i + 1 < end && in_[i + 1] != ",") return false;
    if (in_.peek() == "[") name = name.substr(0, name.find('_', 1));
    if (found.empty() || name == "n") found = name;
    if (std::ssize(enclosing_) < limits::parameters.most) enclosing_.emplace_back(name);
  }
  if (found.empty()) return false;
  variable_ = found;
  const Token& opener = in_.peek();
  in_.move_to(end);
  in_.close(opener);
  return true;
}

// A formula or an equation. A program may wrap an equation, as in Simplify[a == b].
void Importer::take_body(Statement& out) {
  const auto put = [](Cases cases, Expression& general, std::map<long, Expression>& at) {
    general = std::move(cases.general);
    at = std::move(cases.at);
  };
  if (in_.peek() == "Assuming" && in_.peek(1) == "[") {
    const Token& opener = in_.peek(1);
    limits::nesting.check(++extra_depth_);
    in_.move_to(in_.at() + 2);
    take_assumptions();
    in_.expect(",");
    take_body(out);
    return in_.close(opener);
  }
  std::vector<const Token*> wrappers;
  for (std::size_t open = in_.at() + 1; in_[open].type == Token::opener; open += 2) {
    const std::string_view name = in_[open - 1].text;
    if (!is_simplifier(name) && !is_among(name, {"bool", "is", "evalb", "TrueQ"})) break;
    limits::nesting.check(wrappers.size());
    wrappers.push_back(&in_[open]);
  }
  const std::size_t inner = in_.at() + 2 * wrappers.size();
  const bool called =
      is_among(in_[inner].text, {"Eq", "Equal"}) && in_[inner + 1].type == Token::opener;
  while (!called && !wrappers.empty() &&
         !in_.find_inside(in_.at() + 2 * wrappers.size() - 1, {"="})) {
    wrappers.pop_back();
  }
  in_.move_to(in_.at() + 2 * wrappers.size());
  if (called) {
    wrappers.push_back(&in_.peek(1));
    in_.move_to(in_.at() + 2);
    out.left = addition();
    in_.expect(",");
    out.right = addition();
  } else if (std::optional<Cases> values = listed()) {
    put(std::move(*values), out.left, out.left_at);
  } else {
    put(side(), out.left, out.left_at);
    if (in_.take("=")) {
      out.right = leading_digits();
      if (!out.right) put(side(), out.right.emplace(), out.right_at);
    }
    if (const std::size_t sign = in_.at(); in_.take("=") && leading_digits()) {
      remarks_.insert("The digits after the second '=' were left out.");
    } else {
      in_.move_to(sign);
    }
  }
  for (; !wrappers.empty(); wrappers.pop_back()) in_.close(*wrappers.back());
  skip_simplifiers(0);
  if (range_.empty()) range_ = trailing_range();
}

// The term of `Table[t, {n, 0, 9}]`, `seq(t, n=0..9)`, `makelist(t, n, 0, 9)`, `vector(9, n, t)`
// or `[t for n in ...]`. Which values were listed does not matter, but for the columns of a
// triangle.
std::optional<Cases> Importer::listed() {
  if (in_.peek() == "Flatten" && in_.peek(1) == "[" && in_.peek(2) == "Table") {
    const Token& opener = in_.peek(1);
    in_.move_to(in_.at() + 2);
    std::optional<Cases> out = listed();
    in_.close(opener);
    return out;
  }
  const bool bare = in_.peek() == "[" && in_.find_inside(in_.at(), {"for", ":"});
  const std::string_view name = in_.peek().text;
  if (!bare && (!is_among(name, {"Table", "seq", "makelist", "vector"}) ||
                in_.peek(1).type != Token::opener)) {
    return std::nullopt;
  }
  if (!bare) in_.next();
  const std::size_t open = in_.at();
  const Token& opener = in_.next();
  if (name == "vector") {
    addition();
    in_.expect(",");
    variable_ = in_.expect_name().text;
    in_.expect(",");
    Cases out = side();
    in_.close(opener);
    return out;
  }
  const std::optional<std::size_t> mark = in_.find_inside(open, {",", "for", ":"});
  if (mark) variable_ = in_[*mark + (name == "Table" ? 2 : 1)].text;
  if (mark && !is_name(variable_)) {
    in_.move_to(*mark + 1);
    in_.expected("the variable of the list");
  }
  const bool has_rows = name == "seq" && in_.peek() == "seq" && in_.peek(1) == "(";
  const Token& row = in_.peek(1);
  if (has_rows) in_.move_to(in_.at() + 2);
  Cases out = side();
  if (has_rows) {
    in_.expect(",");
    take_as_column(written_span());
    in_.close(row);
  }
  if (!in_.take_any({",", "for", ":"})) in_.expected("the variable of the list");
  if (name == "Table") {
    if (in_.peek() != "{") in_.expected("'{'");
    tuple_span();
    if (in_.peek(1) == "{" && in_.take(",")) take_as_column(tuple_span());
  } else {
    written_span();
    while (name == "makelist" && in_.take(",")) addition();
  }
  in_.close(opener);
  if (in_.peek() == "//" && in_.peek(1) == "Flatten") in_.move_to(in_.at() + 2);
  return out;
}

// After a definition, its first values may follow, and a statement that lists its values.
void Importer::take_ending() {
  const auto take_stops = [&] {
    const std::size_t start = in_.at();
    while (in_.take_any({";", ".", ":", "$", ","})) {
    }
    return in_.at() > start;
  };
  if (in_.peek() == "," && in_.peek(1) == "simpsum") in_.move_to(in_.at() + 2);
  bool stopped = take_stops();
  const bool led = is_among(in_.peek().text, {"with", "where", "and"});
  if (!defined_.empty() && (stopped || led) && starts_first_values(in_.at() + (led ? 1 : 0))) {
    if (led) in_.next();
    take_first_values();
    stopped = take_stops();
  }
  if (in_.take("end")) {
    in_.take("proc");
    stopped = take_stops();
  }
  if (!stopped || defined_.empty()) return;
  if (in_.peek() == "Array" && in_.peek(1) == "[") {
    in_.move_to(in_.after(in_.at() + 1));
  } else if (is_among(in_.peek().text, {"Table", "seq", "makelist", "vector", "["})) {
    const std::size_t opener = in_.at() + (in_.peek() == "[" ? 0 : 1);
    if (!lists_defined_values(opener)) {
      throw Verdict(Status::unsupported,
                    "this lists something else than the values of the definition before it; give "
                    "one formula",
                    in_.place());
    }
    in_.move_to(in_.after(opener));
  }
  take_stops();
}

// Whether one member of the bracket is a(n), at most simplified, or all are numbers.
bool Importer::lists_defined_values(std::size_t opener) const {
  bool names = false;
  for (std::size_t i = opener + 1; i < in_[opener].partner; i = in_.after(i)) {
    names = names || in_[i].type == Token::name;
    if (i > opener + 1 && in_[i - 1] != ",") continue;
    std::size_t name = i;
    while (is_simplifier(in_[name].text) && in_[name + 1].type == Token::opener) name += 2;
    if (in_[name] != defined_) continue;
    const std::size_t call = in_[name + 1].type == Token::opener ? in_.after(name + 1) : name + 1;

    const std::size_t end = in_[i + 1].type == Token::opener ? in_.after(i + 1) : i + 1;
    if (end != call + (name - i) / 2) continue;
    if (in_[end].type == Token::closer || is_among(in_[end].text, {",", "for", ":"})) return true;
  }
  return !names;
}

// As a generic parameter, I would refute what holds for the root of -1.
void Importer::check_imaginary_unit(const Statement& statement) const {
  for (std::size_t i = 0; i < in_.last(); ++i) {
    if (in_[i] != "I") continue;
    if (variable_ == "I" || !(notation_.program || notation_.mathematica)) return;
    if (!statement.free_names().contains("I")) return;
    refuse_as_outside(
        "'I' is the imaginary unit in this notation, not a parameter: complex numbers",
        in_[i].place);
  }
}

}  // namespace prescope
