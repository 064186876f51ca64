#include "drivers/output/formulas.h"

#include <fmt/ranges.h>

#include "drivers/records/utf8.h"
#include "solver/algebra/factored.h"

namespace prescope {
namespace {

bool is_worth_factoring(const Polynomial& polynomial) {
  constexpr long highest_degree = 120;
  constexpr std::size_t most_terms = 30'000;
  return polynomial.total_degree() <= highest_degree && polynomial.terms() <= most_terms;
}

// The separators of lines and the marks that reorder text count too. UTF-8 sorts as Unicode does.
bool is_control(std::string_view character) {
  if (character.size() == 1) return character[0] < ' ' || character[0] == 0x7F;
  return character < "\u00A0" || (character > "\u2027" && character < "\u202F") ||
         (character > "\u2064" && character < "\u2070");
}

}  // namespace

std::string readable(const Polynomial& polynomial, const Names& names) {
  if (!is_worth_factoring(polynomial)) return "(" + polynomial.text(names) + ")";
  return Factored(polynomial).refined().text(names);
}

std::string readable_fraction(const Polynomial& above, const Polynomial& below,
                              const Names& names) {
  if (!is_worth_factoring(above) || !is_worth_factoring(below)) {
    return readable(above, names) + "/(" + readable(below, names) + ")";
  }
  return Factored(above).refined().multiply(below, -1).text(names);
}

void write_operator(std::ostream& out, const Polynomials& coefficients, const Names& names,
                    const std::function<std::string(std::size_t)>& shift) {
  for (std::size_t i = coefficients.size(); i-- > 0;) {
    if (coefficients[i].is_zero()) continue;
    std::string factor = readable(coefficients[i], names);
    const bool negative = factor[0] == '-';
    if (negative) factor.erase(0, 1);
    const bool first = i + 1 == coefficients.size();
    out << (first ? "" : "\n") << (negative ? "  - " : first ? "    " : "  + ");
    const std::string power = shift(i);
    out << (power.empty() ? factor : factor == "1" ? power : factor.append("*").append(power));
  }
}

std::string shift_power(std::size_t power) {
  return power == 0 ? "" : power == 1 ? "S" : fmt::format("S^{}", power);
}

std::string derivative_power(std::size_t power) {
  return power == 0 ? "" : "D" + shift_power(power).substr(1);
}

std::string index_text(const Linear& image, const Names& names) {
  const Linear rest = image + Linear::variable(k_variable);
  return rest.k.is_zero() && rest != 0 ? rest.text(names) + "-" + names[k_variable]
                                       : image.text(names);
}

std::string shifted_name(const std::string& function, const std::string& n, std::size_t shift) {
  return shift == 0 ? fmt::format("{}({})", function, n)
                    : fmt::format("{}({}+{})", function, n, shift);
}

void write_generic_note(std::ostream& out, const Names& names) {
  if (names.size() <= first_parameter) return;
  out << fmt::format("This holds for generic values of {}.\n",
                     fmt::join(names.begin() + first_parameter, names.end(), ", "));
}

std::string printable(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const std::size_t size = character_size(text);
    const std::string_view character = text.substr(0, std::max<std::size_t>(size, 1));
    text.remove_prefix(character.size());
    if (size > 0 && !is_control(character)) {
      out += character;
      continue;
    }
    for (const char c : character) out += fmt::format("\\x{:02x}", static_cast<unsigned char>(c));
  }
  return out;
}

}  // namespace prescope
