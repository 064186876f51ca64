// Chooses who reads a text: the plain grammar, the importer, or the importer without the prose.
#include "solver/language/parser.h"

#include <algorithm>
#include <optional>
#include <string>

#include "solver/base/status.h"
#include "solver/language/importers/importer.h"
#include "solver/language/importers/members.h"
#include "solver/language/importers/prose.h"
#include "solver/language/rewrites/constants.h"
#include "solver/language/rewrites/series.h"

namespace prescope {
namespace {

// Nothing if the plain grammar rejects the text. The importer then names the fault, if it is one.
template <class Tree>
std::optional<Tree> read_as_plain(std::string_view text, Tree (Grammar::*read)()) {
  if (!may_be_plain(text)) return std::nullopt;
  try {
    Grammar grammar{Cursor(text)};
    return (grammar.*read)();
  } catch (const Verdict& verdict) {
    if (verdict.status != Status::invalid) throw;
    return std::nullopt;
  }
}

Statement imported(std::string_view text) {
  Glossary glossary = glossary_in(text);
  text = text.substr(0, glossary.start);
  try {
    return Importer(text, 0, glossary).statement();
  } catch (const Verdict& verdict) {
    if (verdict.status == Status::limit) throw;
    Prose prose = prose_in(text);
    if (!sequences_defined_in(Cursor(prose.remark)).empty()) {  // a definition is no remark
      prose.end = text.size();
      prose.remark = {};
    }
    const std::string_view formula = text.substr(prose.begin, prose.end - prose.begin);
    // A line of prose alone, such as the title of a table, is no formula with prose around it.
    if (formula.size() == text.size() || std::ranges::none_of(formula, is_letter) ||
        formula.find_first_of("([{^*/+=!") == std::string_view::npos) {
      throw;
    }
    const std::string words = std::string(prose.title) + " " + std::string(prose.remark);
    glossary.prose = words;
    Statement out = Importer(text.substr(0, prose.end), prose.begin, glossary).statement();
    account_for(prose, out);
    return out;
  }
}

}  // namespace

bool is_name(std::string_view text) {
  return !text.empty() && is_letter(text[0]) && std::ranges::all_of(text, continues_name);
}

Statement parse_statement(std::string_view text) {
  std::optional<Statement> out = read_as_plain(text, &Grammar::statement);
  // `s = ...` may be a definition, and those are the importer's.
  if (!out || (out->right && out->left.kind == Kind::name)) out = imported(text);
  end_series(*out);
  relate_pi_to_gamma(*out);
  return std::move(*out);
}

Expression parse_expression(std::string_view text) {
  std::optional<Expression> plain = read_as_plain(text, &Grammar::expression);
  Statement out;
  out.left = plain ? std::move(*plain) : Importer(text).expression();
  end_series(out);
  return std::move(out.left);
}

Expression parse_answer(std::string_view text, const Statement& statement) {
  std::set<std::string_view> own;
  for (const SequenceDefinition& sequence : statement.sequences) own.insert(sequence.name);
  return Grammar(Cursor(text), std::move(own)).expression();
}

}  // namespace prescope
