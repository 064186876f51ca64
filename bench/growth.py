"""How time and memory grow with an instance, and how threads and ranks divide the time."""

import tempfile
from argparse import Namespace
from pathlib import Path

from against import Curve
from runs import figures_of, timed
from solving import duration, franel, heading, quickest, row


def stages(options: Namespace) -> Curve:
    runs = {power: quickest(franel(power)) for power in options.sizes}
    names = list(runs[options.sizes[0]]["stages"])
    heading("power", "order, degree", "primes", "bytes", "time", "for each byte", *names)
    for power, run in runs.items():
        row(power, f"{run['order']}, {run['degree']}", run["primes"],
            f"{run['bytes']:,}", duration(run["seconds"]),
            f"{run['seconds'] / run['bytes'] * 1e9:.0f} ns",
            *(f"{run['stages'][name] / run['seconds']:.0%}" for name in names))
    return {power: run["seconds"] for power, run in runs.items()}


def memory(options: Namespace) -> None:
    """Whole commands, which also make and store the certificate. All processes count."""
    heading("power", "threads", "wall time", "results file", "peak memory", "`verify`")
    for power in options.large:
        with tempfile.TemporaryDirectory() as folder:
            stored = Path(folder) / "results.h5"
            time, peak = timed("telescope", franel(power), "-o", stored, "--format", "brief",
                               "--threads", options.cores)
            row(power, options.cores, duration(time), f"{stored.stat().st_size / 1e6:.0f} MB",
                f"{peak / 1e6:.0f} MB", duration(timed("verify", stored)[0]))


def scaling(options: Namespace) -> None:
    layouts = {"1 thread": (0, 1), f"{options.cores} threads": (0, options.cores),
               f"{options.cores} ranks": (options.cores, 1)}
    rounds = [[figures_of("prescope", "telescope", franel(options.scaled), "--format", "json",
                          "--threads", threads, ranks=ranks)["seconds"]
               for ranks, threads in layouts.values()] for _ in range(9)]
    times = [min(column) for column in zip(*rounds)]
    heading(f"`{franel(options.scaled)}` on", "time", "speed-up")
    for name, time in zip(layouts, times):
        row(name, duration(time), f"{times[0] / time:.2f}")
