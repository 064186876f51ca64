#include "solver/algebra/polynomial.h"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace prescope {
namespace {

const fmpz_mpoly_ctx_struct* ring_of(std::size_t variables) {
  static const auto rings = [] {
    std::array<fmpz_mpoly_ctx_struct, most_variables> out{};
    for (std::size_t i = 0; i < out.size(); ++i) {
      fmpz_mpoly_ctx_init(&out[i], static_cast<long>(i + 1), ORD_LEX);
    }
    return out;
  }();
  return &rings.at(variables - 1);
}

// FLINT's polynomial algorithms report exponents that they cannot handle.
void require_success(int success) {
  if (success == 0) throw std::overflow_error("a polynomial's exponents are too large");
}

// As fmpz_poly_divides, by one division of the values at a large power of 2. That is several times
// faster for short polynomials. The quotient is proved if no product can reach the next digit.
int divides(fmpz_poly_struct* quotient, const fmpz_poly_struct* a, const fmpz_poly_struct* b) {
  // Spare bits for the growth of the quotient; and the length past which FLINT's own is faster.
  constexpr long slack = 24, longest = 200;
  const auto height = [](const fmpz_poly_struct* p) { return std::labs(fmpz_poly_max_bits(p)); };
  if (a->length > longest) return fmpz_poly_divides(quotient, a, b);
  const long bits = std::max(height(a), height(b)) + slack;
  Integer above;
  Integer below;
  Integer rest;
  fmpz_poly_bit_pack(above.get(), a, static_cast<std::size_t>(bits));
  fmpz_poly_bit_pack(below.get(), b, static_cast<std::size_t>(bits));
  fmpz_tdiv_qr(above.get(), rest.get(), above.get(), below.get());
  if (rest != 0) return 0;
  fmpz_poly_bit_unpack(quotient, above.get(), static_cast<std::size_t>(bits));
  const long reach = height(quotient) + height(b) + Integer(b->length).bits();
  return reach < bits - 1 ? 1 : fmpz_poly_divides(quotient, a, b);
}

}  // namespace

Polynomial::Polynomial(std::size_t variables, const Integer& constant) : ring_(ring_of(variables)) {
  fmpz_mpoly_init(&value_, ring_);
  if (constant.sign() != 0) fmpz_mpoly_set_fmpz(&value_, constant.get(), ring_);
}

Polynomial Polynomial::variable(std::size_t variables, std::size_t index) {
  Polynomial out(variables);
  fmpz_mpoly_gen(&out.value_, static_cast<long>(index), out.ring_);
  return out;
}

Polynomial::Polynomial(const Polynomial& other) : Polynomial(other.variables()) {
  fmpz_mpoly_set(&value_, &other.value_, ring_);
}

Polynomial::Polynomial(Polynomial&& other) noexcept : ring_(other.ring_), value_(other.value_) {
  fmpz_mpoly_init(&other.value_, ring_);
}

Polynomial& Polynomial::operator=(Polynomial other) noexcept {
  std::swap(ring_, other.ring_);
  std::swap(value_, other.value_);
  return *this;
}

Polynomial::~Polynomial() { fmpz_mpoly_clear(&value_, ring_); }

template <class Function, class... Arguments>
Polynomial Polynomial::apply(Function function, Arguments... arguments) const {
  Polynomial out(variables());
  if constexpr (std::is_void_v<decltype(function(&out.value_, &value_, arguments..., ring_))>) {
    function(&out.value_, &value_, arguments..., ring_);
  } else {
    require_success(function(&out.value_, &value_, arguments..., ring_));
  }
  return out;
}

// FLINT would read the exponents wrongly, or past their end.
const fmpz_mpoly_struct* Polynomial::operand(const Polynomial& other) const {
  if (other.ring_ != ring_ && !other.is_constant())
    throw std::logic_error("two polynomials differ in their variables");
  return &other.value_;
}

bool Polynomial::is_dense_with(const Polynomial& other) const {
  // Converting shorter ones costs more than it saves.
  constexpr std::size_t few = 5;
  return terms() > few && other.terms() > few &&
         fmpz_mpoly_is_fmpz_poly(&value_, n_variable, ring_) != 0 &&
         fmpz_mpoly_is_fmpz_poly(&other.value_, n_variable, ring_) != 0;
}

template <class Function>
Polynomial Polynomial::densely(Function function, const Polynomial& other) const {
  std::array<fmpz_poly_struct, 3> dense{};
  for (fmpz_poly_struct& part : dense) fmpz_poly_init(&part);
  fmpz_mpoly_get_fmpz_poly(&dense[1], &value_, n_variable, ring_);
  fmpz_mpoly_get_fmpz_poly(&dense[2], &other.value_, n_variable, ring_);
  function(dense.data(), &dense[1], &dense[2]);
  Polynomial out(variables());
  fmpz_mpoly_set_fmpz_poly(&out.value_, dense.data(), n_variable, ring_);
  for (fmpz_poly_struct& part : dense) fmpz_poly_clear(&part);
  return out;
}

std::size_t Polynomial::variables() const { return static_cast<std::size_t>(ring_->minfo->nvars); }
bool Polynomial::is_constant() const { return fmpz_mpoly_is_fmpz(&value_, ring_) != 0; }

long Polynomial::bits() const { return std::labs(fmpz_mpoly_max_bits(&value_)); }

long Polynomial::degree(std::size_t variable) const {
  return fmpz_mpoly_degree_si(&value_, static_cast<long>(variable), ring_);
}

// In lexicographic order, fields of one word hold the last variable lowest.
void Polynomial::unpack(std::size_t term, Exponents& out) const {
  const std::size_t count = variables();
  if (count * value_.bits > FLINT_BITS) {
    return fmpz_mpoly_get_term_exp_ui(out.data(), &value_, static_cast<long>(term), ring_);
  }
  const mp_limb_t mask = ~mp_limb_t{0} >> (FLINT_BITS - value_.bits);
  for (std::size_t v = 0; v < count; ++v) {
    out[v] = (value_.exps[term] >> ((count - 1 - v) * value_.bits)) & mask;
  }
}

long Polynomial::total_degree() const {
  if (variables() * value_.bits > FLINT_BITS) return fmpz_mpoly_total_degree_si(&value_, ring_);
  long out = -1;
  Exponents term;
  for (std::size_t i = 0; i < terms(); ++i) {
    unpack(i, term);
    const mp_limb_t sum = std::accumulate(term.begin(), term.begin() + variables(), mp_limb_t{0});
    out = std::max(out, static_cast<long>(sum));
  }
  return out;
}

Exponents Polynomial::exponents(std::size_t term) const {
  Exponents out{};
  unpack(term, out);
  return out;
}

Integer Polynomial::coefficient_at(const Exponents& exponents) const {
  Integer out;
  fmpz_mpoly_get_coeff_fmpz_ui(out.get(), &value_, exponents.data(), ring_);
  return out;
}

void Polynomial::append(Integer coefficient, const Exponents& exponents) {
  if (coefficient.sign() == 0) return;
  fmpz_mpoly_push_term_ui_ui(&value_, 0, exponents.data(), ring_);
  fmpz_swap(value_.coeffs + value_.length - 1, coefficient.get());
}

void Polynomial::add_multiple(const Polynomial& other, const Integer& factor) {
  fmpz_mpoly_scalar_fmma(&value_, &value_, Integer(1).get(), &other.value_, factor.get(), ring_);
}

void Polynomial::sort() {
  fmpz_mpoly_sort_terms(&value_, ring_);
  fmpz_mpoly_combine_like_terms(&value_, ring_);
}

bool Polynomial::is_sorted() const { return fmpz_mpoly_is_canonical(&value_, ring_) != 0; }

Polynomial Polynomial::coefficient_of(std::size_t variable, long power) const {
  const auto index = static_cast<long>(variable);
  const auto exponent = static_cast<mp_limb_t>(power);
  return apply(fmpz_mpoly_get_coeff_vars_ui, &index, &exponent, 1);
}

Polynomials Polynomial::coefficients_in(std::size_t variable) const {
  Polynomials out(static_cast<std::size_t>(degree(variable) + 1), Polynomial(variables()));
  Exponents term{};
  for (std::size_t i = 0; i < terms(); ++i) {
    unpack(i, term);
    Polynomial& part = out[std::exchange(term[variable], 0)];
    part.append(Integer::copy_of(coefficient(i)), term);
  }
  return out;
}

Polynomial Polynomial::in_variables(std::size_t count) && {
  if (count == variables()) return std::move(*this);
  for (std::size_t v = count; v < variables(); ++v) {
    if (degree(v) > 0)
      throw std::invalid_argument("a polynomial has a variable that it must not have");
  }
  Polynomial out(count);
  for (std::size_t i = 0; i < terms(); ++i)
    out.append(Integer::copy_of(coefficient(i)), exponents(i));
  return out;
}

Polynomial Polynomial::derivative(std::size_t variable) const {
  return apply(fmpz_mpoly_derivative, static_cast<long>(variable));
}

Polynomial Polynomial::substituted(std::size_t variable, const Polynomial& value) const {
  if (value.is_constant() &&
      fmpz_mpoly_is_fmpz_poly(&value_, static_cast<long>(variable), ring_) != 0) {
    const Integer point = value.content();
    Integer sum;
    auto power = static_cast<mp_limb_t>(std::max(degree(variable), 0L));
    for_each_term([&](const fmpz* coefficient, const Exponents& term) {
      for (; power > term[variable]; --power) fmpz_mul(sum.get(), sum.get(), point.get());
      fmpz_add(sum.get(), sum.get(), coefficient);
    });
    for (; power > 0; --power) fmpz_mul(sum.get(), sum.get(), point.get());
    return Polynomial(variables(), sum);
  }
  if (value.is_constant()) {
    return apply(fmpz_mpoly_evaluate_one_fmpz, static_cast<long>(variable), value.content().get());
  }
  Polynomial out(variables());
  const Polynomials parts = coefficients_in(variable);
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) out = out * value + *part;
  return out;
}

Polynomial Polynomial::shifted(std::size_t index, const Integer& step) const {
  if (step.sign() == 0 || degree(index) <= 0) return *this;
  if (index == n_variable && fmpz_mpoly_is_fmpz_poly(&value_, n_variable, ring_) != 0) {
    return densely([&](fmpz_poly_struct* out, const fmpz_poly_struct* a,
                       const fmpz_poly_struct*) { fmpz_poly_taylor_shift(out, a, step.get()); },
                   Polynomial(variables()));
  }
  return substituted(index, variable(variables(), index) + Polynomial(variables(), step));
}

Polynomial Polynomial::power(long exponent) const {
  return apply(fmpz_mpoly_pow_ui, static_cast<mp_limb_t>(exponent));
}

std::optional<Polynomial> Polynomial::divided_by(const Polynomial& divisor) const {
  if (divisor.is_zero()) return std::nullopt;
  Polynomial out(variables());
  int exact = 0;
  if (is_dense_with(divisor)) {
    out = densely([&](auto* quotient, auto* a, auto* b) { exact = divides(quotient, a, b); },
                  divisor);
  } else {
    exact = fmpz_mpoly_divides(&out.value_, &value_, operand(divisor), ring_);
  }
  return exact == 0 ? std::nullopt : std::optional(std::move(out));
}

Polynomial Polynomial::exact_quotient(const Polynomial& divisor) const {
  std::optional<Polynomial> out = divided_by(divisor);
  if (!out) throw std::logic_error("a division of polynomials is not exact");
  return std::move(*out);
}

// That is so exactly if its two derivatives are proportional.
bool Polynomial::is_integer_linear() const {
  const Polynomial in_n = derivative(n_variable);
  const Polynomial in_k = derivative(k_variable);
  return in_n.is_zero() || in_k.is_zero() || in_n / in_n.content() == in_k / in_k.content();
}

// The shift adds degree * (first coefficient) to the second coefficient.
Integer Polynomial::shift_index(std::size_t variable) const {
  const long top = degree(variable);
  const Polynomial first = coefficient_of(variable, top);
  return coefficient_of(variable, top - 1).coefficient_at(first.exponents(0)) /
         (Integer::copy_of(first.coefficient(0)) * top);
}

Integer Polynomial::content() const {
  Integer out;
  for (std::size_t i = 0; i < terms() && out != 1; ++i) {
    fmpz_gcd(out.get(), out.get(), coefficient(i));
  }
  return !is_zero() && fmpz_sgn(coefficient(0)) < 0 ? -out : out;
}

std::pair<Integer, std::vector<std::pair<Polynomial, long>>> Polynomial::factors() const {
  fmpz_mpoly_factor_t found;
  fmpz_mpoly_factor_init(found, ring_);
  const int success = fmpz_mpoly_factor(found, &value_, ring_);
  std::vector<std::pair<Polynomial, long>> out;
  for (long i = 0; success != 0 && i < found->num; ++i) {
    Polynomial factor(variables());
    std::swap(factor.value_, found->poly[i]);
    out.emplace_back(factor / factor.content(), fmpz_get_si(found->exp + i));
  }
  fmpz_mpoly_factor_clear(found, ring_);
  require_success(success);
  return {content(), std::move(out)};
}

Residues Polynomial::residues_in(std::size_t variable, const Modulus& field,
                                 std::span<const Residue> point) const {
  Residues out;
  std::vector<Residues> powers;
  Exponents term;
  for (std::size_t i = 0; i < terms(); ++i) {
    unpack(i, term);
    Residue value = field.reduce(coefficient(i));
    for (std::size_t v = 0; v < variables(); ++v) {
      if (term[v] == 0 || v == variable) continue;
      powers.resize(variables());
      Residues& known = powers[v];
      while (known.size() < term[v]) {
        known.push_back(known.empty() ? point[v] : field.mul(known.back(), point[v]));
      }
      value = field.mul(value, known[term[v] - 1]);
    }
    if (out.size() <= term[variable]) out.resize(term[variable] + 1);
    out[term[variable]] = field.add(out[term[variable]], value);
  }
  return out;
}

Residue Polynomial::residue(const Modulus& field, std::span<const Residue> point) const {
  const Residues dense = residues_in(n_variable, field, point);
  Residue sum = 0;
  for (auto c = dense.rbegin(); c != dense.rend(); ++c) {
    sum = field.add(field.mul(sum, point[n_variable]), *c);
  }
  return sum;
}

std::string Polynomial::text(const Names& names) const {
  if (is_zero()) return "0";
  std::string out;
  for (std::size_t i = 0; i < terms(); ++i) {
    std::string monomial;
    const Exponents term = exponents(i);
    for (std::size_t v = 0; v < variables(); ++v) {
      if (term[v] > 0) monomial += "*" + names[v];
      if (term[v] > 1) monomial += "^" + std::to_string(term[v]);
    }
    const bool negative = fmpz_sgn(coefficient(i)) < 0;
    if (i > 0 && !negative) out += '+';
    if (fmpz_is_pm1(coefficient(i)) != 0 && !monomial.empty()) {
      out += (negative ? "-" : "") + monomial.substr(1);
    } else {
      out += Integer::copy_of(coefficient(i)).text() + monomial;
    }
  }
  return out;
}

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
  return a.apply(fmpz_mpoly_add, a.operand(b));
}
Polynomial operator-(const Polynomial& a, const Polynomial& b) {
  return a.apply(fmpz_mpoly_sub, a.operand(b));
}
Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  if (a.is_dense_with(b)) {
    // Packing a short factor beside long numbers wastes most of its bits.
    constexpr std::size_t short_factor = 24;
    const bool unbalanced =
        std::min(a.terms(), b.terms()) < short_factor && std::max(a.bits(), b.bits()) > 1000;
    return a.densely(unbalanced ? fmpz_poly_mul_classical : fmpz_poly_mul_KS, b);
  }
  return a.apply(fmpz_mpoly_mul, a.operand(b));
}
Polynomial operator*(const Polynomial& a, const Integer& b) {
  return a.apply(fmpz_mpoly_scalar_mul_fmpz, b.get());
}
Polynomial operator/(const Polynomial& a, const Integer& b) {
  return a.apply(fmpz_mpoly_scalar_divexact_fmpz, b.get());
}
Polynomial gcd(const Polynomial& a, const Polynomial& b) {
  if (a.is_dense_with(b)) return a.densely(fmpz_poly_gcd, b);
  return a.apply(fmpz_mpoly_gcd, a.operand(b));
}
Polynomial resultant(const Polynomial& a, const Polynomial& b, std::size_t variable) {
  return a.apply(fmpz_mpoly_resultant, a.operand(b), static_cast<long>(variable));
}
bool operator==(const Polynomial& a, const Polynomial& b) {
  return fmpz_mpoly_equal(&a.value_, &b.value_, a.ring_) != 0;
}
std::strong_ordering operator<=>(const Polynomial& a, const Polynomial& b) {
  return fmpz_mpoly_cmp(&a.value_, &b.value_, a.ring_) <=> 0;
}

Polynomial in_powers_of_k(const Polynomials& coefficients, std::size_t variables) {
  Polynomial out(variables);
  for (std::size_t power = 0; power < coefficients.size(); ++power) {
    coefficients[power].for_each_term([&](const fmpz* value, Exponents exponents) {
      exponents[k_variable] += power;
      out.append(Integer::copy_of(value), exponents);
    });
  }
  out.sort();
  return out;
}

// The gcd of one of them and a combination of all nearly always divides each.
Polynomial take_content(Polynomials& polynomials) {
  Polynomial common(polynomials.at(0).variables());
  const Polynomial* shortest = nullptr;
  int sign = 1;
  long weight = 1;
  for (const Polynomial& entry : polynomials) {
    if (entry.is_zero()) continue;
    common.add_multiple(entry, weight += 1009);
    if (shortest == nullptr || entry.terms() < shortest->terms()) shortest = &entry;
    sign = fmpz_sgn(entry.coefficient(0));
  }
  if (shortest == nullptr) return common.power(0);
  common = gcd(common, *shortest) * sign;
  if (common == Polynomial(common.variables(), 1)) return common;
  Polynomials quotients;
  while (quotients.size() < polynomials.size()) {
    const Polynomial& entry = polynomials[quotients.size()];
    if (std::optional<Polynomial> quotient = entry.divided_by(common)) {
      quotients.push_back(std::move(*quotient));
    } else {
      common = gcd(common, entry) * sign;
      quotients.clear();
    }
  }
  polynomials = std::move(quotients);
  return common;
}

std::size_t terms_in(std::span<const Polynomial> polynomials) {
  std::size_t out = 0;
  for (const Polynomial& polynomial : polynomials) out += polynomial.terms();
  return out;
}

}  // namespace prescope
