"""The commands that give results."""

import errno
import json
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Unpack

from ._formulas import text_of
from ._options import Batching, Evaluating, Path, Proving, Recurring, Solving, Telescoping, flags
from ._program import Error, run
from ._result import Result


def telescope(term: object, /, **options: Unpack[Telescoping]) -> Result:
    """The minimal telescoper of a summand or an integrand."""
    return _solve("telescope", term, options, Telescoping)


def recurrence(formula: object, /, **options: Unpack[Recurring]) -> Result:
    """The least recurrence of a sum, or differential equation of an integral, proved."""
    return _solve("recurrence", formula, options, Recurring)


def prove(equation: object, /, **options: Unpack[Proving]) -> Result:
    """A proof of an identity, or a counterexample. The result is true if there is a proof."""
    return _solve("prove", equation, options, Proving)


def evaluate(formula: object, /, **options: Unpack[Evaluating]) -> Result:
    """Exact values, as with at={"n": range(10)}; or the digits and closed form of a constant."""
    return _solve("evaluate", formula, options, Evaluating)


def explain(term: object, /, **options: Unpack[Solving]) -> Result:
    """The residues, prescoper, automorphisms and zero sums of a term."""
    return _solve("explain", term, options, Solving)


def batch(catalog: Path | Iterable[object], /, **options: Unpack[Batching]) -> list[Result]:
    """One task on many formulas, on all cores. The results are in the order of the formulas.

    `catalog` has the formulas, or maps ids to them. A string or a path names a catalog file.
    """
    arguments = [*flags("batch", options, Batching), "--"]
    lines = []
    if isinstance(catalog, str | os.PathLike):
        arguments.append(os.fspath(catalog))
    else:
        arguments.append("-")
        named = catalog.items() if isinstance(catalog, Mapping) else enumerate(catalog)
        lines = [json.dumps({"id": str(name), "expr": text_of(formula)}).encode() + b"\n"
                 for name, formula in named]
        if not lines:
            return []
    return [*map(Result, run("batch", arguments, given=lines, progress=options.get("progress")))]


def show(path: Path, /, *ids: str, status: str | Iterable[str] = ()) -> Iterator[Result]:
    """The results in a file, read one at a time: all, or those with these ids and statuses."""
    statuses = [status] if isinstance(status, str) else status
    arguments = [word for name in statuses for word in ("--status", name)]
    return map(Result, run("show", [*arguments, "--", os.fspath(path), *ids]))


def _solve(command: str, formula: object, options: Mapping[str, Any], allowed: type) -> Result:
    arguments = [*flags(command, options, allowed), "--", text_of(formula)]
    try:
        [entry] = run(command, arguments, progress=options.get("progress"))
    except OSError as error:
        if error.errno != errno.E2BIG:
            raise
        raise Error("the formula is too long for one call; pass it to batch()") from None
    return Result(entry)
