from pathlib import Path

import pytest
from conftest import ROOT, answers, results, run

LARGE = "binomial(n,k)^22"


@pytest.mark.parametrize("ranks", [1, 2, 5])
def test_a_batch_has_the_same_answers_on_any_ranks(ranks):
    Path("c.txt").write_text(f"{LARGE}\nbad: 2k\n" + (ROOT / "data" / "sums.txt").read_text())
    alone = results("batch", "c.txt", "--threads", "1", status=2)
    threads = 2 if ranks == 2 else 1
    run("batch", "c.txt", "-o", "r.h5", "--threads", threads, ranks=ranks, status=2)
    assert answers(results("show", "r.h5")) == answers(alone)
    assert f"{len(alone) - 1} verified, 0 failed" in run("verify", "r.h5", ranks=ranks).stdout


@pytest.mark.parametrize("ranks", [2, 5])
def test_one_instance_is_split_by_primes_and_by_points(ranks):
    found = results("telescope", LARGE, "--threads", "1", ranks=ranks)
    assert found[0]["ranks"] == {"by_primes": ranks, "by_points": ranks}
    assert answers(found) == answers(results("telescope", LARGE))


def test_points_of_parameters_are_split():
    found = results("telescope", "binomial(n,k)^7*z^k", "--threads", "1", ranks=2)
    assert found[0]["ranks"]["by_points"] == 2
    assert answers(found) == answers(results("telescope", "binomial(n,k)^7*z^k"))


def test_limits_and_faults_end_all_ranks_in_good_order():
    (found,) = results("telescope", "binomial(n,k)^60", "--time-limit", "0.3", ranks=2, status=3)
    assert found["status"] == "limit"
    assert run("batch", "missing.txt", ranks=2, status=2).stderr.count("missing.txt") == 1
