"""Every experiment, small, with all its figures."""

import networkx as nx
import pytest

import pipeline
from pipeline.config.compose import experiments
from pipeline.errors import Refused
from pipeline.store.folder import Folder

EXPERIMENTS = sorted(experiments())


@pytest.fixture
def run(tmp_path, request):
    def run(experiment, *overrides):
        overrides = ["cluster=serial", f"output={tmp_path / 'out'}", *overrides]
        if experiment == "detect":
            nx.write_gml(nx.karate_club_graph(), tmp_path / "my.gml")
            overrides.append(f"path={tmp_path / 'my.gml'}")
        try:
            return pipeline.run(experiment, overrides)
        except Refused as refusal:
            if "needs the package" in str(refusal):
                pytest.skip(str(refusal))
            if "is missing" not in str(refusal):
                raise
        return pipeline.run(experiment, overrides, data_dir=request.getfixturevalue("data_dir"))

    return run


@pytest.mark.parametrize("experiment", EXPERIMENTS)
def test_small(experiment, run, tmp_path):
    table = run(experiment, "scale=small")
    assert set(table["status"]) - {"skipped"} == {"ok"}, set(table["error"])
    drawn = [file.stem for file in (tmp_path / "out/figures").glob("*.png")]
    for figure, wanted in Folder(tmp_path / "out").manifest["config"]["figures"].items():
        assert not wanted or any(name.startswith(figure) for name in drawn), figure
    assert drawn and (tmp_path / "out/report.html").exists()


@pytest.mark.parametrize("experiment", EXPERIMENTS)
def test_the_published_scale_can_be_planned(experiment, run, capsys):
    try:
        run(experiment, "scale=paper", "dry_run=true")
    except Refused as refusal:  # not every data set is among the tests' public networks
        assert "is missing" in str(refusal)
    else:
        assert " to compute" in capsys.readouterr().out
