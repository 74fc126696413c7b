"""The tables that a report shows, and that are saved beside it."""

import contextlib
from dataclasses import dataclass

import pandas as pd

from pipeline.analysis import rows as select
from pipeline.analysis.means import overview_of, summary
from pipeline.analysis.published import comparison
from pipeline.analysis.significance import Ranking, mean_ranks, wilcoxon
from pipeline.analysis.study import Study

MOST_METHODS_TO_PAIR = 30


@dataclass(frozen=True)
class Tables:
    frames: dict[str, pd.DataFrame]
    """By the name of their file. None is empty."""
    ranking: Ranking | None


def study_tables(study: Study) -> Tables:
    table, score, ranking = study.table, study.main_score, None
    frames = {"overview": overview_of(study), "failures": _failures(table)}
    frames["published"] = comparison(study).drop(columns="measured")
    if score is not None:
        frames["best_scale"] = _best_beside_selected(table, score)
        table = select.at_scale(table, "selected")
        frames["summary"] = _summaries(study, table)
        with contextlib.suppress(select.Missing):  # one algorithm, or no network in common
            ranking = mean_ranks(table, score)
            frames["ranking"] = ranking.table
            if ranking.networks > 1 and len(ranking.table) <= MOST_METHODS_TO_PAIR:
                frames["wilcoxon"] = wilcoxon(table, score)
    return Tables({name: frame for name, frame in frames.items() if len(frame)}, ranking)


def _summaries(study: Study, table: pd.DataFrame) -> pd.DataFrame:
    by = ["generator", *study.network_grid]
    parts = {metric: summary(table, metric, by) for metric in study.scores}
    return pd.concat(parts, names=["metric"]).reset_index(level="metric").reset_index(drop=True)


def _best_beside_selected(table: pd.DataFrame, score: str) -> pd.DataFrame:
    sweeping = table["algorithm"][table["task_id"].duplicated()].unique()
    rows = table[table["algorithm"].isin(sweeping)]
    selected, best = summary(rows, score, []), summary(rows, score, [], at="best")
    return selected[["algorithm", "runs", "failed"]].assign(
        **{f"{score} at the selected scale": selected["mean"]},
        **{f"{score} at the best scale": best["mean"]},
    )


def _failures(table: pd.DataFrame) -> pd.DataFrame:
    """The runs with no result, counted by cause."""
    lost = table[table["status"] != "ok"].drop_duplicates("task_id")
    keys = ["status", "algorithm", "generator", "error"]
    counts = lost.groupby(keys, dropna=False, sort=False)["run_id"].agg(
        runs="size", example="first"
    )
    counts = counts.reset_index().sort_values("runs", ascending=False, kind="stable")
    return counts.sort_values(
        "status", key=lambda status: status == "skipped", kind="stable", ignore_index=True
    )
