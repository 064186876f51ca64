#include "tests/support/direct.h"
#include "tests/support/generator.h"
#include "tests/support/solving.h"
#include "tests/support/summation.h"

namespace prescope::testing {
namespace {

TEST(Recurrence, GoesBelowTheTelescoperInThePapersExamples) {
  const std::map<std::string, Texts> known = {
      {"sum((-1)^k*binomial(n,k)*binomial(3*k,n),k,0,n)", {"3", "1"}},
      {"sum((-1)^k*binomial(n,k)*binomial(7*k,n),k,0,n)", {"7", "1"}},
      {"sum((-1)^k*binomial(3*n+1,k)*binomial(3*n-k,n)^3,k,0,2*n)", {"-1", "1"}},
      {"sum((-1)^k*binomial(3*n+1,k)*binomial(3*n-k,n)^3,k,0,3*n+1)", {"1"}},
      {"sum((-1)^k*binomial(2*n+1,k)^2,k,0,2*n+1)", {"1"}},
  };
  for (const auto& [input, expected] : known) {
    const Json found = recurrence_of(input);
    EXPECT_EQ(found["annihilator"], expected) << input;
    EXPECT_EQ(found["minimal"], "proved") << input;
  }
  EXPECT_EQ(recurrence_of("sum((-1)^k*binomial(n,k)*binomial(3*k,n),k,0,n)")["closed_form"],
            "(-3)^n");
}

TEST(Recurrence, FindsAFactorWithParameters) {
  const Json found =
      answer_to("recurrence", "sum((-1)^k*binomial(n,k)*binomial(x+3*k,n)*y^n,k,0,n)");
  EXPECT_EQ(found["annihilator"], (Texts{"3*y", "1"}));
  EXPECT_EQ(answer_to("recurrence", "sum(binomial(n,k)*x^k,k,0,n)")["closed_form"], "(x+1)^n");
}

TEST(Recurrence, FindsAFactorOfHighDegree) {
  const Json found = recurrence_of("(n^40+3)*sum((-1)^k*binomial(n,k)*binomial(3*k,n),k,0,n)");
  EXPECT_EQ(found["order"], 1);
  EXPECT_EQ(found["degree"], 40);
}

TEST(Recurrence, GivesTheInhomogeneousRelation) {
  const std::string input = "sum(binomial(3*n,k),k,0,floor(n/2))";
  const Json relation = recurrence_of(input)["inhomogeneous"];
  ASSERT_EQ(relation["operator"], (Texts{"-8", "1"}));
  for (long n = relation["from"]; n < 12; ++n) {
    const std::string side = relation["right_side"][static_cast<std::size_t>(n % 2)];
    EXPECT_TRUE(at(n + 1)(input).value() - at(n)(input).value() * 8 == at(n)(side)) << n;
  }
}

TEST(Recurrence, KnowsWhereItStartsAndWhichValuesItNeeds) {
  EXPECT_EQ(recurrence_of("sum((-1)^k*binomial(n,k)*k^5,k,0,n)")["valid_from"], 6);
  EXPECT_EQ(recurrence_of("sum(binomial(n,k),k,0,n)/(n-40)")["valid_from"], 41);
  EXPECT_EQ(recurrence_of("sum(binomial(n,k)*binomial(k,9),k,0,n)")["initial_values"]["9"], "1");
  EXPECT_EQ(recurrence_of("sum(2^k,k,n,7)")["valid_from"], 8);
  EXPECT_EQ(recurrence_of("sum(binomial(n,k)*0^k,k,0,n)")["closed_form"], "1");
}

TEST(Recurrence, SumsOverAllIntegersNeedFiniteSupport) {
  EXPECT_EQ(answer_to("recurrence", "binomial(n,k)^2")["annihilator"], (Texts{"-4*n-2", "n+1"}));
  EXPECT_EQ(answer_to("recurrence", "sum(binomial(n-2,k),k)")["valid_from"], 2);
  EXPECT_EQ(answer_to("recurrence", "sum(binomial(n+k,k)/2^k,k)")["status"], "unsupported");
}

TEST(Recurrence, NamesAPointWhereTheSumDoesNotExist) {
  const Json found = answer_to("recurrence", "sum(binomial(n,k)/(n-2*k-10),k,0,n)");
  EXPECT_EQ(found["status"], "undefined");
  EXPECT_TRUE(found.value("message", "").starts_with("at n = 10, k = 0")) << found;
}

TEST(Recurrence, RandomSumsAgreeWithDirectSummation) {
  Generator generator(test_seed());
  std::map<std::string, std::uint64_t> tally;
  for (std::uint64_t i = 0; i < 100 * test_scale(); ++i) {
    const std::string input = generator.sum().text();
    SCOPED_TRACE(fmt::format("seed {}: {}", test_seed(), input));
    const Record record = solved("recurrence", input);
    ++tally[record.text("status")];
    if (record.status() == Status::undefined) {
      bool missing = false;
      for (long n = 41; n <= 100 && !missing; ++n) missing = !at(n)(input);
      EXPECT_TRUE(missing);
    } else if (record.status() == Status::solved) {
      compare_with_summation(input, printed(record), 15);
    } else {
      ADD_FAILURE() << record.fields;
    }
  }
  EXPECT_GT(tally["solved"], 50 * test_scale());
  std::cout << Json(tally) << '\n';
}

TEST(Recurrence, AShortOneOfALargeSystemComesFromItsQuotient) {
  const char* input = "sum((-1)^k*binomial(n,k)*binomial(12*k+1,n),k,0,n)";
  EXPECT_EQ(recurrence_of(input)["order"], 1);
  const char* with_parameter = "sum(binomial(4*k+a+2,k)*binomial(4*n-4*k-a,n-k),k,0,n)";
  for (const Record& record : {solved("recurrence", input), solved("recurrence", with_parameter)}) {
    ASSERT_TRUE(record.lists.contains("quotient")) << record.text("input");
    EXPECT_EQ(refusal(record, true), "");
    for (const char* name : {"quotient", "map"}) {
      for (std::size_t i = 0; i < record.list(name).size(); ++i) {
        Record changed = record;
        Polynomial& entry = changed.lists[name][i];
        entry = entry + Polynomial(entry.variables(), 1);
        EXPECT_NE(refusal(changed, false), "") << name << i;
      }
    }
  }
  // Jensen's sum does not depend on its parameter.
  EXPECT_EQ(answer_to("recurrence", with_parameter)["annihilator"],
            recurrence_of("sum(binomial(4*k+2,k)*binomial(4*n-4*k,n-k),k,0,n)")["annihilator"]);
}

TEST(Recurrence, FarShiftsOfOneFactorLeaveTheReductionShort) {
  // For the last two, the least order is lower than with a parameter in place of the constant.
  const std::map<std::string, int> orders{
      {"sum(binomial(n,k)/(k+1000),k,0,n)", 2},
      {"sum(binomial(k+365,k)*2^k/k!,k,0,n)", 2},
      {"sum(binomial(n,k)/(2*n+3*k+400),k,0,n)", 4},
      {"sum(1/((k+1)*(k+110)),k,0,n)", 1},
      {"sum((-1)^k*binomial(n,k)*binomial(k+3,k)/(k+120),k,0,n)", 1}};
  for (const auto& [input, order] : orders) {
    SCOPED_TRACE(input);
    const Record record = solved("recurrence", input);
    EXPECT_EQ(record.fields["order"], order);
    compare_with_summation(input, printed(record), 5);
    EXPECT_EQ(refusal(record, true), "");
    EXPECT_LT(terms_in(record.list("reduction/0")), 1000U);
  }
}

TEST(Recurrence, AClosedFormMayHaveALongPolynomialFactor) {
  const std::string input = "sum(binomial(2*k,k)*binomial(14,n-k)*x^k,k,0,n)";
  const Json found = answer_to("recurrence", input);
  ASSERT_TRUE(found.contains("closed_form"));
  const long from = found["closed_form_from"];
  for (long n = from; n < from + 3; ++n) {
    Direct value({{"n", n}, {"x", Rational(3, 7)}});
    EXPECT_TRUE(has_value(found["closed_form"], value, value(input).value())) << "n = " << n;
  }
}

TEST(Recurrence, ValuesBelowAFarRootFollowFromTheRecurrence) {
  const Json found = recurrence_of("sum(binomial(n,k)*(k-45),k,0,n)");
  EXPECT_EQ(found["valid_from"], 0);
  EXPECT_EQ(found["closed_form_from"], 0);
  EXPECT_EQ(found["initial_values"]["91"], Rational(2).power(90).text());
  const Json spoilt =
      answer_to("prove", "sum(binomial(n,k)*(k-45),k,0,n) = 2^(n-1)*(n-90) + binomial(0,n-37)");
  EXPECT_EQ(spoilt["exceptions"], Json::array({37}));
}

TEST(Recurrence, AWideStripIsAddedUpInFactors) {
  recurrence_of("sum(binomial(70,k)*binomial(n,k)^2/(n+k+1),k,0,n)");
  const std::string sum = "sum(binomial(90,k)*binomial(n,k),k,0,n) = binomial(n+90,n)";
  EXPECT_EQ(answer_to("prove", sum)["status"], "proved");
  EXPECT_EQ(answer_to("prove", sum + " + binomial(n,85)")["counterexample"], 85);
}

}  // namespace
}  // namespace prescope::testing
