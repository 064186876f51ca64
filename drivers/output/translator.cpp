#include "drivers/output/translator.h"

#include <cmath>

#include <fmt/core.h>
#include "drivers/output/formulas.h"
#include "solver/language/grammar/cursor.h"
#include "solver/language/parser.h"
#include "solver/language/sequences.h"

namespace prescope {
namespace {

// The systems have thousands of names, and gain more. So only names of these forms stay.
bool is_free(const std::string& name, const Syntax& syntax) {
  if (name[0] == '_' || name == "F") return false;
  if (name.size() == 1) return syntax.reserved.find(name[0]) == std::string_view::npos;
  return std::all_of(name.begin() + 1, name.end(), is_digit) ||
         is_among(name, {"alpha", "beta", "delta", "kappa", "mu", "nu", "rho", "tau", "xi"});
}

// Parsers recurse on a long sum, so it goes out in groups of terms.
std::string in_groups(const std::string& sum, std::size_t terms) {
  const auto size = static_cast<std::size_t>(std::sqrt(static_cast<double>(terms)));
  std::string out = "((";
  std::size_t count = 0;
  for (const char c : sum) {
    const bool splits = (c == '+' || c == '-') && out.size() > 2 && ++count % size == 0;
    if (splits) out += ")+(";
    if (!splits || c == '-') out += c;
  }
  return out + "))";
}

}  // namespace

Translator::Translator(const Syntax& syntax, const std::string& variable, const Names& names,
                       char letter, bool e_is_constant)
    : syntax_(&syntax) {
  for (std::size_t i = first_parameter; i < names.size(); ++i) {
    if (names[i] == "Pi" || names[i] == "pi") constants_[names[i]] = syntax.pi;
    if (names[i] == "E" && (e_is_constant || syntax.e == "E")) constants_["E"] = syntax.e;
  }
  // Sage's algebra of operators needs a generator for each parameter.
  if (syntax.format != Format::sage) chosen_ = constants_;
  variable_ = name_for(variable);
  // Maple has Si, and Mathematica Do and Dt. ore_algebra reads the variable from the name.
  if (syntax.format != Format::sage) taken_.insert({"Si", "Do", "Dt"});
  generator_ = claim(letter + variable_);
  for (const std::string& name : names)
    names_.push_back(is_name(name) ? name_for(name) : name_for_power(name));
  if (syntax.format == Format::sage && names.at(n_variable) != variable)
    generator_ = claim("Q" + names_[n_variable]);
}

std::string Translator::name_for_power(const std::string& power) {
  const Lexed lexed = lex(power);
  std::string joined;
  for (const Token& token : lexed.tokens) {
    const std::string text(token.text);
    if (token.type == Token::name) joined += (joined.empty() ? "" : "_") + name_for(text);
    if (token.type == Token::number) joined += (joined.empty() ? "q" : "_") + text;
  }
  if (syntax_->format != Format::sage) return formula(power, false);
  return chosen_[power] = claim(joined);
}

std::string Translator::claim(std::string name) {
  while (!taken_.insert(name).second) name += syntax_->format == Format::mathematica ? 'x' : '_';
  return name;
}

// No system has names of its own that end in _, and Mathematica none that start in lower case.
const std::string& Translator::name_for(const std::string& name) {
  if (const auto found = chosen_.find(name); found != chosen_.end()) return found->second;
  std::string other = name;
  if (!is_free(name, *syntax_) && syntax_->format == Format::mathematica) {
    other.insert(0, "var");
    std::erase(other, '_');
  } else if (!is_free(name, *syntax_)) {
    other = (name[0] == '_' ? "var" : "") + name + "_";
  }
  return chosen_[name] = claim(other);
}

std::map<std::string, std::string> Translator::renamed() const {
  std::map<std::string, std::string> out = chosen_;
  std::erase_if(out, [](const auto& pair) { return pair.first == pair.second; });
  return out;
}

std::string Translator::limit(std::string_view kind, const std::string& text,
                              const std::vector<Token>& tokens, std::size_t& at) {
  std::vector<std::string> parts;
  std::size_t from = tokens[at].place + 1;
  for (long depth = 1; depth > 0 && ++at < tokens.size();) {
    depth += tokens[at] == "(" ? 1 : tokens[at] == ")" ? -1 : 0;
    if (depth > 1 || (depth == 1 && tokens[at] != ",")) continue;
    parts.push_back(formula(text.substr(from, tokens[at].place - from), true));
    from = tokens[at].place + 1;
  }
  if (parts.size() != 4) throw std::runtime_error("a sum or an integral lacks its bounds");
  if (kind == "sum" && parts[3] != transcendental_in(*syntax_, "oo")) kind = "finite sum";
  return fmt::format(fmt::runtime(transcendental_in(*syntax_, kind)), parts[0], parts[1], parts[2],
                     parts[3]);
}

std::string Translator::formula(const std::string& text, bool symbolic) {
  const Lexed lexed = lex(text);
  std::string out;
  std::vector<std::string_view> closers;
  bool operand = false;  // the last token ended one
  for (std::size_t i = 0; i + 1 < lexed.tokens.size(); ++i) {
    const Token& token = lexed.tokens[i];
    const bool calls = token.type == Token::name && lexed.tokens[i + 1] == "(";
    if (!operand && calls && is_among(token.text, {"sum", "product", "integrate"})) {
      out += "(" + limit(token.text, text, lexed.tokens, ++i) + ")";
      operand = true;
    } else if (!operand && calls && is_among(token.text, {"gamma", "factorial", "pochhammer"})) {
      out += token == "gamma"       ? syntax_->gamma
             : token == "factorial" ? syntax_->factorial
                                    : syntax_->pochhammer;
      out += syntax_->call.open;
      closers.push_back(syntax_->call.close);
      ++i;
    } else if (const std::string_view known = transcendental_in(*syntax_, token.text);
               !operand && !known.empty() &&
               (calls || !chosen_.contains(std::string(token.text)))) {
      out += known;
      operand = !calls;
      if (!calls) continue;
      out += syntax_->call.open;
      closers.push_back(syntax_->call.close);
      ++i;
    } else if (!operand && calls &&
               (token.text.size() == 1 || named_sequence(token.text) != nullptr)) {
      // A sequence that the system lacks becomes a function without a definition.
      out += name_for(std::string(token.text));
      out += syntax_->call.open;
      closers.push_back(syntax_->call.close);
      ++i;
    } else if (!operand && token.type == Token::name && is_letter(token.text[0])) {
      const std::string& name = name_for(std::string(token.text));
      const auto constant = constants_.find(std::string(token.text));
      out += !symbolic || syntax_->format != Format::sage ? name
             : constant != constants_.end()               ? constant->second
                                                          : "SR.var(\"" + name + "\")";
      operand = true;
    } else if (operand && token == ")" && !closers.empty()) {
      out += closers.back();
      closers.pop_back();
    } else if (operand ? is_among(token.text, {"+", "-", "*", "/", "^"}) ||
                             (token == "," && !closers.empty())
                       : token.type == Token::number || token == "(" ||
                             (token == "-" && !out.ends_with('-'))) {
      out += token.text;
      if (token == "(") closers.emplace_back(")");
      operand = token.type == Token::number;
    } else {
      throw std::runtime_error("a formula has something that no result has");
    }
  }
  if (!operand || !closers.empty()) throw std::runtime_error("a formula ends early");
  return out;
}

std::string Translator::factor(const Polynomial& polynomial) const {
  constexpr std::size_t most_terms_in_a_row = 400;
  if (polynomial.terms() <= most_terms_in_a_row) return readable(polynomial, names_);
  return in_groups(polynomial.text(names_), polynomial.terms());
}

std::string string_literal(std::string_view text) {
  std::string out = "\"";
  for (const char c : printable(text)) {
    if (c == '"' || c == '\\') out += '\\';
    out += c;
  }
  return out + '"';
}

bool is_rational_formula(const std::string& text) {
  const Lexed lexed = lex(text);
  return std::ranges::adjacent_find(lexed.tokens, [](const Token& a, const Token& b) {
           return a == "^" ? b.type != Token::number : a.type == Token::name && b == "(";
         }) == lexed.tokens.end();
}

}  // namespace prescope
