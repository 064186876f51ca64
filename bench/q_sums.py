"""q-sums against the baseline, and how twist knots grow."""

import json
import subprocess
import tempfile
from argparse import Namespace
from itertools import count
from pathlib import Path

import peers
from runs import BUILD
from solving import duration, heading, least_seconds, row
from targets import compared


def cyclotomic(twists: int) -> str:
    """The coefficient at k in Habiro's expansion for a twist knot, after Masbaum (2003)."""
    return (f"sum((-1)^j*q^({twists}*j*(j+1)+j*(j-1)/2)*(1-q^(2*j+1))*qpochhammer(q,q,k)"
            "/(qpochhammer(q,q,k+j+1)*qpochhammer(q,q,k-j)),j,0,k)")


def coloured_jones(coefficient: str) -> str:
    return f"sum(q^k*{coefficient}*qpochhammer(q^(1-n),q,k)*qpochhammer(q^(1+n),q,k),k,0,n-1)"


SUMS = {
    "`q^(k^2)*qbinomial(n,k,q)^3`": ("sum(q^(k^2)*qbinomial(n,k,q)^3,k,0,n)", 0.01),
    "the knot 7_4": (coloured_jones(cyclotomic(2) + "^2"), 2),
}


def measure(options: Namespace) -> None:
    if options.source:
        with tempfile.TemporaryDirectory() as folder:
            unit = peers.baseline(peers.compiled(Path(options.source), Path(folder)), 20)
        heading("what", "figures", "ratio", "target")
        for name, (formula, target) in SUMS.items():
            compared(f"{name} / baseline on `^20`", least_seconds("recurrence", formula, 3), unit,
                     f"at most {target}")
    heading("twists", "order", "degree in `q^n`", "time on all cores")
    for twists in count(2):
        command = [str(BUILD / "prescope"), "recurrence", coloured_jones(cyclotomic(twists)),
                   "--time-limit", str(options.limit), "--format", "json"]
        found = json.loads(subprocess.run(command, capture_output=True).stdout)
        if found["status"] != "solved":
            return
        row(twists, found["order"], found["degree"], duration(found["seconds"]))
