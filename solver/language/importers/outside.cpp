#include "solver/language/importers/outside.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "solver/base/status.h"
#include "solver/language/importers/spellings.h"

namespace prescope {
namespace {

struct Family {
  std::string_view what;
  std::string_view names;  // for is_listed
};

constexpr auto families = std::to_array<Family>({
    {"Stirling numbers", " stirling* s1 s2 "},
    {"q-functions other than qbinomial(a, b, q), qpochhammer(a, q, m) and their products",
     " qgamma qpolygamma qhyper* qstirling* "},
    {"harmonic numbers other than harmonic(m, r)", " harmonic* genharmonic* "},
    {"Lucas sequences other than fibonacci(m) and lucas(m), unless 'where' gives their recurrence,",
     " fibonacci* lucas* tribonacci* "},
    {"Bernoulli, Euler and Bell numbers", " bern* euler eulere eulerian* eulernumber bell* "},
    {"special functions, and orthogonal polynomials other than legendre_p, chebyshev_t, "
     "chebyshev_u, hermite_h and laguerre_l,",
     " legendre* chebyshev* laguerre* hermite* jacobi* gegenbauer* bessel*"
     " pollaguerre polylog erf hypergeometricu kummeru "},
    {"sums over divisors", " | sumdiv divisorsum divisors divides "},
    {"functions of number theory",
     " gcd igcd lcm ilcm phi eulerphi totient sigma divisorsigma tau numdiv mu moebius* mobius"
     " psi prime* nthprime ithprime isprime partitions* numbpart valuation kronecker # "},
    {"congruences and symmetric remainders", " pmod equiv mods "},
    {"case distinctions other than abs, min and max",
     " if piecewise boole which sign signum round kroneckerdelta "},
    {index_conditions, " even odd "},
});

// Empty if the name is not known.
std::string_view family_of(std::string_view name) {
  if (is_sequence_number(name))
    return "most sequences given by their A-number, unless 'where' gives their recurrence,";
  const std::string key = key_of(name);
  for (const Family& family : families) {
    if (is_listed(family.names, key)) return family.what;
  }
  return {};
}

}  // namespace

bool is_sequence_number(std::string_view name) {
  return name.size() == 7 && name[0] == 'A' && std::ranges::all_of(name.substr(1), is_digit);
}

bool is_outside(std::string_view name) { return !family_of(name).empty(); }

void refuse_if_outside(const Token& token) {
  const std::string_view what = family_of(token.text);
  if (!what.empty()) refuse_as_outside(fmt::format("'{}': {}", token.text, what), token.place);
}

void refuse_as_outside(std::string_view what, std::size_t place) {
  throw Verdict(Status::unsupported,
                fmt::format("{} are outside the class that prescope handles: sums and products of "
                            "hypergeometric terms and of sequences with a linear recurrence",
                            what),
                place);
}

}  // namespace prescope
