#include "tests/support/solving.h"

namespace prescope::testing {
namespace {

void expect_refused(const Record& record, const std::string& change) {
  for (const bool exact : {false, true}) {
    EXPECT_NE(refusal(record, exact), "")
        << record.text("input") << ": " << change << (exact ? ", exact" : "");
  }
}

Record checked(const char* task, const char* input) {
  Record out = solved(task, input, {.variables = {}, .expanded = true});
  for (const bool exact : {false, true}) EXPECT_EQ(refusal(out, exact), "") << input;
  return out;
}

TEST(Verification, CatchesEveryChangeOfOneCoefficient) {
  for (const Record& record :
       {checked("telescope", "binomial(n,k)^3"), checked("telescope", "binomial(n,k)*z^k/(k+1)"),
        checked("telescope", "k*2^k"),
        checked("telescope", "integrate((y^5+a)/(x*(y^2+x*y+1)^2),y)"),
        solved("telescope", "binomial(n,k)^3/((n+k+1)*(k-2*n-1))",
               {.variables = {}, .factored = true}),
        checked("recurrence", "sum(binomial(2*n,k),k,0,n)"),
        checked("recurrence", "sum((-1)^k*binomial(n,k)*binomial(3*k,n),k,0,n)"),
        checked("prove", "sum(binomial(x+k,k),k,0,n)=binomial(x+n+1,n)")}) {
    for (const auto& [name, list] : record.lists) {
      for (std::size_t i = 0; i < list.size(); ++i) {
        for (std::size_t term = 0; term < list[i].terms(); ++term) {
          Record changed = record;
          Polynomial one(list[i].variables());
          one.append(1, list[i].exponents(term));
          changed.lists[name][i] = list[i] + one;
          // A multiple of a relation with one coefficient is a relation too.
          if (name.starts_with("relation") && list.size() == 1) continue;
          expect_refused(changed, fmt::format("{}[{}], term {}", name, i, term));
        }
      }
    }
  }
}

TEST(Verification, CatchesEveryChangeOfOneDigitOfTheInput) {
  for (const Record& record : {solved("telescope", "3*binomial(2*n+1,k)^2*5^k/(k+4)"),
                               solved("recurrence", "sum(3*binomial(2*n+1,k)*5^k,k,1,n+2)"),
                               solved("prove", "sum(binomial(2*n+1,k),k,0,n)=4^n")}) {
    EXPECT_EQ(refusal(record, true), "");
    const std::string input = record.text("input");
    for (std::size_t i = 0; i < input.size(); ++i) {
      if (input[i] < '0' || input[i] > '9') continue;
      std::string text = input;
      ++text[i];
      Record changed = record;
      changed.fields["input"] = text;
      expect_refused(changed, text);
    }
  }
}

TEST(Verification, CatchesChangedClaims) {
  const auto change = [](const Record& record, const char* pointer, const Json& value) {
    Record changed = record;
    changed.fields[Json::json_pointer(pointer)] = value;
    expect_refused(changed, pointer);
  };
  const Record telescoper = checked("telescope", "binomial(n,k)^3");
  change(telescoper, "/order", 1);
  change(telescoper, "/evidence/0/basis/1", "k+1");
  change(telescoper, "/evidence/0/helpers/0", "k^7");
  change(telescoper, "/evidence/0/frame", "binomial(n,k)^2");
  change(telescoper, "/evidence", Json::array());
  const Record sum = checked("recurrence", "sum((-1)^k*k*binomial(n,k),k,0,n)+2^n");
  change(sum, "/valid_from", 0);
  change(sum, "/initial_values/1", "2");
  change(sum, "/closed_form", "3^n");
  const Record identity = checked("prove", "sum((-1)^k*binomial(n,k),k,0,n)=0");
  change(identity, "/valid_from", 0);
  change(identity, "/exceptions", Json::array());
  change(checked("prove", "sum(binomial(n,k),k,0,n)=n+1"), "/status", "proved");
}

TEST(Verification, ARelationMayBeClaimedFromEarlierIfItHoldsThere) {
  Record record = solved("recurrence", "sum(binomial(k-2,n+3*k+5),k,-3*n-9,0)");
  ASSERT_GT(record.fields["inhomogeneous"]["from"], 0);
  record.fields["inhomogeneous"]["from"] = 0;
  EXPECT_EQ(refusal(record, true), "");
  record = solved("recurrence", "sum(1/k!,k,6,n)");
  record.fields["inhomogeneous"]["from"] = 5;
  EXPECT_EQ(refusal(record, true), "");
  record.fields["inhomogeneous"]["from"] = 4;
  expect_refused(record, "F(5) - F(4) is 0");
}

TEST(Verification, RefusesAMultipleOfTheTelescoper) {
  for (const Polynomial& factor :
       {Polynomial(2, 2), Polynomial(2, -1), Polynomial::variable(2, 0)}) {
    Record record = solved("telescope", "binomial(n,k)");
    for (Polynomial& c : record.lists["telescoper"]) c = c * factor;
    record.fields["degree"] = factor.degree(n_variable);
    expect_refused(record, "a common factor");
  }
}

}  // namespace
}  // namespace prescope::testing
