from pathlib import Path

import pytest
from conftest import ROOT, answers, results, run
from running import ENDLESS, Running, small_entries


def solve_shards(count, *options, name="part"):
    for index in range(1, count + 1):
        run("batch", "c.txt", "--shard", f"{index}/{count}", "-o", f"{name}-{index}.h5", *options)
    return [f"{name}-{index}.h5" for index in range(1, count + 1)]


@pytest.mark.parametrize("count", [1, 3, 9])
def test_merged_shards_are_the_whole_run(count):
    Path("c.txt").write_text(small_entries(7) + "# no entry\nsum(k,k,0,n)\n")
    run("merge", *reversed(solve_shards(count)), "-o", "r.h5")
    merged = results("show", "r.h5")
    assert answers(merged) == answers(results("batch", "c.txt"))
    assert "8 verified" in run("verify", "r.h5").stdout
    assert results("batch", "c.txt", "-o", "r.h5", "--resume", "--retry") == merged


def test_shards_that_do_not_fit_are_named(folder):
    def refusal(*files):
        return run("merge", *files, "-o", "r.h5", status=2).stderr

    Path("c.txt").write_text(small_entries(5))
    first, second = solve_shards(2)
    assert "shard 2/2 is missing" in refusal(first)
    assert "both shard 1/2" in refusal(first, first, second)
    assert "--factored" in refusal(first, solve_shards(2, "--factored", name="factored")[1])
    assert "not of 3" in refusal(first, solve_shards(3, name="third")[1])
    assert "earlier prescope" in refusal(ROOT / "tests" / "drivers" / "format-1.h5")
    Path("c.txt").write_text(small_entries(5, 1))
    assert "catalog has changed" in refusal(first, solve_shards(2, name="other")[1])
    with Running("telescope", ENDLESS, "-o", "open.h5") as job:
        job.busy_workers()
    assert "--resume" in refusal(first, "open.h5")
    assert not list(folder.glob("r.h5*"))
    assert "--overwrite" in run("merge", first, second, "-o", first, status=2).stderr
