import sys

import pandas as pd
import pytest

from pipeline.console import show_table


@pytest.mark.parametrize("width", [45, 61, 80, 200])
def test_a_narrow_terminal_breaks_no_name_and_no_number(width, monkeypatch, capsys):
    scores = {f"score_{k}": [k + 0.125] for k in range(9)}
    monkeypatch.setenv("COLUMNS", str(width))
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    show_table(pd.DataFrame({"algorithm": ["synthesizing_infomap_sci"], **scores}))
    said = capsys.readouterr().out
    assert all(f"score_{k}" in said and f"{k}.125" in said for k in range(9))
    assert said.count("synthesizing_infomap_sci") == said.count("algorithm")
    assert (said.count("algorithm") == 1) == (width == 200)
