"""Each `$ prescope ...` example in the manual prints what it shows."""

import re
import shlex

import pytest
from conftest import ROOT, results, run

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


def test_each_example_in_the_table_of_classes_gets_an_answer():
    table = (ROOT / "README.md").read_text().split("## What it takes")[1].split("\n## ")[0]
    examples = [example for row in re.findall(r"^\|.*\|(.*)\|$", table, re.M)
                for example in re.findall("`(.*?)`", row)]
    answers = results("batch", "-", input="\n".join(examples))
    assert len(answers) == len(examples) >= 6
    assert {answer["status"] for answer in answers} == {"solved", "proved"}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`.*?`", "", page.read_text(), flags=re.S)
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose):
        text = (page.parent / (path or page.name)).read_text()
        headings = [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
                    for heading in re.findall(r"^#+ (.*)", text, re.M)]
        assert not anchor or anchor in headings, (path, anchor)
