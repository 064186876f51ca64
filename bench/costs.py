"""What certificates, recurrences and factored forms cost, against a plain telescoper."""

import json
import statistics
import tempfile
import time
from argparse import Namespace
from pathlib import Path

from solving import duration, heading, prescope, row, seconds

FACTORED = ["binomial(n,k)^7/(2*n+3*k)", "binomial(n,k)^4/(2*n+3*k+1)^2",
            "binomial(n,k)^3/((n+k+1)*(2*n+3*k+1)*(3*n-6*k+1))"]


def evidence(options: Namespace) -> None:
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


def recurrences(options: Namespace) -> None:
    telescopers = prescope("batch", options.catalog, "--task", "telescope")
    found = prescope("batch", options.catalog, "--task", "recurrence")
    ratios = [b / a for a, b in zip(seconds(telescopers), seconds(found))]
    proved = sum(result.get("minimal") == "proved" for result in found)
    print(f"median recurrence {duration(statistics.median(seconds(found)))}; "
          f"median ratio to its telescoper {statistics.median(ratios):.1f}; "
          f"minimal order proved for {proved} of {len(found)}")


def factored(options: Namespace) -> None:
    heading("term", "expanded", "factored")
    for term in FACTORED:
        figures = []
        for flags in ("", "--factored"):
            runs = [prescope("telescope", term, *flags.split())[0] for _ in range(options.repeats)]
            size = len(json.dumps(runs[0].get("factored") or runs[0]["telescoper"]))
            figures.append(f"{duration(min(seconds(runs)))}, {size / 1000:.0f} kB")
        row(f"`{term}`", *figures)
