#include "solver/algebra/polynomial.h"
#include "tests/support/solving.h"

namespace prescope::testing {
namespace {

Polynomial random_in_n(Random& random, std::size_t degree, int words) {
  Polynomial out(2);
  for (mp_limb_t power = degree + 1; power-- > 0;) {
    Integer c = 1;
    for (int i = 0; i < words; ++i) c = c * static_cast<long>(random.next() | 1);
    out.append(c, {power});
  }
  return out;
}

TEST(Polynomials, DivideExactlyTheirMultiples) {
  SCOPED_TRACE(test_seed());
  Random random(test_seed());
  for (std::uint64_t i = 0; i < 30 * test_scale(); ++i) {
    const Polynomial a = random_in_n(random, random.below(150), static_cast<int>(i % 3));
    const Polynomial b = random_in_n(random, 5 + random.below(150), static_cast<int>(i % 4));
    ASSERT_TRUE((a * b).divided_by(b) == a);
    ASSERT_FALSE((a * b + Polynomial(2, 1)).divided_by(b));
    ASSERT_FALSE((a * b).divided_by(b * (a.content() * 2)));
  }
}

TEST(Polynomials, OfOtherVariablesDoNotMix) {
  EXPECT_THROW(Polynomial::variable(30, 0) * Polynomial::variable(2, 0), std::logic_error);
}

// The product has far shorter coefficients than its two factors together.
TEST(Polynomials, DivideThroughCancellation) {
  const Polynomial n = Polynomial::variable(2, n_variable);
  const Polynomial one(2, 1);
  EXPECT_TRUE((n * n - one).power(60).divided_by((n + one).power(60)) == (n - one).power(60));
}

// In the second list, n divides the combination that is tried first.
TEST(Polynomials, GiveUpTheirWholeContent) {
  const Polynomial n = Polynomial::variable(2, n_variable);
  const Polynomial common = (n * n + Polynomial::variable(2, k_variable)) * 6;
  for (const Polynomials& coprime :
       {Polynomials{n * -1, Polynomial(2), n + Polynomial(2, 1)},
        Polynomials{n, n + Polynomial(2, 3028), n * n - Polynomial(2, 2019)}}) {
    Polynomials found;
    for (const Polynomial& entry : coprime) found.push_back(entry * common * -1);
    EXPECT_TRUE(take_content(found) == common * -1);
    EXPECT_TRUE(found == coprime);
  }
}

}  // namespace
}  // namespace prescope::testing
