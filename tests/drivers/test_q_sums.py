"""q-sums, against their definitions at rational numbers."""

import random
import re
import sys
from collections import Counter
from fractions import Fraction

import pytest
from conftest import ROOT, answers, results, run
from q_values import value
from running import SCALE, SEED

sys.setrecursionlimit(20_000)
POINT = {"q": Fraction(4, 9), "a": Fraction(5, 7), "x": Fraction(-11, 5)}
INNER = ("sum((-1)^j*q^({}*j*(j+1)+j*(j-1)/2)*(1-q^(2*j+1))*qpochhammer(q,q,k)"
         "/(qpochhammer(q,q,k+j+1)*qpochhammer(q,q,k-j)),j,0,k)")


def twist_knot(twists):
    return (f"sum(q^k*{INNER.format(twists)}*qpochhammer(q^(1-n),q,k)*qpochhammer(q^(1+n),q,k),"
            "k,0,n-1)")


class Generator(random.Random):
    """Sums of depth 1 and 2 with awkward bounds. One base serves a whole formula."""

    def form(self, names):
        slopes = "".join(f"+{self.choice([-1, 0, 0, 1, 1])}*{name}" for name in names[1:])
        return f"({self.choice([0, 0, 1])}*{names[0]}{slopes}+{self.randint(-1, 2)})"

    def bound(self, names):
        a, b = self.form(names), self.form(names)
        return self.choice([a, a, a, a, f"floor({a}/2)", f"min({a},{b})", f"-{a}"])

    def factor(self, names):
        a, b, index = self.form(names), self.form(names), names[-1]
        base = self.choice(["q"] * 6 + ["q^2", "-q", "1/q"])
        start = self.choice(["q", "q", "-q", "a", "-1", f"q^{b}", f"a*q^{b}"])
        return self.choice([
            f"qbinomial({a},{b},{base})", f"qbinomial(n,{index},{base})",
            f"qpochhammer({start},{base},{a})", f"1/qpochhammer({start},{base},{a})",
            f"q^({index}*{a})", f"q^({index}*({index}-1)/2)", f"q^({index}^2/2)", f"(-q)^{a}",
            f"1/(1{self.choice('+-')}q^{a})", f"(1-q^{a})", a, f"x^{index}", f"(-1)^{index}",
            f"qpochhammer(q,q,floor(abs{a}/2))"])

    def sum_over(self, outer, indices):
        names = outer + indices[0]
        factors = [self.factor(names) for _ in range(self.randint(1, 2 if indices[1:] else 3))]
        if indices[1:]:
            factors.append(self.sum_over(self.choice([names, indices[0]]), indices[1:]))
        low = self.choice([0, 0, self.bound(outer)])
        high = self.choice([outer[-1], outer[-1], self.bound(outer)])
        return f"sum(({')*('.join(factors)}),{indices[0]},{low},{high})"

    def formula(self):
        """The first factor, which is 1, makes it a q-sum whatever else it holds."""
        text = "qbinomial(0,0,q)*" + self.sum_over("n", self.choice(["i", "i", "i", "ij"]))
        base = self.choice(["q"] * 5 + ["4", "(4/9)"])
        return re.sub(r"\bq\b", base, text)


def answered(task, formulas):
    found = results("batch", "-", "--task", task, "-o", "r.h5", "--overwrite", "--threads", 1,
                    "--time-limit", 2, input="\n".join(formulas), status=None)
    assert " 0 failed" in run("verify", "r.h5", status=None).stdout
    return zip(formulas, found, strict=True)


def assert_recurrence_holds(formula, found, **point):
    point = POINT | point
    start, operator = found["valid_from"], found["annihilator"]
    terms = [value(formula, n=n, **point) for n in range(start + len(operator) + 3)]

    def holds(n):
        window = terms[n:n + len(operator)]
        return None not in window and not sum(
            value(c, n=n, **point) * term for c, term in zip(operator, window))

    assert all(map(holds, range(start, start + 4))), formula
    assert start == 0 or not holds(start - 1), formula
    for n, term in enumerate(terms):
        before = n + 1 - len(operator)
        if term is not None and (before < start or not value(operator[-1], n=before, **point)):
            assert value(found["initial_values"][str(n)], **point) == term, formula
        if n >= found.get("closed_form_from", len(terms)):
            assert value(found["closed_form"], n=n, **point) == term, formula


def test_random_sums_agree_with_direct_summation():
    generator, outcomes = Generator(SEED), Counter()
    for _ in range(SCALE):
        for formula, found in answered("recurrence", [generator.formula() for _ in range(25)]):
            outcomes[found["status"]] += 1
            if found["status"] == "solved":
                assert_recurrence_holds(formula, found)
            elif found["status"] == "undefined":
                n = int(re.search(r"n = (\d+)", found["message"])[1])
                assert value(formula, n=n, **POINT) is None, formula
            else:
                assert found["status"] == "limit", (formula, found["message"])
    print("PRESCOPE_TEST_SEED", SEED, dict(outcomes))
    assert outcomes["solved"] > 10 * SCALE


def test_a_sum_with_its_index_reversed_is_proved_equal_unless_one_value_is_spoilt():
    generator, claims = Generator(SEED), {}
    for _ in range(16 * SCALE):
        term = "*".join(f"({generator.factor('ni')})" for _ in range(2)) + "*qbinomial(0,0,q)"
        low, high = generator.bound("n"), generator.bound("n")
        total, spoilt = f"sum({term},i,{low},{high})", generator.choice([None, 1, 4, 7])
        mirrored = re.sub(r"\bi\b", "(-i)", term)
        extra = "" if spoilt is None else f"+qbinomial(0,n-{spoilt},q)"
        if spoilt is not None and value(total, n=spoilt, **POINT) is None:
            spoilt = None
        claims[f"{total} = sum({mirrored},i,-{high},-{low}){extra} for n >= 0"] = spoilt
    decided = [(claim, found) for claim, found in answered("prove", list(claims))
               if found["status"] not in ("undefined", "limit")]
    for claim, found in decided:
        assert found["status"] == ("proved" if claims[claim] is None else "disproved"), claim
        assert found.get("counterexample") == claims[claim], claim
    assert len(decided) > 6 * SCALE


def test_the_catalog_is_proved_and_verified():
    found = results("batch", ROOT / "data" / "q-sums.txt", "-o", "r.h5")
    assert {r["status"] for r in found} == {"proved"}
    assert f"{len(found)} verified" in run("verify", "r.h5", "--exact").stdout


@pytest.mark.parametrize("formula, order", [
    ("sum(qbinomial(n,k,q),k,0,n)", 2),
    ("sum(q^(k^2)*qbinomial(n,k,q)^3,k,0,n)", 4),
    ("sum(q^(k^2)*qbinomial(n,k,q)^2,k,0,n)", 1),
    ("sum(2^(k^2)*qbinomial(n,k,2)^2,k,0,n)", 1),
    ("sum(q^(k^2/2)*qbinomial(n,k,q),k,0,n)", 1),
    ("sum(q^(k*(k-1))*x^k*qbinomial(n,k,q^2),k,0,n)", 1),
    ("sum(q^k*qbinomial(k+2,2,q),k,0,n)", 1),
    ("(1+q^n+q^(2*n))*qpochhammer(q^3,q^3,n)/qpochhammer(q,q,n)", 1),
    ("1/qpochhammer(q,q,n-2)*qpochhammer(a,q,n)*q^(n^2)", 1),
    ("sum((-1)^k*qbinomial(n,k,q),k,0,n)", 2),
    (twist_knot(2), 4)])
def test_least_orders_and_closed_forms(formula, order):
    (found,) = results("recurrence", formula)
    assert (found["order"], "closed_form" in found) == (order, order == 1)
    assert found["minimal"] == ("proved" if order == 1 else "unproved")
    assert_recurrence_holds(formula, found)


def test_a_name_in_an_exponent_is_generic():
    formula = "sum(q^k*qbinomial(b+k,k,q),k,0,n)"
    (found,) = results("recurrence", formula)
    assert "(q^b)" in found["variables"] and "q > 0" in found["conditions"]
    assert_recurrence_holds(formula, found, b=Fraction(1, 2))


def test_a_recurrence_holds_for_each_value_of_a_second_integer():
    formula = "sum(q^k*qbinomial(n,k,q),k,0,m)"
    (found,) = results("recurrence", formula, "--variable", "n")
    assert (found["integers"], found["conditions"]) == (["m"], ["q != 0", "abs(q) != 1"])
    for n, m in ((n, m) for n in range(5) for m in range(5)):
        assert not sum(value(c, n=n, m=m, **POINT) * value(formula, n=n + i, m=m, **POINT)
                       for i, c in enumerate(found["annihilator"]))


def test_a_pole_in_a_divisor_is_left_out_by_a_condition():
    """At a = q and n = 0, the convention makes the left side 0."""
    (found,) = results("prove", "1/(qpochhammer(a,q,n-1)*(q-a)) = "
                                "(1-a*q^(n-1))/(qpochhammer(a,q,n)*(q-a)) for n >= 0")
    assert "not integer(log(abs(a))/log(abs(q)))" in found["conditions"]


def test_the_variable_need_not_be_n():
    (found,) = results("recurrence", "sum(qbinomial(n,k,q)*qbinomial(m,k,q)*q^(k^2),k,0,m)")
    assert (found["variables"][0], found["integers"], found["order"]) == ("m", ["n"], 1)


@pytest.mark.parametrize("formula", ["qpochhammer(2,2,n)*sum(1/k^2,k,1,oo)",
                                     "sum(n/2^(k^2),k,0,oo)"])
def test_a_series_beside_q_terms_is_not_called_divergent(formula):
    assert results("evaluate", formula, "--at", "n=2", status=None)[0]["status"] == "unsupported"


def test_a_root_of_the_base_needs_a_positive_base():
    """Both sides are abs(q)^(n^2) where q is negative."""
    for negative in ("q < 0", "q^3 < 0"):
        (found,) = results("prove", f"(q^2)^(n^2/2) = (-q)^(n^2) for n >= 0 and {negative}",
                           status=None)
        assert found["status"] == "unsupported"
    assert "q > 0" in results("evaluate", "(q^2)^(n^2/2)", "--at", "n=1")[0]["conditions"]


@pytest.mark.parametrize("claim, status", [
    ("qbinomial(a,n,q) = 0 for n >= 3 and 0 < a < 3", "disproved"),
    ("qbinomial(a,n,q)*2^a = 0 for n >= 3 and 0 < a < 3", "unsupported"),
    ("qbinomial(a,n,q)*2^a = 0 for integers n >= 3 and 0 < a < 3", "proved")])
def test_a_generic_name_is_not_taken_for_an_integer(claim, status):
    assert results("prove", claim, status=None)[0]["status"] == status


def test_values_are_exact():
    formula = "sum(q^(k^2)*qbinomial(n,k,q)/qpochhammer(q,q,k-1),k,0,n)"
    (generic,), (special,) = (results("evaluate", formula, "--at", "n=0..5", *more)
                              for more in ([], ["--at", "q=4/9"]))
    for n in range(6):
        assert (value(generic["values"][str(n)], **POINT) == value(special["values"][str(n)])
                == value(formula, n=n, **POINT))


@pytest.mark.parametrize("formula, words", [
    ("sum(binomial(n,k)*q^(k^2),k,0,n)", "mixes"),
    ("sum(qbinomial(n,k,q)/(k+1),k,0,n)", "mixes"),
    ("sum(q^(k^2)*x^(n*k),k,0,n)", "one base"),
    ("sum(qbinomial(n,k,q)*qbinomial(n,k,p),k,0,n)", "one base"),
    ("sum(qbinomial(n,k,1),k,0,n)", "other than 0, 1 and -1"),
    ("sum(q^(k^2+n*k)/qpochhammer(q,q,k),k,0,oo)", "do not terminate"),
    ("qpochhammer(q^n,q,oo)", "do not terminate")])
def test_what_is_outside_is_refused_by_name(formula, words):
    (found,) = results("recurrence", formula, status=None)
    assert found["status"] == "unsupported" and words in found["message"]


def test_two_ranks_share_the_points_of_a_knot():
    (alone,), (split,) = (results("recurrence", twist_knot(3), "--threads", 1, ranks=ranks)
                          for ranks in (None, 2))
    assert split["ranks"]["by_points"] == 2 and answers([split]) == answers([alone])
