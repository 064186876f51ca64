#include "solver/reconstruction/lifter.h"

#include "solver/algebra/rational.h"
#include "tests/support/solving.h"

namespace prescope::testing {
namespace {

TEST(Lifter, RecoversIntegersFromTheirRatios) {
  SCOPED_TRACE(test_seed());
  Random random(test_seed());
  std::vector<Integer> expected{Integer(3) * 1000003};
  while (expected.size() < 400) {
    expected.push_back(expected.back() * -static_cast<long>(random.below(1 << 10) + 2) + 1);
  }
  for (const int threads : {1, 2}) {
    ThreadExecutor executor(threads);
    Lifter lifter;
    std::optional<std::vector<Integer>> found;
    while (found != expected && lifter.primes() < 100) {
      if (found) lifter.reject();
      const Modulus field(random.prime(prime_bits));
      Residues image;
      for (const Integer& value : expected)
        image.push_back(Rational(value, expected[0]).residue(field));
      lifter.add(field.prime(), image);
      found = lifter.lift(executor);
    }
    EXPECT_TRUE(found == expected);
  }
}

}  // namespace
}  // namespace prescope::testing
