"""Expressions of other systems come in with their meaning, and operators go out with theirs."""

import prescope
import pytest
import sympy
from sympy import Eq, Function, Sum, Symbol, binomial, factorial, oo, symbols

n, k, j = symbols("n k j", integer=True)
a, q, x = symbols("a q x")
F = Function("F")


@pytest.mark.parametrize("formula", [
    Sum(binomial(n, k) * sympy.rf(a, k) / factorial(k), (k, 0, n)),
    Sum(binomial(n, k) * binomial(k, j)**2, (j, 0, k), (k, 0, n)),
    Sum(sympy.harmonic(k, 2) + sympy.Mod(k, 3) * sympy.ff(n, k), (k, 1, n)),
    sympy.Product(2 * k + 1, (k, 1, n))])
def test_the_recurrence_holds_for_the_values_that_sympy_computes(formula):
    def value(m):
        return formula.subs(n, m).doit()

    result = prescope.recurrence(formula)
    relation = result.annihilator.to_sympy(n).subs(n, result.valid_from + 1)
    assert relation != 0 and relation.replace(F, value).expand(func=True) == 0


def test_a_certificate_satisfies_its_equation():
    term = binomial(n, k)**2 * x**k
    result = prescope.telescope(term, certificate=True)
    above, below = (part.to_sympy(n, k) for part in result.certificate)
    left = result.telescoper.to_sympy(n).replace(F, lambda m: term.subs(n, m))
    g = above / below * term
    assert (left - g.subs(k, k + 1) + g).subs({n: 7, k: 3}).cancel() == 0


@pytest.mark.parametrize("operator, solution", [
    (lambda: prescope.recurrence("integrate(1/(y^4+x*y^2+1), y, -oo, oo) for x > 2").annihilator,
     1 / sympy.sqrt(x + 2)),
    (lambda: prescope.recurrence("binomial(2*n,n)", generating_function=True).ode,
     1 / sympy.sqrt(1 - 4 * x))])
def test_differential_operators_differentiate(operator, solution):
    equation = operator().to_sympy()
    assert equation.has(sympy.Derivative) and equation.subs(F(x), solution).doit().simplify() == 0


@pytest.mark.parametrize("base", [q, sympy.S.Half, sympy.sqrt(q)])
def test_powers_are_the_variables_of_a_q_sum(base):
    formula = Function("qpochhammer")(a, base, n)
    relation = prescope.recurrence(formula, variable=n).annihilator.to_sympy(n)
    step = relation.subs({F(n): 1, F(n + 1): 1 - a * base**n})
    assert relation.has(F(n + 1)) and step.subs({n: 3, q: 9}).expand() == 0


def test_long_integers_arrive_whole():
    operator = prescope.telescope("(3^10000)^n*binomial(n,k)").telescoper
    assert operator[0].terms == {(0,): -2 * 3**10000} and len(str(operator[0])) == 4773


@pytest.mark.parametrize("formula", [
    Eq(Symbol("e") * Sum(1 / factorial(k), (k, 0, oo)), sympy.E**2),
    Eq(Symbol("I") * n, sympy.I * n), Eq(Symbol("n"), n), Eq(Symbol("a+a"), 2 * a),
    Eq(Sum(Symbol("H_k"), (k, 0, n)), n), Eq(F(n), sympy.fibonacci(n)), Eq(n * (1 / 3), n)])
def test_what_would_be_misread_is_refused(formula):
    with pytest.raises(ValueError):
        prescope.prove(formula)


def test_an_equation_that_sympy_has_decided_is_refused():
    with pytest.raises(TypeError, match="evaluate=False"):
        prescope.prove(Sum(k, (k, 0, n)) == n)


def test_python_flint():
    pytest.importorskip("flint")
    low, high = prescope.recurrence("sum(binomial(a,k)*binomial(n,k), k)").annihilator.to_flint()
    assert low.context().names() == ("n", "a") and (low(3, 5), high(3, 5)) == (-9, 4)
    low = prescope.recurrence("qpochhammer(a,q,n)").annihilator[0].to_flint()
    assert str(low) == "(q^n)*a - 1"
