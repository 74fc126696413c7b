"""Markov InfoMap."""

from typing import Annotated, Any

from pydantic import Field

from algorithms.core.arguments import Count, Seed, checked
from algorithms.core.graph import as_graph
from algorithms.core.result import Result
from algorithms.walks.flows import Tolerance, markov_flows
from algorithms.walks.sweep import sweep
from algorithms.walks.times import DEFAULT_TIMES, Times


def _relations(given: dict[str, Any]) -> None:
    if 0 < given["teleportation"] < 1e-4:
        raise ValueError(f"teleportation={given['teleportation']} is not valid: use 0, or >= 1e-4")
    if given["teleportation"] == 0 and given["tolerance"] is not None:
        raise ValueError("teleportation=0 cannot go with a tolerance: the sparse form needs some")


@checked(revision=1, relations=_relations)
def markov_infomap(
    graph: Any,
    *,
    directed: bool | None = None,
    times: Times | None = None,
    trials: Count = 5,
    seed: Seed = None,
    teleportation: Annotated[float, Field(ge=0, lt=1)] = 0.15,
    filtered: bool = True,
    tolerance: Tolerance = None,
) -> list[Result]:
    """Infomap on where a walker is after each Markov time (Altunkaya 2014): a result for each.

    Small times give small communities. The default `times` are 100 from 0.1 to 100. The
    objective is the code length in bits, and `details["scale_rank"]` marks the robust scales.

    The transition matrix is exp(t (M - I)), `filtered` to the pairs at most ceil(t) links apart,
    with recorded `teleportation` to all nodes. It is dense. For a graph too large for that,
    `tolerance` gives a sparse form whose rows are off by at most so much in total variation.

    >>> import networkx as nx
    >>> scales = markov_infomap(nx.ring_of_cliques(4, 5), times=[0.1, 2, 100], seed=1)
    >>> [len(found.communities) for found in scales]
    [20, 4, 1]
    """
    graph = as_graph(graph, directed)
    flows = markov_flows(graph, times or list(DEFAULT_TIMES), teleportation, filtered, tolerance)
    return sweep(graph, flows, trials, seed)
