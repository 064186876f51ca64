"""The model of a batch: rank 0 deals entries to workers and stores their results."""

import argparse
import heapq
import math
import random
from pathlib import Path
from typing import Any

from model import BANDWIDTH, FILE_SYSTEM, MESSAGE, STORAGE, measured
from runs import figures_of, probe, timed
from solving import heading

REPLAY_SECONDS = 5

# As in drivers/cluster.
WINDOW_JOBS, MOST_JOBS, LARGE_SECONDS, WIDE_RUN, KEPT_CORES = 2048, 32768, 0.02, 64, 2


def shard_seconds(found: Any, order: list[int], ranks: int, shards: int) -> float:
    """Each entry goes to the first free worker, no sooner than rank 0 can deal it. Splitting the
    last entries, which can only help, is left out."""
    seconds, estimates = found["seconds"], found["estimates"]
    horizon = float(found["horizons"][str(ranks)])
    kept = KEPT_CORES if ranks >= WIDE_RUN else 0
    disk = min(STORAGE, FILE_SYSTEM / shards)
    # The catalog is read for its checksum before anything else, and a result is written twice.
    opening = float(found["catalog_bytes"] * shards / disk * len(order) / len(seconds))
    skipping = found["skipping"] * (shards - 1)
    threads = found["reading"] + skipping, found["storing"] + found["bytes"] / BANDWIDTH
    traffic = (2 * found["bytes"] + found["catalog_bytes"] * shards) / disk
    dealing = max(max(threads) if kept else sum(threads), traffic) / len(seconds)
    if ranks > 1:
        # A rank asks twice in a horizon, and rank 0 answers.
        dealing /= 1 - min(0.9, 4 * ranks / horizon * MESSAGE)
        cut = max(0, len(order) - min(WINDOW_JOBS * ranks, MOST_JOBS))
        order = order[:cut] + sorted(
            order[cut:], key=lambda i: -estimates[i] if estimates[i] >= LARGE_SECONDS else 0)
    free = [0.0] * (ranks - kept)
    if not kept:
        free[-1] = skipping * len(order) / len(seconds)
    for place, entry in enumerate(order):
        heapq.heapreplace(free, max(free[0], place * dealing) + seconds[entry] + found["overhead"])
    return opening + max(free) + (horizon / 2 if ranks > 1 else 0)


def catalog_seconds(found: Any, order: list[int], ranks: int, shards: int) -> float:
    return max(shard_seconds(found, order[i::shards], ranks // shards, shards)
               for i in range(shards))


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
    found |= {"overhead": max(0.0, real[1] - work) / count,
              "catalog_bytes": options.catalog.stat().st_size}
    merging = timed("merge", folder / "results.h5", "-o", folder / "merged.h5")
    print(f"An entry takes {1e3 * work / count:.2f} ms in the solver on average, and "
          f"{1e6 * found['overhead']:.0f} µs outside it on one rank. It has "
          f"{found['bytes'] // count} bytes of messages, and takes rank 0 "
          f"{1e6 * found['reading'] / count:.1f} µs to read and "
          f"{1e6 * found['storing'] / count:.1f} µs to store. Another shard skips it in "
          f"{1e6 * found['skipping'] / count:.2f} µs. Merging, which no row counts, takes "
          f"{1e6 * merging / count:.0f} µs.")
    heading("entries", "ranks", "shards", "predicted", "efficiency", "measured")

    def row(order: list[int], ranks: int, observed: str, shards: int = 1) -> None:
        alone = catalog_seconds(found, order, 1, 1)
        total = catalog_seconds(found, order, ranks, shards)
        print(f"| {len(order):,} | {ranks} | {shards} | {total:.2f} s | "
              f"{alone / ranks / total:.0%} | {observed} |", flush=True)

    row(list(range(count)), 2, f"{real[2]:.2f} s")
    for ranks in options.replay:
        copies = math.ceil(REPLAY_SECONDS * ranks / work)
        row(list(range(count)) * copies, ranks,
            f"{replayed(options.catalog, folder, copies, ranks):.2f} s, sleeping")
    drawn = random.Random(1).choices(range(count), k=options.entries)
    for ranks in options.ranks:
        row(drawn, ranks, "")
    for ranks in options.ranks:
        if ranks > options.shard_ranks:
            row(drawn, ranks, "", ranks // options.shard_ranks)
