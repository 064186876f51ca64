"""Other programs read our output, and confirm it on values that they compute themselves."""

import ast
import csv
import io
import json
import re
import subprocess
from pathlib import Path

import pytest
from conftest import ROOT, results, run

# Our input, and the sum in Maxima and in GP. Its parameters have the names that the output gives.
SUMS = [
    ("Sum_{k=0..n} C(n,k)^2 C(n+k,k)^2", "sum(binomial(n,k)^2*binomial(n+k,k)^2,k,0,n)",
     "sum(k=0,n,binomial(n,k)^2*binomial(n+k,k)^2)"),
    ("sum(binomial(n,k)^2, k=0..n)", "sum(binomial(n,k)^2,k,0,n)", "sum(k=0,n,binomial(n,k)^2)"),
    ("sum(k=0, n\\2, binomial(n,k)/(k+1))", "sum(binomial(n,k)/(k+1),k,0,floor(n/2))",
     "sum(k=0,n\\2,binomial(n,k)/(k+1))"),
    ("sum(binomial(n,k)*(I+gamma)^k*(F-Sn)^(n-k)*(_k+p), k, 0, n)",
     "sum(binomial(n,k)*(I+gamma_)^k*(F_-Sn_)^(n-k)*(var_k_+p),k,0,n)",
     "sum(k=0,n,binomial(n,k)*(I_+gamma_)^k*(F_-Sn_)^(n-k)*(var_k_+p))"),
    ("sum(k!*(k-3), k, 2, n)", "sum(k!*(k-3),k,2,n)", "sum(k=2,n,k!*(k-3))"),
]
HOSTILE_IDS = ['"; quit(); "', "*/ quit()$ /* *) \\", "} \\input{/missing} %$&#^_~ {", "=1+1",
               " @SUM(1)", "a\nb\r\x1b[2J\x9b\u202e\u2028", "Apéry α 和 þ 🙂", "x" * 300]
MIXED = [
    "sum(binomial(n,k)*(S+D+E)^k, k, 0, n)",
    "sum((-1)^k*binomial(n,k)*binomial(3*k,n), k, 0, n)",
    "sum(binomial(n,k)*gamma(a+k)/(k+1)!, k, 0, n)",
    "sum(binomial(n,2*k)*k, k, 0, n/2) = n*2^(n-3)",
    "sum(k, k, 0, n) = n",
    "integrate(D/(y^4+t*y^2+1), y, -oo, oo) for t > 2",
    "1/(n^2+k^2)",
    "-binomial(n,k)^3/(n+k+1)",
    "k^k",
    "1/2k \\def} \"",
    "Sum_{k=0..n} C(n,k) T1^k = (1+T1)^n",
]
TASKS = [[], ["--task", "telescope", "--certificate"], ["--task", "telescope", "--factored"],
         ["--task", "recurrence"], ["--task", "explain"]]


def program(*command):
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True,
                          errors="replace", timeout=300)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr
    return done


def maxima(script, *questions):
    Path("s.mac").write_text(script + "linel: 10000$\n" + "".join(
        f'print("ANSWER", string({question}))$\n' for question in questions))
    printed = program("maxima", "--very-quiet", '--batch-string=batchload("s.mac")$').stdout
    found = re.findall(r"^ANSWER (.*?) *$", printed, re.M)
    assert len(found) == len(questions), printed[-3000:]
    return found


def pari(script, *questions):
    Path("s.gp").write_text(script + "".join(f"print({question})\n" for question in questions))
    done = program("gp", "-q", "-f", "-s", "100M", "s.gp")
    assert done.stderr == ""
    return done.stdout.splitlines()


def pdflatex(document):
    Path("d.tex").write_text(document)
    log = program("pdflatex", "-halt-on-error", "-no-shell-escape", "d.tex").stdout
    assert Path("d.pdf").stat().st_size > 0
    return log


def printed(name, *arguments):
    return run(*arguments, "--format", name, status=None).stdout


@pytest.fixture(scope="module", params=TASKS, ids=lambda task: " ".join(task) or "default")
def mixed(request, tmp_path_factory):
    """A results file with every kind of answer, under ids that try to become code."""
    folder = tmp_path_factory.mktemp("mixed")
    ids = HOSTILE_IDS + [f"entry-{i}" for i in range(len(MIXED) - len(HOSTILE_IDS))]
    (folder / "c").write_text("".join(
        json.dumps({"id": i, "expr": e}) + "\n" for i, e in zip(ids, MIXED)))
    run("batch", folder / "c", "-o", folder / "r.h5", *request.param, status=3)
    return folder / "r.h5"


@pytest.mark.parametrize("ours, theirs", [(s[0], s[1]) for s in SUMS])
def test_maxima_confirms_a_recurrence_on_the_sum(ours, theirs):
    script = printed("maxima", "recurrence", ours) + f"""F(n) := {theirs}$
        at_n(key, m) := block([e: subst(m, 'n, assoc(key, result))], ratsimp(ev(e)))$
        from_n: assoc("valid_from", result)$\n"""
    assert maxima(
        script, 'unique(makelist(at_n("equation", m), m, from_n, from_n + 8))',
        'unique(map(lambda([e], ratsimp(lhs(e) - rhs(e))), at_n("initial_values", 0)))',
        'if assoc("closed_form", result) = false then 0 else expand(at_n("closed_form", 6) - F(6))',
    ) == ["[0 = 0]", "[0]", "0"]


@pytest.mark.parametrize("ours, theirs", [(s[0], s[2]) for s in SUMS])
def test_pari_confirms_a_recurrence_on_the_sum(ours, theirs):
    script = printed("pari", "recurrence", ours) + f"""value(n) = {theirs};
        first = mapget(result, "valid_from"); L = mapget(result, "annihilator");\n"""
    assert pari(
        script, 'vector(9, i, mapget(result, "equation")(value, first + i - 1)) == 0',
        "sum(i = 0, poldegree(L, Sn), subst(polcoef(L, i, Sn), n, 9)*value(9 + i)) == 0",
        '[value(v[1]) - v[2] | v <- mapget(result, "initial_values")] == 0',
        'if(mapisdefined(result, "closed_form", &f), f(6) - value(6), 0) == 0',
    ) == ["1"] * 4


def test_both_confirm_a_certificate():
    arguments = ["telescope", "binomial(n,k)^3*x^k", "--certificate"]
    script = printed("maxima", *arguments) + """H: binomial(n,k)^3*x^k$
        L: expand(assoc("telescoper", result))$ G: assoc("certificate", result)*H$
        rest: sum(coeff(L, Sn, i)*subst(n+i, n, H), i, 0, 3) - subst(k+1, k, G) + G$\n"""
    assert maxima(script, "ratsimp(subst([n=9, k=4], rest))") == ["0"]
    script = printed("pari", *arguments) + """H(n, k) = binomial(n,k)^3*x^k;
        L = subst(mapget(result, "telescoper"), n, 9);
        G(j) = substvec(mapget(result, "certificate"), [n, k], [9, j])*H(9, j);\n"""
    assert pari(script, "sum(i = 0, 3, polcoef(L, i, Sn)*H(9+i, 4)) == G(5) - G(4)") == ["1"]


def test_both_confirm_a_differential_equation():
    arguments = ["recurrence", "integrate(1/(y^4+x*y^2+1), y, -oo, oo) for x > 2"]
    assert maxima(printed("maxima", *arguments) + "F(x) := %pi/sqrt(x+2)$\n",
                  'ratsimp(ev(assoc("equation", result), F, diff))') == ["0 = 0"]
    assert pari(printed("pari", *arguments),
                'mapget(result, "equation")(1/sqrt(1 + x/2)) == 0') == ["1"]


def test_a_long_coefficient_keeps_its_value():
    term = "binomial(n,k)*(a+b+c+d+1)^(8*k)"
    (found,) = results("telescope", term)
    assert len(re.findall("[+-]", found["telescoper"][0])) > 400
    assert pari(printed("pari", "telescope", term),
                'mapget(result, "telescoper") == Sn - 1 - (a+b+c+d+1)^8') == ["1"]


def shown(text):
    return re.sub("[\x00-\x1f\x7f-\x9f\u2028\u202e]",
                  lambda found: "".join(f"\\x{b:02x}" for b in found[0].encode()), text)


def test_maxima_and_pari_read_every_answer_and_keep_ids_as_text(mixed):
    found = results("show", mixed)
    numbers = range(1, len(found) + 1)
    assert pari(printed("pari", "show", mixed), *[
        f'mapget(results[{i}], "id")' for i in numbers]) == [shown(r["id"]) for r in found]
    assert maxima(printed("maxima", "show", mixed), *[
        f'assoc("{key}", results[{i}])' for i in (1, 2, numbers[-1]) for key in ("id", "status")
    ]) == [json.dumps(found[i][key]) for i in (0, 1, -1) for key in ("id", "status")]


def test_sage_output_is_python_with_ids_as_text(mixed):
    tree = ast.parse(printed("sage", "show", mixed))
    tables = [node.value for node in tree.body if isinstance(getattr(node, "value", 0), ast.Dict)]
    assert [table.values[0].value for table in tables[1:]] == [
        shown(r["id"]) for r in results("show", mixed)]


@pytest.mark.parametrize("name, reserved", [("maple", "D|I|O|Pi"), ("mathematica", "[CDIKNO]|_")])
def test_maple_and_mathematica_get_no_text_or_reserved_name_as_code(mixed, name, reserved):
    code = re.sub(r'"(?:[^"\\\n]|\\["\\])*"', "", printed(name, "show", mixed))
    assert re.fullmatch(r"[-+*/^()\[\]{}<>|=,:;$\w\s]*", code, re.A) and "quit" not in code
    assert not re.search(rf"\b({reserved})\b", code) and "(*" not in code
    assert [code.count(c) for c in "([{"] == [code.count(c) for c in ")]}"]


def test_every_answer_compiles_in_latex(mixed):
    assert "Overfull" not in pdflatex(printed("latex", "show", mixed))


def test_proofs_compile_in_latex():
    identities = (ROOT / "data" / "identities.txt").read_text().splitlines()
    Path("c").write_text("\n".join(identities[::8]))
    document = printed("latex", "batch", "c")
    assert document.count("\\textbf{Proof.}") >= 10 and "\\binom{n}{k}" in document
    pdflatex(document)
    deep = "(" * 90 + "k" + "+1)/2" * 90
    pdflatex(printed("latex", "telescope", deep + "*7^(999*k)*binomial(n,k)"))


def test_csv_has_a_row_for_each_entry_and_no_formula(mixed):
    found = results("show", mixed)
    rows = list(csv.DictReader(io.StringIO(printed("csv", "show", mixed))))
    assert [(row["id"].lstrip("'"), row["status"], row["order"]) for row in rows] == [
        (shown(r["id"]), r["status"], str(r.get("order", ""))) for r in found]
    assert not any(re.match(r"\s*[-=+@]", cell) for row in rows for cell in row.values())


def test_a_csv_summary_is_a_catalog_again():
    Path("c").write_text("=a: -k\nb, c: sum(k, k, 0, n)\n")
    Path("r.csv").write_text(printed("csv", "batch", "c"))
    assert [(r["id"], r["input"]) for r in results("batch", "r.csv")] == [
        ("=a", "-k"), ("b, c", "sum(k, k, 0, n)")]


@pytest.mark.parametrize("name", ["text", "brief"])
def test_text_has_no_control_characters(mixed, name):
    lines = printed(name, "show", mixed).split("\n")
    assert lines == [shown(line) for line in lines] and any("\\x1b[2J" in line for line in lines)


def test_a_parameter_never_looks_like_the_operator():
    text = printed("text", "telescope", "binomial(n,k)*S^k")
    assert "  - (S_+1)\n" in text and "for all values of S_" in text


@pytest.mark.parametrize("name, value", [
    ("mathematica", "(E+Pi)"), ("maple", "(exp(1)+Pi)"), ("maxima", "(%e+%pi)"),
    ("pari", "(exp(1)+Pi)"), ("sage", "(SR(1).exp()+SR.pi())")])
def test_pi_and_e_return_as_the_constants_of_the_system(name, value):
    text = printed(name, "recurrence", "Sum[Binomial[n,k] Pi^k E^(n-k), {k,0,n}]")
    assert value + "^" in text


def test_e_in_the_plain_syntax_stays_a_parameter_where_it_can():
    assert "(E+1)^n" in printed("maxima", "recurrence", "sum(binomial(n,k)*E^k, k, 0, n)")


@pytest.mark.parametrize("name", ["text", "latex", "maple", "json"])
def test_a_remark_is_printed(name):
    assert "were taken for a title" in " ".join(
        printed(name, "recurrence", "Row sums: Sum_{k=0..n} C(n,k)").split())
