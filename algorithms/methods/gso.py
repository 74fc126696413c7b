"""Greedy stability optimisation."""

from typing import Any

from algorithms.core.arguments import checked
from algorithms.core.graph import as_graph
from algorithms.core.result import Result
from algorithms.search.flow import Teleportation
from algorithms.stability.greedy import merge_greedily
from algorithms.stability.sweep import Scale, Trial, sweep
from algorithms.stability.times import Model
from algorithms.walks.times import Times


@checked(revision=1)
def gso(
    graph: Any,
    *,
    directed: bool | None = None,
    times: Times | None = None,
    model: Model = "discrete",
    window: bool = True,
    refine: bool = False,
    strip_leaves: bool = False,
    line_graph: bool = False,
    teleportation: Teleportation = 0.15,
) -> list[Result]:
    """Merge the linked pair that is best for stability, at each Markov time.

    Le Martelot and Hankin, Algorithms 2 and 3. `times` defaults to their grid from 0.05 to 100.
    With `window`, a partition's stability is its least from time 0 on; without, that at the time
    alone, which needs far less memory. `refine` moves single nodes afterwards. `strip_leaves`
    sets aside the nodes with one neighbour. `line_graph` partitions the edges, so that the
    communities overlap. The objective is the stability on the graph that was partitioned.
    Only the walk on a directed graph has `teleportation`.

    >>> import networkx as nx
    >>> found = gso(nx.ring_of_cliques(8, 5), times=[0.01, 1, 50])
    >>> [len(result.communities) for result in found]
    [40, 8, 3]
    >>> bow_tie = nx.Graph([(0, 1), (0, 2), (1, 2), (2, 3), (2, 4), (3, 4)])
    >>> gso(bow_tie, times=[1], line_graph=True)[0].communities
    [{0, 1, 2}, {2, 3, 4}]
    """

    def optimiser(scale: Scale) -> list[Trial]:
        return [scale.best_along(merge_greedily(scale.quality), refine)]

    return sweep(
        as_graph(graph, directed),
        optimiser,
        times,
        model,
        window=window,
        line_graph=line_graph,
        strip_leaves=strip_leaves,
        teleportation=teleportation,
    )
