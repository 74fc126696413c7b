"""What the methods optimise, as scores of any partition. Each calls the method's own code."""

from typing import Any

import numpy as np

from algorithms import search
from algorithms.core.arguments import NonNegative, checked
from algorithms.core.errors import TooLarge
from algorithms.core.graph import Graph
from algorithms.core.result import Result, membership_from_labels
from algorithms.search.flow import Teleportation, TeleportTo
from algorithms.stability.score import partition_stability
from algorithms.stability.times import Model
from algorithms.walks import gap
from algorithms.walks.flows import markov_flows
from pipeline.metrics.errors import NotApplicable
from pipeline.metrics.inputs import on_graph


@checked(revision=1)
def modularity(
    graph: Any, found: Any, *, resolution: NonNegative = 1.0, directed: bool | None = None
) -> float:
    """Modularity (Newman and Girvan 2004), as networkx has it. For a cover see `eq`.

    >>> import networkx
    >>> round(modularity(networkx.barbell_graph(3, 0), [0, 0, 0, 1, 1, 1]), 4)
    0.3571
    """
    graph, labels = _partition(graph, found, directed)
    return search.modularity(graph, resolution).value(labels)


@checked(revision=1)
def codelength(
    graph: Any,
    found: Any,
    *,
    teleportation: Teleportation = 0.15,
    recorded: bool = False,
    teleport_to: TeleportTo = "links",
    directed: bool | None = None,
) -> float:
    """The two-level map equation in bits, under the flow models of `algorithms.infomap`.

    >>> import networkx
    >>> codelength(networkx.cycle_graph(4), [0, 0, 0, 0])
    2.0
    """
    graph, labels = _partition(graph, found, directed)
    flow = search.walk_flow(graph, teleportation, recorded, teleport_to)
    return search.map_equation(flow).value(labels)


@checked(revision=1)
def stability(
    graph: Any,
    found: Any,
    *,
    time: NonNegative | None = None,
    model: Model = "discrete",
    window: bool = False,
    teleportation: Teleportation = 0.15,
    directed: bool | None = None,
) -> float:
    """Markov stability (Delvenne, Yaliraki and Barahona 2010), as `algorithms.gso` has it.

    `time` defaults to the result's own Markov time, and without one to 1. With `window` it is
    the least stability up to that time.

    >>> import networkx
    >>> stability(networkx.cycle_graph(8), [0, 0, 0, 0, 1, 1, 1, 1], time=3)
    0.125
    """
    graph, labels = _partition(graph, found, directed)
    time = _time(found, time)
    return partition_stability(
        graph,
        labels,
        1.0 if time is None else time,
        model=model,
        window=window,
        teleportation=teleportation,
    )


@checked(revision=1)
def compression_gap(
    graph: Any, found: Any, *, time: NonNegative | None = None, directed: bool | None = None
) -> float:
    """(L - h) / h: how far the code length L is above the entropy rate h (Schaub et al. 2012).

    Without `time`, a result that has its walk's `entropy_rate` is scored on that walk. Anything
    else is scored on the walk of `algorithms.markov_infomap` at `time` or at its own Markov time,
    and with neither on the one-step walk.

    >>> import networkx
    >>> compression_gap(networkx.cycle_graph(8), [0] * 8)
    2.0
    """
    if time is None and _has_own_walk(found):
        score = gap.compression_gap(on_graph(graph, found, directed)[0], found)
    else:
        graph, labels = _partition(graph, found, directed)
        score = gap.compression_gap(graph, _coded(graph, labels, _time(found, time)))
    if score is None:
        raise NotApplicable("the walk is deterministic, so its entropy rate is 0")
    return score


def _has_own_walk(found: Any) -> bool:
    if not isinstance(found, Result) or found.objective is None:
        return False
    rate = found.details.get("entropy_rate")
    return isinstance(rate, float) and not np.isnan(rate)


def _coded(graph: Graph, labels: np.ndarray, time: float | None) -> Result:
    """The partition, with its code length and entropy rate at the time if there is one."""
    membership = membership_from_labels(labels)
    if time is None:
        return Result(membership, graph.nodes)
    try:
        flow = next(markov_flows(graph, [time], 0.15, filtered=True, tolerance=None)).flow
    except TooLarge:
        raise NotApplicable("the dense walk at a Markov time does not fit in memory") from None
    length = search.map_equation(flow).value(labels)
    return Result(membership, graph.nodes, length, time, {"entropy_rate": gap.entropy_rate(flow)})


def _time(found: Any, time: float | None) -> float | None:
    return found.markov_time if time is None and isinstance(found, Result) else time


def _partition(graph: Any, found: Any, directed: bool | None) -> tuple[Graph, np.ndarray]:
    graph, cover = on_graph(graph, found, directed)
    if graph.adjacency.nnz == 0:
        raise NotApplicable("the graph has no edges")
    return graph, cover.labels("found")
