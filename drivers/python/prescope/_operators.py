"""Exact polynomials and operators, and their counterparts in other systems."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, overload

Terms = dict[tuple[int, ...], int]


class Polynomial:
    """`terms` maps the exponents of the `variables` to an integer, highest term first.

    In a q-sum, a variable may be a power, with a name such as `(q^n)`.
    """

    def __init__(self, variables: Iterable[str], terms: Terms) -> None:
        self.variables = tuple(variables)
        self.terms = terms

    def to_sympy(self, *symbols: Any) -> Any:
        """An expression, in the given symbols where their names match, else in plain ones."""
        import sympy

        values = [_sympy_variable(name, symbols) for name in self.variables]
        return sympy.Add(*(sympy.Mul(c, *map(sympy.Pow, values, exponents))
                           for exponents, c in self.terms.items()))

    def to_flint(self) -> Any:
        """An fmpz_mpoly of python-flint."""
        import flint

        return flint.fmpz_mpoly_ctx.get(self.variables, "lex").from_dict(self.terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash((self.variables, frozenset(self.terms.items())))

    def __repr__(self) -> str:
        """In the plain syntax, as in a JSON result."""
        from decimal import Decimal  # str() refuses an integer of more than 4300 digits

        out = []
        for exponents, c in self.terms.items():
            factors = [name if e == 1 else f"{name}^{e}"
                       for name, e in zip(self.variables, exponents) if e > 0]
            number = [] if abs(c) == 1 and factors else [str(Decimal(abs(c)))]
            out.append(("-" if c < 0 else "+") + "*".join(number + factors))
        return "".join(out).removeprefix("+") or "0"


class Operator(Sequence[Polynomial]):
    """The coefficients of the powers 0, 1, ... of the `generator`, which stand on their left.

    The generator is "S" for the shift of the first variable, or "D" for the derivation by it.
    """

    def __init__(self, generator: str, coefficients: Iterable[Polynomial]) -> None:
        self.generator = generator
        self._coefficients = tuple(coefficients)

    def to_sympy(self, *symbols: Any) -> Any:
        """The operator applied to Function("F"). The symbols are as in Polynomial.to_sympy."""
        import sympy

        first = self[0].variables[0]
        power = _as_power(first)
        x, f = _sympy_variable(power[1] if power else first, symbols), sympy.Function("F")
        return sympy.Add(*(
            c.to_sympy(*symbols) * (f(x + i) if self.generator == "S" else f(x).diff(x, i))
            for i, c in enumerate(self)))

    def to_flint(self) -> list[Any]:
        """The coefficients, as fmpz_mpoly of python-flint."""
        return [c.to_flint() for c in self]

    def to_ore_algebra(self) -> Any:
        """An element of an OreAlgebra in Sage, with a generator such as Sn or Dx.

        A variable `(q^n)` becomes `q_n`, and its generator the q-shift `Qq_n`.
        """
        from ore_algebra import OreAlgebra
        from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
        from sage.rings.rational_field import QQ

        variables = self[0].variables
        name, *parameters = (_identifier(variable, variables) for variable in variables)
        ring = PolynomialRing(QQ, parameters, len(parameters))
        field = ring.fraction_field() if parameters else QQ
        letter, options = self.generator, {}
        if power := _as_power(variables[0]):
            base = (ring.gen(variables.index(power[0]) - 1) if power[0] in variables
                    else QQ(power[0].strip("()")))
            letter, options = "Q", {"q": field(base)}
        polynomials = PolynomialRing(field, name)

        def convert(polynomial: Polynomial) -> Any:
            by_degree: dict[int, Terms] = {}
            for exponents, c in polynomial.terms.items():
                by_degree.setdefault(exponents[0], {})[exponents[1:]] = c
            return polynomials({degree: field(ring(terms) if parameters else terms[()])
                                for degree, terms in by_degree.items()})

        return OreAlgebra(polynomials, letter + name, **options)([convert(c) for c in self])

    @overload
    def __getitem__(self, index: int) -> Polynomial: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[Polynomial]: ...

    def __getitem__(self, index: int | slice) -> Polynomial | Sequence[Polynomial]:
        return self._coefficients[index]

    def __len__(self) -> int:
        return len(self._coefficients)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Operator) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash((self.generator, self._coefficients))

    def __repr__(self) -> str:
        letter = self.generator + ("_" if self.generator in self[0].variables else "")
        powers = ["", f"*{letter}", *(f"*{letter}^{i}" for i in range(2, len(self)))]
        return " + ".join(reversed([f"({c}){power}" for c, power in zip(self, powers) if c.terms]))

    def _repr_latex_(self) -> str:
        text = repr(self).replace("_", r"\_").replace("*", r"\,")
        return "$\\displaystyle " + re.sub(r"\^(?:(\w+)|\(([\d/]+)\))", r"^{\1\2}", text) + "$"


def _as_power(name: str) -> tuple[str, str] | None:
    """The base and the exponent of a variable such as `(q^n)`, `(2^n)` or `((q^(1/2))^n)`."""
    found = re.fullmatch(r"\((.+)\^(\w+|\([\d/]+\))\)", name)
    return (found[1], found[2]) if found else None


def _identifier(name: str, taken: Sequence[str]) -> str:
    """For Sage, whose variables must have such names."""
    if _as_power(name):
        name = re.sub(r"^(?=\d)", "q", "_".join(re.findall(r"\w+", name)))
        while name in taken:
            name += "_"
    return name


def _sympy_variable(name: str, symbols: Sequence[Any]) -> Any:
    import sympy

    if power := _as_power(name):
        return _sympy_variable(power[0], symbols) ** _sympy_variable(power[1], symbols)
    if re.fullmatch(r"[\d/()]+", name):
        return sympy.Rational(name.strip("()"))
    return next((symbol for symbol in symbols if symbol.name == name), sympy.Symbol(name))
