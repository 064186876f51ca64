#!/usr/bin/env python3
"""Time and memory for a catalog of very small entries and one ten times as long, and the share of
the time that goes into checkpoints."""

import argparse
import tempfile
from pathlib import Path

from runs import probe, timed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--entries", type=int, default=100_000, help="in the shorter catalog")
    parser.add_argument("--threads", type=int, default=1)
    options = parser.parse_args()
    figures = []
    print("| entries | time | for each | memory of all processes | file |\n" + "| --- " * 5 + "|")
    with tempfile.TemporaryDirectory() as folder:
        catalog, results = Path(folder, "catalog.txt"), Path(folder, "results.h5")
        for count in (10 * options.entries, options.entries):
            with catalog.open("w") as file:
                file.writelines(f"{i}: binomial(n,k)*{i + 10**7}^k\n" for i in range(count))
            results.unlink(missing_ok=True)
            seconds, memory = timed("batch", catalog, "-o", results, "--threads", options.threads)
            figures.append((seconds, memory))
            print(f"| {count:,} | {seconds:.1f} s | {1e6 * seconds / count:.0f} µs | "
                  f"{memory / 1e6:.0f} MB | {results.stat().st_size / 1e6:.0f} MB |", flush=True)
        costs = probe("catalog", catalog, results, Path(folder, "scratch.h5"))
    (long_time, long_memory), (short_time, short_memory) = figures
    print(f"\nThe longer takes {long_time / short_time:.2f} times the time and "
          f"{long_memory / short_memory:.2f} times the memory.")
    print(f"The checkpoint takes {1e6 * costs['checkpoint'] / options.entries:.1f} µs an entry, "
          f"{costs['checkpoint'] / sum(costs['seconds']):.1%} of the time in the solver.")
    print(f"All but the solver takes {1 - sum(costs['seconds']) / options.threads / short_time:.1%}"
          " of the wall time.")


if __name__ == "__main__":
    main()
