#include "tests/support/direct.h"
#include "tests/support/solving.h"

namespace prescope::testing {
namespace {

TEST(Expressions, OperatorsBindAsInMathematics) {
  for (const auto& [text, value] : std::map<std::string, long>{{"-2^2", -4},
                                                               {"2^3^2", 512},
                                                               {"12/2/3", 2},
                                                               {"2^-1*6", 3},
                                                               {"3!^2", 36},
                                                               {"2^3!", 64},
                                                               {"1-2-3", -4}}) {
    EXPECT_TRUE(at(0)(text) == Rational(value)) << text;
  }
}

TEST(Expressions, FaultsHaveAStatusAPlaceAndACause) {
  struct Case {
    const char *input, *status;
    int column;
    const char* cause;
  };
  for (const auto& [input, status, column, cause] : {
           Case{"binomial(n,k", "invalid", 13, "')'"},
           Case{"2 ab", "invalid", 3, "'*'"},
           Case{"n+foo(k)", "invalid", 3, "unknown function 'foo'"},
           Case{"1,5*k", "invalid", 3, "range"},
           Case{"n*binomial(n,k^2)", "unsupported", 14, "linear"},
           Case{"2*k^k", "unsupported", 3, "base"},
           Case{"k/(n-n)", "undefined", 2, "division by zero"},
           Case{"1/(2^k+1)", "unsupported", 2, "unlike terms"},
       }) {
    const Json found = answer_to("telescope", input);
    EXPECT_EQ(found["status"], status) << input;
    EXPECT_EQ(found["column"], column) << input;
    EXPECT_NE(found.value("message", "").find(cause), std::string::npos) << found;
  }
}

std::string repeated(const std::string& part, std::size_t count) {
  std::string out;
  while (count-- > 0) out += part;
  return out;
}

TEST(Expressions, LongChainsAreFlatOrRefused) {
  EXPECT_EQ(parse_expression(repeated("k+", 50'000) + "k").arguments.size(), 50'001U);
  EXPECT_EQ(parse_expression(repeated("k! ", 50'000)).arguments.size(), 50'000U);
  for (const std::string& input : Texts{"k" + std::string(999'999, '!'), repeated("a(n)=", 20'000),
                                        repeated("(*", 100'000) + "(", repeated("Sum_k ", 10'000),
                                        repeated("catalan(", 150) + "k" + std::string(150, ')')}) {
    EXPECT_THROW(parse_statement(input), Verdict) << input.substr(0, 50);
  }
}

TEST(Expressions, ASumMayHaveManyFactors) {
  EXPECT_EQ(answer_to("recurrence", repeated("1*", 30'000) + "sum(1,k,0,n)")["status"], "solved");
}

TEST(Expressions, InputPastALimitIsRefused) {
  for (const std::string& input : Texts{
           "9^9^9^9", std::string(50'000, '(') + "k", "binomial(n,k)^100000",
           "binomial(n,k)*(1/(n+k)+1/(n+k+10^15))", "factorial(10^6*k)",
           std::string(999'999, '-') + "k", repeated("Sum[", 50'000), "n" + repeated("//2", 50'000),
           repeated("{", 50'000), repeated("k+", 1'000'000) + "k"}) {
    EXPECT_EQ(answer_to("telescope", input)["status"], "limit") << input.substr(0, 50);
  }
}

}  // namespace
}  // namespace prescope::testing
