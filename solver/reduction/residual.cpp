#include "solver/reduction/residual.h"

#include "solver/limits.h"

namespace prescope {

Reducer::Reducer(Univariate& algebra, Orbits& orbits, const Kernel& kernel)
    : algebra_(&algebra),
      orbits_(&orbits),
      fractions_(algebra, orbits),
      u_{orbits.product(kernel.u), {}, {}},
      v_{orbits.product(kernel.v), {}, {}},
      complement_(algebra, kernel, expanded(u_), expanded(v_)) {}

Poly Reducer::expanded(const Side& side) {
  Poly out{Tape::one};
  for (const auto& [site, exponent] : side.product.exponents) {
    out = algebra_->multiply(out, algebra_->power(orbits_->global(site), exponent));
  }
  return algebra_->scaled(std::move(out), side.product.scale);
}

// The side in the site's local variable, without its factor at that site.
const Poly& Reducer::local(Side& side, Site site) {
  Poly& known = side.locals[site];
  if (!known.empty()) return known;
  known = {side.product.scale};
  for (const auto& [factor, exponent] : side.product.exponents) {
    if (factor == site) continue;
    const Poly power = algebra_->power(orbits_->local(factor, site), exponent);
    known =
        exponent == 1 ? algebra_->times_linear(known, power[0]) : algebra_->multiply(known, power);
  }
  return known;
}

const Poly& Reducer::inverse(Side& side, Site site, long multiplicity) {
  Poly& known = side.inverses[{site, multiplicity}];
  if (known.empty()) {
    known = algebra_->inverse_mod(local(side, site), orbits_->prime(site.orbit), multiplicity);
  }
  return known;
}

// At or above every factor of u in the orbit, and at or below every factor of v.
Site Reducer::home(Site site) {
  const auto [place, fresh] = homes_.try_emplace(site.orbit, site.position);
  long& position = place->second;
  if (fresh) {
    for (const auto& [factor, exponent] : u_.product.exponents) {
      if (factor.orbit == site.orbit) position = std::max(position, factor.position);
    }
    for (const auto& [factor, exponent] : v_.product.exponents) {
      if (factor.orbit == site.orbit) position = std::min(position, factor.position);
    }
  }
  return {site.orbit, position};
}

// A step up writes the pole as that of v g and trades v g for u g(k + 1). A step down does the
// reverse. In local variables, g and g(k + 1) have the same numerator.
void Reducer::move(ResidualForm& form, Site site, long step) {
  Side& leaving = step > 0 ? v_ : u_;
  Side& arriving = step > 0 ? u_ : v_;
  const Site target = site.moved(step);
  const Polar part = std::move(form.rest.poles.extract(site).mapped());
  const Poly& modulus = orbits_->modulus(site.orbit, part.multiplicity);
  Poly g =
      algebra_->multiply_mod(part.numerator, inverse(leaving, site, part.multiplicity), modulus);

  const Poly lost = algebra_->divide(algebra_->multiply(g, local(leaving, site)), modulus).quotient;
  algebra_->subtract(form.rest.polynomial, orbits_->to_global(lost, site));

  const auto absorbed = arriving.product.exponents.find(target);
  const long left =
      part.multiplicity - (absorbed == arriving.product.exponents.end() ? 0 : absorbed->second);
  Poly gained = algebra_->multiply(g, local(arriving, target));
  if (left > 0) {
    auto [quotient, remainder] = algebra_->divide(gained, orbits_->modulus(site.orbit, left));
    fractions_.add(form.rest, target, {std::move(remainder), left});
    gained = std::move(quotient);
  } else if (left < 0) {
    gained = algebra_->multiply(gained, orbits_->modulus(site.orbit, -left));
  }
  algebra_->add(form.rest.polynomial, orbits_->to_global(gained, target));

  if (step > 0) {
    for (Value& c : g) c = algebra_->tape().negate(c);
  }
  fractions_.add(form.antidifference, step > 0 ? site : target, {std::move(g), part.multiplicity});
}

ResidualForm Reducer::residual_form(Fractions f) {
  ResidualForm form{std::move(f), {}};
  auto& poles = form.rest.poles;
  long steps = 0;
  for (auto lowest = poles.begin(); lowest != poles.end();) {
    const Site first = lowest->first;
    const Site goal = home(first);
    const auto beyond = poles.lower_bound({first.orbit + 1, std::numeric_limits<long>::min()});
    const Site last = std::prev(beyond)->first;
    if (first == goal && last == goal) {
      lowest = beyond;
      steps = 0;
      continue;
    }
    limits::distance.check(++steps);
    move(form, first < goal ? first : last, first < goal ? 1 : -1);
    lowest = poles.lower_bound({first.orbit, std::numeric_limits<long>::min()});
  }
  auto [rest, preimage] = complement_.reduce(form.rest.polynomial);
  form.rest.polynomial = std::move(rest);
  form.antidifference.polynomial = std::move(preimage);
  return form;
}

}  // namespace prescope
