#include "solver/expressions/parser.h"

#include <algorithm>

#include "solver/limits.h"

namespace prescope {
namespace {

struct Function {
  std::string_view name;
  Kind kind;
  std::size_t arguments;
  std::string_view usage;
};

constexpr std::array functions = {
    Function{"binomial", Kind::binomial, 2, "binomial(a, b)"},
    Function{"factorial", Kind::factorial, 1, "factorial(a)"},
    Function{"gamma", Kind::gamma, 1, "gamma(a)"},
    Function{"pochhammer", Kind::pochhammer, 2, "pochhammer(a, m)"},
    Function{"floor", Kind::floor, 1, "floor(a)"},
    Function{"ceil", Kind::ceil, 1, "ceil(a)"},
    Function{"sum", Kind::sum, 2, "sum(term, k) or sum(term, k, low, high)"},
    Function{"integrate", Kind::integrate, 2, "integrate(f, y) or integrate(f, y, -oo, oo)"},
};

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
bool continues_character(char c) { return (static_cast<unsigned char>(c) & 0xC0) == 0x80; }

template <class... Parts>
Expression node(Kind kind, std::size_t place, Parts... parts) {
  Expression out;
  out.kind = kind;
  out.place = place;
  if (kind != Kind::integer && kind != Kind::name) out.arguments.reserve(2);
  (out.arguments.push_back(std::move(parts)), ...);
  return out;
}

Expression negated(Expression value, std::size_t place) {
  if (value.kind == Kind::integer) return Expression::number(-value.value, place);
  return node(Kind::multiply, place, Expression::number(-1, place), std::move(value));
}

class Parser {
 public:
  explicit Parser(std::string_view text) : text_(text) {
    limits::input.check(text.size());
    advance();
  }

  Statement statement() {
    Statement out{addition(), {}, {}};
    if (take("=")) out.right = addition();
    if (take("for")) out.range = range();
    finish();
    return out;
  }

  Expression expression() {
    Expression out = addition();
    finish();
    return out;
  }

 private:
  void advance() {
    place_ += token_.size();
    while (place_ < text_.size() && is_space(text_[place_])) ++place_;
    std::size_t end = std::min(place_ + 1, text_.size());
    const auto extend = [&](auto belongs) {
      while (end < text_.size() && belongs(text_[end])) ++end;
    };
    const char first = place_ < text_.size() ? text_[place_] : '\0';
    if (is_digit(first)) {
      extend(is_digit);
    } else if (is_letter(first)) {
      extend([](char c) { return is_letter(c) || is_digit(c); });
    } else if ((first == '<' || first == '>') && text_.substr(end, 1) == "=") {
      ++end;
    } else {
      extend(continues_character);
    }
    token_ = text_.substr(place_, end - place_);
  }

  bool take(std::string_view wanted) {
    if (token_ != wanted) return false;
    advance();
    return true;
  }

  [[noreturn]] void expected(std::string_view what) const {
    const bool unprintable = !token_.empty() && static_cast<unsigned char>(token_[0]) < ' ';
    const std::string found = token_.empty() ? "the end of the input"
                              : unprintable  ? "a control character"
                                             : fmt::format("'{}'", token_.substr(0, 40));
    const bool operand =
        !token_.empty() && (is_letter(token_[0]) || is_digit(token_[0]) || token_[0] == '(');
    const char* hint = operand         ? "; a product needs '*'"
                       : token_ == "." ? "; write a decimal as a fraction"
                                       : "";
    throw Verdict(Status::invalid, fmt::format("expected {} but found {}{}", what, found, hint),
                  place_);
  }

  void finish() const {
    if (!token_.empty()) expected("an operator or the end of the input");
  }

  Expression addition() {
    Expression first = product();
    if (token_ != "+" && token_ != "-") return first;
    const std::size_t start = first.place;
    Expression out = node(Kind::add, start, std::move(first));
    for (std::size_t place = place_; token_ == "+" || token_ == "-"; place = place_) {
      const bool minus = token_ == "-";
      advance();
      out.arguments.push_back(minus ? negated(product(), place) : product());
    }
    return out;
  }

  Expression product() {
    Expression first = power();
    if (token_ != "*" && token_ != "/") return first;
    const std::size_t start = first.place;
    Expression out = node(Kind::multiply, start, std::move(first));
    for (std::size_t place = place_; token_ == "*" || token_ == "/"; place = place_) {
      const bool divide = token_ == "/";
      advance();
      out.arguments.push_back(
          divide ? node(Kind::power, place, power(), Expression::number(-1, place)) : power());
    }
    return out;
  }

  Expression power() {
    limits::nesting.check(++depth_);
    Expression out = signed_power();
    --depth_;
    return out;
  }

  Expression signed_power() {
    const std::size_t place = place_;
    if (take("-")) return negated(power(), place);
    if (take("+")) return power();
    Expression base = atom();
    if (take("!")) base = node(Kind::factorial, place, std::move(base));
    if (token_ == "!") {
      throw Verdict(Status::invalid,
                    "'!!' could be a double factorial or a factorial of a factorial; write it "
                    "with factorial or pochhammer",
                    place_);
    }
    return take("^") ? node(Kind::power, place, std::move(base), power()) : std::move(base);
  }

  Expression atom() {
    const std::size_t place = place_;
    const std::string_view token = token_;
    if (take("(")) {
      Expression inner = addition();
      if (!take(")")) expected("')'");
      return inner;
    }
    if (token.empty() || token == "for" || !(is_digit(token[0]) || is_letter(token[0]))) {
      throw_no_operand();
    }
    advance();
    if (is_digit(token[0])) {
      return Expression::number(
          token.size() == 1 ? Integer(token[0] - '0') : Integer::parse(std::string(token)), place);
    }
    if (take("(")) return call(token, place);
    Expression out = node(Kind::name, place);
    out.name = token;
    return out;
  }

  [[noreturn]] void throw_no_operand() const {
    if (token_ == "for")
      throw Verdict(Status::invalid, "an expression is missing before 'for'", place_);
    expected("a number, a name or '('");
  }

  Expression call(std::string_view name, std::size_t place) {
    const auto* function = std::ranges::find(functions, name, &Function::name);
    if (function == functions.end()) {
      throw Verdict(Status::invalid,
                    fmt::format("unknown function '{}'; the functions are binomial, factorial, "
                                "gamma, pochhammer, floor, ceil, sum and integrate, and a "
                                "product needs '*'",
                                name.substr(0, 40)),
                    place);
    }
    Expression out = node(function->kind, place, addition());
    while (take(",")) out.arguments.push_back(addition());
    if (!take(")")) expected("',' or ')'");
    if ((out.arguments.size() != function->arguments && !out.has_bounds()) ||
        (out.binds() && out[1].kind != Kind::name)) {
      throw Verdict(Status::invalid, fmt::format("write {}", function->usage), place);
    }
    return out;
  }

  // Reads one comparison as a < b or a <= b, and says whether it was written the other way round.
  std::optional<std::pair<bool, bool>> comparison() {
    if (token_.empty() || (token_[0] != '<' && token_[0] != '>')) return std::nullopt;
    const std::pair out{token_.size() == 1, token_[0] == '>'};
    advance();
    return out;
  }

  Range range() {
    Range out;
    out.place = place_;
    std::vector<Expression> sides;
    sides.push_back(addition());
    std::vector<std::pair<bool, bool>> signs;
    while (const auto sign = comparison()) {
      signs.push_back(*sign);
      sides.push_back(addition());
    }
    const std::size_t middle = signs.size() == 1 && sides[0].kind == Kind::name ? 0 : 1;
    if (signs.empty() || signs.size() > 2 || sides[middle].kind != Kind::name ||
        signs.front().second != signs.back().second) {
      throw Verdict(Status::invalid, "write a range as in 'for n >= 1' or 'for -1 < x < 1'",
                    out.place);
    }
    out.name = sides[middle].name;
    for (std::size_t i = 0; i < signs.size(); ++i) {
      const auto [strict, reversed] = signs[i];
      const bool before = i < middle;
      (before != reversed ? out.low : out.high) = {std::move(sides[before ? i : i + 1]), strict};
    }
    return out;
  }

  std::string_view text_, token_;
  std::size_t place_ = 0;
  long depth_ = 0;
};

}  // namespace

bool is_name(std::string_view text) {
  return !text.empty() && is_letter(text[0]) &&
         std::ranges::all_of(text, [](char c) { return is_letter(c) || is_digit(c); });
}

Statement parse_statement(std::string_view text) { return Parser(text).statement(); }

Expression parse_expression(std::string_view text) { return Parser(text).expression(); }

}  // namespace prescope
