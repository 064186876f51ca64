#include "drivers/output/latex_math.h"

#include <fmt/core.h>

#include <utility>

#include "drivers/output/latex_words.h"
#include "solver/language/grammar/cursor.h"
#include "solver/language/sequences.h"

namespace prescope {
namespace {

// TeX cannot break a line inside a fraction or between \left and \right, so these hold no more than
// so many characters of the source.
constexpr std::size_t widest_box = 64;
// TeX has 255 levels of groups.
constexpr int deepest_group = 30;

// Each method sets the tokens from one index up to another.
class Typesetter {
 public:
  explicit Typesetter(const std::string& formula) : in_(formula) {}

  std::string all() { return sequence(0, in_.last()); }

 private:
  bool separates(std::size_t i) const {
    return starts_definitions(i) ||
           (is_among(in_[i].text, {"+", "-", "=", "<", "<=", ">", ">=", "!=", ","}) &&
            (i == 0 || in_[i - 1] != "^"));
  }
  bool starts_definitions(std::size_t i) const {
    return in_[i] == "where" && in_[i].spaced && in_[i + 1].spaced;
  }
  bool starts_call(std::size_t i, std::size_t to) const {
    return i + 1 < to && in_[i].type == Token::name && in_[i + 1] == "(";
  }
  std::size_t after(std::size_t i, std::size_t to) const { return std::min(in_.after(i), to); }
  bool fits(std::size_t from, std::size_t to) const {
    return in_[to].place - in_[from].place <= widest_box;
  }
  bool is_group(std::size_t from, std::size_t to) const {
    return in_[from] == "(" && in_[from].partner + 1 == to;
  }
  std::size_t next_factor(std::size_t i, std::size_t to) const {
    while (i < to && in_[i] != "*" && in_[i] != "/") i = after(i, to);
    return i;
  }

  std::string sequence(std::size_t from, std::size_t to) {
    std::string out;
    if (depth_ >= deepest_group) {
      for (; from < to; ++from) out += latex_token(in_[from]);
      return out;
    }
    ++depth_;
    while (from < to) {
      std::size_t end = from;
      while (end < to && !separates(end)) end = after(end, to);
      out += product(from, end);
      if (end < to && starts_definitions(end)) {
        out += "\\quad\\allowbreak\\text{where }";
      } else if (end + 1 < to && in_[end] == "-" && in_[end + 1] == ">") {
        out += "\\to ";
        ++end;
      } else if (end < to) {
        out += latex_token(in_[end]) + (in_[end] == "," && depth_ == 1 ? "\\ " : "");
      }
      from = end + 1;
    }
    --depth_;
    return out;
  }

  std::string bare(std::size_t from, std::size_t to) {
    return is_group(from, to) ? sequence(from + 1, to - 1) : sequence(from, to);
  }

  std::string script(std::size_t from, std::size_t to) {
    const bool before = std::exchange(small_, true);
    std::string out = "{" + bare(from, to) + "}";
    small_ = before;
    return out;
  }

  // Factors and the divisors that follow them make one fraction.
  std::string product(std::size_t from, std::size_t to) {
    std::string out;
    while (from < to) {
      std::size_t bar = next_factor(from, to);
      while (bar < to && in_[bar] == "*") bar = next_factor(bar + 1, to);
      std::size_t end = bar;
      while (end < to && in_[end] == "/") end = next_factor(end + 1, to);
      if (bar < end && !small_ && fits(from, bar) && fits(bar, end)) {
        const bool one = next_factor(bar + 1, to) == end;
        out += "\\frac{" + bare(from, bar) + "}{" +
               (one ? bare(bar + 1, end) : factors(bar + 1, end, true)) + "}";
      } else {
        out += factors(from, end, false);
      }
      if (end < to) out += "\\cdot ";
      from = end + 1;
    }
    return out;
  }

  std::string factors(std::size_t from, std::size_t to, bool divisors) {
    std::string out;
    for (std::size_t i = from; i < to;) {
      const std::size_t start = i;
      if (in_[i] == "*" || in_[i] == "/") {
        const bool slash = in_[i] == "/" && !divisors;
        const bool tight = in_[i - 1].type == Token::number || in_[i - 1] == ")";
        out += slash ? "/" : in_[i + 1].type == Token::number ? "\\cdot " : tight ? "" : "\\,";
        if (!fits(from, to)) out += "\\allowbreak ";
        ++i;
        continue;
      }
      const bool calls = starts_call(i, to);
      i = after(i + (calls ? 1 : 0), to);
      if (start > from && in_[start].spaced) out += "\\,";
      out += calls ? call(start, i) : in_[start] == "(" ? group(start, i) : atom(start, i);
      if (i + 1 >= to || in_[i] != "^") continue;
      const std::size_t operand = i + (in_[i + 1] == "-" ? 2 : 1);
      const std::size_t end = after(starts_call(operand, to) ? operand + 1 : operand, to);
      out += "^" + script(i + 1, end);
      i = end;
    }
    return out;
  }

  std::string atom(std::size_t from, std::size_t to) {
    return latex_token(in_[from]) + sequence(from + 1, to);
  }

  std::string bracketed(const std::string& inner, std::size_t from, std::size_t to,
                        std::string_view open = "(", std::string_view close = ")") const {
    const bool tall = std::ranges::any_of(
        Words{"\\frac", "\\binom", "\\genfrac", "\\sum", "\\prod"},
        [&](std::string_view command) { return inner.find(command) != std::string::npos; });
    if (!tall) return fmt::format("{}{}{}", open, inner, close);
    return fits(from, to) ? fmt::format("\\left{}{}\\right{}", open, inner, close)
                          : fmt::format("\\biggl{}{}\\biggr{}", open, inner, close);
  }

  std::string group(std::size_t from, std::size_t to) {
    return is_group(from, to) ? bracketed(bare(from, to), from, to) : atom(from, to);
  }

  std::string call(std::size_t from, std::size_t to) {
    const std::string_view name = in_[from].text;
    std::vector<std::size_t> starts = {from + 2};  // of the arguments, and one past the last
    for (std::size_t i = from + 2; i < to; i = after(i, to)) {
      if (in_[i] == "," || i + 1 == to) starts.push_back(i + 1);
    }
    const std::size_t count = is_group(from + 1, to) ? starts.size() - 1 : 0;
    const auto part = [&](std::size_t i) { return sequence(starts[i], starts[i + 1] - 1); };
    const auto lowered = [&](std::size_t i) { return script(starts[i], starts[i + 1] - 1); };
    const auto round = [&](std::size_t i) { return bracketed(part(i), starts[i], starts[i + 1]); };
    if (name == "binomial" && count == 2) return "\\binom{" + part(0) + "}{" + part(1) + "}";
    if (name == "pochhammer" && count == 2) return round(0) + "_" + lowered(1);
    if (name == "qbinomial" && count == 3)
      return "\\genfrac{[}{]}{0pt}{}{" + part(0) + "}{" + part(1) + "}_" + lowered(2);
    if (name == "qpochhammer" && count == 3)
      return bracketed(part(0) + ";" + part(1), starts[0], starts[2]) + "_" + lowered(2);
    if (name == "factorial" && count == 1) return (to == from + 4 ? part(0) : round(0)) + "!";
    if (name == "gamma" && count == 1) return "\\Gamma" + round(0);
    if (name == "sqrt" && count == 1 && fits(from, to)) return "\\sqrt{" + part(0) + "}";
    if (is_among(name, {"exp", "log", "sin", "cos", "zeta", "asin", "atan"}) && count == 1)
      return fmt::format("\\{}{}{}", name.starts_with('a') ? "arc" : "",
                         name.substr(name.starts_with('a') ? 1 : 0), round(0));
    if (name == "coeff" && count == 3) {
      const std::string out = "[" + part(1) + "^" + lowered(2) + "]\\," + round(0);
      return is_among(in_[to].text, {"*", "/", "^"}) ? bracketed(out, from, to) : out;
    }
    if (is_among(name, {"constant_term", "diagonal"}) && count > 1) {
      return fmt::format("\\operatorname{{{}}}_{}{}", name == "diagonal" ? "diag" : "CT",
                         script(starts[1], to - 1), round(0));
    }
    if (name == "polygamma" && count == 2) return "\\psi^{(" + lowered(0) + ")}" + round(1);
    if (name == "floor" && count == 1)
      return bracketed(part(0), from, to, "\\lfloor ", "\\rfloor ");
    if (name == "ceil" && count == 1) return bracketed(part(0), from, to, "\\lceil ", "\\rceil ");
    if (name == "abs" && count == 1) return bracketed(part(0), from, to, "\\lvert ", "\\rvert ");
    if (name == "mod" && count == 2) {
      const auto side = [&](std::size_t i) {
        return starts[i + 1] == starts[i] + 2 ? part(i) : round(i);
      };
      return bracketed(side(0) + "\\bmod " + side(1), from, to);
    }
    if ((name == "min" || name == "max") && count > 0)
      return fmt::format("\\{}{}", name, group(from + 1, to));
    if (const NamedSequence* named = named_sequence(name);
        named != nullptr && (count == 1 || count == 2)) {
      std::string member = fmt::format("{}_{}", named->letter, lowered(0));
      if (count == 1) return member;
      if (named->second == NamedSequence::variable) return member + round(1);
      const std::string ordered = member + "^{(" + lowered(1) + ")}";
      return in_[to] == "^" ? "\\bigl(" + ordered + "\\bigr)" : ordered;
    }
    if (!is_among(name, {"sum", "product", "integrate"}) || (count != 2 && count != 4)) {
      return latex_token(in_[from]) + group(from + 1, to);
    }
    const bool signs = in_.find_inside(from + 1, {"+", "-"}).value_or(to) < starts[1];
    // Without brackets, the last of several factors might seem to stand outside a product.
    const bool several =
        name == "product" && in_.find_inside(from + 1, {"*"}).value_or(to) < starts[1];
    const std::string term = signs || several ? round(0) : part(0);
    const std::string high = count == 4 ? "^" + lowered(3) : "";
    const std::string out =
        name != "integrate" ? fmt::format("\\{}_{{{}{}}}{} {}", name == "sum" ? "sum" : "prod",
                                          part(1), count == 4 ? "=" + lowered(2) : "", high, term)
                            : fmt::format("\\int{}{} {}\\,d{}", count == 4 ? "_" + lowered(2) : "",
                                          high, term, part(1));
    return is_among(in_[to].text, {"+", "-", "*", "/", "^"}) ? bracketed(out, from, to) : out;
  }

  Cursor in_;
  int depth_ = 0;
  bool small_ = false;  // in a subscript or an exponent
};

}  // namespace

std::string latex_math(const std::string& formula) { return Typesetter(formula).all(); }

}  // namespace prescope
