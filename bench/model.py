"""What the models of scale assume, and their check against real runs."""

from pathlib import Path

from runs import timed

# Assumed, not measured: an InfiniBand cluster with a parallel file system. Seconds and bytes.
LATENCY = 3e-6  # of one of the log2(ranks) steps of a collective
MESSAGE = 5e-6  # a rank's processor time for one message
HANDOVER = 1e-4  # from a worker to its rank and back
BANDWIDTH = 3e9  # into one rank, the copy out of the window included
STORAGE = 1e9  # from a worker through its rank into a file
FILE_SYSTEM = 1e10  # from all ranks together


def measured(folder: Path, ranks: int, *arguments: object) -> float:
    """Without the time that MPI takes to start and end."""
    options = ["--threads", 1, "-o", folder / "results.h5", "--overwrite"]
    idle = min(timed("telescope", "k", *options, ranks=ranks) for _ in range(3))
    return timed(*arguments, *options, ranks=ranks) - idle
