"""The values of formulas in the plain syntax at rational numbers, by their definitions alone."""

import ast
import functools
import math
import re
from fractions import Fraction


class NoValue(Exception):
    pass


def power(base, exponent):
    if exponent.denominator > 1:
        roots = [round(part ** (1 / exponent.denominator)) for part in base.as_integer_ratio()]
        assert Fraction(*roots) ** exponent.denominator == base
        base = Fraction(*roots)
    if base == 0 and exponent < 0:
        raise NoValue
    return base ** exponent.numerator


@functools.cache
def qpochhammer(a, q, m):
    if m < 0:
        return power(qpochhammer(a * power(q, m), q, -m), Fraction(-1))
    return math.prod((1 - a * q**j for j in range(int(m))), start=Fraction(1))


def qbinomial(a, b, q):
    return qpochhammer(power(q, a - b + 1), q, b) / qpochhammer(q, q, b) if b >= 0 else 0


FUNCTIONS = {"qpochhammer": qpochhammer, "qbinomial": qbinomial, "floor": math.floor,
             "ceil": math.ceil, "min": min, "max": max, "abs": abs, "mod": lambda a, m: a % m}


def is_pole(node, point):
    """Whether a divisor has a q-Pochhammer symbol at a pole as a factor."""
    if isinstance(node, ast.BinOp):
        return isinstance(node.op, ast.Mult) and any(
            is_pole(side, point) for side in (node.left, node.right))
    if not isinstance(node, ast.Call) or node.func.id != "qpochhammer":
        return False
    a, q, m = (evaluate(part, point) for part in node.args)
    return any(a == q**j for j in range(1, 1 - int(m)))


def evaluate(node, point):
    if isinstance(node, ast.Constant):
        return Fraction(node.value)
    if isinstance(node, ast.Name):
        return Fraction(point[node.id])
    if isinstance(node, ast.UnaryOp):
        return -evaluate(node.operand, point)
    if isinstance(node, ast.Call) and node.func.id == "sum":
        term, index, *bounds = node.args
        low, high = (evaluate(bound, point) for bound in bounds)
        return sum((evaluate(term, point | {index.id: k})
                    for k in range(math.ceil(low), math.floor(high) + 1)), Fraction(0))
    if isinstance(node, ast.Call):
        return Fraction(FUNCTIONS[node.func.id](*(evaluate(part, point) for part in node.args)))
    left = evaluate(node.left, point)
    if isinstance(node.op, ast.Div) and is_pole(node.right, point):
        return Fraction(0)
    right = evaluate(node.right, point)
    if isinstance(node.op, ast.Pow):
        return power(left, right)
    if isinstance(node.op, ast.Div):
        return left * power(right, Fraction(-1))
    return {ast.Add: left + right, ast.Sub: left - right, ast.Mult: left * right}[type(node.op)]


@functools.cache
def parsed(text):
    """A long sum is cut into its terms, as a deep tree would overflow the stack."""
    depth, cuts = 0, [0]
    for match in re.finditer(r"[()]|(?<=[\w)])[-+]", text):
        depth += {"(": 1, ")": -1}.get(match[0], 0)
        if depth == 0 and match[0] != ")":
            cuts.append(match.start())
    return [ast.parse(text[a:b].lstrip("+").replace("^", "**"), mode="eval").body
            for a, b in zip(cuts, [*cuts[1:], len(text)])]


def value(text, **point):
    """None where the formula has no value."""
    try:
        return sum(evaluate(term, point) for term in parsed(text))
    except NoValue:
        return None
