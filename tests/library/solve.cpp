#include <gtest/gtest.h>
#include <prescope.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>
#include <future>
#include <locale>

namespace {

using prescope::Answer;
using prescope::Problem;
using Strings = std::vector<std::string>;

Problem about(const std::string& input, const std::string& task = "") {
  Problem out;
  out.input = input;
  out.task = task;
  return out;
}

bool has(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

TEST(Library, TheFormOfTheInputPicksTheTask) {
  const std::string sum = "Sum_{k=0..n} (-1)^k C(n,k) C(3k,n)";
  EXPECT_EQ(solve(about(sum)).coefficients(), (Strings{"3", "1"}));
  EXPECT_EQ(solve(about("qpochhammer(q,q,n)", "recurrence")).coefficients(),
            (Strings{"(q^n)*q-1", "1"}));
  EXPECT_EQ(solve(about(sum, "telescope")).coefficients().size(), 3U);
  const Answer proof = solve(about("sum(binomial(n,k), k, 0, n) = 2^n"));
  EXPECT_EQ(proof.status(), "proved");
  EXPECT_EQ(proof.message(), "");
  EXPECT_EQ(proof.coefficients(), Strings{});
  EXPECT_TRUE(has(proof.print(), "Proof."));
  EXPECT_EQ(solve(about("sum(k, k, 0, n) = n")).status(), "disproved");
}

TEST(Library, AFaultOfTheInputIsAStatus) {
  EXPECT_EQ(solve(about("")).status(), "invalid");
  EXPECT_EQ(solve(about("1/(n^2+k^2)")).status(), "no-telescoper");
  const Answer answer = solve(about("k^k"));
  EXPECT_EQ(answer.status(), "unsupported");
  EXPECT_TRUE(has(answer.message(), "k^k"));
  EXPECT_TRUE(has(solve(about("\xff\x1b")).print("json"), R"("status":"invalid")"));
}

TEST(Library, AFaultOfAnotherMemberThrows) {
  for (const auto spoil : std::initializer_list<void (*)(Problem&)>{
           [](Problem& p) { p.task = "guess"; }, [](Problem& p) { p.variable = "n+1"; },
           [](Problem& p) { p.index = "2"; }, [](Problem& p) { p.threads = 0; },
           [](Problem& p) { p.time_limit = -1; }, [](Problem& p) { p.time_limit = NAN; },
           [](Problem& p) { p.certificate = p.factored = true; }}) {
    Problem problem = about("k");
    spoil(problem);
    EXPECT_THROW(solve(problem), std::invalid_argument);
  }
  EXPECT_THROW(solve(about("k")).print("xml"), std::invalid_argument);
}

TEST(Library, MembersActAsTheOptionsDo) {
  Problem problem = about("binomial(m,j)*n^j");
  problem.variable = "m";
  problem.index = "j";
  problem.certificate = true;
  EXPECT_EQ(solve(problem).coefficients(), (Strings{"-n-1", "1"}));
  EXPECT_TRUE(has(solve(problem).print("json"), R"("certificate":)"));
  problem.certificate = false;
  problem.factored = true;
  EXPECT_TRUE(has(solve(problem).print("json"), R"("factored":)"));
  problem = about("binomial(n,k)^20");
  problem.time_limit = 1e-9;
  EXPECT_EQ(solve(problem).status(), "limit");
}

TEST(Library, ThreadsAndSeedsGiveOneAnswerThatOutlivesThem) {
  std::vector<std::future<Answer>> runs;
  for (int i = 1; i <= 3; ++i) {
    Problem problem = about("binomial(n,k)^10");
    problem.threads = i;
    problem.seed = i;
    runs.push_back(std::async(std::launch::async, prescope::solve, problem));
  }
  const Strings alone = solve(about("binomial(n,k)^10")).coefficients();
  EXPECT_EQ(alone.size(), 6U);
  for (std::future<Answer>& run : runs) EXPECT_EQ(run.get().coefficients(), alone);
}

TEST(Library, AForkedChildMayUseThreadsAfterItsParentHas) {
  Problem problem = about("binomial(n,k)^16");
  problem.threads = 2;
  const Strings expected = solve(problem).coefficients();
  const pid_t child = fork();
  if (child == 0) {
    alarm(120);  // ends a child that hangs
    _exit(solve(problem).coefficients() == expected ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
}

TEST(Library, TheCallersLocaleChangesNoOutput) {
  struct EachDigitApart : std::numpunct<char> {
    std::string do_grouping() const override { return "\1"; }
  };
  const Answer answer =
      solve(about("sum(binomial(k,12)/(k-11), k, 12, n) = sum(k, k, 0, 11) - 66"
                  " + sum(binomial(k,11)/12, k, 12, n)"));
  for (const char* format : {"text", "latex", "maple", "csv"}) {
    const std::string plain = answer.print(format);
    const std::locale before = std::locale::global({std::locale(), new EachDigitApart});
    const std::string grouped = answer.print(format);
    std::locale::global(before);
    EXPECT_EQ(grouped, plain);
  }
}

}  // namespace
