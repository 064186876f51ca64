// A polynomial in one variable modulo a prime: FLINT's nmod_poly as a value.
#pragma once

#include <span>
#include <utility>

#include "kernels/modulus.h"

namespace prescope {

class ModularPolynomial {
 public:
  // The lowest coefficient comes first.
  explicit ModularPolynomial(const Modulus& field, std::span<const Residue> coefficients = {}) {
    nmod_poly_init_preinv(&value_, field.prime(), field.get().ninv);
    for (std::size_t i = coefficients.size(); i-- > 0;) {
      nmod_poly_set_coeff_ui(&value_, static_cast<long>(i), coefficients[i]);
    }
  }
  ModularPolynomial(const ModularPolynomial& other) : ModularPolynomial(other.value_.mod) {
    nmod_poly_set(&value_, &other.value_);
  }
  ModularPolynomial(ModularPolynomial&& other) noexcept : ModularPolynomial(other.value_.mod) {
    std::swap(value_, other.value_);
  }
  ModularPolynomial& operator=(ModularPolynomial other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~ModularPolynomial() { nmod_poly_clear(&value_); }

  // The degree of 0 is -1.
  long degree() const { return nmod_poly_degree(&value_); }
  Residue operator[](long power) const { return nmod_poly_get_coeff_ui(&value_, power); }
  Residue at(Residue point) const { return nmod_poly_evaluate_nmod(&value_, point); }
  ModularPolynomial shifted(Residue step) const {
    ModularPolynomial out(value_.mod);
    nmod_poly_taylor_shift(&out.value_, &value_, step);
    return out;
  }
  // With their multiplicities. The polynomial must not be 0.
  std::vector<std::pair<Residue, long>> roots() const {
    nmod_poly_factor_t found;
    nmod_poly_factor_init(found);
    nmod_poly_roots(found, &value_, 1);
    std::vector<std::pair<Residue, long>> out;
    for (long i = 0; i < found->num; ++i)
      out.emplace_back(nmod_neg(found->p[i].coeffs[0], value_.mod), found->exp[i]);
    nmod_poly_factor_clear(found);
    return out;
  }
  bool is_squarefree() const { return nmod_poly_is_squarefree(&value_) != 0; }
  // Those of its irreducible factors; empty if it is constant or has a repeated factor.
  Residues factor_degrees() const {
    if (degree() < 1 || !is_squarefree()) return {};
    ModularPolynomial monic(value_.mod);
    nmod_poly_make_monic(&monic.value_, &value_);
    std::vector<long> degrees(static_cast<std::size_t>(degree()) + 1);
    long* const first = degrees.data();
    nmod_poly_factor_t found;
    nmod_poly_factor_init(found);
    nmod_poly_factor_distinct_deg(found, &monic.value_, &first);
    Residues out;
    for (long i = 0; i < found->num; ++i) {
      out.insert(out.end(), static_cast<std::size_t>(nmod_poly_degree(found->p + i) / first[i]),
                 static_cast<Residue>(first[i]));
    }
    nmod_poly_factor_clear(found);
    return out;
  }
  // The same for the factors up to a degree, and then the degree of all others together. The
  // factors of degree d are those left that divide x^(p^d) - x.
  Residues low_factor_degrees(long most) const {
    if (degree() < 2 || !is_squarefree()) return {};
    ModularPolynomial rest = *this, x(value_.mod);
    nmod_poly_set_coeff_ui(&x.value_, 1, 1);
    ModularPolynomial power = x, difference = x;
    Residues out;
    for (long d = 1; d <= most && rest.degree() > 0; ++d) {
      nmod_poly_powmod_ui_binexp(&power.value_, &power.value_, value_.mod.n, &value_);
      nmod_poly_sub(&difference.value_, &power.value_, &x.value_);
      const ModularPolynomial found = gcd(rest, difference);
      out.insert(out.end(), static_cast<std::size_t>(found.degree() / d), static_cast<Residue>(d));
      rest = rest / found;
    }
    if (rest.degree() > 0) out.push_back(static_cast<Residue>(rest.degree()));
    return out;
  }
  // The divisor must not be 0.
  friend ModularPolynomial operator/(const ModularPolynomial& a, const ModularPolynomial& b) {
    ModularPolynomial out(a.value_.mod);
    nmod_poly_div(&out.value_, &a.value_, &b.value_);
    return out;
  }
  friend ModularPolynomial gcd(const ModularPolynomial& a, const ModularPolynomial& b) {
    ModularPolynomial out(a.value_.mod);
    nmod_poly_gcd(&out.value_, &a.value_, &b.value_);
    return out;
  }

 private:
  explicit ModularPolynomial(const nmod_t& mod) { nmod_poly_init_preinv(&value_, mod.n, mod.ninv); }

  nmod_poly_struct value_{};
};

}  // namespace prescope
