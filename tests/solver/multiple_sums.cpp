#include "drivers/output/plain.h"
#include "solver/classes/multiple_sums/class.h"
#include "solver/language/sequences.h"
#include "solver/language/terms/summand.h"
#include "solver/proof/recurrence.h"
#include "tests/support/solving.h"
#include "tests/support/summation.h"
#include "tests/support/wide_generator.h"

namespace prescope::testing {
namespace {

TEST(MultipleSums, RandomOnesAgreeWithDirectSummation) {
  WideGenerator generator(test_seed());
  std::map<std::string, std::uint64_t> outcomes;
  for (std::uint64_t i = 0; i < 60 * test_scale(); ++i) {
    const std::string input = generator.nested_sum();
    SCOPED_TRACE(fmt::format("seed {}: {}", test_seed(), input));
    const Record record = solved_if_quick("recurrence", input);
    ++outcomes[record.text("status")];
    if (record.status() == Status::solved) {
      compare_with_summation(input, printed(record), 4);
      EXPECT_EQ(refusal(record, false), "");
    } else if (record.status() == Status::undefined) {
      EXPECT_FALSE(at(std::stol(
          record.text("message").substr(record.text("message").find("n = ") + 4)))(input));
    } else {
      EXPECT_EQ(record.status(), Status::limit) << record.text("message");
    }
  }
  RecordProperty("outcomes", Json(outcomes).dump());
  EXPECT_GT(outcomes["solved"], 40 * test_scale());
}

// A sum equals itself with its outer index reversed. One more term at a single n spoils that.
TEST(MultipleSums, TrueIdentitiesAreProvedAndPerturbedOnesDisproved) {
  WideGenerator generator(test_seed());
  std::map<std::string, std::uint64_t> outcomes;
  for (std::uint64_t i = 0; i < 20 * test_scale(); ++i) {
    const std::string sum = generator.nested_sum();
    const Expression tree = parse_expression(sum);
    Statement reversed{tree, {}, {}, {}};
    std::vector<Expression>& parts = reversed.left.arguments;
    parts = {replaced(tree[0], "i", negated(tree[1], 0)), tree[1], negated(tree[3], 0),
             negated(tree[2], 0)};
    const long spoilt = generator.between(0, 12);
    const bool perturbed = i % 2 == 1;
    const std::string claim =
        fmt::format("{} = {}{} for n >= 0", sum, plain_text(reversed),
                    perturbed ? fmt::format("+binomial(0,n-{})", spoilt) : "");
    SCOPED_TRACE(fmt::format("seed {}: {}", test_seed(), claim));
    const Record record = solved_if_quick("prove", claim);
    ++outcomes[record.text("status")];
    if (record.status() == Status::undefined || record.status() == Status::limit) continue;
    const bool fails = perturbed && at(spoilt)(sum);
    EXPECT_EQ(record.status(), fails ? Status::disproved : Status::proved) << record.fields;
    EXPECT_EQ(record.fields.value("counterexample", -1), fails ? spoilt : -1);
  }
  RecordProperty("outcomes", Json(outcomes).dump());
  EXPECT_GT(outcomes["proved"] + outcomes["disproved"], 10 * test_scale());
}

TEST(MultipleSums, SingleSumsGetTheSameAnswersOnThisRoute) {
  Generator generator(test_seed());
  std::uint64_t compared = 0;
  for (std::uint64_t i = 0; i < 25 * test_scale(); ++i) {
    const std::string input = generator.sum().text();
    SCOPED_TRACE(fmt::format("seed {}: {}", test_seed(), input));
    const Record usual = solved_if_quick("recurrence", input);
    if (usual.status() != Status::solved || usual.fields["order"] > 4) continue;
    const Statement statement = parse_statement(input);
    const Names names = names_of_sums(statement, {});
    ThreadExecutor executor(1);
    Context context(1, executor);
    Search search(multiple_sum_class.reduce, names, context);
    const Recurrence found =
        recurrence(multiple_sum_class.read, statement, names, search, checking_in(context, true));
    EXPECT_TRUE(found.annihilator == usual.list("annihilator"));
    EXPECT_EQ(found.valid_from, usual.fields["valid_from"]);
    ++compared;
  }
  EXPECT_GT(compared, 8 * test_scale());
}

// Iterated telescoping gives the first of these the operator 1.
TEST(MultipleSums, ClassicalOnesHaveTheirLeastOrders) {
  const std::map<std::string, int> orders{
      {"sum(sum(binomial(i+j,i)^2*binomial(4*n-2*i-2*j,2*n-2*i),j,0,n),i,0,n)", 1},
      {"sum(binomial(n,k)*binomial(n+k,k)*sum(binomial(k,j)^3,j,0,k),k,0,n)", 2},
      {"sum(binomial(n,k)*harmonic(k),k,0,n)", 3},
      {"sum(binomial(n,k)*jacobsthal(k-3),k,0,n)", 1},
      {"(-1)^(n*(n-1)/2)", 2}};
  for (const auto& [input, order] : orders) {
    const Json found = recurrence_of(input);
    EXPECT_EQ(found["minimal"], "proved") << input;
    EXPECT_EQ(found["order"], order) << input;
  }
}

TEST(MultipleSums, TheShiftOfASystemMayBeSingular) {
  EXPECT_EQ(answer_to("prove",
                      "sum(sum(pochhammer(n+i+j+1,n-j-1)*(j-i+2),j,0,n+1),i,0,n) = "
                      "sum(sum(pochhammer(n-i+j+1,n-j-1)*(j+i+2),j,0,n+1),i,-n,0)")["status"],
            "proved");
}

// The system starts at n = 3, where its shift is singular and the short recurrence does not hold.
TEST(MultipleSums, AShortRecurrenceMayStartAfterItsSystem) {
  const std::string input =
      "sum(sum(sum(1/(n-i-l+2)!,l,1,n),j,0,min(i+2,n-1))*binomial(n,i+1),i,-1,n+1)";
  const Record record = solved("recurrence", input);
  ASSERT_TRUE(record.lists.contains("quotient")) << record.fields;
  EXPECT_EQ(record.fields["order"], 4);
  EXPECT_EQ(record.fields["valid_from"], 4);
  compare_with_summation(input, printed(record), 10);
  EXPECT_EQ(refusal(record, true), "");
}

TEST(MultipleSums, ASumWithoutBoundsRunsOverItsSupport) {
  EXPECT_EQ(
      answer_to("prove", "sum(binomial(n,k)*fibonacci(k),k) = fibonacci(2*n) for n >= 0")["status"],
      "proved");
  EXPECT_EQ(
      answer_to(
          "prove",
          "sum(sum(binomial(n,i)*binomial(n-i,j)*binomial(n,i),j,0,n),i) = 3^n")["counterexample"],
      2);
  EXPECT_EQ(answer_to("recurrence", "sum(fibonacci(k)/factorial(n+k),k)")["status"], "unsupported");
}

TEST(MultipleSums, AFactorBeforeAnEmptySumMustHaveAValue) {
  const Json found = answer_to("recurrence", "sum(1/(n-i)*sum(j,j,i+1,n),i,0,n)");
  EXPECT_EQ(found["status"], "undefined");
  EXPECT_NE(found["message"].get<std::string>().find(", i = "), std::string::npos) << found;
}

// On each cell, or for large n, these arguments are constants. At other points they are not.
TEST(MultipleSums, ASequenceMayNotChangeWithAnIndex) {
  for (const char* input :
       {"sum(chebyshev_t(1,mod(k,2)),k,0,n) = 0", "sum(legendre_p(1,k),k,0,5-n) = 0",
        "legendre_p(2,min(n,3)) = 13", "harmonic(n,(n-15)/(n-15)) = harmonic(n)"}) {
    EXPECT_EQ(answer_to("prove", input)["status"], "unsupported") << input;
  }
  for (const char* input : {"sum(u(1),k,0,5-n) = 0 where u(m+1) = k*u(m), u(0) = 1",
                            "sum(u(1),j,0,5-n) = 0 where u(m+1) = u(m), u(0) = j"}) {
    EXPECT_TRUE(answer_to("prove", input).contains("message")) << input;
  }
}

TEST(MultipleSums, QuotientsBySequencesMayTelescope) {
  const std::string sum = "sum(1/(fibonacci(k-1)*fibonacci(k+1)),k,2,n)";
  const Record record = solved("prove", sum + " = 1-1/(fibonacci(n)*fibonacci(n+1))");
  EXPECT_EQ(record.fields["valid_from"], 1) << record.fields;
  EXPECT_EQ(refusal(record, true), "");
  EXPECT_EQ(answer_to("prove", sum + " = 2-1/(fibonacci(n)*fibonacci(n+1))")["counterexample"], 1);
  EXPECT_EQ(answer_to("prove", sum + " = 1-1/fibonacci(n)^2")["status"], "unsupported");
  EXPECT_EQ(answer_to("prove",
                      "sum(1/(fibonacci(k-1)*fibonacci(k+1)),k,1,n) = "
                      "1-1/(fibonacci(n)*fibonacci(n+1))")["status"],
            "undefined");
}

TEST(MultipleSums, SequencesThatAreCalledPositiveAreSo) {
  for (const NamedSequence& sequence : named_sequences()) {
    if (!sequence.is_positive()) continue;
    const Statement member = parse_statement(fmt::format("{}(n)", sequence.name));
    const auto values = multiple_sum_class.read(member, {"n", "k"});
    for (long n = NamedSequence::positive_from; n < 30; ++n)
      EXPECT_GT(values->at(n).left.at(0).rational.constant().sign(), 0) << sequence.name;
  }
}

TEST(MultipleSums, WhatIsOutsideIsRefused) {
  for (const char* input :
       {"sum(sum(j^k,j,1,k),k,1,n)", "sum(1/fibonacci(k),k,1,n)", "sum(2^fibonacci(k),k,0,n)",
        "sum(mod(n,k),k,1,n)", "sum(floor(a*k),k,0,n)", "product(n,k,1,n)",
        "sum(legendre_p(k,n),k,0,n)", "sum(sum(1/(i^2+j^2),j,1,i),i,1,n)",
        "1/sum(harmonic(k),k,1,n)"}) {
    EXPECT_EQ(answer_to("recurrence", input)["status"], "unsupported") << input;
  }
  EXPECT_EQ(answer_to("recurrence", "sum(1/k,k,1,n)^7")["status"], "limit");
  EXPECT_EQ(answer_to("telescope", "binomial(n,k)*harmonic(k)")["status"], "unsupported");
}

TEST(MultipleSums, VerifyCatchesAChangedRelationOrMultiplier) {
  const Record record = solved("recurrence", "sum(sum(binomial(n,j)*fibonacci(k),j,0,k),k,0,n)");
  ASSERT_EQ(refusal(record, true), "");
  for (std::size_t i = 0; i < record.fields["evidence"]["reductions"][0]["helpers"].size(); ++i) {
    Record changed = record;
    Json& relation = changed.fields["evidence"]["reductions"][0]["helpers"][i];
    relation = "2" + relation.get<std::string>().substr(1);
    if (changed.fields != record.fields) {
      EXPECT_NE(refusal(changed, false), "") << relation;
    }
  }
  for (std::size_t i = 0; i < record.list("reduction/0").size(); i += 7) {
    Record changed = record;
    Polynomial& entry = changed.lists["reduction/0"][i];
    entry = entry + Polynomial(first_parameter, 1);
    EXPECT_NE(refusal(changed, false), "") << i;
  }
}

}  // namespace
}  // namespace prescope::testing
