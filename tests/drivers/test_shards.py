import json
import re
import subprocess
from pathlib import Path

import pytest
from conftest import ROOT, answers, command, results, run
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


def test_repeated_ids_are_reported_by_their_shard_and_by_merge():
    ids = ['a","input":', "b", 'a","input":', "c,", "c,"]
    Path("c.txt").write_text("".join(json.dumps({"id": x, "expr": "k"}) + "\n" for x in ids))
    first, second = (run("batch", "c.txt", "--shard", f"{i}/2", "-o", f"{i}.h5").stderr
                     for i in (1, 2))
    assert re.findall(r"line (\d) repeats the id '(.*)'", first + second) == [("3", ids[2])]
    merged = run("merge", "1.h5", "2.h5", "-o", "r.h5").stderr
    assert re.findall(r"entry (\d) repeats the id '(.*)'", merged) == [("3", ids[2]), ("5", "c,")]
    assert [r["id"] for r in results("show", "r.h5", ids[0])] == [ids[0]] * 2


@pytest.mark.parametrize("content", [
    '[\n  {\n    "id": "a",\n    "expr": "k"\n  },\n\n# none\n{"id": 2}\n{\n{"expr": "k^2"}\n'
    '```\nb: k^3\n\u00a0\n{\n"expr": "k^4"\n}\n]\n',
    'id,expr\na,k\n,\n"b\nb","k^2\n+1"\n# none\nid,expr\nc,"k^3\nd,k^4\ne\n'])
@pytest.mark.parametrize("count", [2, 3])
def test_shards_agree_on_what_an_entry_is(content, count):
    def entries(*options):
        done = subprocess.run(command("batch", "c.txt", "--format", "json", *options),
                              capture_output=True, text=True)
        return answers(map(json.loads, done.stdout.splitlines()))

    Path("c.txt").write_text(content)
    whole = entries()
    assert len(whole) >= 5
    for index in range(count):
        assert entries("--shard", f"{index + 1}/{count}") == whole[index::count]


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
