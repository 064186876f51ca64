#include "kernels/remainder.h"

#include "solver/algebra/rational.h"
#include "tests/support/solving.h"

namespace prescope::testing {
namespace {

TEST(Lifter, RecoversIntegersFromTheirRatios) {
  SCOPED_TRACE(test_seed());
  Random random(test_seed());
  std::vector<Integer> expected{Integer(3) * 1000003};
  while (expected.size() < 60) {
    expected.push_back(expected.back() * -static_cast<long>(random.below(1 << 20) + 2) + 1);
  }
  for (const int threads : {1, 2}) {
    Lifter lifter;
    std::optional<std::vector<Integer>> found;
    while (found != expected && lifter.primes() < 40) {
      if (found) lifter.reject();
      const Modulus field(random.prime(prime_bits));
      Residues image;
      for (const Integer& value : expected)
        image.push_back(Rational(value, expected[0]).residue(field));
      lifter.add(field.prime(), image);
      found = lifter.lift(threads);
    }
    EXPECT_TRUE(found == expected);
  }
}

TEST(Modulus, ConsecutiveValuesAreThoseOfFlint) {
  Random random(test_seed());
  const Modulus field(random.prime(prime_bits));
  for (const std::size_t length : {1U, 2U, 9U, 30U}) {
    const Residues c = random.residues(field.prime(), length);
    const Residues values = consecutive_values(field, c, 12345, 40);
    for (std::size_t i = 0; i < values.size(); ++i) {
      ASSERT_EQ(values[i], _nmod_poly_evaluate_nmod(c.data(), static_cast<long>(length), 12345 + i,
                                                    field.get()))
          << "seed " << test_seed();
    }
  }
}

}  // namespace
}  // namespace prescope::testing
