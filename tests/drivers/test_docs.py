"""Each `$ prescope ...` example in the manual prints what it shows."""

import re
import shlex

import pytest
from conftest import ROOT, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = [example for page in PAGES for example in re.findall(
    r"^\$ (?:drivers/run|prescope) (.*)\n((?:(?!\$ |```).*\n)*)", page.read_text(), re.M)]


def test_the_manual_has_examples():
    assert len(EXAMPLES) >= 4


@pytest.mark.parametrize("command, shown", EXAMPLES)
def test_example(command, shown):
    printed = run(*shlex.split(command), status=None).stdout
    pattern = ".*".join(map(re.escape, shown.split("...\n")))
    assert re.fullmatch(pattern, printed, re.S), printed
