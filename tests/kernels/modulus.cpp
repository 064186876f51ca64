#include "kernels/modulus.h"

#include "tests/support/solving.h"

namespace prescope::testing {
namespace {

TEST(Modulus, InversesAndLongRemaindersAreThoseOfFlint) {
  SCOPED_TRACE(test_seed());
  Random random(test_seed());
  for (const int bits : {3, 20, prime_bits, 62, 63}) {
    const Modulus field(random.prime(bits));
    Residues values = random.residues(field.prime(), 200);
    values.insert(values.end(), {1, 2, field.prime() - 1, Residue{1} << (bits - 1)});
    Integer number = 1;
    for (const Residue value : values) {
      ASSERT_EQ(field.inverse(value), n_invmod(value, field.prime()));
      number = number * -static_cast<long>(2 + value % 1000) + 1;
      ASSERT_EQ(field.reduce(number), fmpz_fdiv_ui(number.get(), field.prime()));
    }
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
