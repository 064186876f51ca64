// The relations among the moments of a q-sum. A monomial in the q^x only moves a relation, so each
// degree adds the copies that fit into a larger cube of exponents around 0.
#include <algorithm>
#include <numeric>

#include <cmath>
#include "solver/classes/multiple_sums/closure/attempt.h"

namespace prescope {
namespace {

class LaurentAttempt : public Attempt {
 public:
  using Attempt::Attempt;

 private:
  using Powers = Numbering::Powers;

  struct Entry {
    Powers exponents;
    Unknown rest;  // the generator and the shift
    Residue value;
  };
  struct Family {
    const Step* step;
    Moment origin;
    std::array<std::vector<Entry>, 2> sides;  // here and there
    Powers lowest, highest;                   // of the exponents of each coordinate
  };

  std::size_t coordinates() const { return problem().numbering.coordinates(); }

  double monomials_up_to(long radius) const override {
    // Without coordinates it still grows, so that the attempts take turns.
    return std::pow(static_cast<double>(2 * radius + 1),
                    static_cast<double>(std::max<std::size_t>(coordinates(), 1)));
  }

  void open(const Step& step, const Moment& origin, const Moments::Sides& sides) override {
    const Numbering& numbering = problem().numbering;
    Family family{&step,
                  origin,
                  {},
                  Powers(coordinates(), limits::base_exponent.most),
                  Powers(coordinates())};
    for (const std::size_t side : {0U, 1U}) {
      const Unknown shift = Numbering::shift(origin.shift + (side == 0 ? 0 : step[0]));
      for (const auto& [exponents, value] :
           problem().entries_at(side == 0 ? sides.here : sides.there, origin.shift)) {
        for (std::size_t i = 0; i < coordinates(); ++i) {
          if (exponents[i] % numbering.strides()[i] != 0) return;
          family.lowest[i] = std::min(family.lowest[i], exponents[i]);
          family.highest[i] = std::max(family.highest[i], exponents[i]);
        }
        family.sides.at(side).push_back(
            {exponents, numbering.generator_of(exponents) + shift, value});
      }
    }
    if (!family.sides[0].empty() || !family.sides[1].empty())
      families_.push_back(std::move(family));
  }

  void add_degree(const Context& context) override {
    for (const Family& family : families_) {
      Moment moment = family.origin;
      add_copies(family, moment, 0, degree() == 0);
      context.report();
    }
  }

  // Chooses the exponents from coordinate i on. A copy is new if it touches a face of the cube.
  void add_copies(const Family& family, Moment& moment, std::size_t i, bool is_new) {
    if (i == coordinates()) return is_new ? add_copy(family, moment) : void();
    const long stride = problem().numbering.strides()[i];
    const long low = -degree() * stride - family.lowest[i],
               high = degree() * stride - family.highest[i];
    for (long exponent = low; exponent <= high; exponent += stride) {
      moment.exponents[i] = exponent;
      add_copies(family, moment, i + 1, is_new || exponent == low || exponent == high);
    }
  }

  // On the side of x + v, the monomial q^(e x) has become q^(e x) / q^(e v).
  void add_copy(const Family& family, const Moment& moment) {
    const Modulus& field = problem().field;
    const long loss = std::inner_product(family.step->begin() + 1, family.step->end(),
                                         moment.exponents.begin(), 0L);
    const Residue power = field.power(problem().ratio, static_cast<Residue>(std::labs(loss)));
    const std::array scales{loss > 0 ? power : 1, field.negate(loss > 0 ? 1 : power)};
    SparseRow<Residue> row;
    Powers moved(coordinates());
    for (const std::size_t side : {0U, 1U}) {
      for (const Entry& entry : family.sides.at(side)) {
        for (std::size_t i = 0; i < moved.size(); ++i)
          moved[i] = entry.exponents[i] + moment.exponents[i];
        row.emplace_back(entry.rest + problem().numbering.monomial_of(moved),
                         field.mul(entry.value, scales.at(side)));
      }
    }
    add_relation(row, *family.step, moment);
  }

  std::vector<Family> families_;
};

}  // namespace

std::unique_ptr<Attempt> laurent_attempt(MomentProblem& problem, long last_shift) {
  return std::make_unique<LaurentAttempt>(problem, last_shift);
}

}  // namespace prescope
