"""Runs the program that the package carries.

No mathematics happens in the interpreter's process. So the program's own limits hold, a crash costs
one entry, other threads go on, and a fork finds no state that it could break.
"""

import contextlib
import os
import subprocess
import tempfile
import warnings
from collections.abc import Generator, Iterable, Sequence

from ._progress import Progress
from ._stream import Decoder, Entry

PROGRAM = os.path.join(os.path.dirname(os.path.abspath(__file__)), "bin", "prescope")
# The time that a stopped program gets to close its checkpoint, which also survives a kill.
SECONDS_TO_STOP = 0.5


class Error(RuntimeError):
    """A wrong option, or a file that cannot be used. The fault of a formula is a status instead."""


def run(command: str, arguments: Sequence[str], *, given: Iterable[bytes] = (),
        progress: bool | None = False) -> Generator[Entry, None, None]:
    """The entries that a command sends. Its standard input is `given`.

    The program ends with the generator, and waits while the generator does.
    """
    with tempfile.TemporaryFile() as source, tempfile.TemporaryFile() as errors:
        source.writelines(given)
        source.seek(0)
        process = subprocess.Popen(
            [PROGRAM, command, "--messages", *arguments], stdin=source, stdout=subprocess.PIPE,
            stderr=errors, bufsize=0, env=os.environ | {"PRESCOPE_MPI": "0"})
        try:
            is_whole = yield from _entries(process, Progress(progress))
            process.wait()
        finally:
            _stop(process)
        errors.seek(0)
        remarks = [line.removeprefix("prescope: ")
                   for line in errors.read().decode(errors="replace").splitlines()
                   if line and not line.startswith("Run with --help")]
    if not is_whole:
        raise Error("\n".join(remarks) or f"the program ended with status {process.returncode}")
    for remark in remarks:
        warnings.warn(remark, RuntimeWarning, stacklevel=3)


def _entries(process: subprocess.Popen[bytes], progress: Progress) -> Generator[Entry, None, bool]:
    """Returns whether the program has said that it is done."""
    assert process.stdout
    decoder = Decoder()
    with contextlib.closing(progress):
        while data := process.stdout.read(1 << 16):
            for message in decoder.feed(data):
                if message is None:
                    return True
                if isinstance(message, str):
                    progress.show(message)
                else:
                    yield message
    return False


def _stop(process: subprocess.Popen[bytes]) -> None:
    try:
        process.terminate()
        process.communicate(timeout=SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()
        assert process.stdout
        process.stdout.close()
