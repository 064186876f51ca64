// Each back end against FLINT.
#include <gtest/gtest.h>

#include "kernels/denominator.h"
#include "kernels/interpolation.h"
#include "kernels/remainder.h"
#include "kernels/tape.h"
#include "kernels/taylor.h"
#include "tests/kernels/emulated.h"
#include "tests/support/solving.h"

namespace prescope::testing {
namespace {

std::vector<const Backend*> tested_backends() {
  std::vector<const Backend*> out = available_backends();
  out.push_back(&emulated_ifma_backend());
  out.push_back(&emulated_avx512_backend());
  return out;
}

TEST(Kernels, AreTestedOnTheWidestVectorsOnEveryProcessor) {
  EXPECT_EQ(emulated_ifma_backend().width, widest_vector);
  EXPECT_EQ(emulated_avx512_backend().width, widest_vector);
}

class Backends : public ::testing::TestWithParam<const Backend*> {
 protected:
  Residue flint_value(const Residues& coefficients, Residue x) const {
    return _nmod_poly_evaluate_nmod(coefficients.data(), static_cast<long>(coefficients.size()), x,
                                    field.get());
  }

  Random random{test_seed()};
  Modulus field{random.prime(prime_bits)};
  ::testing::ScopedTrace trace{__FILE__, __LINE__, "seed " + std::to_string(test_seed())};
};

TEST_P(Backends, RunProgramsAsFlintDoes) {
  Tape tape(1, random.prime(prime_bits), 1);
  const Value x = Tape::point();
  const Value a = Tape::parameter(0);
  const Value square = tape.sub(tape.mul(x, x), a);
  const Value quotient = tape.mul(tape.add(x, tape.constant(-7)), tape.inverse(square));
  const Values parts{x, square};
  const Values outputs{quotient, tape.next(tape.next(quotient)), tape.combine(parts, {3, -5})};
  const Program program = tape.compile(outputs);
  for (const std::size_t count : {1U, 6U, 7U, 14U, 15U, 30U, 31U, 32U, 100U}) {
    const Residues values = random.residues(field.prime(), 1);
    const Residue first = random.below(field.prime() / 2);
    const Table table = program.run(field, values, first, count, *GetParam()).value();
    const auto below = [&](Residue n) { return field.sub(field.mul(n, n), values[0]); };
    const auto f = [&](Residue n) { return nmod_div(field.sub(n, 7), below(n), field.get()); };
    for (std::size_t i = 0; i < count; ++i) {
      ASSERT_EQ(table.at(0, i), f(first + i));
      ASSERT_EQ(table.at(1, i), f(first + i + 2));
      ASSERT_EQ(table.at(2, i), field.sub(field.mul(3, first + i), field.mul(5, below(first + i))));
    }
  }
}

TEST_P(Backends, StepPolynomialsAsFlintEvaluatesThem) {
  for (const std::size_t count : {1U, 7U, 15U, 31U, 200U}) {
    Tape tape(0, field.prime(), 1);
    std::vector<Residues> polynomials;
    Values outputs;
    Residues given;
    for (std::size_t i = 0; i < 19; ++i) {
      const Residues& c = polynomials.emplace_back(
          random.residues(field.prime(), i < 3 ? i + 1 : 1 + random.below(70)));
      std::vector<Integer> constants;
      for (const Residue value : c) constants.emplace_back(static_cast<long>(value));
      if (i % 2 == 0) given.insert(given.end(), c.begin(), c.end());
      outputs.push_back(
          tape.next(i % 2 == 0 ? tape.stepped_given(c.size()) : tape.stepped(constants)));
    }
    const Residue first = random.below(field.prime() / 2);
    const Table table = tape.compile(outputs).run(field, given, first, count, *GetParam()).value();
    for (std::size_t i = 0; i < table.values.size(); ++i)
      ASSERT_EQ(table.values[i], flint_value(polynomials[i / count], first + i % count + 1));
  }
}

// All differences of value * sum(binomial(last - x, k)) start as that value, and each step then
// doubles them.
TEST_P(Backends, StepExtremeDifferences) {
  constexpr Residue last = block_points - 1, length = 20;
  field = Modulus(fixed_prime(0));
  for (const Residue value : {field.prime() / 2, field.prime() / 2 + 1, field.prime() - 1}) {
    Residues sum(length);
    for (Residue k = length; k-- > 0;) {
      for (std::size_t i = length; i-- > 0;) {
        sum[i] = field.mul(field.sub(field.mul(sum[i], last - k), i > 0 ? sum[i - 1] : 0),
                           field.inverse(k + 1));
      }
      sum[0] = field.add(sum[0], value);
    }
    Tape tape(0, field.prime(), 1);
    const Program program = tape.compile(Values{tape.stepped_given(length)});
    const Table table = program.run(field, sum, 0, last + 1, *GetParam()).value();
    ASSERT_EQ(table.at(0, last - 6), field.mul(value, 64));
    for (Residue x = 0; x <= last; ++x) ASSERT_EQ(table.at(0, x), flint_value(sum, x));
  }
}

TEST(Tape, KnowsTheValueOfASteppedPolynomial) {
  Tape tape(0, fixed_prime(0), test_seed());
  const Value square = tape.power(tape.add(Tape::point(), tape.constant(3)), 2);
  EXPECT_TRUE(tape.is_zero(tape.sub(tape.stepped({9, 6, 1}), square)));
  EXPECT_FALSE(tape.is_zero(tape.sub(tape.stepped({1, 6, 9}), square)));
}

// The lazy sums are closest to overflow at the largest prime, with all products of one sign.
TEST_P(Backends, AddLongDotProductsOfExtremeValues) {
  constexpr std::size_t length = 3 * longest_dot + 1;
  Residue prime = (Residue{1} << prime_bits) - 1;
  while (n_is_prime(prime) == 0) prime -= 2;
  const Modulus large(prime);
  Tape tape(2, prime, 1);
  const auto pair = [](std::size_t) { return std::pair(Tape::parameter(0), Tape::parameter(1)); };
  const Values outputs{tape.add_dot(Tape::one, 0, length, pair),
                       tape.sub_dot(Tape::one, 0, length, pair)};
  const Program program = tape.compile(outputs);
  for (const Residue a : {Residue{0}, prime / 2, prime / 2 + 1, prime - 1, random.below(prime)}) {
    for (const Residue b : {prime / 2, prime / 2 + 1, prime - 1, random.below(prime)}) {
      const Table table = program.run(large, Residues{a, b}, 0, 1, *GetParam()).value();
      const Residue sum = large.mul(large.mul(a, b), length);
      ASSERT_EQ(table.values, (Residues{large.add(1, sum), large.sub(1, sum)}));
    }
  }
}

TEST_P(Backends, RefuseAPoleOrABrokenRequirement) {
  Tape tape(0, random.prime(prime_bits), 1);
  const Values outputs{tape.inverse(tape.sub(Tape::point(), tape.constant(50)))};
  EXPECT_FALSE(tape.compile(outputs).run(field, {}, 40, 20, *GetParam()));
  EXPECT_TRUE(tape.compile(outputs).run(field, {}, 51, 20, *GetParam()));
  tape.require_zero(Tape::point());
  EXPECT_FALSE(tape.compile(outputs).run(field, {}, 51, 20, *GetParam()));
}

// Past 2048 points the search goes by halves, whose last may have a single point.
TEST_P(Backends, FindDenominatorsFromEnoughPointsOnly) {
  field = Modulus(random.prime(prime_bits, unity_bits));
  const std::array<std::size_t, 3> cases[] = {
      {3, 5, 40},   {1023, 1023, 2048}, {1023, 1023, 2049}, {1300, 1300, 2602},
      {0, 0, 2500}, {9, 1500, 4097},    {1200, 2, 3333}};
  for (const auto [upper, lower, count] : cases) {
    const auto values = [&, points = count](std::size_t degree) {
      return consecutive_values(field, random.residues(field.prime(), degree + 1), 7, points);
    };
    const Residues below = values(lower);
    Table table{count, 7, values(upper)};
    for (std::size_t i = 0; i < count; ++i)
      table.values[i] = nmod_div(table.values[i], below[i], field.get());
    const Denominator found = common_denominator(field, table, random, *GetParam()).value();
    ASSERT_EQ(found.degree, std::max(upper, lower));
    ASSERT_EQ(found.values.size(), count / 2);
    ASSERT_NE(found.values[0], 0U);
    for (std::size_t i = 0; i < count / 2; ++i)
      ASSERT_EQ(field.mul(found.values[i], below[0]), field.mul(found.values[0], below[i]));
    table.values.resize(table.count = 2 * found.degree + 1);
    EXPECT_FALSE(common_denominator(field, table, random, *GetParam())) << count;
  }
}

TEST_P(Backends, RecoverRationalFunctions) {
  for (const std::size_t degree : {0U, 1U, 7U, 40U}) {
    std::vector<Residues> rows;
    while (rows.size() < 11) rows.push_back(random.residues(field.prime(), degree + 1));
    Table table{2 * degree + 2, random.below(field.prime() / 2), {}};
    Residues below;
    for (std::size_t i = 0; i < table.count; ++i)
      below.push_back(flint_value(rows.back(), table.first + i));
    Residues expected;
    for (const Residues& row : rows) {
      expected.insert(expected.end(), row.begin(), row.end());
      for (std::size_t i = 0; i < table.count; ++i) {
        table.values.push_back(nmod_div(flint_value(row, table.first + i), below[i], field.get()));
      }
    }
    const Denominator found = common_denominator(field, table, random, *GetParam()).value();
    ASSERT_EQ(found.degree, degree);
    for (std::size_t i = 0; i <= degree; ++i) {
      ASSERT_EQ(field.mul(found.values[i], below[0]), field.mul(found.values[0], below[i]));
    }
    ASSERT_EQ(interpolate(field, table, below, degree + 1, *GetParam()), expected);
  }
}

// The lengths lie on both sides of a block, of the first transform, and of powers of 2.
TEST_P(Backends, InterpolateWithAndWithoutRootsOfUnity) {
  Residue largest = (Residue{1} << prime_bits) + 1;
  do {
    largest -= Residue{1} << unity_bits;
  } while (n_is_prime(largest) == 0);
  for (const Residue prime : {field.prime(), largest, random.prime(prime_bits, unity_bits)}) {
    field = Modulus(prime);
    for (const std::size_t length :
         {1U, 31U, 32U, 33U, 64U, 65U, 127U, 128U, 129U, 300U, 513U, 1100U}) {
      Residues expected = random.residues(prime, 2 * length);
      std::fill_n(expected.begin(), length, prime / 2);
      Table table{length, random.below(prime / 2), {}};
      for (const long row : {0, 1}) {
        const auto first = expected.begin() + row * static_cast<long>(length);
        const Residues c(first, first + static_cast<long>(length));
        for (std::size_t i = 0; i < length; ++i)
          table.values.push_back(flint_value(c, table.first + i));
      }
      ASSERT_TRUE(interpolate(field, table, Residues(length, 1), length, *GetParam()) == expected)
          << length << " modulo " << prime;
    }
  }
}

// The program is (P(q x) - P(x)) / (x + 3), for a polynomial P with random coefficients.
TEST_P(Backends, RecoverAFractionFromGeometricPoints) {
  for (const std::size_t length : {2U, 31U, 33U, 130U, 300U}) {
    field = Modulus(random.prime(prime_bits, length % 2 == 0 ? unity_bits : 1));
    Residues expected = random.residues(field.prime(), length);
    Tape tape(1, field.prime(), 1);
    tape.progression.parameter = 0;
    Value p = Tape::zero;
    for (std::size_t i = length; i-- > 0;)
      p = tape.add(tape.mul(p, Tape::point()), tape.constant(static_cast<long>(expected[i])));
    const Value below = tape.add(Tape::point(), tape.constant(3));
    const Values outputs{tape.mul(tape.sub(tape.next(p), p), tape.inverse(below)), Tape::one};
    const Residues q = random.residues(field.prime(), 1);
    const Table table = tape.compile(outputs).run(field, q, 1000, 2 * length, *GetParam()).value();
    const Denominator found = common_denominator(field, table, random, *GetParam()).value();
    ASSERT_EQ(found.degree, length - 1);
    const Residues rows = interpolate(field, table, found.values, length, *GetParam());
    const Residue unit = rows[length + 1];
    EXPECT_EQ(rows[length], field.mul(3, unit));
    for (std::size_t i = 0; i < length; ++i)
      ASSERT_EQ(rows[i],
                field.mul(field.mul(expected[i], unit), field.sub(field.power(q[0], i), 1)))
          << length;
  }
}

TEST_P(Backends, RecoverIntegersFromTheirRemainders) {
  for (const std::size_t count : {1UL, 2UL, 17UL, 70UL, RemainderBasis::largest_group + 3}) {
    Residues primes;
    while (primes.size() < count) primes.push_back(random.prime(prime_bits));
    const RemainderBasis basis(primes, *GetParam());
    std::vector<Integer> expected{0, -1, basis.modulus() / 4, -(basis.modulus() / 4)};
    while (expected.size() < 39)
      expected.push_back(expected.back() / -static_cast<long>(2 + random.below(8 * count)));
    std::vector<Residues> images;
    for (const Residue prime : primes) {
      Residues& image = images.emplace_back();
      for (const Integer& value : expected) image.push_back(fmpz_fdiv_ui(value.get(), prime));
    }
    std::vector<Integer> found;
    basis.combine(images, 0, expected.size(), found);
    ASSERT_TRUE(found == expected) << count;
  }
}

// Coefficients of one sign and full limbs come closest to the bound and carry most.
TEST_P(Backends, ShiftPolynomialsOverTheIntegers) {
  for (const long size : {1, 2, 12, 13, 14, 25, 26, 150}) {
    for (const long bits : {1, 47, 48, 191, 700}) {
      const std::size_t doublings = random.below(5);
      const long signs = static_cast<long>(random.below(3));
      Integer full;
      fmpz_setbit(full.get(), static_cast<std::size_t>(bits));
      std::vector<Integer> found;
      Polynomial expected(1);
      for (long power = size; power-- > 0;) {
        const long divisor = signs == 0   ? 1
                             : signs == 1 ? -1
                                          : 2 * static_cast<long>(random.below(9)) - 9;
        expected.append(found.emplace_back((full - 1) / divisor), {static_cast<mp_limb_t>(power)});
      }
      expected = expected.shifted(0, 1L << doublings);
      taylor_shift(found, doublings, *GetParam());
      for (std::size_t i = 0; i < found.size(); ++i)
        ASSERT_TRUE(found[i] == expected.coefficient_at({found.size() - 1 - i}))
            << size << " of " << bits;
    }
  }
}

TEST_P(Backends, AddMultiplesOfRows) {
  for (const std::size_t count : {1U, 7U, 8U, 37U}) {
    const Residues source = random.residues(field.prime(), count);
    const Residue multiple = count == 8 ? field.prime() - 1 : random.below(field.prime());
    Residues target = random.residues(field.prime(), count + 1), expected = target;
    for (std::size_t i = 0; i < count; ++i)
      expected[i] = field.add(expected[i], field.mul(multiple, source[i]));
    GetParam()->add_multiple(field.prime(), target.data(), source.data(), count, multiple);
    ASSERT_EQ(target, expected);
  }
}

TEST_P(Backends, FindNoDenominatorInNoise) {
  const Table table{40, 5, random.residues(field.prime(), 80)};
  EXPECT_FALSE(common_denominator(field, table, random, *GetParam()));
}

TEST_P(Backends, FormAndSolvePowerSums) {
  for (const std::size_t size : {1U, 9U, 70U}) {
    Residues nodes = random.residues(field.prime(), size);
    const Residues coefficients = random.residues(field.prime(), size);
    Residues expected(size);
    for (std::size_t s = 0; s < size; ++s) {
      for (std::size_t i = 0; i < size; ++i) {
        expected[s] =
            field.add(expected[s], field.mul(coefficients[i], field.power(nodes[i], s + 1)));
      }
    }
    ASSERT_EQ(power_sums(field, nodes, coefficients, size, *GetParam()), expected);
    ASSERT_EQ(solve_power_sums(field, nodes, expected, *GetParam()), coefficients);
    nodes.back() = size > 1 ? nodes[0] : 0;
    ASSERT_FALSE(solve_power_sums(field, nodes, expected, *GetParam()));
  }
}

INSTANTIATE_TEST_SUITE_P(Kernels, Backends, ::testing::ValuesIn(tested_backends()),
                         [](const auto& test) { return std::string(test.param->name); });

}  // namespace
}  // namespace prescope::testing
