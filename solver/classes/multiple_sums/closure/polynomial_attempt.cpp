// The relations among the moments in powers of the coordinates, by their total degree.
#include <algorithm>

#include "solver/classes/multiple_sums/closure/attempt.h"

namespace prescope {
namespace {

class PolynomialAttempt : public Attempt {
 public:
  using Attempt::Attempt;

 private:
  using Row = SparseRow<Residue>;

  // The relations of one step, generator and shift, for all monomials of one degree.
  struct Member {
    Unknown monomial = 0;
    std::size_t last = 0;  // the last coordinate in it, so that each is made once
    Row there;
  };
  struct Family {
    const Step* step;
    Unknown origin;  // the generator at the shift
    long degree;
    Row here;
    std::vector<Member> members;
  };

  double monomials_up_to(long highest) const override {
    double out = 1;
    for (std::size_t i = 1; i <= problem().numbering.coordinates(); ++i)
      out *= 1 + static_cast<double>(highest) / static_cast<double>(i);
    return out;
  }

  void open(const Step& step, const Moment& origin, const Moments::Sides& sides) override {
    Family& family =
        families_.emplace_back(Family{&step,
                                      problem().numbering.of(origin),
                                      degree(),
                                      problem().row_at(sides.here, origin.shift),
                                      {{0, 0, problem().row_at(sides.there, origin.shift)}}});
    for (const Row* side : {&family.here, &family.members[0].there}) {
      if (!side->empty())
        family.degree = std::max(family.degree, Numbering::degree_of(side->back().first));
    }
  }

  void add_degree(const Context& context) override {
    for (Family& family : families_) {
      if (family.degree > degree()) continue;
      if (family.degree < degree()) multiply(family);
      for (const Member& member : family.members) add(family, member);
      context.report();
    }
  }

  // On the side of x + v, a coordinate x_i has become x_i - v_i.
  void multiply(Family& family) const {
    const Modulus& field = problem().field;
    std::vector<Member> next;
    for (const Member& member : family.members) {
      for (std::size_t i = member.last; i < problem().numbering.coordinates(); ++i) {
        const Residue offset = field.reduce(Integer(-(*family.step)[i + 1]));
        Row row;
        for (const auto& [unknown, value] : member.there) {
          row.emplace_back(unknown + Numbering::times_coordinate(i), value);
          if (offset != 0) row.emplace_back(unknown, field.mul(value, offset));
        }
        next.push_back({member.monomial + Numbering::times_coordinate(i), i,
                        offset == 0 ? std::move(row) : merged_row(std::move(row), field)});
      }
    }
    family.members = std::move(next);
    ++family.degree;
  }

  void add(const Family& family, const Member& member) {
    const long shift = Numbering::shift_of(family.origin);
    Row row;
    for (const auto& [unknown, value] : family.here)
      row.emplace_back(unknown + member.monomial + Numbering::shift(shift), value);
    for (const auto& [unknown, value] : member.there)
      row.emplace_back(unknown + Numbering::shift(shift + (*family.step)[0]),
                       problem().field.negate(value));
    add_relation(row, *family.step, problem().numbering.moment(family.origin + member.monomial));
  }

  std::vector<Family> families_;
};

}  // namespace

std::unique_ptr<Attempt> polynomial_attempt(MomentProblem& problem, long last_shift) {
  return std::make_unique<PolynomialAttempt>(problem, last_shift);
}

}  // namespace prescope
