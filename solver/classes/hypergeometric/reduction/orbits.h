// Irreducible polynomials in k, sorted into orbits under the shift k -> k + 1.
#pragma once

#include <deque>
#include <variant>

#include "solver/classes/hypergeometric/reduction/stretches.h"
#include "solver/engine/modules/univariate.h"

namespace prescope {

// One member of an orbit. It is Q(t) in the local variable t = k + offset, where Q is monic, has
// no second coefficient, and is the same for the whole orbit. For a linear factor, Q(t) = t.
struct Site {
  std::size_t orbit = 0;
  long position = 0;

  Site moved(long steps) const { return {orbit, position + steps}; }
  friend auto operator<=>(const Site&, const Site&) = default;
};

// scale * numerator(k) * the product of the sites' powers.
struct SiteProduct {
  Value scale = Tape::one;
  Poly numerator{Tape::one};
  std::map<Site, long> exponents;
};

class Orbits {
 public:
  // Each stretch counts as an orbit of its own.
  explicit Orbits(Univariate& algebra, Stretches stretches = {})
      : algebra_(&algebra), stretches_(std::move(stretches)) {}

  SiteProduct product(const Factored& function);

  const Poly& prime(std::size_t orbit) const { return orbits_[orbit].prime; }
  std::size_t degree(std::size_t orbit) const { return prime(orbit).size() - 1; }
  // Q^multiplicity
  const Poly& modulus(std::size_t orbit, long multiplicity);
  Value offset(Site site);
  // `factor` in the local variable of `site`, and in k.
  Poly local(Site factor, Site site);
  Poly global(Site factor) { return algebra_->shifted(prime(factor.orbit), offset(factor)); }
  // From the local variable to k, and back.
  Poly to_global(const Poly& a, Site site) { return algebra_->shifted(a, offset(site)); }
  Poly to_local(const Poly& a, Site site);

  // Whether the members are polynomials in one form l * n + m * k with integers l and m.
  bool is_integer_linear(std::size_t orbit) const;
  // The image of an integer-linear site under n -> n + 1. Its local variable is the image of t.
  Site next_in_n(Site site);

  // Exactly: the member up to a factor free of k, the monic member Q(t), and t.
  Factored member(Site site) const;
  Factored monic(Site site) const;
  Factored local_variable(Site site) const;

 private:
  struct Orbit {
    std::variant<Linear, Polynomial>
        origin;  // the member at position 0, which is the first that was met
    Integer origin_index;
    Poly prime;
    Value centre, leading;
  };

  Site locate(const Linear& form);
  Site locate(const Polynomial& factor);
  Site site_of(std::size_t orbit, const Integer& index) const;

  Univariate* algebra_;
  Stretches stretches_;
  std::deque<Orbit> orbits_;
  std::map<std::variant<Stretches::Key, Polynomial>, std::size_t> by_key_;
  std::map<Site, Value> offsets_, negated_offsets_;
  std::map<std::pair<std::size_t, long>, Poly> moduli_;
};

}  // namespace prescope
