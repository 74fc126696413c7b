import os
import shutil
import subprocess

import pandas as pd
import pytest
from PIL import Image

from pipeline import report
from pipeline.analysis.study import Study
from pipeline.figures.render import specs_of
from tests.pipeline.figures.synthetic import Results, run, scales, sweep

FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --dump-dom --window-size=1200,2000"
)
ODD = "<b>$x_{</b> & ../up"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """An unfinished study with a failure, whose names and messages are full of markup."""
    results = sweep(path=tmp_path_factory.mktemp("study"), state="running")
    results.rows = [
        row | {"generator": ODD, "algorithm": row["algorithm"].replace("louvain", f"_{ODD}")}
        for row in results.rows
    ]
    results.rows[0] |= {"status": "error", "error": "=<script>document.title = 'ran'</script>"}
    lines = {"kind": "lines", "x": "mu", "y": "ami", "files": "generator", "caption": ODD}
    results.config = {
        "description": ODD,
        "figures": {"../ami": lines, "omega": lines | {"y": "omega"}, "dropped": None},
        "published": [{"source": "Author 2000, Table 1", "statistic": "count", "value": 47}],
    }
    return results, report.build(results)


def test_the_files_stay_in_the_folder_and_what_is_left_out_is_said(built):
    results, notes = built
    stems = ["accuracy_against_time", "ami_-b-x_-b-..-up", "ranking"]
    assert sorted(path.name for path in results.path.glob("figures/[!.]*")) == [
        f"{stem}.{suffix}" for stem in stems for suffix in ("pdf", "png")
    ]
    assert sorted(os.listdir(results.path)) == ["figures", "report.html", "tables"]
    assert notes == [f"Figure omega: left out for {ODD}, as the table has no column 'omega'"]


def test_the_tables_count_the_failure(built):
    tables = built[0].path / "tables"
    for name in ("overview", "summary", "ranking"):
        assert pd.read_csv(tables / f"{name}.csv")["failed"].sum() == 1
    assert pd.read_csv(tables / "failures.csv")["error"][0].startswith("'=<script>")
    assert pd.read_csv(tables / "published.csv")["agrees"].tolist() == ["yes"]


@pytest.mark.skipif(not shutil.which("chromium"), reason="chromium is not on PATH")
def test_a_browser_shows_the_page_alone_with_text_as_text(built, tmp_path):
    shutil.copy(built[0].path / "report.html", tmp_path)
    flags = FLAGS.split() + ["--no-sandbox"] * (os.geteuid() == 0)
    flags += [f"--user-data-dir={tmp_path / 'profile'}", f"--screenshot={tmp_path / 'page.png'}"]
    command = ["chromium", *flags, (tmp_path / "report.html").as_uri()]
    page = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
    assert "<title>trial · walkbench</title>" in page
    assert "<script" not in page and "&lt;script&gt;" in page and "<b>$x" not in page
    assert "http://" not in page and "https://" not in page
    for part in ("48 of 1000 runs", "1 failed", "Friedman", "walkbench experiment=trial", "numpy"):
        assert part in page
    # The first algorithm's band is a colour that only a decoded figure can put on the screen.
    shot = Image.open(tmp_path / "page.png").convert("RGB")
    colours = shot.getcolors(shot.width * shot.height)
    band = (214, 232, 243)
    assert sum(n for n, c in colours if max(map(abs, map(int.__sub__, c, band))) <= 2) > 2000


def test_a_rebuild_removes_its_own_stale_files_only(tmp_path):
    results = scales()
    results.path = tmp_path
    assert report.build(results) == []
    assert {"scores.png", "scales.pdf"} <= set(os.listdir(tmp_path / "figures"))
    best = pd.read_csv(tmp_path / "tables" / "best_scale.csv")
    assert best.to_numpy().tolist() == [["lso", 1, 0, 0.6, 1.0]]
    (tmp_path / "figures" / "mine.png").touch()
    notes = report.build(Results([run("lso", 0, status="error", error="Boom")], path=tmp_path))
    assert notes == ["Figure scores: left out, as none of its 1 runs gave a result"]
    assert [path.name for path in tmp_path.glob("figures/[!.]*")] == ["mine.png"]
    assert "Boom" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_study_with_no_rows_yet_has_a_report(tmp_path):
    assert report.build(Results([], path=tmp_path, state="running")) == [
        "No figures: no run has finished."
    ]
    assert "not finished" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_an_added_figure_can_be_dropped():
    lines = {"kind": "lines", "x": "mu", "y": "ami"}
    results = sweep(config={"figures": {"ami": lines, "ranking": None}})
    assert list(specs_of(Study(results))) == ["ami", "accuracy_against_time"]
