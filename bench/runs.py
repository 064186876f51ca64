"""Timed runs of the programs in a build with -DPRESCOPE_BENCHMARKS=ON, which bench/run makes."""

import atexit
import json
import math
import os
import signal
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


class Run:
    """Prescope, which runs only inside `advance`. `seconds` is its wall time there, and `memory`
    the most that the peaks of its live processes have added up to."""

    def __init__(self, *arguments: object, ranks: int = 0) -> None:
        self.seconds, self.memory = 0.0, 0
        self.process = subprocess.Popen(
            command_of("prescope", arguments, ranks), stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE, preexec_fn=os.setpgrp)
        os.killpg(self.process.pid, signal.SIGSTOP)
        atexit.register(self.process.kill)

    def advance(self, seconds: float = math.inf) -> bool:
        """False once it has ended. Ranks under a launcher do not pause."""
        start, spent = time.monotonic(), 0.0
        os.killpg(self.process.pid, signal.SIGCONT)
        while spent < seconds and self.process.poll() is None:
            self.memory = max(self.memory, sum(peaks(self.process.pid).values()))
            time.sleep(min((self.seconds + spent) / 200, 0.1))
            spent = time.monotonic() - start
        self.seconds += spent
        if self.process.returncode is None:
            os.killpg(self.process.pid, signal.SIGSTOP)
            return True
        errors = self.process.communicate()[1]
        if self.process.returncode not in (0, 1, 3):
            raise SystemExit(errors.decode())
        return False


def timed(*arguments: object, ranks: int = 0) -> float:
    run = Run(*arguments, ranks=ranks)
    run.advance()
    return run.seconds


def figures_of(program: str, *arguments: object, ranks: int = 0) -> Any:
    done = subprocess.run(command_of(program, arguments, ranks), capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    return json.loads(done.stdout)


def probe(*arguments: object) -> Any:
    return figures_of("prescope_probe", *arguments)
