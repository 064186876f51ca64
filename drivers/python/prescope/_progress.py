"""One line on standard error that follows a long computation."""

import sys
import time

QUIET_SECONDS = 1
COLUMNS = 79


class Progress:
    def __init__(self, wanted: bool | None) -> None:
        """If `wanted` is None, the line is drawn in a terminal and in a notebook."""
        if wanted is None:
            wanted = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self._wanted = wanted
        self._start = time.monotonic()
        self._is_drawn = False

    def show(self, line: str) -> None:
        if self._wanted and time.monotonic() - self._start >= QUIET_SECONDS:
            self._is_drawn = True
            self._draw(line)

    def close(self) -> None:
        if self._is_drawn:
            self._draw("", end="\r")

    @staticmethod
    def _draw(line: str, end: str = "") -> None:
        print(f"\r{line:{COLUMNS}.{COLUMNS}}", end=end, file=sys.stderr, flush=True)
