#!/usr/bin/env python3
"""Predicts the efficiency of ranks of one thread each, from unit times and message sizes that it
measures on one core, and compares the prediction with real runs on one and two ranks. For a catalog
it also compares with runs on more ranks than cores, whose workers sleep in place of solving."""

import argparse
import tempfile
from pathlib import Path

from scale_catalog import catalog
from scale_instance import family, instance

RANKS = [16, 64, 256, 1024, 4096]
POWERS_OF_2 = [2**i for i in range(2, 13)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    kinds = parser.add_subparsers(required=True)
    one = kinds.add_parser("instance", help="one term, which is solved once for each row")
    one.add_argument("term")
    one.set_defaults(run=instance)
    growing = kinds.add_parser("family", help="a term with {} for its size, and how that scales")
    growing.add_argument("term")
    growing.add_argument("sizes", type=int, nargs="+")
    growing.add_argument("--beyond", type=int, nargs="*", default=[], metavar="SIZE",
                         help="sizes to which each part of the time is extrapolated by a power law")
    growing.set_defaults(run=family)
    many = kinds.add_parser("catalog", help="entries drawn at random from a catalog")
    many.add_argument("catalog", type=Path)
    many.add_argument("--replay", type=int, nargs="*", default=[16], choices=POWERS_OF_2,
                      metavar="POWER_OF_2", help="the ranks of the runs with sleeping workers")
    many.add_argument("--shard-ranks", type=int, default=16, choices=[1, *POWERS_OF_2],
                      metavar="POWER_OF_2", help="the ranks of each shard, in the rows with shards")
    many.add_argument("--task")
    many.add_argument("--no-evidence", action="store_true")
    many.add_argument("--entries", type=int, default=1_000_000)
    many.set_defaults(run=catalog)
    for kind in kinds.choices.values():
        kind.add_argument("--ranks", type=int, nargs="+", default=RANKS, choices=POWERS_OF_2,
                          metavar="POWER_OF_2")
    options = parser.parse_args()
    print("All but the column `measured` is a prediction.")
    with tempfile.TemporaryDirectory() as folder:
        options.run(options, Path(folder))


if __name__ == "__main__":
    main()
