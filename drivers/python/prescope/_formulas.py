"""From an expression of SymPy or Sage to the text that it prints as, which the program reads.

What would print as something that it is not is refused: a proof must be about the user's formula.
"""

import re
import sys
from collections.abc import Iterable
from numbers import Rational
from typing import Any

# Names that the program may read as numbers.
CONSTANTS = {"pi", "Pi", "π", "oo", "inf", "infinity", "Infinity", "catalan", "Catalan",
             "catalan_constant", "EulerGamma", "euler_gamma"}
# Functions of the plain syntax that the systems lack, so that a user declares them by name.
FUNCTIONS = {"qpochhammer", "qbinomial", "pell", "jacobsthal", "motzkin", "coeff", "constant_term",
             "diagonal"}


def text_of(formula: object) -> str:
    if isinstance(formula, str):
        return formula
    if isinstance(formula, bool) or type(formula).__name__ in ("BooleanTrue", "BooleanFalse"):
        raise TypeError(f"the formula is just {formula}; in SymPy, write an equation as "
                        "Eq(left, right, evaluate=False)")
    if "sympy" in sys.modules and isinstance(formula, sys.modules["sympy"].Basic):
        return _text_of_sympy(formula)
    if isinstance(formula, Rational):
        return str(formula)
    if type(formula).__module__.startswith("sage."):
        return _text_of_sage(formula)
    raise TypeError("a formula is a string, a fraction or an expression of SymPy or Sage, not "
                    + type(formula).__name__)


def _text_of_sympy(formula: Any) -> str:
    import sympy

    _check(floats=formula.atoms(sympy.Float),
           functions=formula.atoms(sympy.core.function.AppliedUndef),
           symbols=[str(symbol) for symbol in formula.atoms(sympy.Symbol)],
           constants={str(number) for number in formula.atoms(sympy.NumberSymbol, sympy.I)})
    return str(sympy.sstr(formula))


def _text_of_sage(formula: Any) -> str:
    from sage.symbolic.function import SymbolicFunction
    from sage.symbolic.ring import SR

    parts = [SR(formula)]
    for part in parts:
        parts += part.operands()
    numbers = [part.pyobject() for part in parts if part.is_numeric()]
    # An exponential prints as a power of e.
    constants = {"e" for part in parts if str(part.operator()) == "exp"}
    for part in parts:
        if not part.is_symbol() and not part.operands():
            constants.update(re.findall(r"\w+", str(part)))
    _check(floats=[number for number in numbers if "." in str(number)],
           functions=[part for part in parts if isinstance(part.operator(), SymbolicFunction)],
           symbols=list({str(part) for part in parts if part.is_symbol()}), constants=constants)
    return repr(parts[0])


def _check(floats: Iterable[object], functions: Iterable[object], symbols: list[str],
           constants: set[str]) -> None:
    for number in floats:
        raise ValueError(f"the formula has the floating-point number {number}; use a fraction")
    for function in functions:
        if str(function).partition("(")[0] not in FUNCTIONS:
            raise ValueError(f"the function {function} has no definition; write the formula as a "
                             "string, and define it after `where`")
    # Beside a series, e is Euler's number, unless it is one of the parameters a, b, c, d, e.
    taken = CONSTANTS | constants | (set() if {"d", "D"} & {*symbols} else {"e", "E"})
    for name in symbols:
        if symbols.count(name) > 1:
            raise ValueError(f"the formula has two different symbols named {name}")
        is_member = name[1:].partition("_")[2] in symbols  # as H_n is of the harmonic numbers
        if name in taken or is_member or not name.isidentifier():
            raise ValueError(f"the symbol '{name}' could be read as something else; rename it")
