#include "tests/support/generator.h"
#include "tests/support/solving.h"

namespace prescope::testing {
namespace {

Texts integral_telescoper_of(const std::string& integrand) {
  return answer_to("telescope", "integrate(" + integrand + ",y)").value("telescoper", Texts());
}

TEST(Integrals, GiveKnownOperators) {
  const std::map<std::string, Texts> known = {
      {"1/(y^4+x*y^2+1)", {"3", "12*x", "4*x^2-16"}},
      {"(1+y^2)/(y^4+x*y^2+1)", {"1", "2*x+4"}},
      {"(1-y^2)/(y^4+x*y^2+1)", {"1", "2*x-4"}},
      {"x^3/(y-x)", {"-3", "x"}},
      {"1/(y^2+t)", {"1", "2*t"}},
      {"1/(y^2+x+a)", {"1", "2*x+2*a"}},
      {"y^2/x+1/(y-x)^2", {"1"}},
      {"0", {"1"}},
  };
  for (const auto& [input, expected] : known)
    EXPECT_EQ(integral_telescoper_of(input), expected) << input;
}

TEST(Integrals, WhatLiesOutsideIsUnsupported) {
  EXPECT_EQ(answer_to("telescope", "integrate(y^y/(y+x),y)")["status"], "unsupported");
  for (const char* input : {"integrate(sin(y)/(y^2+x),y,0,1) for x>0", "integrate(1/(y^2+x),y)",
                            "integrate(1/(y^2+x+a),y,-oo,oo) for x>0"}) {
    EXPECT_EQ(answer_to("recurrence", input)["status"], "unsupported") << input;
  }
}

// The substitution y -> y + x and an added derivative both keep all residues.
TEST(Integrals, RandomIntegrandsVerifyAndKeepTheirTelescoperUnderChangesOfVariable) {
  Generator generator(test_seed());
  const auto polynomial = [&] {
    std::string out = fmt::format("(Y^{}", generator.between(1, 3));
    for (int i = 0; i < 2; ++i) {
      const long power = generator.between(0, 2);
      out += fmt::format("+{}*x^{}*Y^{}", generator.between(1, 9), power, generator.between(0, 2));
    }
    return out + ")";
  };
  const auto with = [](const std::string& text, const std::string& y) {
    std::string out;
    for (const char c : text) out += c == 'Y' ? y : std::string(1, c);
    return out;
  };
  for (std::uint64_t i = 0; i < 12 * test_scale(); ++i) {
    std::string f = polynomial();
    f += "/" + polynomial();
    f += fmt::format("^{}/((x+2)*(x*Y+1))", generator.between(1, 2));
    SCOPED_TRACE(fmt::format("seed {}: {}", test_seed(), f));
    const Record record = solved("telescope", "integrate(" + with(f, "y") + ",y)",
                                 {.variables = {}, .expanded = true});
    ASSERT_EQ(record.status(), Status::solved) << record.fields;
    EXPECT_EQ(refusal(record, false), "");
    const Record factored =
        solved("telescope", record.text("input"), {.variables = {}, .factored = true});
    EXPECT_EQ(refusal(factored, false), "");
    EXPECT_EQ(factored.fields["order"], record.fields["order"]);
    EXPECT_EQ(integral_telescoper_of(with(f, "(y+x)") + "+y^3+y/(y^2+x)^2"),
              printed(record)["telescoper"].get<Texts>());
  }
}

// These are large enough for Cramer's rule, which a parameter in front switches off.
TEST(Integrals, LargeIntegrandsHaveTheSameTelescoperOnBothRoutes) {
  Generator generator(test_seed());
  const auto dense = [&](int in_x, int in_y) {
    std::string out = "(0";
    for (int i = 0; i < (in_x + 1) * (in_y + 1); ++i)
      out += fmt::format("+{}*x^{}*y^{}", generator.between(1, 9), i % (in_x + 1), i / (in_x + 1));
    return out + ")";
  };
  for (const char* form : {"{0}/{1}", "{0}/({1}^2*(3*x+7))", "{0}/({1}*(y^2+x))", "(x+y)/{1}",
                           "1/(y^6+x^9*y^2+x+1)", "y/(x^11*y^5+y+x)"}) {
    const std::string above = dense(2, 4);
    const std::string f = fmt::format(fmt::runtime(form), above, dense(4, 5));
    SCOPED_TRACE(fmt::format("seed {}: {}", test_seed(), f));
    const Record record = solved("telescope", "integrate(" + f + ",y)");
    EXPECT_EQ(refusal(record, false), "");
    EXPECT_EQ(printed(record)["telescoper"], integral_telescoper_of("a*" + f));
  }
}

}  // namespace
}  // namespace prescope::testing
