"""The model of one instance, which all ranks solve in step."""

import argparse
import math
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import linear_regression
from typing import Any

from model import BANDWIDTH, FILE_SYSTEM, HANDOVER, LATENCY, MESSAGE, STORAGE, measured
from runs import probe
from solving import heading

Parts = dict[str, float]
COLUMNS = ["time", "efficiency", "work", "surplus", "waiting", "on every rank", "messages",
           "storing"]


def rehearsed(term: str, widths: list[int], folder: Path) -> dict[int, Any]:
    """The runs take turns on one core, so that all meet the same load."""
    core = max(os.sched_getaffinity(0))

    def run(width: int) -> Any:
        os.sched_setaffinity(0, {core})
        return probe("instance", term, width, folder / f"scratch-{width}.h5")

    with ThreadPoolExecutor(len(widths)) as pool:
        return dict(zip(widths, pool.map(run, widths)))


def units_in(found: Any) -> float:
    return float(sum(call["units"] for call in found["calls"]))


def slowest(call: Any, ranks: int) -> float:
    """Primes that all give an image are the same work, whatever the clock says."""
    if call["primes"] and call["count"] >= ranks:
        return float(call["units"] / call["count"] * math.ceil(call["count"] / ranks))
    return float(call["slowest"])


def exchange_seconds(call: Any, ranks: int, window: int) -> float:
    """In rounds that fit the window. Each has three collectives, and in a trade a message for each
    rank."""
    if call["kind"] == "local":
        return 0
    trades = call["kind"] == "trade"
    rounds = call["slot"] * ranks * (2 if trades else 1) // window + 1
    each = HANDOVER + 3 * LATENCY * math.log2(ranks) + (ranks * MESSAGE if trades else 0)
    return float(rounds * each + call["bytes"] / BANDWIDTH)


def storing_seconds(found: Any, alone: Any, ranks: int) -> float:
    """The kept primes, and then the result. What passes through rank 0 is written twice, unless the
    other ranks write their shares."""
    def writing(total: float, most: float) -> float:
        return max(total / FILE_SYSTEM, most / STORAGE)

    calls = found["calls"]
    out = sum(writing(call["kept"], call["most_kept"]) for call in calls) + found["packing"]
    if found["share_bytes"] == 0:
        return float(out + 2 * found["rest_bytes"] / STORAGE)
    spread = alone["rest_bytes"] - found["rest_bytes"]
    dealt = [call["bytes"] for call in calls if call["kind"] == "trade"][-1]
    edges = min(spread, ranks * found["chunk_bytes"])
    return float(out + writing(spread, max(dealt, spread / ranks)) +
                 (found["rest_bytes"] + edges) / STORAGE +
                 spread / found["chunk_bytes"] * found["chunk_seconds"])


def parts_of(found: Any, alone: Any, ranks: int) -> Parts:
    """Where the wall time goes. The surplus is in units that one rank would not need."""
    calls = found["calls"]
    return {
        "work": units_in(alone) / ranks,
        "surplus": (units_in(found) - units_in(alone)) / ranks,
        "waiting": sum(slowest(call, ranks) for call in calls) - units_in(found) / ranks,
        "serial": found["seconds"] - units_in(found),
        "messages": sum(exchange_seconds(call, ranks, found["window_bytes"]) for call in calls),
        "storing": storing_seconds(found, alone, ranks)}


def cells(parts: Parts, alone: float, ranks: int) -> str:
    total = sum(parts.values())
    return " | ".join([f"{total:.2f} s", f"{alone / ranks / total:.0%}",
                       *(f"{part:.2f} s" for part in parts.values())])


def instance(options: argparse.Namespace, folder: Path) -> None:
    found = rehearsed(options.term, [1, 2, *options.ranks], folder)
    alone = sum(parts_of(found[1], found[1], 1).values())
    solve = ["telescope", options.term, "--format", "brief"]
    heading("ranks", *COLUMNS, "measured")
    for ranks, run in found.items():
        real = f"{measured(folder, ranks, *solve):.2f} s" if ranks <= 2 else ""
        print(f"| {ranks} | {cells(parts_of(run, found[1], ranks), alone, ranks)} | {real} |")


def power_law(sizes: list[int], values: list[float], size: int) -> float:
    slope, level = linear_regression(list(map(math.log, sizes)), list(map(math.log, values)))
    return math.exp(level + slope * math.log(size))


def family(options: argparse.Namespace, folder: Path) -> None:
    """The surplus depends on where the last round of primes ends. Beyond the rehearsed sizes it is
    taken to be that whole round, or more if more was seen."""
    if len(set(options.sizes)) < 2:
        raise SystemExit("a family needs two sizes or more")
    heading("size", "on one rank", "ranks", *COLUMNS)
    times: list[float] = []
    seen: dict[int, list[Parts]] = {ranks: [] for ranks in options.ranks}
    for size in options.sizes:
        found = rehearsed(options.term.format(size), [1, *options.ranks], folder)
        times.append(sum(parts_of(found[1], found[1], 1).values()))
        for ranks, rows in seen.items():
            parts = parts_of(found[ranks], found[1], ranks)
            print(f"| {size} | {times[-1]:.0f} s | {ranks} | {cells(parts, times[-1], ranks)} |",
                  flush=True)
            last = [call for call in found[ranks]["calls"] if call["primes"]][-1]
            rows.append(parts | {"surplus": max(parts["surplus"], slowest(last, ranks))})
    for size in options.beyond:
        alone = power_law(options.sizes, times, size)
        for ranks, rows in seen.items():
            parts = {name: power_law(options.sizes, [row[name] for row in rows], size)
                     for name in rows[0]} | {"work": alone / ranks}
            print(f"| {size}, extrapolated | {alone / 3600:.1f} h | {ranks} | "
                  f"{cells(parts, alone, ranks)} |")
