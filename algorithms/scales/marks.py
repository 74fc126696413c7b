"""Rank the robust scales of a run, and select one."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from algorithms.core.graph import Graph
from algorithms.core.result import Result
from algorithms.scales.plateaus import Plateau, plateaus
from algorithms.scales.significance import NullModel
from algorithms.scales.similarity import compare, hard_labels

# A robust plateau spans this factor in time or resolution, and its trials agree this well.
_LEAST_SPAN = 1.2
_LEAST_AGREEMENT = 0.5
# From this adjusted Rand index with a higher-ranked scale, a plateau is only its shoulder.
_SHOULDER = 0.8
# Below this modularity a partition is as good as single nodes, or as one community.
_TRIVIAL = 0.05


def mark_scales(graph: Graph, results: list[Result]) -> list[Result]:
    """The results of one run, in ascending scale, with their robust scales marked.

    Adds the details `scale_rank` (1 for the most robust, None if not robust), `plateau_start`
    and `plateau_end` (on the robust ones), `selected` (true once: rank 1, or else the best
    guess) and `nmi_previous`. Reads `trial_agreement` where a method gives it.
    """
    if not results:
        return []
    labels = [hard_labels(graph, result.membership) for result in results]
    steps = [
        (1.0, 1.0) if a.tobytes() == b.tobytes() else compare(a, b) for a, b in pairwise(labels)
    ]
    given = (result.details.get("trial_agreement") for result in results)
    trust = np.array([1.0 if value is None else value for value in given], dtype=np.float64)
    axis, null = _axis(results), NullModel(graph)

    if axis is None:
        candidates = _levels(labels, null)
    else:
        same = [False] + [rand == 1 for rand, _ in steps]
        candidates = list(plateaus(labels, same, _positions(axis), trust))
    robust = _robust(candidates, labels, trust, null)
    selected = robust[0].centre if robust else _best_guess(candidates, labels, null)

    blank = dict.fromkeys(["scale_rank", "plateau_start", "plateau_end"])
    marks: list[dict[str, Any]] = [blank | {"selected": k == selected} for k in range(len(results))]
    for rank, plateau in enumerate(robust, start=1):
        marks[plateau.centre]["scale_rank"] = rank
        if axis is not None:
            start, end = axis[[plateau.first, plateau.last]].tolist()
            marks[plateau.centre].update(plateau_start=start, plateau_end=end)
    previous = [None] + [nmi for _, nmi in steps]
    return [
        replace(result, details={"nmi_previous": nmi, **result.details, **mark})
        for result, nmi, mark in zip(results, previous, marks, strict=True)
    ]


def _axis(results: list[Result]) -> np.ndarray | None:
    times = [result.markov_time for result in results]
    for values in (times, [result.details.get("resolution") for result in results]):
        if None not in values:
            return np.array(values, dtype=np.float64)
    return None


def _positions(axis: np.ndarray) -> np.ndarray:
    """Distances along the sweep, in the logarithm of its scale."""
    if (axis < 0).any():
        # Ratios mean nothing here, so the sweep counts as even steps over the usual three decades.
        return np.linspace(0, np.log(1000), len(axis))
    logs = np.log(np.maximum(axis, axis[axis > 0].min(initial=axis.max()) or 1.0))
    return np.abs(np.diff(logs, prepend=logs[0])).cumsum()


def _levels(labels: list[np.ndarray], null: NullModel) -> list[Plateau]:
    """A hierarchy has no axis to last on. Each level is a candidate, ranked by its modularity."""
    levels = [Plateau(k, k, k, np.inf, null.modularity(own)) for k, own in enumerate(labels)]
    return sorted(levels, key=lambda level: -level.score)


def _robust(
    candidates: list[Plateau], labels: list[np.ndarray], trust: np.ndarray, null: NullModel
) -> list[Plateau]:
    robust: list[Plateau] = []
    for plateau in candidates:
        own = labels[plateau.centre]
        if (
            plateau.length >= np.log(_LEAST_SPAN) - 1e-9
            and trust[plateau.first : plateau.last + 1].mean() >= _LEAST_AGREEMENT
            and all(compare(own, labels[other.centre])[0] < _SHOULDER for other in robust)
            and null.modularity(own) >= _TRIVIAL
            and null.is_beaten_by(own)
        ):
            robust.append(plateau)
    return robust


def _best_guess(candidates: list[Plateau], labels: list[np.ndarray], null: NullModel) -> int:
    """The highest score times modularity, which is 0 for the sweep's two trivial ends."""

    def merit(plateau: Plateau) -> tuple[float, float]:
        modularity = null.modularity(labels[plateau.centre])
        return (plateau.score * modularity if modularity >= _TRIVIAL else 0.0), modularity

    return max(candidates, key=merit).centre
