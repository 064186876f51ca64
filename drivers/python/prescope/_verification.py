"""The command `verify`."""

import json
import os
from typing import NamedTuple, Unpack

from ._options import Path, Verifying, flags
from ._program import run


class Verification(NamedTuple):
    """What the check of a results file has found. It is true if every answer was verified.

    `verified` has ids. The other lists pair an id with a reason: why the entry failed, why its
    answer could not be checked, or which of its claims was not. Entries without an answer, such as
    those that met a limit, are in none.
    """

    verified: list[str]
    failed: list[tuple[str, str]]
    skipped: list[tuple[str, str]]
    unchecked: list[tuple[str, str]]

    def __bool__(self) -> bool:
        return not self.failed and not self.skipped

    def __repr__(self) -> str:
        return (f"<Verification: {len(self.verified)} verified, {len(self.failed)} failed, "
                f"{len(self.skipped)} skipped>")


def verify(path: Path, /, **options: Unpack[Verifying]) -> Verification:
    """Checks the results in a file again, without the solver."""
    arguments = [*flags("verify", options, Verifying), "--", os.fspath(path)]
    out = Verification([], [], [], [])
    for entry in run("verify", arguments, progress=options.get("progress")):
        found = json.loads(entry.text())
        if found["verdict"] == "verified":
            out.verified.append(found["id"])
            out.unchecked.extend((found["id"], claim) for claim in found["unchecked"])
        elif "answerless" not in found:
            reasons = out.skipped if found["verdict"] == "skipped" else out.failed
            reasons.append((found["id"], found["message"]))
    return out
