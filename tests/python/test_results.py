"""Results say what the program's JSON says, and options reach the program."""

import json
import pickle
import re
import subprocess
import sys
from fractions import Fraction

import prescope
import pytest

CASES = [
    ("telescope", "binomial(n,k)*binomial(a,k)*x^k", {"certificate": True}),
    ("telescope", "binomial(n,2*k)^2/(n+k+1)", {"factored": True}),
    ("telescope", "-binomial(m,j)^2", {"variable": "m", "index": "j"}),
    ("telescope", "1/(n^2+k^2)", {}),
    ("recurrence", "sum(binomial(n,k)^2*x^k, k, 0, n)", {"generating_function": True}),
    ("recurrence", "integrate(1/(y^4+x*y^2+1), y, -oo, oo) for x > 2", {}),
    ("prove", "sum(k, k, m, n) = (n*(n+1)-m*(m-1))/2", {}),
    ("recurrence", "sum(qbinomial(n,k,q)*x^k, k, 0, n)", {}),
    ("prove", "sum(", {}),
    ("evaluate", "sum(1/k^2, k, 1, oo)", {"digits": 12}),
    ("explain", "binomial(n,k)^2/(2*n+3*k+1)", {}),
]


def as_json(value):
    if isinstance(value, prescope.Polynomial):
        return str(value)
    if isinstance(value, tuple):
        return "({})/({})".format(*value)
    if isinstance(value, dict):
        return {key: as_json(member) for key, member in value.items()}
    return [*map(as_json, value)] if isinstance(value, list | prescope.Operator) else value


def printed_by_program(*words):
    return subprocess.run([sys.executable, "-m", "prescope", *words], capture_output=True,
                          text=True).stdout


@pytest.mark.parametrize("command, formula, options", CASES)
def test_attributes_and_text_are_the_program_s_also_after_pickling(command, formula, options):
    result = pickle.loads(pickle.dumps(getattr(prescope, command)(formula, **options)))
    flags = [f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")
             for name, value in options.items()]
    expected = json.loads(printed_by_program(command, formula, *flags, "--format", "json"))
    expected["seconds"] = result.seconds
    assert {key: as_json(getattr(result, key)) for key in expected} == expected
    assert json.loads(result.format("json")) == expected
    assert f"{result}\n" == printed_by_program(command, formula, *flags)
    assert bool(result) == (expected["status"] in ("solved", "proved"))
    assert all(getattr(result, key) is None for key in result.__annotations__.keys() - expected)


def test_a_pickle_names_only_the_public_class_in_each_protocol():
    result = prescope.telescope("binomial(n,k)^3")
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        pickled = pickle.dumps(result, protocol)
        assert b"prescope._" not in pickled
        assert pickle.loads(pickled).telescoper == result.telescoper


def test_a_misspelt_key_is_an_error():
    with pytest.raises(AttributeError, match="no key 'oder'"):
        prescope.telescope("binomial(n,k)").oder


@pytest.mark.parametrize("options, error, words", [
    ({"threads": 0}, prescope.Error, "--threads"),
    ({"output": "no/folder.h5"}, prescope.Error, "cannot write"),
    ({"digits": 5}, TypeError, "no option 'digits'")])
def test_wrong_options_are_named(options, error, words):
    with pytest.raises(error, match=words):
        prescope.telescope("binomial(n,k)", **options)


def test_at_takes_ranges_with_steps_and_fractions():
    result = prescope.evaluate("x^n", at={"n": range(0, 5, 2), "x": Fraction(-1, 2)})
    assert result.values == {"0": "1", "2": "1/4", "4": "1/16"}


def test_a_notebook_gets_no_command_of_a_document_and_no_markup_of_the_input():
    for term in ("binomial(n,2*k)^2", "binomial(n,k)^7", "<b>$x$ [a](b) \\z{`"):
        shown = prescope.explain(term)._repr_markdown_()
        words = re.sub(r"\$[^$]+\$", "", shown)
        assert len(words) > 40 and not re.search(r"[\\${}`\[]|<b>", words), shown
        assert shown.count("{") == shown.count("}") and ")]}" not in shown
