import json
import shutil

import pandas as pd
import pytest

import pipeline
from pipeline.errors import Refused
from tests.pipeline.studies import CONF, MEASURED, assert_same_tables, calls, study

pytestmark = pytest.mark.usefixtures("probe_log")


def test_a_network_is_made_once_for_all_its_algorithms(tmp_path):
    table = study(tmp_path, "algorithms=[guess,other]")
    assert len(table) == 8 and table["network_id"].nunique() == 4
    assert sum(call.startswith("cycle") for call in calls()) == 4


def test_a_finished_study_computes_nothing(tmp_path):
    first = study(tmp_path)
    calls()
    pd.testing.assert_frame_equal(study(tmp_path), first)
    assert calls() == []


def test_a_wider_grid_computes_only_what_is_new_and_equals_a_fresh_one(tmp_path):
    study(tmp_path / "grown")
    calls()
    wider = ["sweep.n=[20,12,16]", "algorithms=[other,guess]"]
    study(tmp_path / "grown", *wider)
    made = calls()
    assert (made.count("guess 2"), made.count("guess 3")) == (2, 6)
    study(tmp_path / "fresh", *wider)
    assert_same_tables(tmp_path / "grown", tmp_path / "fresh")


def test_rows_of_another_plan_are_kept_but_not_shown(tmp_path):
    first = study(tmp_path)
    changed = study(tmp_path, "algorithm.guess.groups=5")
    assert set(changed["algorithm_groups"]) == {5}
    assert not set(changed["run_id"]) & set(first["run_id"])
    calls()
    pd.testing.assert_frame_equal(study(tmp_path), first)
    assert calls() == []


def test_a_new_metric_is_scored_from_the_stored_communities(tmp_path):
    study(tmp_path / "grown")
    calls()
    table = study(tmp_path / "grown", "metrics=[count,recount,ami]")
    made = calls()
    assert made.count("count") == 4 and not any(call.startswith("guess") for call in made)
    assert table["recount"].equals(table["n_communities"].astype(float))
    study(tmp_path / "fresh", "metrics=[count,recount,ami]")
    assert_same_tables(tmp_path / "grown", tmp_path / "fresh")


def test_a_default_spelt_out_is_the_same_run(tmp_path):
    first = study(tmp_path)
    again = study(tmp_path, "algorithm.guess.groups=2", "algorithm.guess.pause=0")
    assert list(again["run_id"]) == list(first["run_id"])


def test_the_study_seed_changes_every_seed(tmp_path):
    one, other = study(tmp_path, "seed=1"), study(tmp_path, "seed=2")
    for column in ("seed", "network_seed"):
        assert len({*one[column], *other[column]}) == 8


def test_editing_a_function_makes_its_rows_stale_and_only_those(tmp_path):
    conf = shutil.copytree(CONF, tmp_path / "conf")
    source = "def mine(graph):\n    return [{}] * len(graph)\n"
    (conf / "mine.py").write_text(source.format(0))
    overrides = ["+algorithm.mine.function=mine.py:mine", "algorithms=[guess,mine]"]
    before = study(tmp_path / "out", *overrides, conf=conf)
    (conf / "mine.py").write_text("def mine(graph):\n    return list(range(len(graph)))\n")
    calls()
    after = study(tmp_path / "out", *overrides, conf=conf)
    assert not any(call.startswith("guess") for call in calls())
    mine = after["algorithm"] == "mine"
    assert after[mine]["n_communities"].equals(after[mine]["n"])
    pd.testing.assert_frame_equal(after[~mine], before[~mine])


def test_an_input_file_counts_by_content(tmp_path):
    def run(name):
        file = ["generators=[file]", f"generator.file.path={tmp_path / name}", "~sweep.n"]
        return study(tmp_path / "out", *file, "realisations=1")

    (tmp_path / "a.txt").write_text("007 7\n7 NA\n")
    (tmp_path / "moved (1).txt").write_bytes(b"007 7\r\n7 NA\r\n")
    first = run("a.txt")
    assert list(run("moved (1).txt")["run_id"]) == list(first["run_id"])
    nodes = pd.read_parquet(tmp_path / "out" / "communities.parquet")["node"]
    assert sorted(nodes) == ["007", "7", "NA"]
    (tmp_path / "a.txt").write_text("007 7\n7 NA\nNA x\n")
    assert list(run("a.txt")["n_nodes"]) == [4]


@pytest.mark.parametrize("damage", ["truncate", "empty", "flip"])
def test_a_damaged_part_is_computed_again(tmp_path, damage, capsys):
    study(tmp_path / "clean")
    study(tmp_path / "hurt")
    part = max((tmp_path / "hurt" / "parts").glob("*.parquet"))
    content = bytearray(part.read_bytes())
    content[content.index(b"\x28\xb5\x2f\xfd") + 12] ^= 1  # inside the first compressed page
    kept = {"truncate": len(content) // 2, "empty": 0, "flip": len(content)}[damage]
    part.write_bytes(content[:kept])
    study(tmp_path / "hurt")
    assert "is damaged" in capsys.readouterr().out
    assert_same_tables(tmp_path / "clean", tmp_path / "hurt")


def test_lost_tables_are_built_again(tmp_path):
    first = study(tmp_path)
    (tmp_path / "results.parquet").unlink()
    pd.testing.assert_frame_equal(pipeline.load(tmp_path), first)
    study(tmp_path)
    pd.testing.assert_frame_equal(pd.read_parquet(tmp_path / "results.parquet"), first)


def test_a_failure_is_a_row_and_is_repeated_only_on_request(tmp_path):
    overrides = ["algorithms=[troubled,guess]", "algorithm.troubled.trouble=raise"]
    table = study(tmp_path, *overrides)
    assert list(table["status"]) == ["error", "ok"] * 4
    assert table["error"][0].startswith("RuntimeError: no luck (probes.py, line")
    assert table["count"].isna().equals(table["status"] == "error")
    calls()
    study(tmp_path, *overrides)
    assert calls() == []
    again = study(tmp_path, *overrides, "retry_failed=true")
    assert calls().count("raise") == 4
    pd.testing.assert_frame_equal(again.drop(columns=MEASURED), table.drop(columns=MEASURED))


def test_a_failed_generator_gives_each_algorithm_a_row(tmp_path):
    table = study(tmp_path, "algorithms=[guess,other]", "generator.cycle.trouble=raise")
    assert list(table["status"]) == ["error"] * 8
    assert table["error"].str.startswith("generator cycle: RuntimeError: no luck").all()
    assert calls().count("raise") == 4


def test_a_failed_metric_spoils_neither_the_others_nor_the_run(tmp_path):
    table = study(tmp_path, "metrics=[recount,count]", "metric.recount.trouble=raise")
    assert table["error"].str.startswith("metric recount: RuntimeError").all()
    assert table["count"].notna().all() and table["recount"].isna().all()
    calls()
    assert set(study(tmp_path)["status"]) == {"ok"} and calls() == []


@pytest.mark.parametrize(
    ("manifest", "cause"), [({"format": 99}, "Upgrade"), ({"app": 1}, "not written by walkbench")]
)
def test_a_folder_that_is_not_ours_to_write_is_left_alone(tmp_path, manifest, cause):
    (tmp_path / "manifest.json").write_text(json.dumps(manifest))
    with pytest.raises(Refused, match=cause):
        study(tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["manifest.json"]
