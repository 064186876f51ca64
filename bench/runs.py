"""Timed runs of the programs in a build with -DPRESCOPE_BENCHMARKS=ON, which bench/run makes."""

import json
import os
import subprocess
import time
from pathlib import Path
from typing import Any

BUILD = Path(os.environ.get("PRESCOPE_BUILD", Path(__file__).resolve().parents[1] / "build"))


def peaks(pid: int) -> dict[int, int]:
    """The most bytes that have been resident in a process and in each of its descendants."""
    try:
        status = Path(f"/proc/{pid}/status").read_text()
        out = {pid: 1024 * int(status.split("VmHWM:")[1].split()[0])}
        for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split():
            out |= peaks(int(child))
        return out
    except (OSError, IndexError):
        return {}


def command_of(program: str, arguments: tuple[object, ...], ranks: int) -> list[str]:
    launcher = ["mpirun", "--allow-run-as-root", "--oversubscribe", "-n", str(ranks)]
    return [*(launcher if ranks else []), str(BUILD / program), *map(str, arguments)]


def timed(*arguments: object, ranks: int = 0) -> tuple[float, int]:
    """The wall time of prescope, and the most that the peaks of its live processes added up to."""
    command = command_of("prescope", arguments, ranks)
    memory, start = 0, time.monotonic()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        while process.poll() is None:
            memory = max(memory, sum(peaks(process.pid).values()))
            time.sleep(min((time.monotonic() - start) / 200, 0.1))
        seconds = time.monotonic() - start
        if process.returncode not in (0, 1, 3):
            raise SystemExit(process.communicate()[1].decode())
    return seconds, memory


def figures_of(program: str, *arguments: object, ranks: int = 0) -> Any:
    done = subprocess.run(command_of(program, arguments, ranks), capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    return json.loads(done.stdout)


def probe(*arguments: object) -> Any:
    return figures_of("prescope_probe", *arguments)
