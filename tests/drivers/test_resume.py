"""Whatever ends a run, resuming it gives the answers of an unbroken one."""

import contextlib
import functools
import os
import random
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from conftest import answers, results, run
from running import (ENDLESS, SCALE, SEED, Running, lasting, run_with_mount, size_of, small_entries,
                     wait_until)

BATCH = ["batch", "c.txt", "-o", "r.h5"]
CHECKPOINT = Path("r.h5.checkpoint")
JOURNAL = CHECKPOINT / "entries"


@functools.cache
def unbroken(catalog):
    return answers(results("batch", "-", input=catalog, status=None))


def write_catalog(catalog):
    Path("c.txt").write_text(catalog)
    return unbroken(catalog)


def mixed_catalog():
    return small_entries(200) + f"large: {lasting(0.25)[0]}\n" + small_entries(200, 200)


def assert_finished(expected):
    assert answers(results("show", "r.h5")) == expected
    assert not CHECKPOINT.exists()


def checkpoint_size():
    return sum(map(size_of, [JOURNAL, *CHECKPOINT.glob("primes-*")]))


def interrupt(catalog, *options):
    """Leaves a run that has finished the first 30 entries of the catalog and no more."""
    lines = catalog.splitlines(keepends=True)
    with Running("batch", "-", "-o", "r.h5", "--format", "brief", *options,
                 stdin=subprocess.PIPE, text=True) as job:
        job.process.stdin.write("".join(lines[:30]))
        job.process.stdin.flush()
        wait_until(lambda: job.stdout().count("\n") == 30)


@pytest.mark.parametrize("launched, kills", [(False, 12 * SCALE), (True, 4 * SCALE)])
def test_kills_at_random_moments(launched, kills):
    print("PRESCOPE_TEST_SEED", SEED)
    choose = random.Random(SEED)
    expected = write_catalog(mixed_catalog())
    landed = finished = 0
    while landed < kills:
        ranks = choose.choice([2, 3]) if launched else None
        before = checkpoint_size()
        with Running(*BATCH, "--resume", "--threads", choose.choice([1, 2]), ranks=ranks) as job:
            if launched or choose.random() < 0.7:
                wait_until(lambda: checkpoint_size() != before or job.has_ended())
            time.sleep(0.3 * choose.random()**2)
            if victims := job.ranks():
                if not launched and choose.random() < 0.5:
                    os.killpg(victims[0], signal.SIGKILL)
                else:
                    job.send(choose.choice(victims), signal.SIGKILL)
            status = job.wait()
        assert status in (0, -signal.SIGKILL, 128 + signal.SIGKILL), job.stderr()
        landed += status != 0
        if Path("r.h5").exists() or landed == kills:
            run(*BATCH, "--resume")
            assert_finished(expected)
            assert f"{len(expected)} verified" in run("verify", "r.h5").stdout
            Path("r.h5").unlink()
            finished += 1
    print(f"{landed} kills in {finished} runs")


@pytest.mark.parametrize("form", ["single", "batch"])
def test_the_primes_of_a_large_entry_are_kept_and_used(form):
    term, expected = lasting(0.5)
    Path("c.txt").write_text(f"input: {term}")
    arguments = [*(BATCH if form == "batch" else ["telescope", term, "-o", "r.h5"]), "--resume",
                 "--threads", "1"]
    primes = CHECKPOINT / "primes-0"
    with Running(*arguments):
        wait_until(lambda: size_of(primes) > 100_000)
    # The copy shares its file of primes with the checkpoint, and so gets all that a run adds.
    Path("copy").mkdir()
    shutil.copy(JOURNAL, "copy")
    os.link(primes, "copy/primes-0")
    os.link(primes, "primes")
    run(*arguments)
    assert_finished(answers([expected]))
    once = size_of("primes")
    Path("r.h5").unlink()
    Path("copy").rename(CHECKPOINT)
    run(*arguments)
    assert_finished(answers([expected]))
    assert size_of("primes") < 1.3 * once


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGUSR1, signal.SIGINT])
def test_a_signal_stops_a_run_cleanly(number):
    Path("c.txt").write_text(small_entries(5) + ENDLESS)
    with Running(*BATCH, "--threads", "1") as job:
        wait_until(lambda: len(results("show", "r.h5", status=None)) == 5)
        job.busy_workers()
        os.killpg(job.process.pid, number)
        assert job.wait() == 128 + number
    assert "5 solved" in job.stderr() and "--resume continues" in job.stderr()
    shown = run("show", "r.h5", "--format", "brief")
    assert shown.stdout.count("solved") == 5 and "unfinished" in shown.stderr
    assert "5 verified" in run("verify", "r.h5").stdout


@pytest.mark.parametrize("arguments", [BATCH, ["telescope", ENDLESS, "-o", "r.h5"]])
def test_a_signal_to_one_rank_stops_all(arguments):
    Path("c.txt").write_text(f"{ENDLESS}\n" * 3)
    with Running(*arguments, "--threads", "1", ranks=2) as job:
        job.busy_workers(2)
        job.send(max(job.ranks()), signal.SIGUSR1)
        assert job.wait() == 128 + signal.SIGUSR1
    assert JOURNAL.exists()


def test_a_full_disk_loses_nothing():
    expected = write_catalog(mixed_catalog())
    Path("disk").mkdir()
    Path("kept").mkdir()
    script = 'cp -r kept/. disk && { "$@"; status=$?; rm -r kept; cp -r disk kept; exit $status; }'
    counts = []
    for size in ["4k", "40k", "120k", "400k", "1m"]:
        done = run_with_mount("disk", size, script, "batch", "c.txt", "-o", "disk/r.h5", "--resume",
                              "--threads", "1")
        assert done.returncode == 2 and "No space left on device" in done.stderr, done.stderr
        counts.append(len(results("show", "kept/r.h5", status=None)))
    assert counts == sorted(counts) and counts[-1] >= 200
    Path("kept", CHECKPOINT).rename(CHECKPOINT)
    assert f"Earlier runs had finished {counts[-1]}." in run(*BATCH, "--resume").stderr
    assert_finished(expected)


@pytest.mark.parametrize("ranks", [None, 2])
def test_a_limit_on_the_size_of_files_loses_nothing(ranks):
    expected = write_catalog(mixed_catalog())
    counts = []
    os.mkfifo("fifo")
    for room in [60_000] if ranks else [300, 60_000, 150_000]:
        with Running("batch", "fifo", *BATCH[2:], "--resume", "--threads", "1", ranks=ranks) as job:
            # The limit comes once the catalog is open, as MPI needs large files to start.
            with open("fifo", "w") as catalog:
                for rank in job.ranks():
                    resource.prlimit(rank, resource.RLIMIT_FSIZE, (room, room))
                with contextlib.suppress(BrokenPipeError):
                    os.write(catalog.fileno(), mixed_catalog().encode())
            assert job.wait() == 2
        assert "File too large" in job.stderr()
        counts.append(len(results("show", "r.h5", status=None)))
    assert counts == sorted(counts) and counts[-1] > 0
    assert f"Earlier runs had finished {counts[-1]}." in run(*BATCH, "--resume").stderr
    assert_finished(expected)


def test_a_checkpoint_may_be_cut_or_damaged_anywhere():
    print("PRESCOPE_TEST_SEED", SEED)
    choose = random.Random(SEED)
    catalog = small_entries(40)
    expected = write_catalog(catalog)
    interrupt(catalog)
    whole = JOURNAL.read_bytes()
    for place in [0, 20, len(whole) - 1, *choose.sample(range(len(whole)), 8 * SCALE)]:
        for rest in (b"", bytes([whole[place] ^ 4]) + whole[place + 1:], bytes(5000)):
            CHECKPOINT.mkdir(exist_ok=True)
            JOURNAL.write_bytes(whole[:place] + rest)
            assert answers(results(*BATCH, "--resume")) == expected, place
            Path("r.h5").unlink()


def test_cut_primes_are_computed_again():
    term, expected = lasting(0.5)
    arguments = ["telescope", term, "-o", "r.h5", "--resume", "--threads", "1"]
    primes = CHECKPOINT / "primes-0"
    with Running(*arguments):
        wait_until(lambda: size_of(primes) > 100_000)
    os.truncate(primes, random.Random(SEED).randrange(size_of(primes)))
    assert answers(results(*arguments)) == answers([expected])


def test_finished_entries_are_not_solved_again():
    catalog = small_entries(40)
    expected = write_catalog(catalog)
    interrupt(catalog)
    before = results("show", "r.h5")
    after = results(*BATCH, "--resume", "--seed", "5", "--threads", "3", "--time-limit", "99")
    assert len(before) == 30 and after[:30] == before
    assert_finished(expected)
    stamp = os.stat("r.h5").st_mtime_ns
    assert results(*BATCH, "--resume", "--retry") == after
    assert os.stat("r.h5").st_mtime_ns == stamp


def test_a_run_that_died_after_naming_its_file_can_be_resumed():
    catalog = small_entries(40)
    expected = write_catalog(catalog)
    interrupt(catalog)
    shutil.copytree(CHECKPOINT, "copy")
    run(*BATCH, "--resume")
    Path("copy").rename(CHECKPOINT)
    run(*BATCH, "--resume")
    assert_finished(expected)


@pytest.mark.parametrize("finished", [False, True])
def test_changed_options_are_refused_by_name(finished):
    catalog = small_entries(40)
    write_catalog(catalog)
    interrupt(catalog, "--factored")
    if finished:
        run(*BATCH, "--resume", "--factored")
    before = results("show", "r.h5")
    assert "with --factored, not no" in run(*BATCH, "--resume", status=2).stderr
    for option in ["--task explain", "--index j", "--variable m", "--exact", "--no-evidence",
                   "--shard 1/2"]:
        assert option in run(*BATCH, "--resume", "--factored", *option.split(), status=2).stderr
    assert "catalog" in run("telescope", "k", "-o", "r.h5", "--resume", status=2).stderr
    assert results("show", "r.h5") == before


def test_a_changed_catalog_or_expression_is_refused():
    Path("c.txt").write_text(small_entries(3) + ENDLESS)
    with Running(*BATCH) as job:
        job.busy_workers()
    Path("c.txt").write_text(small_entries(4))
    assert "the catalog has changed" in run(*BATCH, "--resume", status=2).stderr
    run("telescope", "k", "-o", "one.h5")
    assert "from k to n" in run("telescope", "n", "-o", "one.h5", "--resume", status=2).stderr


def test_a_changed_pipe_is_refused_before_any_work():
    catalog = small_entries(40)
    interrupt(catalog)
    before = JOURNAL.read_bytes()
    arguments = ["batch", "-", "-o", "r.h5", "--resume"]
    assert "small-7" in run(*arguments, input=catalog.replace("*9^", "*8^"), status=2).stderr
    assert "fewer entries" in run(*arguments, input=small_entries(20), status=2).stderr
    assert JOURNAL.read_bytes() == before
    run(*arguments, input=catalog)
    assert "more entries" in run(*arguments, input=small_entries(41), status=2).stderr
    assert_finished(unbroken(catalog))


def test_a_checkpoint_is_discarded_only_on_request():
    interrupt(small_entries(30))
    expected = write_catalog("k\n")
    assert "--resume" in run(*BATCH, status=2).stderr
    assert len(results("show", CHECKPOINT)) == 30
    run(*BATCH, "--overwrite")
    assert_finished(expected)


def test_two_jobs_cannot_write_one_file():
    run("telescope", "k", "-o", "part.h5")
    with Running("telescope", ENDLESS, "-o", "r.h5") as job:
        job.busy_workers()
        for second in (["telescope", ENDLESS, "--resume"], ["telescope", "k", "--overwrite"],
                       ["merge", "part.h5", "--overwrite"]):
            refusal = run(*second, "-o", "r.h5", status=2).stderr
            assert f"another job is writing r.h5 (process {job.process.pid} " in refusal
        assert not job.has_ended() and JOURNAL.exists()
    run("telescope", "k", "-o", "r.h5", "--overwrite")
