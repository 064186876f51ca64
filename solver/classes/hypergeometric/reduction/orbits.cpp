#include "solver/classes/hypergeometric/reduction/orbits.h"

#include "solver/base/limits.h"

namespace prescope {
namespace {

// Positions are relative, so that they fit a word whenever the reduction can walk between them.
constexpr long farthest = 1L << 60;

}  // namespace

Site Orbits::site_of(std::size_t orbit, const Integer& index) const {
  const Integer position = index - orbits_[orbit].origin_index;
  if (position > farthest || position < -farthest) limits::distance.refuse();
  return {orbit, position.small()};
}

Site Orbits::locate(const Linear& form) {
  const Integer index = form.constant.floor();
  const auto [place, fresh] = by_key_.try_emplace(stretches_.key_of(form), orbits_.size());
  if (fresh) {
    orbits_.push_back(
        {form, index, {Tape::zero, Tape::one}, algebra_->constant_term(form), Tape::one});
  }
  return site_of(place->second, index);
}

Site Orbits::locate(const Polynomial& factor) {
  const Integer index = factor.shift_index(k_variable);
  const auto [place, fresh] =
      by_key_.try_emplace(factor.shifted(k_variable, -index), orbits_.size());
  if (fresh) {
    Tape& tape = algebra_->tape();
    Poly prime = algebra_->in_k(factor);
    const std::size_t degree = prime.size() - 1;
    const Value leading = prime.back();
    prime = algebra_->monic(std::move(prime));
    const Value centre =
        tape.mul(prime[degree - 1], algebra_->value(Rational(1, static_cast<long>(degree))));
    prime = algebra_->shifted(prime, tape.negate(centre));
    prime[degree - 1] = Tape::zero;
    orbits_.push_back({factor, index, std::move(prime), centre, leading});
  }
  return site_of(place->second, index);
}

SiteProduct Orbits::product(const Factored& function) {
  Tape& tape = algebra_->tape();
  SiteProduct out;
  Factored free_of_k = function.constant();
  for (const auto& [form, exponent] : function.linear()) {
    if (form.k.is_zero()) {
      free_of_k.multiply(form, exponent);
    } else {
      raise(out.exponents, locate(form), exponent);
    }
  }
  for (const auto& [factor, exponent] : function.others()) {
    if (factor.degree(k_variable) == 0) {
      out.scale = tape.mul(out.scale, tape.power(algebra_->in_k(factor)[0], exponent));
    } else if (exponent > 0) {
      limits::distance.check(factor.degree(k_variable) * exponent);
      out.numerator =
          algebra_->multiply(out.numerator, algebra_->power(algebra_->in_k(factor), exponent));
    } else {
      const Site site = locate(factor);
      raise(out.exponents, site, exponent);
      out.scale = tape.mul(out.scale, tape.power(orbits_[site.orbit].leading, exponent));
    }
  }
  out.scale = tape.mul(out.scale, algebra_->value(free_of_k));
  return out;
}

const Poly& Orbits::modulus(std::size_t orbit, long multiplicity) {
  Poly& known = moduli_[{orbit, multiplicity}];
  if (known.empty()) known = algebra_->power(prime(orbit), multiplicity);
  return known;
}

Value Orbits::offset(Site site) {
  const auto [place, fresh] = offsets_.try_emplace(site);
  Tape& tape = algebra_->tape();
  if (fresh) place->second = tape.add(orbits_[site.orbit].centre, tape.constant(site.position));
  return place->second;
}

Poly Orbits::local(Site factor, Site site) {
  Tape& tape = algebra_->tape();
  const Value distance = factor.orbit == site.orbit ? tape.constant(factor.position - site.position)
                                                    : tape.sub(offset(factor), offset(site));
  if (degree(factor.orbit) == 1) return {distance, Tape::one};
  return algebra_->shifted(prime(factor.orbit), distance);
}

Poly Orbits::to_local(const Poly& a, Site site) {
  if (a.size() <= 1) return a;
  const auto [place, fresh] = negated_offsets_.try_emplace(site);
  if (fresh) place->second = algebra_->tape().negate(offset(site));
  return algebra_->shifted(a, place->second);
}

bool Orbits::is_integer_linear(std::size_t orbit) const {
  const auto* factor = std::get_if<Polynomial>(&orbits_[orbit].origin);
  return factor == nullptr || factor->is_integer_linear();
}

Site Orbits::next_in_n(Site site) {
  const auto& origin = orbits_[site.orbit].origin;
  const auto* form = std::get_if<Linear>(&origin);
  const Site image = form != nullptr ? locate(form->shifted(1, 0))
                                     : locate(std::get<Polynomial>(origin).shifted(n_variable, 1));
  return image.moved(site.position);
}

Factored Orbits::member(Site site) const {
  return std::visit([](const auto& origin) { return Factored(origin); }, orbits_[site.orbit].origin)
      .shifted(0, site.position);
}

Factored Orbits::monic(Site site) const {
  Factored out = member(site);
  if (const auto* factor = std::get_if<Polynomial>(&orbits_[site.orbit].origin)) {
    out.multiply(factor->coefficient_of(k_variable, factor->degree(k_variable)), -1);
  }
  return out;
}

Factored Orbits::local_variable(Site site) const {
  const auto* origin = std::get_if<Polynomial>(&orbits_[site.orbit].origin);
  if (origin == nullptr) return member(site);
  Polynomial factor = origin->shifted(k_variable, site.position);
  while (factor.degree(k_variable) > 1) factor = factor.derivative(k_variable);
  return std::move(Factored(factor).multiply(factor.derivative(k_variable), -1));
}

}  // namespace prescope
