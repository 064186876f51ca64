#include "solver/language/rewrites/q_terms.h"
#include "tests/support/reading.h"

namespace prescope::testing {
namespace {

// The definitions of the q-functions, for lengths that are not negative.
Expression as_products(Expression node) {
  for (Expression& part : node.arguments) part = as_products(std::move(part));
  if (!node.is_q_function()) return node;
  Expression out = parse_expression(node.kind == Kind::qpochhammer
                                        ? "product(1-P0*P1^J, J, 0, P2-1)"
                                        : "product((1-P2^(P0-P1+J))/(1-P2^J), J, 1, P1)");
  for (std::size_t i = 0; i < 3; ++i)
    out = replaced(std::move(out), "P" + std::to_string(i), node[i]);
  return out;
}

void expect_q_values(const Statement& read, const std::string& plain, const std::string& label) {
  for (long n = 0; n <= 5; ++n) {
    Direct value({{"n", n}, {"q", Rational(2, 3)}, {"x", Rational(5, 7)}, {"a", 11}, {"c", -5}});
    EXPECT_TRUE(value(as_products(read.left_side(n))) ==
                value(as_products(parse_expression(plain))))
        << label << " at " << n;
  }
}

void expect_q_reading(const std::string& written, const std::string& plain) {
  try {
    expect_q_values(parse_statement(written), plain, written);
  } catch (const std::exception& error) {
    ADD_FAILURE() << written << ": " << error.what();
  }
}

TEST(QNotations, EachSystemWritesTheSameQBinomial) {
  for (const char* written : {
           "Sum[QBinomial[n,k,q] x^k, {k,0,n}]",
           "Sum[x^k QFactorial[n,q]/(QFactorial[k,q] QFactorial[n-k,q]), {k,0,n}]",
           "add(QDifferenceEquations:-QBinomial(n,k,q)*x^k, k=0..n)",
           "add(QDifferenceEquations[QPochhammer](q^(n-k+1),q,k)/qfac(q,q,k)*x^k, k=0..n)",
           "sum(q_binomial(n,k)*x^k for k in (0..n))",
           "sum(gaussian_binomial(n,k,q)*x^k for k in (0..n))",
           "sum(q_pochhammer(k,q^(n-k+1))/q_pochhammer(k,q,q)*x^k for k in (0..n))",
           "Sum_{k=0..n} binomial(n,k)_q*x^k",
           "Sum_{k=0..n} x^k [n,k]_q",
           "Sum_{k=0..n} (n choose k)_q x^k",
           "Sum_{k=0..n} x^k*(q;q)_n/((q;q)_k*(q;q)_(n-k))",
           R"(\sum_{k=0}^n \binom{n}{k}_qx^k)",
           R"(\sum_{k=0}^n x^k \binom nk_{q})",
           R"(\sum_{k=0}^n x^k{n \choose k}_q)",
           R"(\sum_{k=0}^n x^k{n \brack k}_q)",
           R"(\sum_{k=0}^n q^0 x^k {n \brack k})",
           R"(\sum_{k=0}^n x^k \begin{bmatrix} n \\ k \end{bmatrix}_q)",
           R"(\sum_{k=0}^n x^k\left[{n \atop k}\right]_q)",
           R"(\sum_{k=0}^n \left[n \atop k\right]_q x^k)",
           R"(\sum_{k=0}^n \left[\begin{array}{c} n \\ k \end{array}\right]_q x^k)",
           R"(\sum_{k=0}^n x^k \genfrac[]{0pt}{}{n}{k}_q)",
           R"(\sum_{k=0}^n \genfrac{[}{]}{0pt}{}{n}{k}_{q} x^k)",
           R"(\sum_{k=0}^n \frac{[n]_q!}{[k]_q! [n-k]!_q} x^k)",
           R"(\sum_{k=0}^n \frac{(q^{n-k+1})_kx^k}{(q)_k})",
           R"({}_2\phi_0(q^{-n}, 0; -; q, xq^n))",
       }) {
    expect_q_reading(written, "sum(qbinomial(n,k,q)*x^k, k, 0, n)");
  }
}

TEST(QNotations, SymbolsAndSeriesKeepTheirValues) {
  const std::string chu =
      "sum(qpochhammer(q^(-n),q,k)*qpochhammer(a,q,k)/qpochhammer(c,q,k)/qpochhammer(q,q,k)*x^k, "
      "k, 0, n)";
  for (const auto& [written, plain] : std::map<std::string, std::string>{
           {"(a,c/x;q^2)_n", "qpochhammer(a,q^2,n)*qpochhammer(c/x,q^2,n)"},
           {R"(x^n(-q;q)^2_{2n} \cdot (a;q)_n^3)",
            "x^n*qpochhammer(-q,q,2*n)^2*qpochhammer(a,q,n)^3"},
           {R"(\binom{2n}{n}^2_{q^2})", "qbinomial(2*n,n,q^2)^2"},
           {"[n+2,2]_3", "qbinomial(n+2,2,3)"},
           {"[2n]_{q^2}", "(1-q^(4*n))/(1-q^2)"},
           {"QBrackets(n,x) + q_int(n)", "sum(x^j+q^j, j, 0, n-1)"},
           {R"(\prod_{j=1}^n [j]_q)", "product((1-q^j)/(1-q), j, 1, n)"},
           {"q_factorial(n)", "product((1-q^j)/(1-q), j, 1, n)"},
           {R"(\sum_{k=0}^n 1 + (a;q)_k)", "sum(1+qpochhammer(a,q,k), k, 0, n)"},
           {R"(\sum_{k=0}^n \frac{(-n)_k (a)_k}{(x)_k k!})",
            "sum(pochhammer(-n,k)*pochhammer(a,k)/pochhammer(x,k)/k!, k, 0, n)"},
           {"(1/2)_n q^n", "pochhammer(1/2,n)*q^n"},
           {"QHypergeometricPFQ[{q^-n, a}, {c}, q, x]", chu},
           {R"({}_{2}\phi_{1}(a, 1/q^n; c; q; x))", chu},
           {R"({}_2\phi_1\left[\begin{matrix} q^{-n}, a \\ c \end{matrix}; q, x\right])", chu},
           {R"(a \, {}_2\phi_1\left({q^{-n}, a \atop c}; q, x\right))", "a*" + chu},
           {R"({}_2\phi_1\left(\genfrac{}{}{0pt}{}{q^{-n}, a}{c} \Big| q; x\right))", chu},
           {"QHypergeometricPFQ[{q^(-2n)}, {q^(-4n)}, q^2, x]",
            "sum(qpochhammer(q^(-2*n),q^2,k)/qpochhammer(q^(-4*n),q^2,k)/qpochhammer(q^2,q^2,k)"
            "*(-x)^k*q^(k*(k-1)), k, 0, n)"},
       }) {
    expect_q_reading(written, plain);
  }
}

TEST(QNotations, WhatMayMeanSomethingElseIsRefused) {
  for (const auto& [input, readings] : std::map<std::string, Texts>{
           {R"(\sum_{k=0}^n {n \brack k} x^k)", {"Stirling"}},
           {R"(\sum_{k=0}^n {n \brack k}_r q^k)", {"Stirling"}},
           {R"(\sum_{k=0}^n \left\{ {n \atop k} \right\}_q)", {}},
           {R"(\sum_{k=0}^n \left( n \atop k \right)_k)", {}},
           {R"(\sum_{k=0}^n \begin{bmatrix} n & 1 \\ k & 1 \end{bmatrix}_q)", {"bmatrix"}},
           {R"(\sum_{k=0}^n \binom{n}{k}_2)", {"longer polynomial"}},
           {R"(\sum_{k=0}^n [n]_k)", {"falling"}},
           {R"(\sum_{q=0}^n [n]_q)", {"falling"}},
           {R"(\sum_{k=0}^n (n)_k)", {"rising", "falling"}},
           {R"(\sum_{k=0}^n (p)_k/(q)_k)", {"rising", "qpochhammer"}},
           {R"(\sum_{k=0}^n (-n)_k q^k/(q)_k)", {"rising", "qpochhammer"}},
           {R"({}_3\phi_1(q^{-n}, a; c; q, x))", {"numbers of parameters"}},
           {"(1/2)_n (n)_q", {"q-integer"}},
           {"1/(q;q)_n(a;q)_{2n}", {"'1/((q;q)_n*(a;q)_{2n})'"}},
           {"qfac(n, q)", {"a, q, m"}},
       }) {
    expect_refusal(input, "invalid", readings);
  }
}

TEST(QNotations, WhatDoesNotEndIsRefusedByName) {
  for (const char* input :
       {"q^n QPochhammer[a, q]", "q^n QPochhammer[q]", "q^n*qpochhammer(a, q, oo)",
        R"(q^n (a;q)_\infty)", "q^n*(a;q)_oo", "QHypergeometricPFQ[{q^n, a}, {c}, q, x]"}) {
    expect_refusal(input, "unsupported", {"do not terminate"});
  }
}

TEST(QNotations, AReadingByCustomGetsARemark) {
  for (const auto& [input, word] : std::map<std::string, std::string>{
           {R"(\sum_{k=0}^n q^k {n \brack k})", "base q"},
           {R"(\sum_{k=0}^n {n-k \brack k}_q)", "negative"},
           {"[n]_q!", "symmetric"},
           {"(1/2)_n", "rising"},
           {R"({}_1\phi_1(q^{-n}; 0; q, 1))", "Gasper"},
           {"product(1-q^j, j=2..n)", "reversed"},
       }) {
    const Json found = answer_to("recurrence", input);
    EXPECT_NE(found.value("remarks", Json()).dump().find(word), std::string::npos) << found;
  }
}

TEST(QNotations, AnInnerSumToInfinityEndsWithItsQBinomial) {
  EXPECT_EQ(
      answer_to("prove", "sum(sum((-1)^j*q^binomial(j,2)*qbinomial(k,j,q), j, 0, oo), k, 0, n) = 1")
          .value("valid_from", -1),
      0);
}

TEST(ProductsOfPowers, WrittenOutTheyKeepEachValueAndEachPole) {
  for (const char* product : {
           "product(1-q^j, j, 1, n)",
           "product(1+x*q^(2*j-1), j, 3, n)",
           "product(q^j, j, n, 2*n-3)",
           "product(a*(x-q^(-j)/c)^2, j, ceil(n/2), n-1)",
           "product((q^j-q^(-j))/(q-1/q), j, 1, n)",
           "product((-1)^j*q^n+(1+a)*q^j, j, -1, n)",
           "product(1/(1-q^(j-3)), j, 1, n)",
           "product(1/(1/(1-q^(j-3))), j, 1, n)",
           "product((1-q^(n-j))/(1-q^(j-4)), j, 2, n)",
           "product(1-q^(n+j), j, 2, 0)",
           "sum(product((2^n-2^j)/(2^k-2^j), j, 0, k-1), k, -1, n+1)",
       }) {
    const Statement read = with_q_base(parse_statement(product), "");
    const Expression* binder = read.left.find_binder();
    EXPECT_TRUE(binder == nullptr ||
                (binder->kind == Kind::sum && (*binder)[0].find_binder() == nullptr))
        << product;
    expect_q_values(read, product, product);
  }
  expect_q_values(with_q_base(parse_statement("product(1+q^j, j, n/2, n-1/2)"), ""),
                  "product(1+q^j, j, ceil(n/2), n-1)", "bounds that are fractions");
}

TEST(ProductsOfPowers, OthersStayAsTheyAre) {
  for (const char* product :
       {"product(j+x, j, 1, n)*x^n", "product(1+n^j, j, 1, n)", "product(1+(x+1)^j, j, 1, n)",
        "product(n+q^j, j, 1, n)", "product(0+q^j, j, 1, n)", "product(x^j+q^j, j, 1, n)"}) {
    EXPECT_NE(with_q_base(parse_statement(product), "").left.find_binder(), nullptr) << product;
  }
}

TEST(ProductsOfPowers, TheyAreProvedInTheirOwnVariable) {
  const Record found = solved("prove", "product(q^j, j, 1, m) = q^(m*(m+1)/2)");
  EXPECT_EQ(found.status(), Status::proved);
  EXPECT_EQ(found.names()[n_variable], "m");
  EXPECT_EQ(solved("prove", "product(1-q^(n+j), j, 1, m) = qpochhammer(q^(n+1), q, m)").status(),
            Status::proved);
  EXPECT_EQ(answer_to("recurrence", "sum(product((2^n-2^j)/(2^k-2^j), j, 0, k-1), k, 0, n)")
                .at("annihilator"),
            answer_to("recurrence", "sum(qbinomial(n,k,2), k, 0, n)").at("annihilator"));
}

}  // namespace
}  // namespace prescope::testing
