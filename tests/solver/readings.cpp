// A formula is read as its author meant it, or refused with the cause.
#include "solver/language/grammar/grammar.h"
#include "tests/support/reading.h"

namespace prescope::testing {
namespace {

void expect_status(const std::string& input, const char* status) {
  const Record found = solved("prove", input);
  EXPECT_EQ(found.text("status"), status) << found.fields;
  if (found.fields.contains("message")) return;
  EXPECT_EQ(refusal(found, true), "") << input;
}

// The claim is proved, and disproved once its right side, for which @ stands, is changed.
void expect_just_this_value(const std::string& claim, const std::string& right) {
  const auto with = [&](const std::string& side) {
    return std::string(claim).replace(claim.find('@'), 1, side);
  };
  expect_status(with(right), "proved");
  expect_status(with("3*(" + right + ")"), "disproved");
}

TEST(Readings, ThePlainGrammarKnowsNoOtherNotation) {
  for (const char* text : {"2k", "n**2", "C(n,k)", "Binomial(n,k)", "sum(k=0,n,k)", "n!!", "n != 1",
                           "0.5", "a(n) = n", "n # note"}) {
    EXPECT_THROW(Grammar{Cursor(text)}.statement(), Verdict) << text;
  }
}

TEST(Readings, AForeignMarkLeavesThePlainPartAsItIs) {
  for (const char* text : {"-2^2^n/3/x*n!", "sum(binomial(n,k)/-(k+1)!^2,k,0,n)-alpha^-n"}) {
    expect_same_values(std::string(text) + "; (* note *)", text);
  }
}

TEST(Readings, ARootHasItsIndex) {
  for (const char* root : {R"(\sqrt[3]{5})", R"(\sqrt[3]5)", "sqrt[3](5)", "root[3](5)",
                           "root(5,3)", "Surd[5,3]", "cbrt(5)", "∛(5)"}) {
    expect_just_this_value(std::string(root) + " = @", "5^(1/3)");
  }
  expect_refusal(R"(\sqrt[3]{-8})", "invalid", {"real", "principal"});
  expect_refusal("2 ³√(5)", "invalid", {"index"});
  expect_refusal(R"(\sqrt[n]{2})", "unsupported", {"index"});
}

TEST(Readings, LayoutOfLatexDropsNothing) {
  for (const auto& [written, plain] : std::map<std::string, std::string>{
           {R"(3^{n} \\ + n)", "3^n+n"},
           {R"(n + \\ \frac12)", "n+1/2"},
           {R"(\begin{align*} a_n &= n! \\[2pt] &\quad {}- 2 \\ \end{align*})", "n!-2"},
           {R"(n! \times \\ \times \frac1{n+1} \label{one} \tag{4})", "n!/(n+1)"},
           {R"(x &+ \left( n \right. \\ & \left. - 1 \right)^2)", "x+(n-1)^2"},
           {R"($\sum_{k=0}^n \binom nk k2^k x^kx^{n}$.)", "sum(binomial(n,k)*k*2^k*x^(k+n),k,0,n)"},
           {R"({nx \over n+1} \cdot x)", "n*x^2/(n+1)"},
           {R"(sum(k=0, n, k) \\ + 1 would give \binom{n}{2})", "n*(n+1)/2"},
           {R"(n^2 \\ the squares)", "n^2"},
           {R"({\displaystyle s=\sum _{k=0}^{[n/2]}\left[k^2x^2-1\right].})",
            "sum(k^2*x^2-1,k,0,floor(n/2))"},
       }) {
    expect_same_values(written, plain);
  }
  expect_refusal(R"(n^2 \\ + 1)", "invalid", {"line break", "comment"});
  expect_refusal(R"(s = \frac{n}{2} \\ t = 2)", "invalid", {"lines"});
  expect_refusal(R"(\binom{n}{2} - \\ - n)", "invalid", {"lines"});
  expect_refusal(R"(\binom{n}{2} \qquad (7))", "invalid", {"number of the equation"});
  expect_refusal(R"(n + 2\frac{1}{3})", "invalid", {"mixed number"});
  expect_refusal(R"(\sum_{k=0}^n x^{(k)})", "invalid", {"rising"});
  expect_refusal(R"(\frac{x_1x_2}{n})", "invalid", {"product"});
  expect_refusal(R"((2) \sum_{k=0}^n k)", "invalid", {"label"});
  expect_refusal(R"(\Delta n^2)", "invalid", {"difference"});
  expect_refusal("Sum_{k=0..n} 3 x 2^k", "invalid", {"the sign"});
  expect_refusal("Sum_{k=0..n} (k) - Gauss", "invalid", {"author"});
  expect_refusal("Sum[kx^k x, {k,0,n}]", "invalid", {"'k*x'"});
  expect_refusal(R"(\sum_{k=0}^n \qbin{n}{k})", "invalid", {"unknown LaTeX command '\\qbin'"});
}

TEST(Readings, ASequenceIsNoConstant) {
  for (const char* input :
       {"sum(u_k, k, 0, n)", "binomial(n,k)*u_n", "sum(u_2j, j=0..n)", "sum(k=0, n, u_nk)",
        "Sum_{j=0..m} u_m", "sum(u_k_1, k, 0, n)", R"(\sum_{k=0}^n u_{3k})",
        R"(\sum_{k=0}^n C_{n}^{k})", R"(\sum_{k=0}^n \beta_k)", R"(\sum_{k=0}^n \beta_{n-k})"}) {
    expect_refusal(input, "invalid", {"sequence"});
  }
  expect_refusal(R"(\sum_{k=0}^n u_{k+1})", "unsupported", {"sequence"});
  for (const char* input : {"Sum[g(k), {k,0,n}]", "Sum[g(n-k), {k,0,n}]", "Sum[g (k), {k,0,n}]"}) {
    expect_refusal(input, "invalid", {"unknown function 'g'"});
  }
  expect_refusal("Sum[BellB (k+1), {k,0,n}]", "unsupported", {"Bell"});
  expect_refusal("Sum[k, {k,0,n}] when n is odd", "invalid", {"'when'"});
  expect_refusal("Sum[k Infinity, {k,0,n}]", "unsupported", {"no number"});
  expect_same_values("Sum[k(k+1) x(1-x) x alpha (k+2), {k,0,n}]",
                     "sum(k*(k+1)*x^2*(1-x)*alpha*(k+2),k,0,n)");
  for (const char* input : {"c(n) = Sum[c(k+1), {k,0,n}]", "c[n_] := Sum[c (k+1), {k,0,n}]",
                            "s := s + add(k, k=0..n)", "c(0) = 1; c(n) = n*c(n-1)"}) {
    expect_refusal(input, "unsupported", {"themselves"});
  }
}

TEST(Readings, DisprovedHoldsForTheCustomaryValueOfAName) {
  for (const char* input :
       {"sum(binomial(n,k)*i^(2*k)*3^k, k, 0, n) = (-2)^n", "I^(4*n) = 1 for n >= 0",
        "sum(binomial(n,k)*GoldenRatio^(-k), k, 0, n) = GoldenRatio^n",
        R"(\phi^{n+2} = \phi^{n+1} + \phi^n)", "Pi^n = pi^n", "E*n = e*n",
        // With the imaginary unit, these fail only at n <= 6 and at n = 40.
        "sum(binomial(n,k)*i^(2*k)*k^6, k, 0, n) = 0", "n*i^2 + n = binomial(0,n-40)"}) {
    expect_status(input, "unsupported");
  }
  for (const auto& [input, least] :
       std::map<std::string, long>{{"sum(binomial(n,k)*i^k, k, 0, n) = (1-i)^n", 1},
                                   {"i^(2*n) = (-1)^n + binomial(n,5)", 5},
                                   {"n*i^2 + n = binomial(0,n-40) for n >= 0", 40},
                                   {"GoldenRatio^2*n = (GoldenRatio+2)*n", 1},
                                   {"sum(binomial(n,k)*pi^k, k, 0, n) = (1+e)^n", 1}}) {
    expect_status(input, "disproved");
    EXPECT_EQ(answer_to("prove", input)["counterexample"], least) << input;
  }
}

TEST(Readings, ASumToInfinityNeedsValuesInItsTail) {
  for (const char* term : {"C(n,k)/(n-k+1)", "C(n,k)*(3n-k)!", "C(n,k)/(k^2-400)", "C(n,k)/C(2n,k)",
                           "C(n,k)/(k-2n-60)", "C(n,k)/pochhammer(-3n,k)", "C(n,k)*0^(n-k)",
                           "C(n,k)/(C(2n,k)+C(2n,k+1))"}) {
    EXPECT_EQ(answer_to("recurrence", std::string("Sum_{k>=0} ") + term)["status"], "undefined")
        << term;
  }
  for (const char* term : {"C(n,k)/((k+1)*(n+k+1))", "C(n,k)/(2k-4n-3)", "C(n,k)/C(x,k)",
                           "1/((n-k)!*k!)", "C(n,k)*(n+k)!/(2k)!"}) {
    expect_status(fmt::format("(Sum_{{k>=0}} {0}) = Sum_{{k=0..n}} {0} for n >= 0", term),
                  "proved");
  }
  // Stored proofs rest on the bound, so it grows only where it must.
  for (const char* sum :
       {"Sum_{k>=2} C(n,k)/(k*(k-1))", "Sum_{k>=0} 1/((n-k)!^2*(2n-k)!*(n-k+1))"}) {
    EXPECT_EQ(parse_expression(sum)[3].name, "n") << sum;
  }
  EXPECT_EQ(answer_to("prove", "sum(binomial(n,k)/n, k, 1, oo) = (2^n-1)/n")["undefined_at"],
            Json::array({0}));
}

TEST(Readings, AHypergeometricSeriesEndsAtItsFirstZero) {
  expect_same_values("hypergeom([2-n, -3n], [1], 1)", "binomial(4*n-2, 3*n)");
  expect_same_values("hypergeom([-n, -4], [-2n], 1)",
                     "sum(binomial(n,k)*pochhammer(-4,k)/binomial(2*n,k)/k!, k, 0, n)");
  expect_status(
      "hypergeom([-n-3, 1-n], [-n], 1) = sum(binomial(n+3,k)*(-1)^k*(n-k)/n, k, 0, n-1) for n >= 1",
      "proved");
  const std::string claim = "hypergeom([2-n, -3n], [x], 1) = pochhammer(x+n-2,3n)/pochhammer(x,3n)";
  EXPECT_EQ(answer_to("prove", claim)["valid_from"], 0);
  EXPECT_EQ(answer_to("prove", claim + " + binomial(0,n-1) for n >= 0")["counterexample"], 1);
}

TEST(Readings, ARemarkTellsWhereTheOwnSystemHasAnotherValue) {
  for (const auto& [input, words] : std::map<std::string, Texts>{
           {"Sum[Binomial[n-1,k-1], {k,0,n}]", {"Mathematica", "binomial", "n = 0"}},
           {"Sum[Binomial[-2,-k], {k,0,n}] == 1", {"Mathematica", "n = 2"}},
           {"add(binomial(30-n,-k), k=0..n) = 1", {"Maple", "n = 31"}},
           {"sum(2^k, k=3..n)", {"Maple", "reversed", "n = 0"}},
           {"Sum(2**k, (k, 3, n))", {"SymPy", "reversed"}}}) {
    Record found = solved("", input);
    ASSERT_EQ(found.fields["remarks"].size(), 1U) << found.fields;
    for (const std::string& word : words) {
      EXPECT_NE(found.fields["remarks"].dump().find(word), std::string::npos) << found.fields;
    }
    EXPECT_EQ(refusal(found, true), "") << input;
    found.fields["remarks"][0] = "All is well.";
    EXPECT_NE(refusal(found, true), "") << input;
  }
  for (const char* input : {"Sum[Binomial[n,k-1], {k,0,n}]", "Sum[n Binomial[n-1,k-1], {k,0,n}]",
                            "Sum[Binomial[-n,k], {k,0,n}]", "Sum[2^k, {k,3,n}]", "add(2^k, k=3..n)",
                            "sum(binomial(n-1,k-1), k, 0, n)"}) {
    const Json found = answer_to("recurrence", input);
    EXPECT_TRUE(found["status"] == "solved" && !found.contains("remarks")) << found;
  }
}

TEST(Readings, OrdinaryFormsOfOneClaim) {
  for (const char* claim : {
           R"(\sum_j \binom{n}{j} 2^j = @)",
           R"(\sum\limits_k\binom nk 2^k = @,)",
           R"(\sum_{k \in \mathbb{Z}} \binom{n}{k} 2^k = @ \quad n \ge 0)",
           R"(\sum_{k \in \mathbb{N}_0} \binom{n}{k} 2^k = @ \text{ for all } n \geq 0.)",
           R"(\sum^{n}_{k=0} \binom{n}{k} 2^k = @)",
           R"(\sum_{k \in \{0, 1, \dots, n\}} \binom{n}{k} 2^k = @)",
           R"(Show that $\sum_{k=0}^n \binom{n}{k} 2^k = @$.)",
           "∑_{k∈ℤ} C(n,k) 2^k = @",
           "Sum_{k=0,...,n} C(n,k) 2^k = @, n = 0, 1, 2, ...",
           "Lemma 3 (Newton): s = Sum_{k=0..n} C(n,k) 2^k = @, where C(n,k) is a binomial.",
           "Sum_{k=0..n} C(n,k) 2^k = @. See the book, p. 12.",
           "Sum_{k=0..n} C(n,k) 2^k = @, where n is a positive integer",
           "In[2]:= Simplify[Sum[Binomial[n,k] 2^k, {k,0,n}] == @]",
           "Sum[Binomial[n,k] 2^k, {k,0,n}] == @ (binomial theorem)",
           "(%i4) is(simplify_sum(sum(binomial(n,k)*2^k, k, 0, n)) = @);",
           ">>> sm.Eq(sm.Sum(sm.binomial(n,k)/S.Half**k*S(1), (k,0,sm.oo)).doit(), @)",
           "gosper_sum(2*3**k, (k, 0, n-1)) + S.One == @",
           "If[n == 0, 1, Sum[Binomial[n,k] 2^k n/n, {k,0,n}]] == @ for n >= 0",
       }) {
    expect_just_this_value(claim, "3^n");
  }
  expect_just_this_value(R"(\sum_{n=2}^{6} n^2 = @)", "90");
  expect_just_this_value("sum(x*y^n, n, 0, 2) = @", "x*(1+y+y^2)");
  expect_same_values("Sum_{k=1,4,7,...,3n} k", "n*(3*n-1)/2");
  expect_same_values("Twice the paths of length n: c(n) = 2*C(2n,n)", "2*binomial(2*n,n)");
  expect_same_values("C_n = Sum_{k=0..n} C(n,k)", "2^n");
  expect_same_values("c := n -> 2^n: seq(simplify(c(n)), n=0..9);", "2^n");
  expect_same_values("total = Sum[k, {k,1,n}]", "n*(n+1)/2");
  expect_same_values("(2n+1)!! * Sum_{k=0..n} 1", "(2*n+1)!/2^n/n!*(n+1)");
  expect_just_this_value("doublefactorial(n)*doublefactorial(n-1) = @ for n >= 0", "n!");
  expect_just_this_value("1/doublefactorial(n-6) = @ for n >= 0", "(n-4)/doublefactorial(n-4)");
  expect_just_this_value("doublefactorial(n) = @ for n >= 0", "product(n-2*j, j, 0, ceil(n/2)-1)");
}

TEST(Readings, FirstValuesAreKept) {
  for (const char* written : {
           "c(0) = c(1) = 5; c(n) = Sum_{k=1..n} k/(n-1)",
           "c(0) = 5, c(1) = 5; for n > 1, c(n) = Sum_{k=1..n} k/(n-1).",
           "c(n) = Sum_{k=1..n} k/(n-1) for n > 1, with c(0) = 5 and c(1) = 5.",
           "c[0] = 5; c[1] = 5; c[m_] := Sum[k/(m-1), {k,1,m}]; Table[c[m], {m,0,9}]",
           R"(c_0 = c_1 = 5, c_n = \sum_{k=1}^n \frac{k}{n-1})",
           "c(n) = if(n<2, 5, sum(k=1, n, k)/(n-1));",
           "c(n) = if(!n, 5, if(n!=1, sum(k=1, n, k)/(n-1), 4+n))",
           "c := n -> `if`(n<=1, 5, add(k, k=1..n)/(n-1)):",
           "c := proc(n) if n > 1 then add(k, k=1..n)/(n-1) else 5 fi end:",
           "def c(n): return 5 if n < 2 else sum(k for k in (1..n))/(n-1)",
       }) {
    expect_same_values(
        written, "5*binomial(1,n) + sum(binomial(k-2,k-2)*binomial(0,n-k)*(k+1)*k/2/(k-1),k,2,n)");
    const Record found = solved("recurrence", written);
    EXPECT_EQ(found.fields.value("initial_values", Json()),
              Json({{"0", "5"}, {"1", "5"}, {"2", "3"}}))
        << written;
    EXPECT_EQ(refusal(found, true), "") << written;
  }
  EXPECT_EQ(answer_to("prove", "if(n==60, 0, sum(k=1,n,1)) = n for n >= 0")["counterexample"], 60);
  expect_refusal("c(0) = y; c(n) = Sum_{k=1..n} k", "unsupported", {"parameter"});
  expect_refusal("c(0) = 1, c(0) = 2; c(n) = n", "invalid", {"twice"});
  expect_refusal("c(n) = 1 + if(n==0, 1, n)", "unsupported", {"case distinctions"});
  expect_refusal("c(n) = if(n<10^9, 1, n)", "unsupported", {"case distinctions"});
  expect_refusal("c(n) = if(n<999999999, 1, n)", "limit", {"first value"});
}

TEST(Readings, WordsThatMayChangeTheClaimAreNotDropped) {
  for (const char* input : {"Sum_{k=0..n} x^k, where x = 2", "Sum_{k=0..n} x^k. Here x is two.",
                            "Sum_{k=0..n} (-1)^k, where n is even", "Odd case: Sum_{k=0..n} (-1)^k",
                            "Sum_{k=0..n} (-1)^k (up to sign)", "Sum_{k=0..n} (-1)^k for square n",
                            "Sum_{k=0..n} C(n,k), where C is a triangle", "Sum_{k=0..n} k! (kx)",
                            "Sum_{k=0..n} k! (sqrt 2)", "Sum_{k=0..n} k! (squared)",
                            "Twice: Sum_{k=0..n} k!", "Let n be a square: Sum_{k=0..n} k!"}) {
    expect_refusal(input, "unsupported", {"may change the formula"});
  }
  EXPECT_EQ(
      answer_to("recurrence", "Row sums: Sum_{k=0..n} C(n,k) (conjectured)")["remarks"].size(), 2U);
  expect_refusal("c[n_] := 2^n; Table[c[n]/n!, {n,0,9}]", "unsupported", {"something else"});
  expect_refusal("c := n -> 2^n: seq(expand(c(n)+1), n=0..9);", "unsupported", {"something else"});
  expect_refusal("numerator(sum(1/k^2, k, 1, n))", "unsupported", {"itself: sum(1/k^2, k, 1, n)"});
  expect_refusal("Sum[1/k, {k,n}] // Denominator", "unsupported", {"itself: Sum[1/k, {k,n}]"});
  expect_refusal("gosper_sum(k*2**k, k)", "unsupported", {"indefinite"});
}

}  // namespace
}  // namespace prescope::testing
