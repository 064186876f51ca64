"""Batches, and the files that they write."""

import json
from pathlib import Path

import prescope
import pytest

SUMS = {"row": "sum(binomial(n,k), k, 0, n)", "-open": "sum(", "false": "2^n = n+1"}


def test_a_list_a_dictionary_and_a_catalog_give_the_same_results():
    Path("sums.jsonl").write_text(
        "".join(json.dumps({"id": name, "expr": text}) + "\n" for name, text in SUMS.items()))
    listed, named, read = map(prescope.batch, (iter(SUMS.values()), SUMS, Path("sums.jsonl")))
    assert [r.id for r in listed] == ["0", "1", "2"] and [r.id for r in named] == list(SUMS)
    for results in (listed, named, read):
        assert [r.status for r in results] == ["solved", "invalid", "disproved"]
    assert read[1].message.startswith("line 2") and named[1].message.startswith("expected")
    assert prescope.batch([]) == []


def test_a_file_is_filtered_and_tabulated():
    solved = prescope.batch(SUMS, output="sums.h5")
    assert next(prescope.show("sums.h5")).annihilator == solved[0].annihilator
    assert [r.id for r in prescope.show("sums.h5", "-open", "row")] == ["row", "-open"]
    assert [r.id for r in prescope.show("sums.h5", status=["disproved", "limit"])] == ["false"]
    table = prescope.to_pandas(prescope.show("sums.h5"))
    assert table[table.order == 1].closed_form.tolist() == ["2^n"]
    assert str(table.order.dtype) == "Int64"
    with pytest.raises(prescope.Error, match="no entry 'other'"):
        list(prescope.show("sums.h5", "other"))
    with pytest.raises(prescope.Error, match="cannot read"):
        prescope.verify("missing.h5")


def test_a_released_file_is_read_and_verified():
    path = Path(__file__).resolve().parents[1] / "drivers" / "format-1.h5"
    answered = [r.id for r in prescope.show(path, status=["solved", "proved", "disproved"])]
    assert answered and prescope.verify(path).verified == answered


def test_verify_is_false_unless_every_answer_was_checked():
    prescope.batch(SUMS, output="whole.h5")
    assert prescope.verify("whole.h5", exact=True).verified == ["row", "false"]
    prescope.batch({"bare": "binomial(n,k)"}, output="bare.h5", no_evidence=True)
    bare = prescope.verify("bare.h5")
    assert not bare and [name for name, _ in bare.skipped] == ["bare"]


def test_verify_finds_a_changed_coefficient():
    h5py = pytest.importorskip("h5py")
    prescope.telescope("binomial(n,k)^3", output="one.h5")
    assert prescope.verify("one.h5").unchecked
    with h5py.File("one.h5", "r+") as file:
        file["digits"][-1] += 1
    changed = prescope.verify("one.h5")
    assert not changed and [name for name, _ in changed.failed] == ["input"]


def test_a_remark_of_the_program_is_a_warning():
    Path("twice.txt").write_text("a: binomial(n,k)\na: binomial(n,k)^2\n")
    with pytest.warns(RuntimeWarning, match="line 2"):
        assert len(prescope.batch("twice.txt")) == 2
