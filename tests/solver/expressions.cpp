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
           Case{"2k", "invalid", 2, "'*'"},
           Case{"n+foo(k)", "invalid", 3, "unknown function 'foo'"},
           Case{"1.5*k", "invalid", 2, "fraction"},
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

TEST(Expressions, InputPastALimitIsRefused) {
  for (const std::string& input :
       Texts{"9^9^9^9", std::string(50'000, '(') + "k", "binomial(n,k)^100000",
             "binomial(n,k)*(1/(n+k)+1/(n+k+10^15))", "factorial(10^6*k)"}) {
    EXPECT_EQ(answer_to("telescope", input)["status"], "limit") << input.substr(0, 50);
  }
}

}  // namespace
}  // namespace prescope::testing
