#!/usr/bin/env python3
"""Ratios of times from one run, all on one thread. Build with drivers/run first."""

import argparse
import json
import random
import re
import resource
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

PROGRAM = Path(__file__).resolve().parents[1] / "build" / "prescope"
Result = dict[str, Any]
FACTORED = {
    "van-hoeij": "binomial(n,k)^7/(2*n+3*k)",
    "double-pole": "binomial(n,k)^4/(2*n+3*k+1)^2",
    "three-classes": "binomial(n,k)^3/((n+k+1)*(2*n+3*k+1)*(3*n-6*k+1))",
}


def prescope(*arguments: str | Path) -> list[Result]:
    command = [PROGRAM, *arguments, "--threads", "1", "--format", "json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode > 1:
        raise SystemExit(f"prescope {arguments[0]} left entries unanswered: {done.stderr}")
    return [json.loads(line) for line in done.stdout.splitlines()]


def seconds(results: list[Result]) -> list[float]:
    return [result["seconds"] for result in results]


def against_baseline(options: argparse.Namespace) -> None:
    with tempfile.TemporaryDirectory() as folder:
        baseline = Path(folder) / "baseline"
        subprocess.run(["g++", "-O2", options.source, "-o", baseline, "-lflint", "-lgmp"],
                       check=True)
        for power in options.powers:
            gammas = f"1  1 0 1 {power}  0 1 1 -{power}  1 -1 1 -{power}".split()
            start = time.perf_counter()
            subprocess.run([baseline, *gammas], check=True, stdout=subprocess.DEVNULL)
            theirs = time.perf_counter() - start
            ours = statistics.median(
                prescope("telescope", f"binomial(n,k)^{power}")[0]["seconds"] for _ in range(3))
            print(f"binomial(n,k)^{power}: baseline {theirs:.2f} s, prescope {ours:.3f} s, "
                  f"ratio {theirs / ours:.0f}")


def maxima_seconds(expression: str, limit: int) -> float | None:
    """Processor time inside Zeilberger. None if it gives no telescoper in time."""
    script = f"""load(zeilberger)$ max_ord: 40$ summand(f, [rest]) := f$
        pochhammer_(a, m) := (a + m - 1)! / (a - 1)!$
        term: {expression.replace("sum(", "summand(").replace("pochhammer", "pochhammer_")}$
        Zeilberger(binomial(n, k), k, n)$ start: elapsed_run_time()$
        found: Zeilberger(term, k, n)$
        if listp(found) and found # [] then print("took", elapsed_run_time() - start)$"""
    done = subprocess.run(
        ["maxima", "--very-quiet"], input=script, capture_output=True, text=True, check=False,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (limit, limit)))
    took = re.search(r"took ([\d.eE+-]+)", done.stdout)
    return float(took[1]) if took else None


def against_maxima(options: argparse.Namespace) -> None:
    results = prescope("batch", options.catalog, "--task", "telescope")
    sample = random.Random(1).sample(results, min(options.sample, len(results)))
    times = [(maxima_seconds(r["input"], options.limit), r["seconds"]) for r in sample]
    pairs = [(theirs, ours) for theirs, ours in times if theirs is not None]
    print(f"Maxima finished {len(pairs)} of {len(sample)} entries within {options.limit} s each")
    sides = list(zip(*pairs))
    for name, (theirs, ours) in (("median", [statistics.median(side) for side in sides]),
                                 ("total", [sum(side) for side in sides])):
        print(f"{name} of those: Maxima {theirs:.3f} s, prescope {ours:.6f} s, "
              f"ratio {theirs / ours:.0f}")


def cost_of_evidence(options: argparse.Namespace) -> None:
    with tempfile.TemporaryDirectory() as folder:
        stored = Path(folder) / "results.h5"
        batch = ("batch", options.catalog, "--task", "telescope")
        plain = sum(seconds(prescope(*batch)))
        certified = sum(seconds(prescope(*batch, "-o", stored)))
        start = time.perf_counter()
        prescope("verify", stored)
        verifying = time.perf_counter() - start
    print(f"solving {plain:.2f} s; with certificates {certified / plain:.2f} times that; "
          f"verify {verifying / plain:.2f} times")


def cost_of_recurrences(options: argparse.Namespace) -> None:
    telescopers = prescope("batch", options.catalog, "--task", "telescope")
    recurrences = prescope("batch", options.catalog, "--task", "recurrence")
    ratios = [b / a for a, b in zip(seconds(telescopers), seconds(recurrences))]
    proved = sum(result.get("minimal") == "proved" for result in recurrences)
    print(f"median recurrence {statistics.median(seconds(recurrences)) * 1000:.2f} ms; "
          f"median ratio to its telescoper {statistics.median(ratios):.1f}; "
          f"minimal order proved for {proved} of {len(recurrences)}")


def factored_against_expanded(options: argparse.Namespace) -> None:
    for name, term in FACTORED.items():
        figures = []
        for flags in ("", "--factored"):
            runs = [prescope("telescope", term, *flags.split())[0] for _ in range(options.repeats)]
            size = len(json.dumps(runs[0].get("factored") or runs[0]["telescoper"]))
            figures.append(f"{min(seconds(runs)) * 1000:.1f} ms, {size / 1000:.0f} kB")
        print(f"{name}: expanded {figures[0]}; factored {figures[1]}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True)
    baseline = commands.add_parser("baseline", help="powers of a binomial, against a C++ program")
    baseline.add_argument("source")
    baseline.add_argument("--powers", type=int, nargs="+", default=[20, 25])
    baseline.set_defaults(run=against_baseline)
    factored = commands.add_parser("factored", help="factored against expanded telescopers")
    factored.add_argument("--repeats", type=int, default=9, help="the best run counts")
    factored.set_defaults(run=factored_against_expanded)
    for name, run, about in (("maxima", against_maxima, "against Maxima's Zeilberger"),
                             ("evidence", cost_of_evidence, "certificates and verify"),
                             ("recurrence", cost_of_recurrences, "against telescopers")):
        command = commands.add_parser(name, help=about)
        command.add_argument("catalog")
        command.set_defaults(run=run)
        if run is against_maxima:
            command.add_argument("--sample", type=int, default=100, help="entries, at random")
            command.add_argument("--limit", type=int, default=60, help="processor seconds each")
    options = parser.parse_args()
    options.run(options)


if __name__ == "__main__":
    main()
