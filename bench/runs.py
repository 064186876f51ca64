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


def timed(*arguments: object, ranks: int = 0) -> tuple[float, int]:
    """The wall time of prescope, and the most that the peaks of its live processes added up to."""
    launcher = ["mpirun", "--allow-run-as-root", "--oversubscribe", "-n", str(ranks)]
    command = [*(launcher if ranks else []), str(BUILD / "prescope"), *map(str, arguments)]
    memory, start = 0, time.monotonic()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        while process.poll() is None:
            memory = max(memory, sum(peaks(process.pid).values()))
            time.sleep(min((time.monotonic() - start) / 200, 0.1))
        seconds = time.monotonic() - start
        if process.returncode not in (0, 1, 3):
            raise SystemExit(process.communicate()[1].decode())
    return seconds, memory


def probe(*arguments: object) -> Any:
    command = [str(BUILD / "prescope_probe"), *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    return json.loads(done.stdout)
