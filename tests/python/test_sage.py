"""In passagemath. Where ore_algebra is missing, Sage's own Ore polynomials stand in for it."""

import importlib.util
import sys
import types

import prescope
import pytest

sage = pytest.importorskip("passagemath_symbolics")
n, k, a, x, y = sage.SR.var("n k a x y")


def stand_in(ring, name, q=None):
    from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing

    assert name[1:] == ring.variable_name() and (name[0] == "Q") == (q is not None)
    z = ring.gen()
    twist = ring.derivation(z) if name[0] == "D" else ring.hom([z + 1 if q is None else q * z])
    return OrePolynomialRing(ring, twist, name, polcast=False)


@pytest.fixture(autouse=True)
def ore_algebra(monkeypatch):
    if importlib.util.find_spec("ore_algebra") is None:
        monkeypatch.setitem(sys.modules, "ore_algebra", types.SimpleNamespace(OreAlgebra=stand_in))


def held_sum(*arguments):
    from sage.calculus.calculus import symbolic_sum

    return symbolic_sum(*arguments, hold=True)


def test_expressions_are_read():
    assert prescope.prove(held_sum(sage.binomial(n, k), k, 0, n) == 2**n, threads=sage.ZZ(1))
    assert prescope.prove(held_sum(1 / k**2, k, 1, sage.oo) == sage.pi**2 / 6)
    integral = sage.integrate(y**n * sage.exp(-y), y, 0, sage.oo, hold=True)
    assert prescope.evaluate(integral, at={n: sage.ZZ(5)}).values == {"5": "120"}


@pytest.mark.parametrize("formula", [
    0.5**n, sage.function("F")(n), sage.SR.var("e") * sage.SR.var("d") * sage.exp(n),
    sage.SR.var("I") * sage.I * n])
def test_what_would_be_misread_is_refused(formula):
    with pytest.raises(ValueError):
        prescope.recurrence(formula)


@pytest.mark.parametrize("formula", [
    "sum(binomial(n,k)^3, k, 0, n)", "sum(binomial(n,k)^2*x^k, k, 0, n)",
    "sum(binomial(a,k)*binomial(b,n-k)*x^k, k, 0, n)",
    "integrate(1/(y^4+x*y^2+1), y, -oo, oo) for x > 2"])
def test_an_operator_equals_that_of_the_printed_script(formula):
    from sage.repl.preparse import preparse_file

    result = prescope.recurrence(formula)
    session = dict(vars(sage))
    exec(preparse_file(result.format("sage")), session)
    printed, converted = session["result"]["annihilator"], result.annihilator.to_ore_algebra()
    assert converted.degree() == result.order and str(converted) == str(printed)


def test_a_power_as_a_variable_gets_a_q_shift():
    operator = prescope.recurrence("qpochhammer(q^a,q,n)").annihilator.to_ore_algebra()
    algebra = operator.parent()
    shift, power = algebra.gen(), algebra.base_ring().gen()
    q, q_a = (power.base_ring()(name) for name in ("q", "q_a"))
    assert shift * power == q * power * shift and operator == shift + (q_a * power - 1)
