#include "solver/language/rewrites/q_bases.h"

#include <algorithm>

#include "solver/algebra/shift.h"
#include "solver/language/affine.h"
#include "solver/language/terms/reader.h"

namespace prescope {
namespace {

std::optional<Rational> plain_number(const Expression& expression) {
  if (expression.kind == Kind::integer) return expression.value;
  const std::optional<Affine> form = Affine::of(expression);
  return form && form->slopes.empty() ? std::optional(form->constant) : std::nullopt;
}

bool is_unit_or_zero(const Expression& expression) {
  const std::optional<Rational> number = plain_number(expression);
  return number && (number->is_zero() || (*number * *number).is_one());
}

bool holds_running(const Expression& node, const std::set<std::string>& running) {
  if (node.kind == Kind::name) return running.contains(node.name);
  return std::ranges::any_of(node.arguments,
                             [&](const auto& part) { return holds_running(part, running); });
}

// The fraction above 1 of which the size of this one is a power, and which is no power itself.
QBase numeric_base(const Rational& number) {
  QBase out;
  out.above = number.numerator() * number.sign();
  out.below = number.denominator();
  if (out.above < out.below) std::swap(out.above, out.below);
  for (long degree = 2; degree < out.above.bits();) {
    Integer above, below;
    fmpz_root(above.get(), out.above.get(), degree);
    fmpz_root(below.get(), out.below.get(), degree);
    if (Rational(above, below).power(degree) == Rational(out.above, out.below)) {
      out.above = std::move(above);
      out.below = std::move(below);
    } else {
      degree = static_cast<long>(n_nextprime(static_cast<mp_limb_t>(degree), 1));
    }
  }
  out.written =
      out.below == 1 ? out.above.text() : "(" + Rational(out.above, out.below).text() + ")";
  return out;
}

// The one name or number of which the expression is a power, up to its sign.
std::optional<QBase> base_behind(const Expression& node) {
  constexpr limits::Limit base_bits{1000, "the size in bits of the base of a q-term"};
  if (node.kind == Kind::name) return QBase{node.name, 0, 1, node.name};
  if (is_unit_or_zero(node)) return std::nullopt;
  if (const std::optional<Rational> number = plain_number(node)) {
    base_bits.check(number->bits());
    return numeric_base(*number);
  }
  if (node.kind == Kind::power) return base_behind(node[0]);
  std::optional<QBase> out;
  for (const Expression& part : node.arguments) {
    if (node.kind != Kind::multiply || is_unit_or_zero(part)) continue;
    std::optional<QBase> own = base_behind(part);
    if (!own || (out && out->written != own->written)) return std::nullopt;
    out = std::move(own);
  }
  return out;
}

bool holds_kind(const Expression& node, std::initializer_list<Kind> kinds) {
  return std::ranges::count(kinds, node.kind) > 0 ||
         std::ranges::any_of(node.arguments,
                             [&](const auto& part) { return holds_kind(part, kinds); });
}

// The names of a formula, as parameters. Nothing if they are too many.
std::optional<Names> as_parameters(const Expression& expression) {
  std::set<std::string> held;
  expression.free_names(held);
  Names out{"#n", "#k"};
  out.insert(out.end(), held.begin(), held.end());
  return out.size() <= most_variables ? std::optional(out) : std::nullopt;
}

class BaseFinder {
 public:
  explicit BaseFinder(const std::set<std::string>& running) : running_(&running) {}

  const Expression* in_functions(const Expression& node) const {
    if (node.is_q_function()) return &node[node.kind == Kind::qbinomial ? 2 : 1];
    for (const Expression& part : node.arguments) {
      if (const Expression* found = in_functions(part)) return found;
    }
    return nullptr;
  }

  const Expression* in_powers(const Expression& node) const {
    for (const Expression& part : node.arguments) {
      if (const Expression* found = in_powers(part)) return found;
    }
    if (node.kind != Kind::power || is_unit_or_zero(node[0])) return nullptr;
    const Expression* inner = of_running_power(node[0]);
    if (const std::optional<Rational> exponent = plain_number(node[1]))
      return inner != nullptr && exponent->sign() < 0 && has_unlike_terms(node[0]) ? inner
                                                                                   : nullptr;
    if (inner != nullptr) return holds_running(node[1], *running_) ? inner : nullptr;
    if (holds_running(node[0], *running_) || Affine::of(node[1])) return nullptr;
    const std::optional<ExponentShape> shape = shape_of_exponent(node[1], *running_);
    return shape && shape->is_quadratic && base_behind(node[0]) ? &node[0] : nullptr;
  }

 private:
  // The base of the first power such as q^k.
  const Expression* of_running_power(const Expression& node) const {
    if (node.kind == Kind::power && holds_running(node[1], *running_) &&
        !holds_running(node[0], *running_) && base_behind(node[0]))
      return &node[0];
    for (const Expression& part : node.arguments) {
      if (const Expression* found = of_running_power(part)) return found;
    }
    return nullptr;
  }

  // Whether a factor adds up unlike powers, as 1 - q^k does, and 2^k + 2^(k + 1) does not.
  bool has_unlike_terms(const Expression& divisor) const {
    if (divisor.kind == Kind::power) return has_unlike_terms(divisor[0]);
    if (divisor.kind == Kind::multiply)
      return std::ranges::any_of(divisor.arguments,
                                 [&](const auto& part) { return has_unlike_terms(part); });
    const std::optional<Names> names = as_parameters(divisor);
    if (divisor.kind != Kind::add || !names || of_running_power(divisor) == nullptr) return false;
    try {
      return TermReader(*names).terms(divisor).size() > 1;
    } catch (const Verdict&) {
      return false;
    }
  }

  const std::set<std::string>* running_;
};

// Each rounding becomes a name of its own. That of a remainder is bounded, so it does not run.
Expression with_named_roundings(Expression node, std::set<std::string>& running,
                                std::set<std::string>& inside, long& count) {
  if (node.is_hypergeometric_node()) {
    for (Expression& part : node.arguments)
      part = with_named_roundings(std::move(part), running, inside, count);
    return node;
  }
  node.free_names(inside);
  const std::string name = "#" + std::to_string(++count);
  if (node.kind == Kind::mod || !holds_running(node, running)) return Expression::named(name);
  running.insert(name);
  const std::optional<ExponentShape> own =
      node.kind <= Kind::abs ? shape_of_exponent(node[0], running) : std::nullopt;
  return own && own->is_quadratic ? times(Expression::named(name), Expression::named(name))
                                  : Expression::named(name);
}

}  // namespace

bool holds_q_function(const Expression& expression) {
  return holds_kind(expression, {Kind::qpochhammer, Kind::qbinomial});
}

bool may_hold_q_terms(const Expression& expression) {
  if (expression.is_q_function()) return true;
  if (expression.kind == Kind::power && expression[1].kind != Kind::integer &&
      !is_unit_or_zero(expression[0]))
    return true;
  return std::ranges::any_of(expression.arguments, may_hold_q_terms);
}

std::optional<QBase> find_q_base(std::span<Expression* const> sides,
                                 const std::set<std::string>& running) {
  const BaseFinder finder(running);
  const Expression* found = nullptr;
  for (const Expression* side : sides)
    found = found != nullptr ? found : finder.in_functions(*side);
  const bool has_function = found != nullptr;
  if (std::ranges::any_of(sides, [](const Expression* side) {
        return holds_kind(*side, {Kind::integrate, Kind::coefficient, Kind::function});
      })) {
    if (!has_function) return std::nullopt;
    throw Verdict(Status::unsupported,
                  "q-terms cannot stand with integrals, coefficients or transcendental functions",
                  found->place);
  }
  for (const Expression* side : sides) found = found != nullptr ? found : finder.in_powers(*side);
  if (found == nullptr) return std::nullopt;
  std::optional<QBase> out = base_behind(*found);
  if (out && !running.contains(out->name.empty() ? "#" : out->name)) return out;
  throw Verdict(Status::unsupported,
                "the base of q-terms must be a power of one parameter, or a rational number other "
                "than 0, 1 and -1",
                found->place);
}

bool may_be_base(const Expression& expression) { return base_behind(expression).has_value(); }

std::optional<Rational> degree_in_base(const Expression& expression, const QBase& base) {
  if (expression.kind == Kind::name)
    return expression.name == base.written ? std::optional(Rational(1)) : std::nullopt;
  std::optional<Rational> out;
  if (const std::optional<Rational> number = plain_number(expression)) {
    if (!base.name.empty() || number->sign() <= 0) return std::nullopt;
    const long degree = multiplicity_of(*number, base.above);
    if (Rational(base.above, base.below).power(degree) == *number) out = degree;
  } else if (expression.kind == Kind::power) {
    const std::optional<Rational> inner = degree_in_base(expression[0], base),
                                  exponent = plain_number(expression[1]);
    // The root of an even power is not that of the base, if that is negative.
    if (inner && exponent &&
        (exponent->is_integer() || expression[0].kind == Kind::name || base.name.empty()))
      out = *inner * *exponent;
  } else if (expression.kind == Kind::multiply) {
    out = 0;
    for (const Expression& part : expression.arguments) {
      const std::optional<Rational> own =
          plain_number(part) == Rational(1) ? Rational() : degree_in_base(part, base);
      if (!own) return std::nullopt;
      out = *out + *own;
    }
  }
  return out == Rational() ? std::nullopt : out;
}

bool holds_base(const Expression& expression, const QBase& base) {
  if (const std::optional<Rational> number = plain_number(expression))
    return base.name.empty() && !number->is_zero() && multiplicity_of(*number, base.above) != 0;
  if (expression.kind == Kind::name) return expression.name == base.written;
  const std::span parts =
      std::span(expression.arguments)
          .first(expression.kind == Kind::power ? 1 : expression.arguments.size());
  return std::ranges::any_of(parts, [&](const Expression& part) { return holds_base(part, base); });
}

std::optional<ExponentShape> shape_of_exponent(const Expression& exponent,
                                               const std::set<std::string>& running) {
  ExponentShape out;
  std::set<std::string> all_running = running;
  long roundings = 0;
  const Expression plain = with_named_roundings(exponent, all_running, out.entangled, roundings);
  const std::optional<Names> names = as_parameters(plain);
  if (!names) return std::nullopt;
  Fraction value{Polynomial(), Polynomial()};
  try {
    value = TermReader(*names).rational(plain).fraction(names->size());
  } catch (const Verdict&) {
    return std::nullopt;
  }
  if (!value.second.is_constant()) return std::nullopt;
  const Polynomial& above = value.first;
  above.for_each_term([&](const fmpz* coefficient, Exponents term) {
    std::array<mp_limb_t, 2> degrees{};  // in the other names, and in the running ones
    for (std::size_t v = 0; v < names->size(); ++v)
      degrees.at(all_running.count((*names)[v])) += term[v];
    out.is_quadratic = out.is_quadratic ||
                       (degrees[1] > 0 && degrees[0] + degrees[1] > 1 && roundings == 0) ||
                       degrees[1] > 1;
    // In the basis 1, x, x (x - 1) / 2, x y, it takes integer values iff its coefficients are
    // whole.
    Integer whole = Integer::copy_of(coefficient);
    for (std::size_t v = 0; v < names->size(); ++v) {
      if (term[v] > 0 && (degrees[0] > 1 || degrees[1] > 1)) out.entangled.insert((*names)[v]);
      if (term[v] == 0 || degrees[0] + degrees[1] != term[v] || term[v] > 2) continue;
      Exponents other = term;
      other[v] = 3 - term[v];
      const Integer sum = whole + above.coefficient_at(other);
      whole = gcd(sum, term[v] == 2 ? whole * 2 : sum);
    }
    out.denominator = lcm(out.denominator, Rational(whole, value.second.content()).denominator());
  });
  return out;
}

void refuse_endless_q_series(std::optional<std::size_t> place) {
  throw Verdict(Status::unsupported,
                "q-series that do not terminate, and infinite products, are outside the class that "
                "prescope handles",
                place);
}

}  // namespace prescope
