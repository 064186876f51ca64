"""The seconds that other programs take."""

import math
import re
import resource
import signal
import subprocess
import time
from pathlib import Path


def maxima(expression: str, limit: int) -> float | None:
    """Processor time inside Zeilberger; infinite past the limit, and None if it gives up."""
    script = f"""load(zeilberger)$ max_ord: 40$ summand(f, [rest]) := f$
        pochhammer_(a, m) := (a + m - 1)! / (a - 1)!$
        term: {expression.replace("sum(", "summand(").replace("pochhammer", "pochhammer_")}$
        Zeilberger(binomial(n, k), k, n)$ start: elapsed_run_time()$
        found: Zeilberger(term, k, n)$
        if listp(found) and found # [] then print("took", elapsed_run_time() - start)$"""
    done = subprocess.run(
        ["maxima", "--very-quiet"], input=script, capture_output=True, text=True, check=False,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (limit, limit)))
    if done.returncode == -signal.SIGKILL:
        return math.inf
    took = re.search(r"took ([\d.eE+-]+)", done.stdout)
    return float(took[1]) if took else None


def compiled(source: Path, folder: Path) -> Path:
    program = folder / "baseline"
    subprocess.run(["g++", "-O2", source, "-o", program, "-lflint", "-lgmp"], check=True)
    return program


def baseline(program: Path, power: int) -> float:
    """Wall time for a power of binomial(n,k), which it takes as three gamma functions."""
    gammas = f"1  1 0 1 {power}  0 1 1 -{power}  1 -1 1 -{power}".split()
    start = time.perf_counter()
    subprocess.run([program, *gammas], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start
