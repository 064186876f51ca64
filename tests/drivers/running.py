"""Watches and disturbs a program that a test has started."""

import functools
import os
import shlex
import signal
import subprocess
import time
from pathlib import Path

import pytest
from conftest import MPIRUN, command, results, run

SEED = int(os.environ.get("PRESCOPE_TEST_SEED", "1"))
SCALE = int(os.environ.get("PRESCOPE_TEST_SCALE", "1"))
ENDLESS = "binomial(n,k)^90"
PRIVATELY = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
OVER_TCP = ["--mca", "pml", "ob1", "--mca", "btl", "self,tcp", "--mca", "btl_tcp_if_include", "lo"]


@functools.cache
def lasting(seconds):
    """A term that takes this build at least so much processor time, and its result."""
    def spent(term):
        before = os.times()
        run("telescope", term, "--threads", "1", "--format", "brief")
        after = os.times()
        return sum(after[2:4]) - sum(before[2:4])

    idle = spent("k")
    for power in range(12, 90, 2):
        term = f"binomial(n,k)^{power}"
        if spent(term) - idle >= seconds:
            return term, results("telescope", term, "--threads", "1")[0]
    raise AssertionError("no term is slow enough")


def small_entries(count, first=0):
    return "".join(f"small-{i}: binomial(n,k)^2*{i + 2}^k\n" for i in range(first, first + count))


def unlike_ranks(commands, *options):
    """A rank for each command. Debian's mpirun 5.0.7 crashes on its own syntax for that."""
    cases = "".join(f"{i}) exec {shlex.join(words)};; " for i, words in enumerate(commands))
    return subprocess.check_output(
        [*MPIRUN, *options, "-n", str(len(commands)), "sh", "-c",
         f"case $OMPI_COMM_WORLD_RANK in {cases}esac"], timeout=300)


def may_mount():
    if subprocess.run([*PRIVATELY, "mount -t tmpfs none ."], capture_output=True).returncode != 0:
        pytest.skip("this system allows no private mounts")


def run_with_mount(place, size, script, *arguments):
    """Runs a shell script that alone sees an empty file system of this size at a place. In it, "$@"
    is the program with the arguments."""
    may_mount()
    mount = f"mount -t tmpfs -o size={size} none {place}"
    return subprocess.run([*PRIVATELY, f"{mount} && {script}", "sh", *command(*arguments)],
                          capture_output=True, text=True, timeout=300)


def children(pid):
    try:
        return [int(child) for task in Path(f"/proc/{pid}/task").iterdir()
                for child in (task / "children").read_text().split()]
    except OSError:
        return []


def status_of(pid):
    """The fields of /proc/PID/stat from the third on, or nothing if the process has gone."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return []


def is_alive(pid):
    return status_of(pid)[:1] not in ([], ["Z"], ["X"])


def size_of(path):
    try:
        return os.path.getsize(path)
    except OSError:
        return 0


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.002)
    return value


class Running:
    """The program in the background. Leaving the block kills it, and waits for all its parts."""

    def __init__(self, *arguments, ranks=None, script=None, **options):
        self.launched = bool(ranks or script)
        words = [script, *arguments] if script else command(*arguments, ranks=ranks)
        self.seen = set()
        with open("stdout", "w") as out, open("stderr", "w") as err:
            self.process = subprocess.Popen(words, stdout=out, stderr=err, start_new_session=True,
                                            **options)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.workers()
        for rank in self.ranks():
            self.send(rank, signal.SIGKILL)
        self.process.kill()
        self.process.wait()
        wait_until(lambda: not any(map(is_alive, self.seen)))

    def ranks(self):
        if self.has_ended():
            return []
        return children(self.process.pid) if self.launched else [self.process.pid]

    def workers(self):
        ranks = self.ranks()
        forked = [child for rank in ranks for child in children(rank)]
        # A rank's child is a worker, or else it forks them and does not compute.
        workers = [worker for child in forked for worker in children(child) or [child]]
        self.seen.update(ranks, forked, workers)
        return workers

    def busy_workers(self, count=1):
        """Waits until so many workers have each computed for a tenth of a second."""
        def busy():
            assert not self.has_ended(), self.stderr()
            found = [pid for pid in self.workers()
                     if sum(map(int, status_of(pid)[11:13])) >= os.sysconf("SC_CLK_TCK") / 10]
            return found if len(found) >= count else None
        return wait_until(busy)

    def send(self, pid, number):
        """False if the process had ended."""
        self.workers()
        try:
            alive = is_alive(pid)
            os.kill(pid, number)
            return alive
        except ProcessLookupError:
            return False

    def has_ended(self):
        return self.process.poll() is not None

    def wait(self):
        return self.process.wait(timeout=120)

    def stdout(self):
        return Path("stdout").read_text()

    def stderr(self):
        return Path("stderr").read_text()
