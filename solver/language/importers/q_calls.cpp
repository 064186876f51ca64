// The q-functions of other systems, and basic hypergeometric series.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "solver/base/status.h"
#include "solver/language/affine.h"
#include "solver/language/importers/functions.h"
#include "solver/language/importers/importer.h"
#include "solver/language/importers/spellings.h"
#include "solver/language/rewrites/hypergeometric.h"
#include "solver/language/rewrites/q_bases.h"
#include "solver/language/rewrites/substitution.h"

namespace prescope {
namespace {

constexpr std::string_view q_integer_names = " qint qbrackets qnumber ",
                           gaussian_names = " gaussianbinomial gaussiancoefficient ";

Expression one_minus(Expression value, std::size_t place) {
  if (Affine::of(value) == Affine(1))
    throw Verdict(Status::unsupported, "the base of a q-function cannot be 1", place);
  return Expression::of(Kind::add, place, Expression::number(1, place),
                        negated(std::move(value), place));
}

void require_count(const std::vector<Expression>& given, std::size_t count, const Token& name,
                   std::string_view arguments) {
  if (given.size() != count)
    throw Verdict(Status::invalid, fmt::format("write {}({})", name.text, arguments), name.place);
}

}  // namespace

bool names_q_series(std::string_view name) {
  return is_listed(" qhypergeometricpfq qhyper ", key_of(name));
}

bool names_q_function(std::string_view name) {
  const std::string key = key_of(name);
  return is_listed(q_integer_names, key) || is_listed(gaussian_names, key) ||
         is_listed(" qfactorial qfac ", key);
}

// The factor with m comes last, since a product without brackets must end with its index.
Expression q_integer(Expression m, const Expression& base, std::size_t place) {
  Expression power = Expression::of(Kind::power, place, copy_of_small(base), std::move(m));
  return times(inverted(one_minus(base, place), place), one_minus(std::move(power), place));
}

Expression q_factorial(const Expression& m, const Expression& base, std::size_t place) {
  return over(Expression::of(Kind::qpochhammer, place, copy_of_small(base), base, copy_of_small(m)),
              Expression::of(Kind::power, place, one_minus(base, place), m));
}

// Sage's names have an underscore. There the base is q unless it is given, and q_pochhammer takes
// the length first. The qfac of qsum.mpl and qZeil is the q-Pochhammer symbol.
std::optional<Expression> Importer::q_call(const Token& name) {
  const std::string key = key_of(name.text);
  if (names_q_series(name.text)) {
    const Token& opener = in_.next();
    Hypergeometric series;
    for (std::vector<Expression>* list : {&series.upper, &series.lower}) {
      *list = bracketed_list();
      in_.expect(",");
    }
    std::vector<Expression> rest = comma_list();
    in_.close(opener);
    require_count(rest, 2, name, "[a, b], [c], q, z");
    series.argument = std::move(rest[1]);
    return open_q_series(std::move(series), rest[0], fresh_index(), name.place);
  }
  if (key != "qbinomial" && key != "qpochhammer" && !names_q_function(name.text))
    return std::nullopt;
  const bool is_sage = name.text.find('_') != std::string_view::npos;
  const bool is_symbol = key == "qpochhammer" || key == "qfac";
  const std::size_t count = key == "qfactorial" || is_listed(q_integer_names, key) ? 2 : 3;
  std::vector<Expression> given = bracketed_list();
  if (is_sage && given.size() + 1 == count) given.push_back(Expression::named("q", name.place));
  if (count == 2) {
    require_count(given, count, name, "m, q");
    return (key == "qfactorial" ? q_factorial(given[0], given[1], name.place)
                                : q_integer(std::move(given[0]), given[1], name.place));
  }
  if (name == "QPochhammer" && (given.size() == 1 || given.size() == 2))
    refuse_endless_q_series(name.place);
  require_count(given, count, name, !is_symbol ? "a, b, q" : is_sage ? "m, a, q" : "a, q, m");
  if (is_symbol && is_sage) std::rotate(given.begin(), given.begin() + 1, given.end());
  return Expression{
      is_symbol ? Kind::qpochhammer : Kind::qbinomial, name.place, {}, {}, std::move(given)};
}

// As in {}_2\phi_1( or _{3}\phi_{2}[.
bool Importer::starts_typeset_q_series(std::size_t index) const {
  if (in_[index].type != Token::name || in_[index].text[0] != '_') return false;
  const std::size_t letter = in_[index] == "_" ? in_.after(index + 1) : index + 1;
  return in_[letter].letter && in_[letter].text.starts_with("phi_") &&
         in_[letter + 1].type == Token::opener;
}

// The parameters stand in a row, (a, b; c; q, z), or above each other.
Expression Importer::typeset_q_series() {
  const std::size_t place = in_.place();
  const std::optional<Affine> uppers = Affine::of(subscript(in_.peek().text.substr(1)));
  const std::string_view lowers = in_.next().text.substr(std::string_view("phi_").size());
  const Token& opener = in_.next();
  const bool has_two_groups = in_.take("\\rows");
  const bool is_stacked = in_.peek() == "{" && (has_two_groups || in_.find_inside(in_.at(), {";"}));
  const auto parameters = [&] {
    if (in_.peek() == "-" && is_among(in_.peek(1).text, {";", "}"})) in_.next();  // there are none
    return comma_list();
  };
  Hypergeometric series;
  if (is_stacked) in_.next();
  series.upper = parameters();
  in_.expect(has_two_groups ? "}" : ";");
  if (has_two_groups) in_.expect("{");
  series.lower = parameters();
  if (is_stacked) in_.expect("}");
  if (!in_.take("|")) in_.expect(";");
  const Expression base = addition();
  if (!in_.take(";")) in_.expect(",");
  series.argument = addition();
  in_.close(opener);
  if (uppers != Affine(std::ssize(series.upper)) || lowers != std::to_string(series.lower.size()))
    throw Verdict(Status::invalid, "the series has other numbers of parameters than it says",
                  place);
  if (series.upper.size() != series.lower.size() + 1) {
    remarks_.insert(
        "The terms of a series r-phi-s were given the factor ((-1)^k*q^(k*(k-1)/2))^(1+s-r), as by "
        "Gasper and Rahman. Older books leave it out.");
  }
  return open_q_series(std::move(series), base, fresh_index(), place);
}

}  // namespace prescope
