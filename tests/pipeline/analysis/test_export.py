import csv
import io

import pandas as pd

from pipeline import analysis


def test_csv_keeps_formulas_as_text_and_numbers_exact(tmp_path):
    names = ["=1+1", "@home", " +x", "-b", "-1.5", "007", 'a,"b"\rc', "é"]
    table = pd.DataFrame({"=name": names, "score": -1 / 3, "runs": 3})
    content = analysis.to_csv(table, tmp_path / "t.csv")
    head, *rows = csv.reader(io.StringIO(content, newline=""))
    assert head == ["'=name", "score", "runs"]
    assert [row[0] for row in rows] == [*(f"'{name}" for name in names[:4]), *names[4:]]
    assert float(rows[0][1]) == -1 / 3 and rows[0][2] == "3"
    assert (tmp_path / "t.csv").read_bytes() == content.encode()


def test_latex_escapes_text_and_never_rounds_a_p_value_to_zero():
    table = pd.DataFrame({"my_name": [r"[a] 5% & \b{c}", "$x^2$"], "p": [3e-9, None], "n": [1, -2]})
    assert analysis.to_latex(table).splitlines() == [
        r"\begin{tabular}{lrr}",
        r"\toprule",
        r"my\_name & p & n \\",
        r"\midrule",
        r"{[}a] 5\% \& \textbackslash{}b\{c\} & $3.0 \times 10^{-9}$ & $1$ \\",
        r"\$x\textasciicircum{}2\$ & -- & $-2$ \\",
        r"\bottomrule",
        r"\end{tabular}",
    ]


def test_a_pivoted_table_keeps_its_index():
    table = pd.DataFrame({"n": [300, 300], "algorithm": ["a", "b"], "mean": [0.5, 0.25]})
    pivoted = table.pivot(index="n", columns="algorithm", values=["mean"])
    assert analysis.to_csv(pivoted).splitlines() == ["n,mean a,mean b", "300,0.5,0.25"]
