"""The Python package against the program that it carries. Each run is a new process."""

import subprocess
import sys
import time
from argparse import Namespace

from solving import heading
from targets import compared

SCRIPT = """import prescope, sys
results = prescope.batch(sys.argv[1], task=sys.argv[2])
print(max(result.order or 0 for result in results if result.status == "solved"))"""


def wall_seconds(*command: str) -> float:
    start = time.monotonic()
    done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    if done.returncode not in (0, 3):
        sys.exit(done.stderr)
    return time.monotonic() - start


def measure(options: Namespace) -> None:
    program = subprocess.check_output(
        [options.python, "-c", "import prescope; print(prescope._program.PROGRAM)"], text=True)[:-1]
    heading("what", "figures", "ratio", "target")
    for task in options.tasks:
        turns = [(wall_seconds(options.python, "-c", SCRIPT, options.catalog, task),
                  wall_seconds(program, "batch", options.catalog, "--task", task, "--format=json"))
                 for _ in range(options.repeats)]
        python, alone = (min(side) for side in zip(*turns))
        compared(f"`{task}` on the catalog: Python / the program", python, alone, "at most 1.2")
