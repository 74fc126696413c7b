"""Paired comparisons of algorithms over the networks that they share (Demšar 2006)."""

from dataclasses import dataclass
from itertools import combinations
from typing import Any, Literal

import numpy as np
import pandas as pd
from scipy import stats

from algorithms.core.arguments import nearest
from pipeline.analysis import rows as select
from pipeline.analysis.schema import Better

Failures = Literal["last", "drop"]
At = Literal["selected", "best"]

# Scores that differ by rounding alone, such as 1 and 0.9999999999999998, are ties.
DECIMALS = 12


@dataclass(frozen=True)
class Ranking:
    """Mean ranks, and Friedman's test of whether they differ."""

    table: pd.DataFrame
    """`algorithm`, `mean_rank` (1 is best), `runs`, `failed` and `skipped`, the best first."""
    networks: int
    """How many networks were ranked: those on which every ranked algorithm has a result."""
    networks_left_out: int
    unranked: tuple[str, ...]
    """The algorithms with no score at all. They end the table, with no rank."""
    statistic: float
    """Friedman's chi-squared, corrected for ties."""
    p: float
    critical_difference: float
    """By Nemenyi's test, mean ranks further apart than this differ at the level `alpha`."""


def mean_ranks(
    table: pd.DataFrame,
    metric: str,
    *,
    at: At = "selected",
    better: Better | None = None,
    failures: Failures = "last",
    alpha: float = 0.05,
) -> Ranking:
    """Rank the algorithms on each network, and average the ranks.

    A failed run ranks last; with `failures="drop"` its network is left out.
    """
    if not 0 < alpha < 1:
        raise ValueError(f"alpha={alpha} is not valid: it must lie between 0 and 1")
    rows = select.one_row_a_run(table, metric, at, better)
    merits = _merits(rows, metric, better, failures)
    scored = merits.loc[:, np.isfinite(merits).any()]
    complete = scored[_comparable(scored.to_numpy())]
    n, k = complete.shape
    if k < 2:
        raise select.Missing(f"ranking needs two algorithms with a value of {metric}")
    if n == 0:
        raise select.Missing(f"no network has a value of {metric} for every algorithm")
    ranks = complete.rank(axis=1, ascending=False)
    lines = [
        key | {"mean_rank": ranks.mean().get(key["algorithm"], np.nan)} | select.count_runs(part)
        for key, part in select.groups(select.narrow(rows, ["algorithm"]), ["algorithm"])
    ]
    statistic = _friedman(ranks.to_numpy())
    q = stats.studentized_range.ppf(1 - alpha, k, np.inf)
    return Ranking(
        table=pd.DataFrame(lines).sort_values("mean_rank", kind="stable", ignore_index=True),
        networks=n,
        networks_left_out=len(merits) - n,
        unranked=tuple(name for name in merits if name not in scored),
        statistic=statistic,
        p=float(stats.chi2.sf(statistic, k - 1)),
        critical_difference=float(q * np.sqrt(k * (k + 1) / (12 * n))),
    )


def _friedman(ranks: np.ndarray) -> float:
    # scipy's own refuses two algorithms, and divides by zero when all of them tie.
    k = ranks.shape[1]
    centred = ranks - (k + 1) / 2
    spread = (centred**2).sum()
    return float((k - 1) * (centred.sum(axis=0) ** 2).sum() / spread) if spread else 0.0


def wilcoxon(
    table: pd.DataFrame,
    metric: str,
    *,
    against: str | None = None,
    at: At = "selected",
    better: Better | None = None,
    failures: Failures = "last",
) -> pd.DataFrame:
    """Two-sided signed-rank tests of each pair of algorithms, or of one `against` the others.

    `p_holm` is corrected for the number of tests by Holm's method. A failed run loses by more
    than any score does; with `failures="drop"` its network is left out of that pair.
    """
    rows = select.one_row_a_run(table, metric, at, better)
    merits = _merits(rows, metric, better, failures)
    names = list(merits.columns)
    if against is not None and against not in names:
        raise ValueError(f"against={against!r} is no algorithm. {nearest(against, names)}")
    pairs = [(against, name) for name in names if name != against]
    scores = _by_network(rows, select.scores(rows, metric))
    failed = rows["status"].isin(select.FAILED).groupby(rows["algorithm"]).sum()
    lines = [
        {"first": a, "second": b, "failed_first": failed[a], "failed_second": failed[b]}
        | {"mean_difference": (scores[a] - scores[b]).mean()}
        | _signed_ranks(np.column_stack([merits[a], merits[b]]))
        for a, b in (combinations(names, 2) if against is None else pairs)
    ]
    counts = ["networks", "wins", "ties", "losses", "failed_first", "failed_second"]
    columns = ["first", "second", *counts, "mean_difference", "statistic", "p"]
    result = pd.DataFrame(lines, columns=columns)
    return result.assign(p_holm=holm(result["p"].to_numpy(dtype=float)))


def _signed_ranks(pair: np.ndarray) -> dict[str, Any]:
    pair = pair[_comparable(pair)]
    differences = np.round(pair[:, 0] - pair[:, 1], DECIMALS)
    beyond = 2 * np.abs(differences[np.isfinite(differences)]).max(initial=0) + 1
    differences = np.clip(differences, -beyond, beyond)
    wins, losses = int((differences > 0).sum()), int((differences < 0).sum())
    statistic, p = (0.0, 1.0) if len(pair) else (np.nan, np.nan)
    if wins + losses:
        statistic, p = _test(differences[differences != 0])
    counts = {"networks": len(pair), "wins": wins, "ties": len(pair) - wins - losses}
    return counts | {"losses": losses, "statistic": float(statistic), "p": float(p)}


def _test(differences: np.ndarray) -> tuple[float, float]:
    if len(differences) > 50:
        return tuple(stats.wilcoxon(differences))
    # The exact distribution given the ties. With ties scipy either enumerates every choice of
    # signs, which takes a second for a pair, or approximates. Doubled ranks are whole numbers.
    doubled = np.rint(2 * stats.rankdata(np.abs(differences))).astype(int)
    smaller = min(doubled[differences > 0].sum(), doubled[differences < 0].sum())
    chances = np.zeros(doubled.sum() + 1)
    chances[0] = 1
    for rank in doubled:
        chances = (chances + np.roll(chances, rank)) / 2
    return smaller / 2, min(1.0, 2 * chances[: smaller + 1].sum())


def holm(p: np.ndarray) -> np.ndarray:
    """Holm's step-down adjustment. A NaN is no test, and stays NaN."""
    order = np.argsort(p)[: np.count_nonzero(~np.isnan(p))]
    adjusted = np.full(len(p), np.nan)
    adjusted[order] = np.maximum.accumulate(p[order] * np.arange(len(order), 0, -1)).clip(max=1)
    return adjusted


def _merits(
    rows: pd.DataFrame, metric: str, better: Better | None, failures: Failures
) -> pd.DataFrame:
    """Network x algorithm, higher being better: -inf for a failure, NaN for no result."""
    if failures not in ("last", "drop"):
        raise ValueError(f"failures={failures!r} is not valid: it must be 'last' or 'drop'")
    scores = select.scores(rows, metric)
    merits = _by_network(rows, select.merit(scores, select.direction(metric, better)))
    failed = _by_network(rows, rows["status"].isin(select.FAILED).astype(float)) > 0
    return merits.round(DECIMALS).mask(failed, -np.inf if failures == "last" else np.nan)


def _by_network(rows: pd.DataFrame, values: pd.Series) -> pd.DataFrame:
    # Repeated runs on one network are not independent samples of networks: they count once.
    means = values.groupby([select.graphs(rows), rows["algorithm"]]).mean().unstack()
    return means.reindex(columns=rows["algorithm"].unique()).astype(float)


def _comparable(merits: np.ndarray) -> np.ndarray:
    """The networks with a result from every algorithm, and a score from at least one."""
    return np.asarray(~np.isnan(merits).any(axis=1) & np.isfinite(merits).any(axis=1))
