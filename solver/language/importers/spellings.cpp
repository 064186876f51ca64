#include "solver/language/importers/spellings.h"

#include <algorithm>
#include <array>

#include "solver/language/grammar/lexer.h"

namespace prescope {
namespace {

// In the order of Unicode, which has a place for the final sigma.
constexpr std::array<std::string_view, 25> small_greek = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};
constexpr std::array<std::string_view, 25> capital_greek = {
    "Alpha", "Beta",   "Gamma",   "Delta", "Epsilon", "Zeta",    "Eta",  "Theta", "Iota",
    "Kappa", "Lambda", "Mu",      "Nu",    "Xi",      "Omicron", "Pi",   "Rho",   "Sigma",
    "Sigma", "Tau",    "Upsilon", "Phi",   "Chi",     "Psi",     "Omega"};

struct Alike {
  std::u32string_view characters;
  Spelling spelling;
};

constexpr auto alikes = std::to_array<Alike>({
    {U"\u00A0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u200B\u202F\u205F\u2060\u2061"
     U"\u3000\uFEFF",
     {Spelling::blank, ""}},
    {U"\u2212\u2010\u2011\u2012\u2013\u2014\uFE63\uFF0D", {Spelling::symbol, "-"}},
    {U"×·⋅∗∙•\u2062\uFF0A", {Spelling::symbol, "*"}},
    {U"÷\u2044\u2215\uFF0F", {Spelling::symbol, "/"}},
    {U"\uFF0B", {Spelling::symbol, "+"}},
    {U"\uFF08", {Spelling::symbol, "("}},
    {U"\uFF09", {Spelling::symbol, ")"}},
    {U"\uFF0C", {Spelling::symbol, ","}},
    {U"\uFF1D\u2A75", {Spelling::symbol, "="}},
    {U"\u02C6", {Spelling::symbol, "^"}},
    {U"≤⩽≦", {Spelling::symbol, "<="}},
    {U"≥⩾≧", {Spelling::symbol, ">="}},
    {U"≠", {Spelling::symbol, "!="}},
    {U"…‥⋯", {Spelling::symbol, ".."}},
    {U"→↦", {Spelling::symbol, "->"}},
    {U"≔", {Spelling::symbol, ":="}},
    {U"⌊", {Spelling::symbol, "⌊"}},
    {U"⌋", {Spelling::symbol, "⌋"}},
    {U"⌈", {Spelling::symbol, "⌈"}},
    {U"⌉", {Spelling::symbol, "⌉"}},
    {U"∑Σ", {Spelling::word, "sum_"}},
    {U"∏Π", {Spelling::word, "product_"}},
    {U"∫", {Spelling::word, "integral_"}},
    {U"Γ", {Spelling::word, "Gamma"}},
    {U"√", {Spelling::word, "sqrt"}},
    {U"∛", {Spelling::word, "cbrt"}},
    {U"∀", {Spelling::word, "for"}},
    {U"∞", {Spelling::word, "oo"}},
    {U"∈", {Spelling::word, "in"}},
    {U"\u00B5", {Spelling::letter, "mu"}},
    {U"ϕ", {Spelling::letter, "phi"}},
    {U"ϵ", {Spelling::letter, "epsilon"}},
    {U"ϑ", {Spelling::letter, "theta"}},
    {U"ℓ", {Spelling::letter, "l"}},
    {U"ℎ", {Spelling::letter, "h"}},
});

struct Command {
  std::string_view word;
  Spelling spelling;
};

constexpr auto latex_commands = std::to_array<Command>({
    {"left", {Spelling::blank, ""}},
    {"right", {Spelling::blank, ""}},
    {"big", {Spelling::blank, ""}},
    {"Big", {Spelling::blank, ""}},
    {"bigl", {Spelling::blank, ""}},
    {"bigr", {Spelling::blank, ""}},
    {"Bigl", {Spelling::blank, ""}},
    {"Bigr", {Spelling::blank, ""}},
    {"bigg", {Spelling::blank, ""}},
    {"Bigg", {Spelling::blank, ""}},
    {"biggl", {Spelling::blank, ""}},
    {"biggr", {Spelling::blank, ""}},
    {"Biggl", {Spelling::blank, ""}},
    {"Biggr", {Spelling::blank, ""}},
    {"qquad", {Spelling::blank, ""}},
    {"textstyle", {Spelling::blank, ""}},
    {"nolimits", {Spelling::blank, ""}},
    {"nonumber", {Spelling::blank, ""}},
    {"notag", {Spelling::blank, ""}},
    {"quad", {Spelling::blank, ""}},
    {"displaystyle", {Spelling::blank, ""}},
    {"limits", {Spelling::blank, ""}},
    {"cdot", {Spelling::symbol, "*"}},
    {"times", {Spelling::symbol, "*"}},
    {"ast", {Spelling::symbol, "*"}},
    {"div", {Spelling::symbol, "/"}},
    {"lt", {Spelling::symbol, "<"}},
    {"gt", {Spelling::symbol, ">"}},
    {"leqslant", {Spelling::symbol, "<="}},
    {"geqslant", {Spelling::symbol, ">="}},
    {"coloneqq", {Spelling::symbol, ":="}},
    {"dots", {Spelling::symbol, ".."}},
    {"ldots", {Spelling::symbol, ".."}},
    {"cdots", {Spelling::symbol, ".."}},
    {"dotsc", {Spelling::symbol, ".."}},
    {"over", {Spelling::symbol, "\\over"}},
    {"cfrac", {Spelling::symbol, "\\frac"}},
    {"le", {Spelling::symbol, "<="}},
    {"leq", {Spelling::symbol, "<="}},
    {"ge", {Spelling::symbol, ">="}},
    {"ne", {Spelling::symbol, "!="}},
    {"neq", {Spelling::symbol, "!="}},
    {"geq", {Spelling::symbol, ">="}},
    {"lfloor", {Spelling::symbol, "⌊"}},
    {"rfloor", {Spelling::symbol, "⌋"}},
    {"lceil", {Spelling::symbol, "⌈"}},
    {"rceil", {Spelling::symbol, "⌉"}},
    {"frac", {Spelling::symbol, "\\frac"}},
    {"dfrac", {Spelling::symbol, "\\frac"}},
    {"tfrac", {Spelling::symbol, "\\frac"}},
    {"binom", {Spelling::symbol, "\\binom"}},
    {"dbinom", {Spelling::symbol, "\\binom"}},
    {"tbinom", {Spelling::symbol, "\\binom"}},
    {"bmod", {Spelling::word, "mod"}},
    {"mod", {Spelling::word, "mod"}},
    {"min", {Spelling::word, "min"}},
    {"max", {Spelling::word, "max"}},
    {"land", {Spelling::word, "and"}},
    {"wedge", {Spelling::word, "and"}},
    {"atop", {Spelling::symbol, ";"}},
    {"vert", {Spelling::symbol, "|"}},
    {"lvert", {Spelling::symbol, "|"}},
    {"rvert", {Spelling::symbol, "|"}},
    {"mid", {Spelling::symbol, "|"}},
    {"brack", {Spelling::symbol, "\\brack"}},
    {"choose", {Spelling::word, "choose"}},
    {"sum", {Spelling::word, "sum_"}},
    {"prod", {Spelling::word, "product_"}},
    {"int", {Spelling::word, "integral_"}},
    {"infty", {Spelling::word, "oo"}},
    {"exp", {Spelling::word, "exp"}},
    {"ln", {Spelling::word, "log"}},
    {"log", {Spelling::word, "log"}},
    {"sin", {Spelling::word, "sin"}},
    {"cos", {Spelling::word, "cos"}},
    {"arctan", {Spelling::word, "atan"}},
    {"arcsin", {Spelling::word, "asin"}},
    {"arccos", {Spelling::word, "acos"}},
    {"cot", {Spelling::word, "cot"}},
    {"sec", {Spelling::word, "sec"}},
    {"csc", {Spelling::word, "csc"}},
    {"tan", {Spelling::word, "tan"}},
    {"sinh", {Spelling::word, "sinh"}},
    {"cosh", {Spelling::word, "cosh"}},
    {"tanh", {Spelling::word, "tanh"}},
    {"coth", {Spelling::word, "coth"}},
    {"Gamma", {Spelling::word, "Gamma"}},
    {"sqrt", {Spelling::symbol, "\\sqrt"}},
    {"in", {Spelling::word, "in"}},
    {"forall", {Spelling::word, "for"}},
    {"varphi", {Spelling::letter, "phi"}},
    {"varepsilon", {Spelling::letter, "epsilon"}},
    {"vartheta", {Spelling::letter, "theta"}},
    {"ell", {Spelling::letter, "l"}},
});

}  // namespace

char32_t code_of(std::string_view bytes) {
  const auto first = static_cast<unsigned char>(bytes[0]);
  const std::size_t size = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : 2;
  if (first < 0xC2 || first > 0xF4 || bytes.size() != size) return 0;
  char32_t out = first & (0x7FU >> size);
  for (const char c : bytes.substr(1)) out = out << 6 | (static_cast<unsigned char>(c) & 0x3FU);
  return out;
}

std::optional<Spelling> spelling_of_character(std::string_view character) {
  const char32_t code = code_of(character);
  for (const Alike& alike : alikes) {
    if (alike.characters.find(code) != std::u32string_view::npos) return alike.spelling;
  }
  if (code >= U'α' && code <= U'ω') return Spelling{Spelling::letter, small_greek[code - U'α']};
  if (code >= U'Α' && code <= U'Ω') return Spelling{Spelling::letter, capital_greek[code - U'Α']};
  constexpr std::string_view latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  constexpr char32_t italic = 0x1D434;
  if (code >= italic && code < italic + latin.size()) {
    return Spelling{Spelling::letter, latin.substr(code - italic, 1)};
  }
  constexpr std::string_view plain = "0123456789+-()nikjm";
  constexpr std::u32string_view raised = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵏʲᵐ";
  if (const std::size_t i = raised.find(code); i != std::u32string_view::npos) {
    return Spelling{Spelling::superscript, plain.substr(i, 1)};
  }
  if (code >= U'₀' && code <= U'₉')
    return Spelling{Spelling::subscript, plain.substr(code - U'₀', 1)};
  return std::nullopt;
}

std::optional<Spelling> spelling_of_command(std::string_view word) {
  const auto* command = std::ranges::find(latex_commands, word, &Command::word);
  if (command != latex_commands.end()) return command->spelling;
  if (is_greek(word)) return Spelling{Spelling::letter, word};
  return std::nullopt;
}

std::string key_of(std::string_view name) {
  constexpr std::size_t longest = 40;
  std::string out = lower_case(name.substr(0, longest));
  std::erase(out, '_');
  return out;
}

bool is_listed(std::string_view list, std::string_view key) {
  if (key.empty()) return false;
  for (std::size_t at = list.find(key[0]); at != std::string_view::npos;
       at = list.find(key[0], at + 1)) {
    if (at == 0 || list[at - 1] != ' ') continue;
    const std::string_view word = list.substr(at, list.find(' ', at) - at);
    const bool open = word.size() > 1 && word.ends_with('*');
    if (open ? key.starts_with(word.substr(0, word.size() - 1)) : key == word) return true;
  }
  return false;
}

bool is_greek(std::string_view name) {
  return std::ranges::count(small_greek, name) + std::ranges::count(capital_greek, name) > 0;
}

}  // namespace prescope
