#include "solver/language/terms/reader.h"

#include <algorithm>

#include "solver/base/limits.h"

namespace prescope {
namespace {

Terms single(Term term) {
  Terms out;
  if (!term.rational.is_zero()) out.push_back(std::move(term));
  return out;
}

long count_of(const Linear& integer) {
  return limits::distance.bounded(integer.constant.numerator());
}

void check_exponents(const Term& term, const limits::Limit& limit) {
  const auto check = [&](const auto& factors) {
    for (const auto& factor : factors) limit.check(std::labs(factor.second));
  };
  check(term.gammas);
  check(term.q_gammas);
  check(term.q_squares);
  for (const Factored* part : {&term.rational, &term.n_base, &term.k_base}) {
    check(part->linear());
    check(part->others());
  }
  limits::bits.check(term.rational.constant().bits());
}

}  // namespace

std::optional<Linear> TermReader::plainly_linear(const Expression& expression) const {
  switch (expression.kind) {
    case Kind::integer:
      return Rational(expression.value);
    case Kind::name: {
      if (std::optional<Linear> value = bound_name(expression.name)) return value;
      const auto found = std::ranges::find(names(), expression.name);
      if (found == names().end()) {
        throw Verdict(Status::invalid, fmt::format("'{}' has no meaning here", expression.name),
                      expression.place);
      }
      return variable(static_cast<std::size_t>(found - names().begin()));
    }
    case Kind::add:
    case Kind::multiply: {
      Linear out = expression.kind == Kind::add ? 0 : 1;
      for (const Expression& part : expression.arguments) {
        std::optional<Linear> form = plainly_linear(part);
        if (!form) return std::nullopt;
        if (expression.kind == Kind::add) {
          out = std::move(out) + *form;
        } else if (form->is_constant()) {
          out = std::move(out) * form->constant;
        } else if (out.is_constant() && !out.constant.is_zero()) {
          out = std::move(*form) * out.constant;
        } else {
          return std::nullopt;
        }
      }
      return out;
    }
    case Kind::power:
      if (expression[0].kind == Kind::integer && expression[0].value != 0 &&
          expression[1].kind == Kind::integer && expression[1].value == -1) {
        return Rational(1, expression[0].value);
      }
      return std::nullopt;
    default:
      return std::nullopt;
  }
}

Factored TermReader::rational(const Expression& expression) {
  Terms parts = terms(expression);
  if (parts.empty()) return 0;
  if (parts.size() > 1 || !parts[0].is_rational()) {
    throw Verdict(Status::unsupported, "this must be a rational function", expression.place);
  }
  return std::move(parts[0].rational);
}

Linear TermReader::linear(const Expression& expression) {
  if (std::optional<Linear> form = plainly_linear(expression)) return std::move(*form);
  const Terms parts = terms(expression);
  if (parts.empty()) return 0;
  if (parts.size() == 1 && parts[0].is_rational()) {
    const Factored value = parts[0].rational.refined();
    if (value.is_constant()) return value.constant();
    if (value.others().empty() && value.linear().size() == 1 &&
        value.linear().begin()->second == 1) {
      return value.linear().begin()->first * value.constant();
    }
  }
  throw Verdict(Status::unsupported,
                "an argument, exponent or bound must be linear; recurrence, prove and evaluate "
                "also take finite sums of q-terms such as q^(k^2)",
                expression.place);
}

Linear TermReader::argument(const Expression& expression) {
  Linear form = linear(expression);
  if (!form.n.is_integer() || !form.k.is_integer()) {
    throw Verdict(Status::unsupported,
                  fmt::format("an argument or exponent of a hypergeometric term needs integer "
                              "multiples of {} and {}; "
                              "recurrence and prove take fractional ones too",
                              names()[n_variable], names()[k_variable]),
                  expression.place);
  }
  return form;
}

Term TermReader::gamma(const Linear& x, bool divisor) {
  if (x.is_integer() && x.constant.sign() <= 0) {
    if (divisor) throw InfiniteDivisor{};
    throw Verdict(Status::undefined, "a factorial of a negative integer has no value");
  }
  return Term::gamma(x);
}

Term TermReader::binomial(const Linear& a, const Linear& b) {
  const Linear rest = a - b;
  if (b.is_integer() && b.constant.sign() < 0) return Term::of(0);
  if (b.is_integer() && (a.is_constant() || b.constant <= limits::distance.most)) {
    return std::move(
        Term::of(Factored::rising(rest + 1, count_of(b))).multiply(Term::gamma(b + 1), -1));
  }
  if (rest.is_integer() && rest.constant.sign() < 0) return Term::of(0);
  return std::move(
      Term::gamma(a + 1).multiply(Term::gamma(b + 1), -1).multiply(Term::gamma(rest + 1), -1));
}

Term TermReader::pochhammer(const Linear& a, const Linear& m) {
  if (m.is_integer()) return Term::of(Factored::rising(a, count_of(m)));
  return std::move(Term::gamma(a + m).multiply(Term::gamma(a), -1));
}

Terms TermReader::power_of_zero(const Linear& /*exponent*/) {
  throw Verdict(Status::unsupported, "a power of 0 with such an exponent is not hypergeometric");
}

Terms TermReader::product(Terms a, const Terms& b) const {
  if (a.size() == 1 && b.size() == 1) {
    a[0].multiply(b[0], 1);
    return a;
  }
  limits::summands.check(a.size() * b.size() / 10);
  Terms out;
  for (const Term& left : a) {
    for (const Term& right : b) out.push_back(std::move(Term(left).multiply(right, 1)));
  }
  return collect(std::move(out), names().size());
}

Terms TermReader::integer_power(const Expression& base, const Integer& exponent, bool divisor) {
  Terms parts;
  if (exponent.sign() >= 0) {
    parts = read(base, divisor && exponent.sign() > 0);
  } else {
    try {
      parts = read(base, true);
    } catch (const InfiniteDivisor&) {
      return {};
    }
    if (parts.empty()) throw Verdict(Status::undefined, "division by zero");
    if (parts.size() > 1) {
      throw Verdict(Status::unsupported,
                    "a quotient by a sum of unlike terms is not hypergeometric; recurrence, prove "
                    "and evaluate also take finite sums of q-terms such as 1/(1-q^k)");
    }
    divide_by(parts);
  }
  const bool number =
      parts.size() == 1 && parts[0].is_rational() && parts[0].rational.is_constant();
  const limits::Limit& limit = number ? limits::bits : exponent_limit;
  if (!exponent.is_small()) limit.refuse();
  limit.check(std::labs(exponent.small()));
  if (parts.size() == 1) return single(std::move(Term().multiply(parts[0], exponent.small())));
  Terms out = single({});
  for (long i = 0; i < exponent.small(); ++i) out = product(std::move(out), parts);
  return out;
}

Terms TermReader::power(const Expression& expression, bool divisor) {
  const Linear exponent = argument(expression[1]);
  if (exponent.is_integer()) {
    return integer_power(expression[0], exponent.constant.numerator(), divisor);
  }
  Terms base;
  try {
    base = read(expression[0], true);
  } catch (const InfiniteDivisor&) {
    throw Verdict(Status::unsupported,
                  "a factorial of a negative integer stands under a varying exponent");
  }
  if (base.empty()) return power_of_zero(exponent);
  if (base.size() != 1 || !base[0].is_rational() || base[0].rational.depends_on(n_variable) ||
      base[0].rational.depends_on(k_variable)) {
    throw Verdict(Status::unsupported,
                  fmt::format("under an exponent that is not an integer constant, the base must be "
                              "a rational function of the parameters, free of {0} and {1}: {1}^{1} "
                              "is not hypergeometric",
                              names()[n_variable], names()[k_variable]));
  }
  return single(Term::exponential(base[0].rational, exponent));
}

// Every factor is read, so that an undefined one counts wherever it stands.
Terms TermReader::read_product(const Expression& expression, bool divisor) {
  std::optional<Terms> out;
  bool infinite = false;
  for (const Expression& factor : expression.arguments) {
    try {
      Terms part = read(factor, divisor);
      out = out ? product(std::move(*out), part) : std::move(part);
    } catch (const InfiniteDivisor&) {
      infinite = true;
    }
  }
  if (infinite || !out) throw InfiniteDivisor{};
  return std::move(*out);
}

Terms TermReader::read_node(const Expression& expression, bool divisor) {
  if (const std::optional<Linear> form = plainly_linear(expression)) {
    return single(Term::of(Factored(*form)));
  }
  switch (expression.kind) {
    case Kind::add: {
      Terms out;
      for (const Expression& part : expression.arguments) {
        std::ranges::move(terms(part), std::back_inserter(out));
      }
      return collect(std::move(out), names().size());
    }
    case Kind::multiply:
      return read_product(expression, divisor);
    case Kind::power:
      return power(expression, divisor);
    case Kind::binomial:
      return single(binomial(argument(expression[0]), argument(expression[1])));
    case Kind::pochhammer:
      return single(pochhammer(argument(expression[0]), argument(expression[1])));
    case Kind::factorial:
      return single(gamma(argument(expression[0]) + 1, divisor));
    case Kind::gamma:
      return single(gamma(argument(expression[0]), divisor));
    default:
      return expression.is_q_function() ? q_function(expression, divisor) : other(expression);
  }
}

Terms TermReader::q_function(const Expression& /*expression*/, bool /*divisor*/) {
  throw Verdict(Status::unsupported,
                "q-terms are not hypergeometric; recurrence, prove and evaluate take their finite "
                "sums");
}

Terms TermReader::other(const Expression& expression) {
  const char* what = expression.kind == Kind::product       ? "a product over an index"
                     : expression.kind == Kind::sequence    ? "a named sequence"
                     : expression.kind == Kind::function    ? "a transcendental function"
                     : expression.kind == Kind::coefficient ? "a coefficient of a series"
                     : expression.binds()                   ? "a sum or an integral inside a term"
                                          : "a term with floor, ceil, mod, abs, min or max";
  throw Verdict(
      Status::unsupported,
      fmt::format("{} is not a hypergeometric term; recurrence and prove take multiple sums, "
                  "products, named sequences and floors",
                  what));
}

Terms TermReader::read(const Expression& expression, bool divisor) {
  try {
    Terms out = read_node(expression, divisor);
    for (const Term& term : out) check_exponents(term, exponent_limit);
    return out;
  } catch (Verdict& verdict) {
    if (!verdict.place) verdict.place = expression.place;
    throw;
  }
}

}  // namespace prescope
