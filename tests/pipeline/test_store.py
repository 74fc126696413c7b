"""Parts on disk, and folders that an earlier release stored."""

import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

import pipeline
from pipeline.cli import main
from pipeline.store.folder import Folder
from pipeline.store.parts import Parts
from pipeline.store.records import Record
from tests.pipeline.studies import study

STORED = Path(__file__).parent / "stored"


def test_many_flushes_leave_few_files_and_the_latest_of_each_record(tmp_path):
    parts = Parts(tmp_path)
    for turn in range(100):
        parts.add(Record(f"id{turn % 70}", {"turn": turn}).pack())
        parts.flush()
    assert len(list((tmp_path / "parts").iterdir())) <= 16
    reopened = Parts(tmp_path)
    turns = [Record.unpack(reopened.get(f"id{index}")).values["turn"] for index in range(70)]
    assert turns == [*range(70, 100), *range(30, 70)]


@given(st.lists(st.sets(st.integers(0, 5)), min_size=1, max_size=8))
def test_any_cover_survives_packing(memberships):
    dense = np.array([[c in of_node for c in range(6)] for of_node in memberships], dtype=float)
    dense = dense[:, dense.any(axis=0)]
    record = Record("id")
    record.put_membership("0", sparse.csr_array(dense))
    assert np.array_equal(Record.unpack(record.pack()).membership("0").toarray(), dense)


@pytest.fixture(params=sorted(STORED.glob("format-*")), ids=lambda path: path.name)
def released(request, tmp_path):
    """Never write these folders again: they stand for what users have on their disks."""
    return Path(shutil.copytree(request.param, tmp_path / "released"))


def test_a_released_folder_opens_whole(released):
    table = pipeline.load(released)
    as_written = pd.read_parquet(released / "results.parquet")
    pd.testing.assert_frame_equal(table[as_written.columns], as_written)
    assert set(table["status"]) == {"ok", "skipped"} and table["markov_time"].notna().any()
    folder = Folder(released)
    for id, rows in pd.read_parquet(released / "communities.parquet").groupby("run_id"):
        assert set(zip(*folder.membership(id).nonzero(), strict=True)) == set(
            zip(rows["node"], rows["community"], strict=True)
        )
    assert pipeline.rebuild_network(table.iloc[0]).n_edges == table["n_edges"][0]
    assert main(["report", str(released)]) == 0 and list((released / "figures").glob("*.png"))


def test_a_released_folder_resumes_with_nothing_to_compute(released, capsys):
    before = pipeline.load(released)
    (released / "results.parquet").unlink()
    after = study(released, experiment="stored", conf=STORED)
    assert ", 0 to compute" in capsys.readouterr().out
    pd.testing.assert_frame_equal(after[before.columns], before)
