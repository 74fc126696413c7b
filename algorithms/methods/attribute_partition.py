"""The partition that a node attribute gives, to score beside those that methods find."""

from typing import Any

import numpy as np

from algorithms.core.arguments import checked, nearest
from algorithms.core.errors import Unsupported
from algorithms.core.graph import as_graph
from algorithms.core.result import Result, membership_from_labels
from algorithms.search import synthesis, walk_flow


@checked(revision=1)
def attribute_partition(
    graph: Any, *, directed: bool | None = None, attribute: str = "group"
) -> Result:
    """A community for each value of a node attribute. A node without a value is alone.

    The objective is that of `synthesizing_infomap`, for the comparisons of Toth (2020, 5.1).

    >>> import networkx as nx
    >>> [len(c) for c in attribute_partition(nx.karate_club_graph(), attribute="club").communities]
    [17, 17]
    """
    graph = as_graph(graph, directed)
    if attribute not in graph.attributes:
        hint = nearest(attribute, [str(name) for name in graph.attributes])
        raise Unsupported(f"the nodes have no attribute {attribute!r}. {hint}")
    first_with: dict[Any, int] = {}
    labels = np.arange(graph.n)
    for node, value in enumerate(graph.attributes[attribute]):
        if value is not None and value == value:  # NaN is no value either
            labels[node] = first_with.setdefault(value, node)
    objective = synthesis(walk_flow(graph)).value(labels)
    return Result(membership_from_labels(labels), graph.nodes, objective)
