#include "tests/support/reading.h"

namespace prescope::testing {
namespace {

TEST(Notations, EachSystemWritesTheSameSum) {
  for (const char* written : {
           "Sum_{k=0..floor(n/2)} C(n,2k)*5^k",
           "a(n) = sum_{i = 0..n} binomial(n, 2i) 5^i. - _A. Writer_, Jan 01 2000",
           "A999999(n) = Sum{k=0..floor(n/2), C(n,2k)5^k}",
           "Sum[k=0..n, C(n,2k)*5^k]",
           "Sum(k=0..[n/2]) C(n,2k)*5^k (n >= 0).",
           "(PARI) a(n) = {sum(k=0, n, binomial(n,2*k)*5^k);}",
           "sum(math.comb(n,2*k)*5**k for k in range(n+1))",
           "Sum_{0<=k<n+1} (n choose 2k)*5^k",
           "Sum_{k>=0} C(n,2k)*5^k",
           "Sum_{k=0}^n C(n,2k)*5^k",
           "Sum[Binomial[n, 2 k] 5^k, {k, 0, Floor[n/2]}]",
           "a[m_] := a[m] = Sum[Binomial[m,2j] 5^j, {j,0,Infinity}]; Array[a, 9] (* note *)",
           "Table[Sum[Binomial[n,k] 5^Quotient[k,2], {k,0,n,2}], {n,0,20}]",
           "1 + Sum[Binomial[n,2k] 5^k, {k,n}]",
           "Sum[Binomial[n,2k] 5^k, {k,n,0,-1}] // Simplify",
           "a := n -> add(binomial(n,2*k)*5^k, k=0..iquo(n,2)): seq(a(n), n=0..9);",
           "a := proc(n) local k; sum('binomial(n,2*k)*5^k', 'k'=0..n) end proc:",
           "{a(N) = sum(k=0, N\\2, binomial(N,2*k)*5^k)}; \\\\ note",
           "vector(9, n, sum(k=0, n, binomial(n,2*k)*5^k))",
           "def a(n): return sum(binomial(n,2*k)*5**k for k in range(n//2+1))  # note",
           "[sum([binomial(n,2*k)*5^k for k in (0..n)]) for n in [0..9]]",
           "a = lambda n: sum(comb(n,k)*5**(k//2) for k in range(0, n+1, 2))",
           "Sum(binomial(n,2*k)*5**k, (k,0,n)).doit()",
           "makelist('sum(binomial(n,2*k)*5^k,k,0,n),n,0,9)$",
           "[&+[Binomial(n,2*k)*5^k: k in [0..n div 2]]: n in [0..9]]; // note",
           "Sum([0..n], k -> Binomial(n,2*k)*5^k);",
           "\\sum_{k=0}^{\\lfloor n/2 \\rfloor} \\binom{n}{2k} \\cdot 5^{k}",
           "∑_{k=0…⌊n/2⌋}\u00A0C(n,\u20092k)·(6−1)ᵏ",
           "simplify(hypergeom([-n/2, (1-n)/2], [1/2], 5))",
           "Hypergeometric2F1[1/2 - n/2, -n/2, 0.5, 5]",
           "2F1(-n/2, -n/2+1/2; 1/2; 5)",
           "₂F₁(−n/2, (1−n)/2; 1/2; 5)",
           "\\[ s_{m} = {}_2F_1(-m/2, (1-m)/2; 1/2; 5) \\]",
           "$a_n = \\sum_{k=0}^n \\binom{n}{2k} 5^k$",
           "For n >= 0, a(n) = Sum_{k=0..n} C(n,2k)*5^k.",
           "a(n) = Sum_{k=0..n} C(n,2k)*5^k if n >= 0.",
           "{a(n) = if(n<0, 0, sum(k=0, n, binomial(n,2*k)*5.^k))};",
           "Sum[Multinomial[2k, n-2k] 5^k, {k,0,n}]",
           "sum(binomial(n,2*k)*5^k, k, 0, inf)",
           "sum(binomial(n,2*k)*5^k, k, 0, oo)",
           "Sum_{k=0..n} C(n,2k)*5^k - _A. Writer_, Jan 01 2000",
           "hyper((-n/2, (1-n)/2), (Rational(1,2),), 5)",
       }) {
    expect_same_values(written, "sum(binomial(n,2*k)*5^k, k, 0, n)");
  }
}

TEST(Notations, ProductsAndFunctionsKeepTheirValues) {
  for (const auto& [written, plain] : std::map<std::string, std::string>{
           {"2n(2n-1)(n+3)", "2*n*(2*n-1)*(n+3)"},
           {"-2n^2 x(1-x)", "-2*n^2*x*(1-x)"},
           {"(n+1)2^n n!/3", "(n+1)*2^n*n!/3"},
           {"(-1)^n(2n+1)", "(-1)^n*(2*n+1)"},
           {"n^2C(2n,n)", "n^2*binomial(2*n,n)"},
           {"2αn + α² × x⁻¹ + \\[Alpha]", "2*alpha*n + alpha^2/x + alpha"},
           {"0.125n + .5 + 10.01", "n/8 + 1/2 + 1001/100"},
           {"1/(n+1) Binomial[2n,n] x (n+2)", "binomial(2*n,n)*x*(n+2)/(n+1)"},
           {"1/2 Sum_{k=1..n} k", "n*(n+1)/4"},
           {"Sum_{k=1..n} n - 3k", "n^2 - 3*n*(n+1)/2"},
           {"Sum_{k=1..n} (2k) - n", "n^2"},
           {"Sum_{k=1..n} k - Sum_{k=1..n} 1", "n*(n-1)/2"},
           {"Sum_{k=1..n} (2k-1)!!/(2k)!!", "sum(binomial(2*k,k)/4^k, k, 1, n)"},
           {"sum(k for k in range(2*n, 0, -2))", "n*(n+1)"},
           {"CatalanNumber[n] FactorialPower[x, 2]", "(2*n)!/n!/(n+1)!*x*(x-1)"},
           {"\\frac{n}{2} \\Gamma(n+1)", "n*n!/2"},
           {"hypergeom([-n, 1-n], [2], 1)", "binomial(2*n,n)/(n+1)"},
           {"hypergeom([1-n], [], -1)", "2^(n-1)*n/n"},
           {"HypergeometricPFQ[{-n, x}, {alpha}, 1]", "pochhammer(alpha-x,n)/pochhammer(alpha,n)"},
           {"-n\\2 + 7*n//2", "floor(-n/2) + floor(7*n/2)"},
       }) {
    expect_same_values(written, plain);
  }
}

TEST(Notations, EquationsAndIntegralsAreRead) {
  for (const char* input :
       {"Sum[Binomial[m,j], {j,0,m}] == 2^m", "a(n) = Sum_{k=1..n} k*C(n,k) = n 2^(n-1), n ≥ 1.",
        "sum(binomial(n,k)^2, k=0..n) = hypergeom([-n,-n],[1],1)"}) {
    EXPECT_EQ(answer_to("prove", input)["status"], "proved") << input;
  }
  for (const char* input :
       {"Integrate[1/(t^2+s), {t,-Infinity,Infinity}]", "int(1/(y^2+x), y=-infinity..infinity)",
        "Integral_{y=-oo..oo} 1/(y^2+x) dy", "integrate(1/(y^2+x), y, minf, inf)"}) {
    EXPECT_EQ(parse_expression(input)[3].name, "oo");
    EXPECT_EQ(answer_to("telescope", input)["order"], 1) << input;
  }
}

TEST(Notations, PiBesideAGammaFunctionIsTheNumber) {
  for (const auto& [input, status] : std::map<std::string, std::string>{
           {"Sum[Binomial[n,k]^2, {k,0,n}] == 4^n Gamma[n+1/2]/(Sqrt[Pi] n!)", "proved"},
           {"sum((-1)^k*binomial(n,k)/(2*k+1),k,0,n) = sqrt(%pi)*n!/(2*(n+1/2)!)", "proved"},
           {"Eq(pi*binomial(2*n,n)**2, 16**n*gamma(n+1/2)**2/factorial(n)**2)", "proved"},
           {"sum(binomial(n,k)^2, k=0..n) = 4^n*GAMMA(n+3/2)/(sqrt(Pi)*n!)", "disproved"},
           {"gamma(1/2)*Sum_{k=0..n} C(n,k) π^k = gamma(1/2)*(1+π)^n", "proved"},
       }) {
    EXPECT_EQ(answer_to("prove", input)["status"], status) << input;
  }
}

TEST(Notations, TheNameInTheBoundsIsTheVariableOfASumButNotOfItsSummand) {
  const std::string sum = "sum((-1)^k*binomial(n,k), k, 0, m)";
  EXPECT_EQ(answer_to("prove", sum + " = (-1)^m*binomial(n-1,m)")["status"], "proved");
  EXPECT_EQ(answer_to("recurrence", sum)["variables"], Json({"m", "k", "n"}));
  EXPECT_EQ(answer_to("telescope", sum)["variables"], Json({"n", "k", "m"}));
}

TEST(Notations, TheHeadNamesTheVariable) {
  EXPECT_EQ(answer_to("recurrence", "b(m) = Sum_{j=0..m} C(m,j) n^j")["variables"],
            Json({"m", "j", "n"}));
}

TEST(Notations, PlainNamesStayParameters) {
  EXPECT_EQ(answer_to("telescope", "binomial(n,k)*nk*C*Sum_z*div*in*e3*a_1*x_min")["variables"],
            Json({"n", "k", "C", "Sum_z", "a_1", "div", "e3", "in", "nk", "x_min"}));
}

TEST(Notations, WhatIsAmbiguousIsRefusedWithBothReadings) {
  for (const auto& [input, readings] : std::map<std::string, Texts>{
           {"1/2k", {"'(1/2)*k'", "'1/(2*k)'"}},
           {"Sum[1/2k, {k,0,n}]", {"'(1/2)*k'", "'1/(2*k)'"}},
           {"a/b c", {"'(a/b)*c'", "'a/(b*c)'"}},
           {"n!/k!(n-k)!", {"'(n!/k!)*(n-k)!'", "'n!/(k!*(n-k)!)'"}},
           {"2^2k", {"'(2^2)*k'", "'2^(2*k)'"}},
           {"2^2(n-k)", {"'(2^2)*(n-k)'", "'2^(2*(n-k))'"}},
           {"(-1)^k(k-1)/2", {"'((-1)^k)*(k-1)/2'", "'(-1)^(k*(k-1)/2)'"}},
           {"2k!", {"'2*k!'", "'(2k)!'"}},
           {"n!!", {"doublefactorial(n)", "'(n!)!'"}},
           {"f(k+1)", {"function 'f'", "'f*(k+1)'"}},
           {"C(k)", {"'catalan(k)'", "'C*(k)'"}},
           {"(n+1)2", {"'(n+1)*2'", "'(n+1)^2'"}},
           {"1 000", {"'1*000'", "one number"}},
           {"2e-3", {"'2*10^(-3)'", "'2*e-3'"}},
           {"(a)_k", {"rising", "falling"}},
           {"n != sum(k*k!, k, 0, n-1) + 1", {"not equal", "'n! = ...'"}},
           {"multinomial(n, k, n-k)", {"Mathematica", "Maple"}},
           {"2√k", {"sqrt(a)"}},
           {"Sum_{k=0..n} k.2^k", {"'k*0.2^k'", "'k*2^k'"}},
           {"Sum_{k=0..n} C(n,k) (rate) 2^k", {"product", "remark"}},
           {"Sum_{k=0..n} (n k)", {"'n*k'", "'binomial(n,k)'"}},
           {"Sum_{k=0..n} nCk", {"parameter 'nCk'", "'binomial(n,k)'"}},
           {"n !k", {"product", "subfactorial"}},
           {"Sum_{k=0..n} [n/2]", {"'(n/2)'", "'floor(n/2)'"}},
           {"Sum_{k=0..n} 2^k - 1", {"'Sum (2^k - 1)'", "'(Sum 2^k) - 1'"}},
           {"Sum_{k=0..n} kx^k", {"parameter 'kx'", "'k*x'"}},
           {"Sum_{k=0..n} G_k", {"parameter 'G_k'", "sequence"}},
           {"Sum_{k=0}^n-1 k", {"'{n}'", "longer"}},
           {"Sum[k, {k,n/2,n}]", {"floor", "ceil"}},
       }) {
    expect_refusal(input, "invalid", readings);
  }
}

TEST(Notations, WhatIsOutsideTheClassIsNamed) {
  for (const auto& [input, what] : std::map<std::string, std::string>{
           {"Sum_{k=1..n} k^k", "k^k"},
           {"Sum[StirlingS2[n,k], {k,0,n}]", "Stirling numbers"},
           {"sum(k=0, n, stirling(n,k,2))", "Stirling numbers"},
           {"Sum[QGamma[k,q], {k,1,n}]", "q-functions"},
           {"Sum[Binomial[n,k] I^(2k), {k,0,n}]", "complex numbers"},
           {"sum(k=0, n, I^k)", "complex numbers"},
           {"sum(%i^k, k, 0, n)", "complex numbers"},
           {"a(n) = Sum_{k=1..n} k/n = (n+1)/2 for n > 0, with a(0) = 1", "apart"},
           {"a(n) = if(n%2, 1, sum(k=0, n, k))", "case distinctions"},
           {"Sum_{d|n} d", "divisors"},
           {"Sum_{k=0..n, k odd} k", "condition"},
           {"sum(k for k in (0..n) if k != 2)", "condition"},
           {"Sum_{k=0..n} A000041(k)", "A-number"},
           {"a(n) = Sum_{k=0..n-1} a(k)", "themselves"},
           {"Sum_{j=0..n} Sum_{k>=0} j^2/k!", "terminate"},
           {"Sum_{k=0..n} (k/2)!!", "must be an integer"},
       }) {
    expect_refusal(input, "unsupported", {what});
  }
}

}  // namespace
}  // namespace prescope::testing
