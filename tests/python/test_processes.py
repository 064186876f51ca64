"""What happens in the solver's processes does not harm the interpreter, and the other way round."""

import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import prescope
import pytest

SLOW = "binomial(n,k)^70"


def children(pid):
    return [int(child) for task in Path(f"/proc/{pid}/task").glob("*/children")
            for child in task.read_text().split()]


def awaited(condition):
    for _ in range(3000):
        if found := condition():
            return found
        time.sleep(0.01)
    pytest.fail("it did not happen")


def workers(pid):
    """Those of a call for one formula, which the process has under way."""
    return awaited(lambda: [worker for child in children(pid) for worker in children(child)])


def is_gone(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] == "Z"
    except (FileNotFoundError, ProcessLookupError):
        return True


def test_limits_hold():
    assert "time limit" in prescope.telescope(SLOW, time_limit=0.05, threads=1).message
    assert "memory limit" in prescope.telescope(SLOW, memory_limit="2M", threads=1).message


def test_other_threads_go_on_and_a_crash_is_a_status():
    with ThreadPoolExecutor() as pool:
        call = pool.submit(prescope.telescope, SLOW, threads=1)
        [worker] = workers(os.getpid())
        assert prescope.telescope("binomial(n,k)").order == 1
        os.kill(worker, signal.SIGABRT)
        assert call.result().status == "failed"


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGKILL])
def test_the_solver_ends_with_the_interpreter_s_call(sent):
    script = ("import prescope, signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
              f"prescope.telescope('{SLOW}', threads=1)")
    python = subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE, text=True)
    [worker] = workers(python.pid)
    python.send_signal(sent)
    assert ("KeyboardInterrupt" in python.communicate(timeout=30)[1]) == (sent == signal.SIGINT)
    awaited(lambda: is_gone(worker))


def test_a_forked_pool_solves_after_its_parent_has():
    terms = [f"binomial(n,k)^{power}" for power in (2, 4, 6)]
    expected = [prescope.telescope(term, threads=2).telescoper for term in terms]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert [result.telescoper for result in pool.map(prescope.telescope, terms)] == expected


def test_a_long_batch_shows_its_progress(capsys):
    results = prescope.batch(["binomial(n,k)", SLOW], time_limit=1.5, threads=1, progress=True)
    assert [result.status for result in results] == ["solved", "limit"]
    assert "entries done" in capsys.readouterr().err


def test_a_reader_that_is_dropped_ends_its_process():
    prescope.batch(["binomial(n,k)^8"] * 40, output="many.h5")
    before = children(os.getpid())
    reader = prescope.show("many.h5")
    assert next(reader).order == 4 and children(os.getpid()) != before
    del reader
    assert children(os.getpid()) == before
