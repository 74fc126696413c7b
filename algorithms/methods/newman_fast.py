"""Newman's fast algorithm: greedy merging for modularity."""

from typing import Any

from algorithms.core.arguments import checked
from algorithms.core.graph import as_graph
from algorithms.core.result import Result
from algorithms.search.results import as_result
from algorithms.stability.greedy import merge_greedily
from algorithms.stability.history import best_partition
from algorithms.stability.quality import modularity_quality


@checked(revision=1)
def newman_fast(graph: Any, *, directed: bool | None = None) -> Result:
    """Merge the linked pair that raises modularity most, and keep the best partition on the way.

    Newman (2004). The objective is modularity, in its directed form on a directed graph.

    >>> import networkx as nx
    >>> newman_fast(nx.barbell_graph(4, 0)).communities
    [{0, 1, 2, 3}, {4, 5, 6, 7}]
    """
    graph = as_graph(graph, directed)
    history = merge_greedily(modularity_quality(graph))
    labels, modularity = best_partition(history, graph.n)
    return as_result(graph, labels, modularity)
