"""Infinite series and definite integrals, against numerical routes that share nothing with ours."""

import math
import os
import random
from decimal import Decimal, getcontext
from fractions import Fraction
from pathlib import Path

import pytest
from conftest import ROOT, results, run

SEED = int(os.environ.get("PRESCOPE_TEST_SEED", "1"))
SCALE = int(os.environ.get("PRESCOPE_TEST_SCALE", "1"))
getcontext().prec = 90


def batch(task, inputs, *options):
    Path("catalog.txt").write_text("".join(f"{i}: {text}\n" for i, text in enumerate(inputs)))
    found = results("batch", "catalog.txt", "--task", task, "--threads", 1, *options, status=None)
    return sorted(found, key=lambda record: int(record["id"]))


def real(x):
    return Decimal(x.numerator) / x.denominator


def fraction(rng, low, high):
    below = rng.choice((1, 2, 2, 3, 4, 6))
    return Fraction(rng.randint(low * below + 1, high * below), below)


def partial_sums(upper, lower, z, factor, harmonic, count):
    term, total, weight, out = Decimal(1), Decimal(0), Decimal(0 if harmonic else 1), []
    upper, lower = list(map(real, upper)), list(map(real, lower))
    for k in range(count):
        total += term * weight * sum(c * k**i for i, c in enumerate(factor))
        out.append(total)
        term *= real(z) * math.prod(a + k for a in upper) / math.prod(b + k for b in lower)
        weight += Decimal(harmonic) / (k + 1)
    return out


def series_case(rng):
    """A series, its sum, and a neighbour that diverges."""
    z = Fraction(rng.choice(("1", "1", "-1", "-1", "1/2", "1/4", "-1/3", "2/3", "-3/4")))
    upper = [fraction(rng, 0, 2) for _ in range(rng.randint(1, 3))]
    lower = [fraction(rng, 0, 3) for _ in upper[1:]] + [Fraction(1)]
    factor = [rng.randint(-3, 3) for _ in range(rng.randint(0, 1))] + [rng.randint(1, 3)]
    harmonic = z != 1 and rng.random() < 0.2
    exponent = sum(upper) - sum(lower) + len(factor) - 1
    raised = math.floor(exponent + (z == 1)) + 1  # the least shift that makes it converge
    if abs(z) == 1:
        (lower if raised > 0 else upper)[0] += abs(raised)
        exponent -= raised

    def text(upper, z):
        above = "*".join(f"pochhammer({a},k)" for a in upper)
        below = "*".join(f"pochhammer({b},k)" for b in lower)
        polynomial = "+".join(f"({c})*k^{i}" for i, c in enumerate(factor))
        weight = "*harmonic(k)" if harmonic else ""
        return f"sum(({polynomial})*({z})^k*{above}/({below}){weight},k,0,oo)"

    sums = partial_sums(upper, lower, z, factor, harmonic, 1024 if z == 1 else 400)
    if z == -1:  # Euler's means
        sums = sums[-40:]
        while len(sums) > 1:
            sums = [(a + b) / 2 for a, b in zip(sums, sums[1:])]
    elif z == 1:  # Richardson's extrapolation
        sums = [sums[2**i - 1] for i in range(3, 11)]
        for j in range(7):
            ratio = Decimal(2) ** real(exponent + 1 - j)
            sums = [(b - ratio * a) / (1 - ratio) for a, b in zip(sums, sums[1:])]
    neighbour = text([upper[0] + 1, *upper[1:]], z) if abs(z) == 1 else text(upper, 1 / z)
    return text(upper, z), float(sums[-1]), neighbour


def trapezoids(function):
    """Over the real line, after the substitution u = sinh(t)."""
    return sum(function(math.sinh(i / 64)) * math.cosh(i / 64) for i in range(-400, 401)) / 64


def integral_case(rng):
    """The same for an integral. It is taken in u, where y = 1/(1+exp(-u)) or y = exp(u)."""
    a, b, c = fraction(rng, -1, 2), fraction(rng, -1, 2), rng.randint(1, 3)
    m, power, kind = rng.randint(1, 2), rng.choice((0, -1, -2, Fraction(1, 2))), rng.randrange(3)
    if kind == 2:
        b = -a - power * m - 1 - fraction(rng, 0, 2)

    def text(a, b):
        rest = (f"(1-y)^({b})", f"exp(-{c}*y^{m})", f"(1+y)^({b})")[kind]
        return f"integrate(y^({a})*({c}+y^{m})^({power})*{rest},y,0,{'oo' if kind else 1})"

    def log_1_plus_exp(u):
        return max(u, 0) + math.log1p(math.exp(-abs(u)))

    def function(u):
        log_y = u if kind else -log_1_plus_exp(-u)
        out = (a + 1) * log_y + power * (math.log(c) + log_1_plus_exp(m * log_y - math.log(c)))
        rest = (-(b + 1) * log_1_plus_exp(u), -c * math.exp(min(m * u, 50)), b * log_1_plus_exp(u))
        return math.exp(out + rest[kind])

    steep = math.floor(a) + 2 if a.denominator > 1 else a + 1
    neighbour = text(a - steep, b) if kind != 2 else text(a, -a - power * m - 1)
    return text(a, b), trapezoids(function), neighbour


def recurrent(values, step):
    """The first 400 members, where step(m, u) gives the one after u(m)."""
    out = list(map(Decimal, values))
    while len(out) < 400:
        out.append(step(len(out) - 1, out))
    return out


def sequence_case(rng):
    """The same for a series with a sequence and perhaps a floor, of a known radius."""
    x = Fraction(rng.randint(-7, 7), 8)
    t, a = real(x), rng.randint(1, 3)
    harmonic = recurrent([0], lambda m, u: u[m] + Decimal(1) / (m + 1))
    member, values, radius = rng.choice([
        ("harmonic(k)^2", [h * h for h in harmonic], 1),
        ("motzkin(k)", recurrent([1, 1], lambda m, u: u[m] + sum(
            u[j] * u[m - 1 - j] for j in range(m))), Fraction(1, 3)),
        (f"legendre_p(k,{x})", recurrent([1, t], lambda m, u: (
            (2 * m + 1) * t * u[m] - m * u[m - 1]) / (m + 1)), 1),
        (f"chebyshev_t(k,{x})", [Decimal(math.cos(m * math.acos(x))) for m in range(400)], 1),
        ("derangements(k)/k!", recurrent([1], lambda m, u: u[m] + Decimal(-1) ** (m + 1)
                                         / math.factorial(m + 1)), 1),
        ("u(k)", recurrent([1, 2], lambda m, u: a * u[m] + (a + 1) * u[m - 1] + 1),
         Fraction(1, a + 1)),
    ])
    z = radius * Fraction(rng.choice(("1/2", "-1/2", "1/5", "-3/4")))
    shift, power = rng.randint(1, 3), rng.randint(-2, 2)
    period = rng.choice((1, 1, 2)) if member[0] not in "lc" else 1
    where = f" where u(m+2) = {a}*u(m+1)+{a + 1}*u(m)+1, u(0) = 1, u(1) = 2" * (member == "u(k)")

    def text(z):
        return f"sum({member}*({z})^k*(floor(k/{period})+{shift})^({power}),k,0,oo){where}"

    value = sum(u * real(z) ** k * Decimal(k // period + shift) ** power
                for k, u in enumerate(values))
    return text(z), float(value), text(radius**2 / z)


def test_random_values_agree_and_their_neighbours_diverge():
    rng = random.Random(SEED)
    kinds = (series_case, integral_case, series_case, integral_case, sequence_case)
    cases = [kinds[i % 5](rng) for i in range(50 * SCALE)]
    found = batch("evaluate", [text for case in cases for text in (case[0], case[2])])
    for (text, value, neighbour), ours, other in zip(cases, found[::2], found[1::2], strict=True):
        assert ours["status"] == "solved", (SEED, ours)
        assert float(ours["decimal"]) == pytest.approx(value, rel=1e-8, abs=1e-9), (SEED, text)
        assert other["status"] == "undefined", (SEED, neighbour)
    assert sum("value" in record for record in found) > len(cases) / 5


def test_the_catalog_is_proved_through_every_theorem_and_verified():
    run("batch", ROOT / "data" / "series.txt", "-o", "series.h5", "--threads", 1)
    found = results("show", "series.h5")
    assert {record["status"] for record in found} == {"proved"}
    used = " ".join(name for record in found for name in record.get("theorems", []))
    for name in ("Gauss's theorem", "Gauss's second", "Kummer", "Bailey", "Dixon", "Watson",
                 "Whipple", "Dougall", "binomial", "exponential", "logarithmic", "trigonometric",
                 "polygamma", "cotangent", "Euler's sums", "beta", "gamma integral", "Cauchy",
                 "dominated", "of motzkin", "of derangements", "of legendre_p", "of chebyshev_t",
                 "of hermite_h", "of laguerre_l", "derivative of the binomial"):
        assert name in used
    assert f"{len(found)} verified, 0 failed" in run("verify", "series.h5").stdout


def test_verdicts_on_what_is_false_open_or_undefined():
    cases = {
        "sum(1/k^2,k,1,oo) = pi^2/6+1/10^500": "disproved",
        "sum(1/(k^3*binomial(2*k,k)),k,1,oo) = 522946/10^6": "disproved",
        "sum(x^k/k,k,1,oo) = log(1+x)": "disproved",
        "sum(1/(k*(k+n)),k,1,oo) = 1/n for n >= 1": "disproved",
        "sum((-1)^(k-1)/(k^3*binomial(2*k,k)),k,1,oo) = 2*zeta(3)/5": "unsupported",
        "sin(pi*m)*sum(1/k!,k,0,oo) = 0": "unsupported",
        "sum(1/k-pochhammer(1,k)/pochhammer(2,k)*log(4)/log(2)/2,k,1,oo) = 1": "unsupported",
        "sum(k,k,1,oo) = -1/12": "undefined",
        "sum(1/(2*k+1),k,-oo,oo) = 0": "undefined",
        "sum(exp(k),k,0,oo) = 1/(1-exp(1))": "undefined",
        "sum(x^k,k,0,oo) = 1/(1-x) for x > 1": "undefined",
        "sum(1/((k-n)*2^k),k,0,oo) = 0": "undefined",
        "sum((-1)^k*floor(k/2),k,0,oo) = 0": "undefined",
        "sum(k*motzkin(k)/3^k,k,0,oo) = 0": "undefined",
        "sum(legendre_p(2*k+1,0)*2^k,k,0,oo) = 0": "unsupported",
        "sum(u(k)/2^k,k,0,oo) = 2 where u(m+2) = 4*u(m+1)-3*u(m), u(0) = u(1) = 1": "unsupported",
        "sum(1/(k+m)!,k,-oo,oo) = exp(1)": "proved",
        "sum(1/(k+m)!,k,-oo,oo) = 2": "disproved",
        "sum(pochhammer(-m,k)*2^k/k!,k,0,oo) = (-1)^m": "proved",
        "integrate(y^n*exp(-pi*y),y,0,oo) = n!/pi^n": "disproved",
        "integrate(1/(y-pi),y,0,4) = log(4/pi-1)": "unsupported",
        "integrate((y^2-2)/(y-sqrt(2)),y,0,3) = 0": "unsupported",
        "Sum_{k>=1} 1/k^2 = 1.6449...": "unsupported",
        "Sum_{k>=1} 1/k^2 = 1.6451...": "disproved",
        "integrate(1/y,y,-1,1) = 0": "undefined",
        "integrate(1/(y^2-2),y,0,2) = 0": "undefined",
        "integrate(y^n,y,1,oo) = -1/(n+1)": "undefined",
    }
    found = batch("prove", cases)
    assert {record["input"]: record["status"] for record in found} == cases
    assert found[3]["counterexample"] == 2
    assert found[4]["digits"] > 100


def test_conditions_of_convergence_are_stated():
    found = batch("evaluate", ["sum(x^k,k,0,oo)", "integrate(y^a*exp(-s*y),y,0,oo)",
                               "sum(pochhammer(a,k)/pochhammer(b,k),k,0,oo)",
                               "integrate(y^a,y,0,1) for a > 0"])
    assert [sorted(record.get("conditions", [])) for record in found] == [
        ["1 > abs(x)"], ["a > -1", "s > 0"], ["-a+b > 1"], []]


def test_a_divergence_has_its_conditions():
    cases = {
        "sum(a/k,k,1,oo)": ["a != 0"],
        "sum(k!*x^k,k,0,oo)": ["x != 0"],
        "sum(1/k-x^k/k,k,1,oo)": ["1 > abs(x)"],
        "sum(1/(k+m)!,k,-oo,oo)": ["not integer(m)"],
        "integrate((y+a)/y,y,0,1)": ["a != 0"],
        "integrate(exp(a*y)/y^2,y,1,oo) for a >= 0": ["a != 0"],
        "sum(a/k,k,1,oo) for a > 0": [],
    }
    found = batch("evaluate", cases)
    assert {record["status"] for record in found} == {"undefined"}
    assert {record["input"]: record.get("conditions", []) for record in found} == cases


def test_conditions_are_few_and_say_when_they_cut_the_range():
    claim = "sum(x^k,k,0,oo) = 1/(1-x)"
    free, cut, inside = batch("prove", [claim, claim + " for x > 0", claim + " for 0 < x < 1"])
    assert free["conditions"] == cut["conditions"] == ["1 > abs(x)"]
    assert "remarks" not in free and "1 > abs(x) fails" in cut["remarks"][0]
    assert "conditions" not in inside and "remarks" not in inside


def test_notations_of_programs_and_tables():
    cases = {
        "pi^2/6": ["sumpos(k=1,1/k^2)", "N[Sum[1/k^2,{k,1,Infinity}],50]", "Psi(1,1)",
                   "NSum[1/k^2,{k,1,Infinity},WorkingPrecision->50]",
                   "Sum(k**-2,(k,1,oo)).evalf(9)",
                   "evalf(Sum(1/k^2,k=1..infinity),40);", "Equals Sum_{k>=1} 1/k^2 = 1.6449..."],
        "pi/4": ["Integral_{x=0..1} dx/(1+x^2)", "Integral_{0..1} 1/(1+x^2) dx", "Beta(1/2,1/2)/4",
                 r"\int_0^1 dx/(1+x^2)", r"\pi \sin^2(\pi/6)", "arccos(-1)/4",
                 "intnum(x=1,[oo,-2],1/(1+x^2))"],
        "1/a": ["Integrate[Exp[-a x],{x,0,Infinity},Assumptions->Re[a]>0]",
                "Assuming[a>0 && Element[a,Reals],Integrate[Exp[-a x],{x,0,Infinity}]]",
                "int(exp(-a*x),x=0..infinity) assuming a::positive"],
    }
    expected = {text: value for value, texts in cases.items() for text in texts}
    found = batch("evaluate", expected)
    assert {record["input"]: record.get("value") for record in found} == expected
    assert not any("conditions" in record for record in found)


def test_many_digits_of_a_series_without_a_closed_form():
    series = "sum((-1)^(k-1)/(k^3*binomial(2*k,k)),k,1,oo)"
    slow = "sum(10*harmonic(k,2)/(k+1)^4,k,1,oo)"
    euler = "10*zeta(3)^2-40*zeta(6)/3"
    found = batch("evaluate", [series, "2*zeta(3)/5", slow, euler], "--digits", 300)
    assert "value" not in found[0] and "value" not in found[2]
    for ours, known in (found[:2], found[2:]):
        assert len(ours["decimal"]) == 302 and ours["decimal"][:-3] == known["decimal"][:-3]


def applied(operator, point, values):
    return [eval(c.replace("^", "**"), dict(point)) * v for c, v in zip(operator, values)]


@pytest.mark.parametrize("formula, order", [
    ("sum(binomial(3*k,n)/2^k,k,0,oo)", 3),
    ("sum(pochhammer(k-n,n)/pochhammer(k,n+1)^2,k,1,oo)", 2),
    ("sum(1/(k!*(n+k)!),k,0,oo)", 2),
    ("sum(pochhammer(1/2,k)/(pochhammer(5/2,k))*(k+n)/(k+n+1),k,0,oo)", 2),
    ("sum(harmonic(2*k+n)/3^k,k,0,oo)", 4),
    ("sum(motzkin(k)*binomial(k,n)/4^k,k,0,oo)", 3),
    ("sum(harmonic(k)^2/((k+n)*(k+n+1)),k,1,oo)", 3),
    ("sum(legendre_p(k-n,1/3)/2^k,k,2*n,oo)", 4),
    ("sum(floor(k/2)/(n+k)!,k,0,oo)", 3),
    ("sum(sum(1/(2*j-1),j,1,k+n)*product(j/(2*j+1),j,1,k),k,0,oo)", 6),
    ("sum(2^k/(n-k)^2,k,-oo,-1)", 2),
    ("integrate(y^n*exp(-y^2),y,1,oo)", 3),
    ("integrate((y*(1-y))^n/(1+y)^(n+1),y,0,1)", 2),
])
def test_a_recurrence_holds_for_the_digits(formula, order):
    run("recurrence", formula, "-o", "one.h5", "--threads", 1)
    found, = results("show", "one.h5")
    assert found["order"] <= order
    run("verify", "one.h5")
    first = found["valid_from"]
    table, = results("evaluate", formula, "--at", f"n={first}..{first + order + 1}", "--threads", 1)
    values = [Decimal(text) for text in table["decimals"].values()]
    for i in range(2):
        parts = applied(found["annihilator"], {"n": first + i}, values[i:])
        assert abs(sum(parts)) < max(map(abs, parts)) / 10**25


def test_differential_equations_and_telescopers():
    cases = {
        "sum((-1)^k*(x/2)^(2*k)/k!^2,k,0,oo)": ["x", "1", "x"],
        "sum(binomial(2*k,k)^2*x^k,k,0,oo)": ["4", "32*x-1", "16*x^2-x"],
        "sum(x^k/k,k,1,oo)": ["0", "1", "x-1"],
        "sum(fibonacci(k)*x^k/k!,k,0,oo)": ["-1", "-1", "1"],
        "sum(legendre_p(k,a)*x^k/k!,k,0,oo)": ["x-a", "-2*x*a+1", "x"],
        "integrate(exp(x*y-y^2),y,-oo,oo)": ["-x", "2"],
        "integrate(exp(-y^2),y,0,x)": ["0", "2*x", "1"],
        "integrate(1/(1+x*y),y,0,1) for x > 0": ["1", "3*x+2", "x^2+x"],
        "integrate(exp(-x*y)/sqrt(y^2-1),y,1,oo)": ["-x", "1", "x"],
    }
    batch("recurrence", cases, "-o", "odes.h5")
    stored = results("show", "odes.h5")
    assert {record["input"]: record["annihilator"] for record in stored} == cases
    run("telescope", "integrate(exp(x*y-y^3/3),y)", "--certificate", "-o", "airy.h5")
    found, = results("show", "airy.h5")
    assert (found["telescoper"], found["certificate"]) == (["-x", "0", "1"], "(-1)/(1)")
    for name, count in (("odes.h5", len(cases)), ("airy.h5", 1)):
        assert f"{count} verified" in run("verify", name).stdout


@pytest.mark.parametrize("form, part", [
    ("maxima", "'sum("), ("maple", "..infinity)"), ("mathematica", "Inactive[Sum]"),
    ("pari", "sumnum("), ("sage", "hold=True"), ("latex", "\\infty")])
def test_a_series_in_an_answer_is_translated(form, part):
    assert part in run("recurrence", "sum(x^k/(k!*(n+k)!),k,0,oo)", "--format", form).stdout


def test_a_table_of_digits_is_translated():
    printed = run("evaluate", "sum(1/k^2,k,n+1,oo)", "--at", "n=0..1", "--digits", 5, "--format",
                  "maxima").stdout
    assert "%pi^2/6-1" in printed and '"0.64493"' in printed
