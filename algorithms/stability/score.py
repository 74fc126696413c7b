"""The stability of a given partition."""

import numpy as np
from scipy import sparse

from algorithms.core.graph import Graph
from algorithms.core.result import membership_from_labels
from algorithms.stability.deviation import deviations
from algorithms.stability.times import Model, window_times
from algorithms.walks.walk import Walk, random_walk

# Communities are walked in batches of about this many entries, which bounds the memory.
_BATCH = 2**22


def partition_stability(
    graph: Graph,
    labels: np.ndarray,
    time: float,
    *,
    model: Model = "discrete",
    window: bool = False,
    teleportation: float = 0.15,
) -> float:
    """The trace of the clustered autocovariance at `time`, or its least value up to `time`."""
    walk, members = random_walk(graph, teleportation), membership_from_labels(labels)
    if model == "discrete" and time <= 1:
        return _within_one_step(walk, members, time)
    times = [*(window_times(time, model, graph.directed) if window else []), time]
    traces, columns = np.zeros(len(times)), members.tocsc()
    width = max(1, _BATCH // graph.n)
    for start in range(0, columns.shape[1], width):
        batch = columns[:, start : start + width].tocoo()
        walked = deviations(walk, batch.toarray(order="C"), times, model)
        traces += [walk.stationary[batch.row] @ block[batch.row, batch.col] for block in walked]
    return float(traces.min())


def _within_one_step(walk: Walk, members: sparse.csr_array, time: float) -> float:
    pi = walk.stationary
    stays = pi @ (walk.links @ members).multiply(members).sum(axis=1)
    stays += ((pi * walk.leak) @ members) @ (walk.target @ members)
    return float(1 - time + time * stays - ((pi @ members) ** 2).sum())
