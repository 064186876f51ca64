#include "drivers/output/syntax.h"

#include <array>

namespace prescope {
namespace {

constexpr Syntax maple_syntax{
    .format = Format::maple,
    .prologue = "",
    .start_of_all = "results := table():\n",
    .one = {"result := ", ":\n"},
    .next = {"results[{}] := ", ":\n"},
    .table = {"table([", "])"},
    .list = {"[", "]"},
    .call = {"(", ")"},
    .maps_to = " = ",
    .yes = "true",
    .no = "false",
    .gamma = "GAMMA",
    .factorial = "factorial",
    .pochhammer = "pochhammer",
    .pi = "Pi",
    .e = "exp(1)",
    .reserved = "DIO",
    .recurrence = {"(", " = 0)"},
    .differential_equation = {"(", " = 0)"},
    .derivative = "diff(F({0}), {0}${1})",
    .initial_value = "F({}) = {}",
};

constexpr Syntax mathematica_syntax{
    .format = Format::mathematica,
    .prologue = "",
    .start_of_all = "Clear[results];\n",
    .one = {"result = ", ";\n"},
    .next = {"results[{}] = ", ";\n"},
    .table = {"<|", "|>"},
    .list = {"{", "}"},
    .call = {"[", "]"},
    .maps_to = " -> ",
    .yes = "True",
    .no = "False",
    .gamma = "Gamma",
    .factorial = "Factorial",
    .pochhammer = "Pochhammer",
    .pi = "Pi",
    .e = "E",
    .reserved = "CDEIKNO",
    .recurrence = {"(", " == 0)"},
    .differential_equation = {"(", " == 0)"},
    .derivative = "Derivative[{1}][F][{0}]",
    .initial_value = "F[{}] == {}",
};

// Sage's own rising factorial is a quotient of gammas, which fails at their poles, and its
// q_pochhammer takes no symbolic length. An operator of ore_algebra needs no equation beside it.
constexpr Syntax sage_syntax{
    .format = Format::sage,
    .prologue =
        "from ore_algebra import OreAlgebra\n"
        "pochhammer = lambda a, m: binomial(SR(a + m - 1), m)*factorial(m)\n",
    .q_prologue =
        "from sage.combinat.q_analogues import q_pochhammer\n"
        "qpochhammer = function(\"qpochhammer\", nargs=3, eval_func=lambda self, a, q, m: "
        "q_pochhammer(ZZ(m), SR(a), SR(q)) if m in ZZ else None)\n",
    .start_of_all = "results = {}\n",
    .one = {"result = ", "\n"},
    .next = {"results[{}] = ", "\n"},
    .table = {"{", "}"},
    .list = {"[", "]"},
    .call = {"(", ")"},
    .maps_to = ": ",
    .yes = "True",
    .no = "False",
    .gamma = "gamma",
    .factorial = "factorial",
    .pochhammer = "pochhammer",
    .pi = "SR.pi()",
    .e = "SR(1).exp()",
    .reserved = "",
    .recurrence = {},
    .differential_equation = {},
    .derivative = "",
    .initial_value = "({}, {})",
};

constexpr Syntax maxima_syntax{
    .format = Format::maxima,
    .prologue = "",
    .q_prologue =
        "qpochhammer(%a, %q, %m) := if not integerp(%m) then funmake('qpochhammer, [%a, %q, %m])\n"
        "  elseif %m < 0 then 1/product(1-%a*%q^%j, %j, %m, -1)\n"
        "  else product(1-%a*%q^%j, %j, 0, %m-1)$\n",
    .start_of_all = "kill(results)$\n",
    .one = {"result: ", "$\n"},
    .next = {"results[{}]: ", "$\n"},
    .table = {"[", "]"},
    .list = {"[", "]"},
    .call = {"(", ")"},
    .maps_to = " = ",
    .yes = "true",
    .no = "false",
    .gamma = "gamma",
    .factorial = "factorial",
    .pochhammer = "pochhammer",
    .pi = "%pi",
    .e = "%e",
    .reserved = "",
    .recurrence = {"(", " = 0)"},
    .differential_equation = {"(", " = 0)"},
    .derivative = "'diff(F({0}), {0}, {1})",
    .initial_value = "F({}) = {}",
};

// GP's own gamma and factorial give floating-point numbers. It has no equations, so a function
// gives their left side.
constexpr Syntax pari_syntax{
    .format = Format::pari,
    .prologue =
        "map_of(v) = my(m = Map()); forstep(i = 1, #v, 2, mapput(m, v[i], v[i+1])); m;\n"
        "exact_gamma(z) = if(type(z) == \"t_INT\", (z-1)!, gamma(z));\n"
        "exact_factorial(m) = exact_gamma(m+1);\n"
        "pochhammer(a, m) = if(m < 0, 1/prod(i = m, -1, a+i), prod(i = 0, m-1, a+i));\n",
    .q_prologue =
        "qpochhammer(a, q, m) = "
        "if(m < 0, 1/prod(i = m, -1, 1-a*q^i), prod(i = 0, m-1, 1-a*q^i));\n",
    .start_of_all = "results = List();\n",
    .one = {"{{result = ", ";}\n"},
    .next = {"{{listput(results, ", ");}\n"},
    .table = {"map_of([", "])"},
    .list = {"[", "]"},
    .call = {"(", ")"},
    .maps_to = ", ",
    .yes = "1",
    .no = "0",
    .gamma = "exact_gamma",
    .factorial = "exact_factorial",
    .pochhammer = "pochhammer",
    .pi = "Pi",
    .e = "exp(1)",
    .reserved = "IO",
    .recurrence = {"((F, {0}) -> ", ")"},
    .differential_equation = {"((F) -> ", ")"},
    .derivative = "derivn(F, {1}, {0})",
    .initial_value = "[{}, {}]",
};

struct Transcendental {
  std::string_view plain, maple, mathematica, sage, maxima, pari;
};

// A series and an integral have patterns for their four arguments.
constexpr auto transcendentals = std::to_array<Transcendental>({
    {"binomial", "binomial", "Binomial", "binomial", "binomial", "binomial"},
    {"qpochhammer", "QDifferenceEquations[QPochhammer]", "QPochhammer", "qpochhammer",
     "qpochhammer", "qpochhammer"},
    {"floor", "floor", "Floor", "floor", "floor", "floor"},
    {"mod", "irem", "Mod", "(lambda a, m: a-m*floor(a/m))", "mod", "((a,m)->a%m)"},
    {"harmonic", "harmonic", "HarmonicNumber", "harmonic_number",
     "lambda([m,[r]],block([s:if r=[] then 0 else r[1]-1],(-1)^s*(psi[s](m+1)-psi[s](1))/s!))",
     "((m,r=1)->sum(j=1,m,1/j^r))"},
    {"fibonacci", "combinat[fibonacci]", "Fibonacci",
     "(lambda m: (((1+sqrt(5))/2)**m-((1-sqrt(5))/2)**m)/sqrt(5))", "fib", "fibonacci"},
    {"lucas", "(m->combinat[fibonacci](m-1)+combinat[fibonacci](m+1))", "LucasL",
     "(lambda m: ((1+sqrt(5))/2)**m+((1-sqrt(5))/2)**m)", "lucas",
     "(m->fibonacci(m-1)+fibonacci(m+1))"},
    {"pell", "(m->combinat[fibonacci](m,2))", "(Fibonacci[#,2]&)",
     "(lambda m: ((1+sqrt(2))**m-(1-sqrt(2))**m)/sqrt(8))",
     "lambda([m],((1+sqrt(2))^m-(1-sqrt(2))^m)/sqrt(8))", "(m->([2,1;1,0]^m)[1,2])"},
    {"sum", "Sum({0},{1}={2}..{3})", "Inactive[Sum][{0},{{{1},{2},{3}}}]",
     "sum({0},{1},{2},{3},hold=True)", "'sum({0},{1},{2},{3})", "sumnum({1}={2},{0})"},
    {"finite sum", "Sum({0},{1}={2}..{3})", "Inactive[Sum][{0},{{{1},{2},{3}}}]",
     "sum({0},{1},{2},{3},hold=True)", "'sum({0},{1},{2},{3})", "sum({1}={2},{3},{0})"},
    {"product", "Product({0},{1}={2}..{3})", "Inactive[Product][{0},{{{1},{2},{3}}}]",
     "product({0},{1},{2},{3},hold=True)", "'product({0},{1},{2},{3})", "prod({1}={2},{3},{0})"},
    {"integrate", "Int({0},{1}={2}..{3})", "Inactive[Integrate][{0},{{{1},{2},{3}}}]",
     "integrate({0},{1},{2},{3},hold=True)", "'integrate({0},{1},{2},{3})",
     "intnum({1}={2},{3},{0})"},
    {"oo", "infinity", "Infinity", "Infinity", "inf", "oo"},
    {"abs", "abs", "Abs", "abs", "abs", "abs"},
    {"sqrt", "sqrt", "Sqrt", "sqrt", "sqrt", "sqrt"},
    {"exp", "exp", "Exp", "exp", "exp", "exp"},
    {"log", "ln", "Log", "log", "log", "log"},
    {"sin", "sin", "Sin", "sin", "sin", "sin"},
    {"cos", "cos", "Cos", "cos", "cos", "cos"},
    {"atan", "arctan", "ArcTan", "arctan", "atan", "atan"},
    {"zeta", "Zeta", "Zeta", "zeta", "zeta", "zeta"},
    {"polygamma", "Psi", "PolyGamma", "psi", "lambda([r,x],psi[r](x))",
     "((r,x)->if(r,(-1)^(r+1)*r!*zetahurwitz(r+1,x),psi(x)))"},
    {"pi", "Pi", "Pi", "SR.pi()", "%pi", "Pi"},
    {"euler_gamma", "gamma", "EulerGamma", "SR(euler_gamma)", "%gamma", "Euler"},
    {"catalan_constant", "Catalan", "Catalan", "SR(catalan)", "%catalan", "Catalan"},
});

}  // namespace

std::string_view transcendental_in(const Syntax& syntax, std::string_view name) {
  for (const Transcendental& row : transcendentals) {
    if (row.plain != name) continue;
    return syntax.format == Format::maple         ? row.maple
           : syntax.format == Format::mathematica ? row.mathematica
           : syntax.format == Format::sage        ? row.sage
           : syntax.format == Format::maxima      ? row.maxima
                                                  : row.pari;
  }
  return {};
}

const Syntax* syntax_of(Format format) {
  for (const Syntax* syntax :
       {&maple_syntax, &mathematica_syntax, &sage_syntax, &maxima_syntax, &pari_syntax}) {
    if (syntax->format == format) return syntax;
  }
  return nullptr;
}

}  // namespace prescope
