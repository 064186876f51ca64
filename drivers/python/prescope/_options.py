"""The options of the commands, as keywords. The program checks their values."""

import os
from collections.abc import Iterator, Mapping
from typing import Any, TypedDict

from ._formulas import text_of

Path = str | os.PathLike[str]


class Working(TypedDict, total=False):
    threads: int | None
    seed: int | None
    progress: bool | None


class Solving(Working, total=False):
    time_limit: float | None
    memory_limit: int | str | None
    variable: object
    index: object
    output: Path | None
    overwrite: bool
    resume: bool
    retry: bool
    no_evidence: bool


class Telescoping(Solving, total=False):
    certificate: bool
    factored: bool


class Proving(Solving, total=False):
    exact: bool


class Recurring(Proving, total=False):
    asymptotics: bool
    generating_function: bool
    no_closed_form: bool


class Evaluating(Solving, total=False):
    at: str | Mapping[Any, object] | None
    digits: int | None
    mod: int | None


class Batching(Recurring, total=False):
    certificate: bool
    factored: bool
    at: str | Mapping[Any, object] | None
    digits: int | None
    mod: int | None
    task: str | None
    shard: str | None
    encoding: str | None


class Verifying(Working, total=False):
    exact: bool


def flags(command: str, options: Mapping[str, object], allowed: type) -> Iterator[str]:
    """The words of the command line. `allowed` is one of the classes above."""
    for name, value in options.items():
        if name not in allowed.__annotations__:
            raise TypeError(f"{command}() takes no option '{name}'; it takes "
                            + ", ".join(sorted(allowed.__annotations__)))
        flag = "--" + name.replace("_", "-")
        if name == "progress" or value is None:
            continue
        if allowed.__annotations__[name] is bool:
            yield from [flag] if value else []
        elif isinstance(value, Mapping):
            for key, values in value.items():
                yield from (f"{flag}={key}={text}" for text in _spans(values))
        else:
            yield from (flag, os.fspath(value) if isinstance(value, os.PathLike) else str(value))


def _spans(values: object) -> Iterator[str]:
    """What `at` gives one name: a number, or a range or a list of them."""
    if isinstance(values, range) and values.step == 1 and values:
        yield f"{values[0]}..{values[-1]}"
    elif isinstance(values, range | list | tuple):
        if not values:
            raise ValueError("`at` gives a name no value")
        yield from map(text_of, values)
    else:
        yield text_of(values)
