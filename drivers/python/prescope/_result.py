"""The answer for one formula."""

import json
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from ._notebook import markdown_of
from ._operators import Operator, Polynomial
from ._program import Error, run
from ._stream import Entry

OPERATORS = ("telescoper", "annihilator", "prescoper", "ode")
# What the stored text has beside the keys of a JSON result.
INTERNAL = ("algebra", "evidence", "lists")
SUMMARY = ("order", "degree", "valid_from", "counterexample", "conditions", "message")
COLUMNS = ("id", "task", "status", "order", "degree", "minimal", "valid_from", "counterexample",
           "checked", "seconds", "input", "message", "conditions", "closed_form")


class Result:
    """Its attributes are the keys of the program's JSON result. One that it lacks is None.

    It is true if its status is `solved` or `proved`, and prints as the program would print it.
    """

    id: str
    task: str
    input: str
    status: str
    seconds: float
    message: str | None
    column: int | None
    remarks: list[str] | None
    checked: str | None
    integers: list[str] | None
    conditions: list[str] | None
    variables: list[str] | None
    base: str | None
    order: int | None
    degree: int | None
    telescoper: Operator | None
    certificate: tuple[Polynomial, Polynomial] | None
    factored: dict[str, Any] | None
    cut_off: bool | None
    annihilator: Operator | None
    minimal: str | None
    searched: dict[str, int] | None
    valid_from: int | None
    initial_values: dict[str, str] | None
    closed_form: str | None
    closed_form_from: int | None
    hypergeometric_sum: bool | None
    inhomogeneous: dict[str, Any] | None
    asymptotics: dict[str, Any] | None
    ode: Operator | None
    ode_variable: str | None
    ode_order: int | None
    ode_degree: int | None
    ode_minimal: str | None
    exceptions: list[int] | None
    undefined_at: list[int] | None
    undefined_point: dict[str, int] | None
    counterexample: int | None
    at: dict[str, int] | None
    left: str | None
    right: str | None
    values: dict[str, str] | None
    value: str | None
    decimal: str | None
    decimals: dict[str, str] | None
    digits: int | None
    theorems: list[str] | None
    induction: dict[str, int] | None
    prescoper: Operator | None
    kernel: dict[str, Any] | None

    def __init__(self, entry: Entry) -> None:
        self._entry = entry

    def format(self, name: str = "text", *, verbose: bool = False) -> str:
        """What the program prints with this --format, such as "latex", "json" or "maple"."""
        [printed] = run("print", ["--format", name, *(["--verbose"] if verbose else [])],
                        given=[self._entry.message()])
        return printed.text()

    def __getattr__(self, key: str) -> Any:
        if not key.startswith("_"):
            if key in self._stored and key not in INTERNAL:
                return self._stored[key]
            if key in (*OPERATORS, "certificate", "factored"):
                return self._polynomial_keys.get(key)
            if key in Result.__annotations__:
                return None
        raise AttributeError(f"the result has no key '{key}'", name=key, obj=self)

    def __dir__(self) -> Iterable[str]:
        return {*super().__dir__(), *self._stored, *Result.__annotations__} - {*INTERNAL}

    def __bool__(self) -> bool:
        return self.status in ("solved", "proved")

    def __getstate__(self) -> tuple[object, ...]:
        return self._entry.state()

    def __setstate__(self, state: tuple[object, ...]) -> None:
        self._entry = Entry(state)

    def __repr__(self) -> str:
        facts = [f"{key}={getattr(self, key)!r}" for key in SUMMARY if key in self._stored]
        return f"<Result {', '.join([self.status, *facts])}>"

    def __str__(self) -> str:
        return self.format().rstrip("\n")

    def _repr_markdown_(self) -> str:
        return markdown_of(self.format("latex"))

    @cached_property
    def _stored(self) -> dict[str, Any]:
        stored: dict[str, Any] = json.loads(self._entry.text())
        return stored

    @cached_property
    def _polynomial_keys(self) -> dict[str, Any]:
        """The keys whose values are made of polynomials."""
        if "lists" not in self._stored:
            return {}
        if self._stored["algebra"] is None:
            raise Error("the stored answer rests on a reading of its input that is refused")
        generator, (variable, index, *parameters) = self._stored["algebra"]
        polynomials = iter(self._entry.polynomials(len(parameters) + 2))
        lists = {name: [next(polynomials) for _ in range(count)]
                 for name, count in self._stored["lists"]}

        def operator(name: str) -> Operator:
            first = self._stored["ode_variable"] if name == "ode" else variable
            return Operator("D" if name == "ode" else generator, [
                Polynomial((first, *parameters), {e[:1] + e[2:]: c for e, c in terms.items()})
                for terms in lists[name]])

        def parts(name: str) -> list[Operator]:
            return [operator(f"{name}/{i}") for i in range(len(lists)) if f"{name}/{i}" in lists]

        out: dict[str, Any] = {name: operator(name) for name in OPERATORS if name in lists}
        if "certificate" in lists:
            out["certificate"] = tuple(Polynomial((variable, index, *parameters), terms)
                                       for terms in lists["certificate"])
        if "prescoper" in out and self.task == "telescope":
            out["factored"] = {"prescoper": out.pop("prescoper"),
                               "prescoper_parts": parts("prescoper_part"),
                               "kernel_parts": parts("kernel_part")}
        return out


def to_pandas(results: Iterable[Result], /, columns: Iterable[str] = COLUMNS) -> Any:
    """A DataFrame with one row for each result, and these keys as its columns."""
    import pandas

    keys = list(columns)
    rows = [[getattr(result, key) for key in keys] for result in results]
    return pandas.DataFrame(rows, columns=keys, dtype=object).convert_dtypes()
