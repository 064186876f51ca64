#!/usr/bin/env python3
"""Ratios of times from one run, as Markdown tables. Build with bench/run first."""

import argparse
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import against
import answers
import classes
import costs
import growth
import lattices
import package
import plot
import q_sums
import series
import targets

OPTIONS: dict[str, dict[str, Any]] = {
    "source": {"help": "of the baseline, a C++ program"},
    "catalog": {},
    "folder": {"type": Path, "help": "of the catalogs"},
    "--source": {"help": "of the baseline, a C++ program; without it the baseline is left out"},
    "--powers": {"type": int, "nargs": "+", "default": [20, 25], "help": "for the baseline"},
    "--dimensions": {"type": int, "nargs": "+", "default": [4, 6, 8, 10],
                     "help": "of the fcc lattice"},
    "--sizes": {"type": int, "nargs": "+", "default": [3, 5, 8, 10, 15, 20, 25, 30, 40, 50],
                "help": "the powers whose stages are timed"},
    "--proved": {"type": int, "nargs": "+", "default": [3, 5, 8, 10, 15, 20, 25, 30],
                 "help": "the powers whose recurrences are timed"},
    "--slow": {"help": "a catalog in JSON lines, to time against the baseline; needs --source"},
    "--earlier": {"type": Path, "help": "another build of prescope, to time on the catalog"},
    "--largest": {"type": int, "default": 40, "help": "the power for memory, or 0"},
    "--large": {"type": int, "nargs": "+", "default": [40, 50], "help": "the powers for memory"},
    "--scaled": {"type": int, "default": 33, "help": "the power for threads and ranks"},
    "--cores": {"type": int, "default": len(os.sched_getaffinity(0))},
    "--degrees": {"type": int, "nargs": "+", "default": range(3, 13), "help": "of the integrands"},
    "--sample": {"type": int, "default": 100, "help": "entries, at random"},
    "--limit": {"type": int, "default": 60, "help": "seconds for each run of a peer, or of a knot"},
    "--patience": {"type": int, "default": 300, "help": "seconds for Maxima on one power"},
    "--repeats": {"type": int, "default": 9, "help": "the best run counts"},
    "--python": {"default": "python3", "help": "an interpreter that has the package"},
    "--tasks": {"nargs": "+", "default": ["telescope", "recurrence"]},
    "--plot": {"type": Path, "default": "speed.svg"},
}


def report(options: argparse.Namespace) -> None:
    curves = {"prescope: telescoper": growth.stages(options),
              "prescope: proved recurrence": growth.proofs(options)}
    growth.memory(options)
    growth.scaling(options)
    if options.source:
        curves["scalar evaluation and interpolation"] = against.baseline(options)
    curves["Maxima's Zeilberger"] = against.maxima_on_powers(options)
    plot.draw(curves, options.plot)
    against.maxima_on_catalog(options)


COMMANDS: dict[str, tuple[Callable[[argparse.Namespace], object], str, str]] = {
    "report": (report, "the next seven, and a plot", "catalog --source --powers --sizes --large "
               "--proved --scaled --cores --sample --limit --patience --plot"),
    "stages": (growth.stages, "powers of a binomial, by stage", "--sizes"),
    "proofs": (growth.proofs, "the recurrences of their sums, against them", "--proved"),
    "memory": (growth.memory, "the peak memory of large powers", "--large --cores"),
    "scaling": (growth.scaling, "one power on threads and ranks", "--scaled --cores"),
    "baseline": (against.baseline, "powers, against a C++ program", "source --powers"),
    "powers": (against.maxima_on_powers, "powers, against Maxima's Zeilberger", "--patience"),
    "maxima": (against.maxima_on_catalog, "a catalog, against Maxima", "catalog --sample --limit"),
    "integrands": (against.hermite, "dense ones, against an exact reduction", "--degrees --limit"),
    "evidence": (costs.evidence, "certificates and verify", "catalog"),
    "recurrence": (costs.recurrences, "recurrences against telescopers", "catalog"),
    "answers": (answers.measure, "closed forms, and values by binary splitting", "catalog"),
    "factored": (costs.factored, "factored against expanded telescopers", "--repeats"),
    "classes": (classes.measure, "wider sums against single ones", "folder --repeats"),
    "lattices": (lattices.measure, "constant terms and diagonals", "--source --dimensions"),
    "q-sums": (q_sums.measure, "q-sums against the baseline, and twist knots", "--source --limit"),
    "series": (series.measure, "infinite series, against Arb and Maxima", "catalog --limit"),
    "python": (package.measure, "a catalog through Python, against the program",
               "catalog --python --tasks --repeats"),
    "targets": (targets.measure, "each speed target beside its ratio",
                "catalog --source --slow --earlier --scaled --largest"),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True)
    for name, (run, about, arguments) in COMMANDS.items():
        command = commands.add_parser(name, help=about)
        command.set_defaults(run=run)
        for argument in arguments.split():
            command.add_argument(argument, **OPTIONS[argument])
    options = parser.parse_args()
    options.run(options)


if __name__ == "__main__":
    main()
