"""Other programs confirm the recurrences of q-sums on values that they compute themselves."""

import ast
import re
from pathlib import Path

import pytest
from conftest import run
from test_formats import maxima, pari, pdflatex, printed

# Our input; the term, with B for the q-binomial; and values for the parameters.
SUMS = [
    ("sum(q^(k^2)*qbinomial(n,k,q)^2, k, 0, n)", "q^(k^2)*B(n,k,q)^2", {"q": "3"}),
    ("sum(qbinomial(n,k,2/3)*m^k, k, 0, n)", "B(n,k,2/3)*m^k", {"m": "5"}),
    ("sum(zeta^(k^2/2+a*k)*qbinomial(n,k,zeta), k, 0, n)", "zeta_^(k^2/2+a*k)*B(n,k,zeta_)",
     {"zeta_": "4", "a": "3"}),
]
VANDERMONDE = "sum(q^(k^2)*qbinomial(n,k,q)*qbinomial(m,k,q), k, 0, n)"
INTEGERS = " for integers n >= 0 and m >= 0"


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    folder = tmp_path_factory.mktemp("q")
    (folder / "c").write_text("\n".join([s[0] for s in SUMS] + [
        VANDERMONDE + INTEGERS, VANDERMONDE + " = qbinomial(n+m,n,q)" + INTEGERS,
        "sum(q^k*qbinomial(n,k,q^2), k, 0, n) = qpochhammer(-q,q,n)"]))
    run("batch", folder / "c", "-o", folder / "r.h5")
    return folder / "r.h5"


@pytest.mark.parametrize("number", [1, 2, 3])
def test_maxima_confirms_a_recurrence(stored, number):
    _, term, values = SUMS[number - 1]
    setting = ", ".join(f"{name} = {value}" for name, value in values.items())
    script = printed("maxima", "show", stored) + f"""result: results[{number}]$
        B(t, b, z) := product((1-z^(t-b+j))/(1-z^j), j, 1, b)$
        F(n) := sum({term}, k, 0, n)$
        at_n(key, i) := block([e: subst(i, 'n, assoc(key, result))],
                              radcan(subst([{setting}], ev(e))))$\n"""
    assert maxima(
        script, 'unique(makelist(at_n("equation", i), i, 0, 4))',
        'unique(map(lambda([e], lhs(e) - rhs(e)), at_n("initial_values", 0)))',
        'if assoc("closed_form", result) = false then 0 '
        f'else at_n("closed_form", 5) - radcan(subst([{setting}], F(5)))',
    ) == ["[0 = 0]", "[0]", "0"]


@pytest.mark.parametrize("number, term, values", [
    *((i + 1, *SUMS[i][1:]) for i in range(3)), (4, "q^(k^2)*B(n,k,q)*B(m,k,q)", {"m": "3"})])
def test_pari_confirms_a_recurrence(stored, number, term, values):
    setting = "".join(f"{name} = {value}; " for name, value in values.items())
    script = printed("pari", "show", stored) + f"""result = results[{number}]; {setting}
        B(t, b, z) = prod(j = 1, b, (1-z^(t-b+j))/(1-z^j));
        value(n) = sum(k = 0, n, {term});
        L = mapget(result, "annihilator")(4);\n"""
    assert pari(
        script, 'vector(5, i, mapget(result, "equation")(value, i - 1)) == 0',
        "L != 0 && sum(i = 0, poldegree(L, Sn), polcoef(L, i, Sn)*value(4 + i)) == 0",
        'if(mapisdefined(result, "closed_form", &f), f(4) - value(4), 0) == 0',
    ) == ["1"] * 3


def test_the_text_has_true_recurrences_and_proofs(stored):
    text = printed("text", "show", stored)
    assert "fails" not in text and "or less in ((3/2)^n)." in text
    assert "for all values of a, zeta such" in text
    found = re.findall(r"\n(    [^=]*?[FTD]\(n(?:,m)?\)) = 0\b", text)
    terms = [s[1] for s in SUMS] + ["q^(k^2)*B(n,k,q)*B(m,k,q)"] * 2 + ["q^k*B(n,k,q^2)"]
    assert len(found) == len(terms)
    script = """B(t, b, z) = prod(j = 1, b, (1-z^(t-b+j))/(1-z^j));
        q = 3; zeta_ = 4; a = 3; m = 2;\n"""
    assert pari(script, *(
        f"my(F = (n, m = m) -> sum(k = 0, n, {term}), T = F, D = F, n = 3); "
        f"{' '.join(left.split()).replace('zeta', 'zeta_')} == 0"
        for left, term in zip(found, terms))) == ["1"] * len(terms)


@pytest.mark.parametrize("name, symbol, factor", [
    ("mathematica", "QPochhammer[q,q^2,n]", "((q^n)*q-1)*F[n+1]"),
    ("maple", "QDifferenceEquations[QPochhammer](q,q^2,n)", "((q^n)*q-1)*F(n+1)")])
def test_maple_and_mathematica_get_their_own_symbols(stored, name, symbol, factor):
    script = printed(name, "show", stored)
    assert symbol in script and factor in script


def test_sage_gets_the_algebra_of_the_q_shift(stored):
    script = printed("sage", "show", stored)
    ast.parse(script)
    assert '"q_n"), "Qq_n", q=q)' in script and "algebra((q_n*q-1)*Qq_n" in script
    assert '"Qq3_2_n", q=(3/2))' in script and '"Qzeta__1_2_n", q=zeta__1_2)' in script


def test_latex_compiles_and_its_statement_reads_back(stored):
    document = printed("latex", "show", stored)
    assert "Overfull" not in pdflatex(document)
    assert "\\genfrac{[}{]}{0pt}{}{n}{k}_{q^{2}}" in document and "(-q;q)_{n}" in document
    Path("c").write_text(re.findall(r"\\formula\{\$(.*?)\$\}", document.split("subsection")[-1],
                                    re.S)[0].replace("\n", " "))
    assert "proved" in printed("brief", "batch", "c").split()[1]
