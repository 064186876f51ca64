"""The Python examples of the manual print what they show, and its notebook runs."""

import doctest
import re
from pathlib import Path

import nbclient
import nbformat
import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_examples(page):
    blocks = re.findall(r"^```pycon\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)
    test = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted > 0 and failed == 0


def test_notebook():
    notebook = nbformat.read(ROOT / "docs" / "example.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=300).execute()
    proof, apery, step, strehl, closed_form, series, table = (
        cell.outputs[-1].data for cell in notebook.cells if cell.cell_type == "code")
    assert "**Proof.**" in proof["text/markdown"]
    assert "(n+2)^{3}F(n+2)" in apery["text/markdown"]
    assert (step["text/plain"], strehl["text/plain"]) == ("[73]", "'proved'")
    assert "harmonic(2*n)" in closed_form["text/plain"]
    assert "0.26725470261491497598" in series["text/markdown"]
    assert table["text/html"].count("solved") == 10
