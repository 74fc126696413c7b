"""Multi-step greedy stability optimisation."""

from typing import Any

from algorithms.core.arguments import Count, checked
from algorithms.core.graph import as_graph
from algorithms.core.result import Result
from algorithms.search.flow import Teleportation
from algorithms.stability.greedy import merge_greedily
from algorithms.stability.sweep import Scale, Trial, sweep
from algorithms.stability.times import Model
from algorithms.walks.times import Times


@checked(revision=1)
def msgso(
    graph: Any,
    *,
    directed: bool | None = None,
    k: Count = 10,
    times: Times | None = None,
    model: Model = "discrete",
    window: bool = True,
    refine: bool = False,
    strip_leaves: bool = False,
    line_graph: bool = False,
    teleportation: Teleportation = 0.15,
) -> list[Result]:
    """As `gso`, but each pass merges up to `k` of the best pairs that share no community.

    Le Martelot and Hankin, Algorithm 5. After a pass's first merge, only gains are taken.
    With k = 1 it is `gso`, whose other parameters it shares.

    >>> import networkx as nx
    >>> msgso(nx.barbell_graph(4, 0), k=5, times=[1])[0].communities
    [{0, 1, 2, 3}, {4, 5, 6, 7}]
    """

    def optimiser(scale: Scale) -> list[Trial]:
        return [scale.best_along(merge_greedily(scale.quality, per_pass=k), refine)]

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
