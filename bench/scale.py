#!/usr/bin/env python3
"""Predicts the efficiency of ranks of one thread each, from unit times and message sizes that it
measures on one core, and compares the prediction with real runs on one and two ranks. For a catalog
it also compares with runs on more ranks than cores, whose workers sleep in place of solving."""

import argparse
import heapq
import math
import random
import tempfile
from pathlib import Path
from typing import Any

from runs import figures_of, probe, timed

RANKS = [16, 64, 256, 1024, 4096]
POWERS_OF_2 = [2**i for i in range(2, 13)]
REPLAY_SECONDS = 5

# Assumed, not measured: an InfiniBand cluster with a parallel file system. Seconds and bytes.
LATENCY = 3e-6  # of one of the log2(ranks) steps of a collective
MESSAGE = 5e-6  # rank 0's processor time for one message
HANDOVER = 1e-4  # from a worker to its rank and back
BANDWIDTH = 3e9  # into one rank, the copy out of the window included
STORAGE = 1e9  # from a worker through rank 0 into a file

# As in drivers/cluster.
WINDOW_JOBS, MOST_JOBS, LARGE_SECONDS, WIDE_RUN, KEPT_CORES = 2048, 32768, 0.02, 64, 2


def instance_parts(term: str, ranks: int) -> dict[str, float]:
    """Where the wall time goes. Each exchange is a barrier and two all-gathers a round."""
    found = probe("instance", term, ranks)
    calls = found["calls"]
    units = sum(sum(call["seconds"]) for call in calls)
    shared = [call["bytes"] for call in calls if len(call["bytes"]) > 1]
    rounds = sum(max(sizes) * ranks // found["window_bytes"] + 1 for sizes in shared)
    return {
        "units": units / ranks,
        "waiting": sum(max(call["seconds"]) for call in calls) - units / ranks,
        "serial": found["seconds"] - units,
        "messages": (rounds * (HANDOVER + 3 * LATENCY * math.log2(ranks)) +
                     sum(map(sum, shared)) / BANDWIDTH),
        "storing": (found["kept_bytes"] + 2 * found["result_bytes"]) / STORAGE}


def catalog_seconds(found: Any, order: list[int], ranks: int, overhead: float) -> float:
    """Each entry goes to the first free worker, no sooner than rank 0 can deal it. Splitting the
    last entries, which can only help, is left out."""
    seconds, estimates = found["seconds"], found["estimates"]
    horizon = float(found["horizons"][str(ranks)])
    kept = KEPT_CORES if ranks >= WIDE_RUN else 0
    threads = found["reading"], found["storing"] + found["bytes"] / BANDWIDTH
    dealing = (max(threads) if kept else sum(threads)) / len(seconds)
    if ranks > 1:
        # A rank asks twice in a horizon, and rank 0 answers.
        dealing /= 1 - min(0.9, 4 * ranks / horizon * MESSAGE)
        cut = max(0, len(order) - min(WINDOW_JOBS * ranks, MOST_JOBS))
        order = order[:cut] + sorted(
            order[cut:], key=lambda i: -estimates[i] if estimates[i] >= LARGE_SECONDS else 0)
    free = [0.0] * (ranks - kept)
    for place, entry in enumerate(order):
        heapq.heapreplace(free, max(free[0], place * dealing) + seconds[entry] + overhead)
    return max(free) + (horizon / 2 if ranks > 1 else 0)


def table(*columns: str) -> None:
    print("\n| " + " | ".join(columns) + " |\n" + "| --- " * len(columns) + "|")


def measured(folder: Path, ranks: int, *arguments: object) -> float:
    """Without the time that MPI takes to start and end."""
    options = ["--threads", 1, "-o", folder / "results.h5", "--overwrite"]
    idle = min(timed("telescope", "k", *options, ranks=ranks) for _ in range(3))
    return timed(*arguments, *options, ranks=ranks) - idle


def instance(options: argparse.Namespace, folder: Path) -> None:
    table("ranks", "predicted", "efficiency", "units", "waiting", "serial", "messages", "storing",
          "measured")
    alone = 0.0
    for ranks in [1, 2, *options.ranks]:
        parts = instance_parts(options.term, ranks)
        total = sum(parts.values())
        alone = alone or total
        solve = ["telescope", options.term, "--no-evidence", "--format", "brief"]
        real = f"{measured(folder, ranks, *solve):.2f} s" if ranks <= 2 else ""
        print(f"| {ranks} | {total:.2f} s | {alone / ranks / total:.0%} | " +
              " | ".join(f"{part:.3f} s" for part in parts.values()) + f" | {real} |", flush=True)


def replayed(catalog: Path, folder: Path, copies: int, ranks: int) -> float:
    repeated, scratch = folder / f"repeated{catalog.suffix}", folder / "scratch.h5"
    repeated.write_bytes((catalog.read_bytes() + b"\n") * copies)
    scratch.unlink(missing_ok=True)
    return float(figures_of("prescope_replay", repeated, folder / "results.h5", scratch,
                            ranks=ranks))


def catalog(options: argparse.Namespace, folder: Path) -> None:
    batch = ["batch", options.catalog, *(["--task", options.task] if options.task else []),
             *(["--no-evidence"] if options.no_evidence else [])]
    real = {ranks: measured(folder, ranks, *batch) for ranks in (2, 1)}
    found = probe("catalog", options.catalog, folder / "results.h5", folder / "scratch.h5")
    count, work = len(found["seconds"]), sum(found["seconds"])
    overhead = max(0.0, real[1] - work) / count
    print(f"An entry takes {1e3 * work / count:.2f} ms in the solver on average, and "
          f"{1e6 * overhead:.0f} µs outside it on one rank. It has {found['bytes'] // count} bytes "
          f"of messages, and takes rank 0 {1e6 * found['reading'] / count:.1f} µs to read and "
          f"{1e6 * found['storing'] / count:.1f} µs to store.")
    table("entries", "ranks", "predicted", "efficiency", "measured")

    def row(order: list[int], ranks: int, observed: str) -> None:
        alone = catalog_seconds(found, order, 1, overhead)
        total = catalog_seconds(found, order, ranks, overhead)
        print(f"| {len(order):,} | {ranks} | {total:.2f} s | {alone / ranks / total:.0%} | "
              f"{observed} |", flush=True)

    row(list(range(count)), 2, f"{real[2]:.2f} s")
    for ranks in options.replay:
        copies = math.ceil(REPLAY_SECONDS * ranks / work)
        row(list(range(count)) * copies, ranks,
            f"{replayed(options.catalog, folder, copies, ranks):.2f} s, sleeping")
    drawn = random.Random(1).choices(range(count), k=options.entries)
    for ranks in options.ranks:
        row(drawn, ranks, "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ranks", type=int, nargs="+", default=RANKS,
                        choices=POWERS_OF_2, metavar="POWER_OF_2")
    kinds = parser.add_subparsers(required=True)
    one = kinds.add_parser("instance", help="one term, which is solved once for each row")
    one.add_argument("term")
    one.set_defaults(run=instance)
    many = kinds.add_parser("catalog", help="entries drawn at random from a catalog")
    many.add_argument("catalog", type=Path)
    many.add_argument("--replay", type=int, nargs="*", default=[16], choices=POWERS_OF_2,
                      metavar="POWER_OF_2", help="the ranks of the runs with sleeping workers")
    many.add_argument("--task")
    many.add_argument("--no-evidence", action="store_true")
    many.add_argument("--entries", type=int, default=1_000_000)
    many.set_defaults(run=catalog)
    options = parser.parse_args()
    print("All but the column `measured` is a prediction.")
    with tempfile.TemporaryDirectory() as folder:
        options.run(options, Path(folder))


if __name__ == "__main__":
    main()
