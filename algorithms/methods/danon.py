"""Danon, Díaz-Guilera and Arenas's greedy merging, which treats all sizes of community alike."""

from typing import Any

from algorithms.core.arguments import checked
from algorithms.core.graph import as_graph
from algorithms.core.result import Result
from algorithms.search.results import as_result
from algorithms.stability.greedy import merge_greedily
from algorithms.stability.history import best_partition
from algorithms.stability.quality import modularity_quality


@checked(revision=1)
def danon(graph: Any, *, directed: bool | None = None) -> Result:
    """As `newman_fast`, but rank pairs by their gain over either community's share of the edges.

    Danon et al. (2006), as equation 3 of Le Martelot and Hankin gives it. The objective is
    modularity.

    >>> import networkx as nx
    >>> danon(nx.barbell_graph(4, 0)).communities
    [{0, 1, 2, 3}, {4, 5, 6, 7}]
    """
    graph = as_graph(graph, directed)
    history = merge_greedily(modularity_quality(graph), by_size=True)
    labels, modularity = best_partition(history, graph.n)
    return as_result(graph, labels, modularity)
