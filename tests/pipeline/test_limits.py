import pytest

from tests.pipeline.studies import assert_same_tables, calls, study

pytestmark = pytest.mark.usefixtures("probe_log")
ONE_NETWORK = ["sweep.n=[12]", "realisations=1"]
LIMITS = ["limits.seconds=1", "limits.memory=100MB"]


def test_each_kind_of_trouble_is_a_row_and_the_other_runs_go_on(tmp_path):
    troubles = "algorithm.troubled.trouble=[hang,hog,segfault,exit]"
    overrides = [*ONE_NETWORK, *LIMITS, "algorithms=[troubled,guess]", troubles]
    table = study(tmp_path / "local", *overrides, "cluster=local")
    assert list(table["status"]) == ["timeout", "memory", "error", "error", "ok"]
    assert list(table["error"][:4]) == [
        "ran past limits.seconds=1",
        "grew past limits.memory=95MiB",
        "the process crashed (SIGSEGV)",
        "the process exited with status 3",
    ]
    assert set(table["n_nodes"]) == {12}
    study(tmp_path / "serial", *overrides)
    assert_same_tables(tmp_path / "local", tmp_path / "serial")


def test_limits_hold_for_generators_and_metrics(tmp_path):
    troubles = ["generator.cycle.trouble=[hang,hog,'']", "metric.recount.trouble=hang"]
    table = study(tmp_path, *ONE_NETWORK, *LIMITS, *troubles, "metrics=[recount,count]")
    assert list(table["status"]) == ["timeout", "memory", "timeout"]
    assert [error.split(":")[0] for error in table["error"]] == [
        *["generator cycle"] * 2,
        "metric recount",
    ]
    assert table["count"][2] == table["n_communities"][2]


@pytest.mark.parametrize(
    ("trouble", "low", "lower", "high"),
    [
        ("pause=1", "seconds=0.3", "seconds=0.2", "seconds=60"),
        ("trouble=hog", "memory=100MB", "memory=90MB", "memory=1GB"),
    ],
)
def test_a_run_past_a_limit_is_repeated_only_when_it_is_raised(tmp_path, trouble, low, lower, high):
    overrides = [*ONE_NETWORK, f"algorithm.guess.{trouble}"]
    study(tmp_path, *overrides, f"limits.{low}")
    calls()
    for limit in (low, lower):
        assert study(tmp_path, *overrides, f"limits.{limit}")["status"][0] != "ok"
    assert calls() == []
    assert study(tmp_path, *overrides, f"limits.{high}")["status"][0] == "ok"


def test_peak_memory_is_each_runs_own(tmp_path):
    overrides = ["algorithms=[troubled,guess]", "algorithm.troubled.trouble=hog"]
    peaks = study(tmp_path, *ONE_NETWORK, *overrides)["peak_memory"] / 2**20
    assert 290 < peaks[0] < 320 and peaks[1] < 10


def test_compiling_counts_neither_in_seconds_nor_against_the_limit(tmp_path):
    """The probe spends 1.5 CPU seconds inside numba's compiler."""
    table = study(tmp_path, *ONE_NETWORK, *LIMITS, "algorithms=[compiles,compiles_afterwards]")
    assert list(table["status"]) == ["ok", "ok"] and table["seconds"].max() < 1


def test_the_work_of_a_generator_function_counts_in_seconds(tmp_path):
    table = study(tmp_path, *ONE_NETWORK, "algorithms=[lazy]")
    assert table["n_communities"][0] == 1 and table["seconds"][0] >= 0.2
