"""A partition that ignores the edges: the floor for every score."""

import math
from typing import Any

import numpy as np

from algorithms.core.arguments import Count, Seed, checked
from algorithms.core.graph import as_graph
from algorithms.core.result import Result, membership_from_labels


@checked(revision=1)
def random_partition(
    graph: Any, *, directed: bool | None = None, groups: Count | None = None, seed: Seed = None
) -> Result:
    """Deal the nodes at random into `groups` communities whose sizes differ by one at most.

    The default is the square root of the number of nodes, rounded down. With more groups than
    nodes, every node is alone.

    >>> import networkx as nx
    >>> [len(c) for c in random_partition(nx.path_graph(9), seed=1).communities]
    [3, 3, 3]
    """
    graph = as_graph(graph, directed)
    count = min(groups or math.isqrt(graph.n), graph.n)
    labels = np.random.default_rng(seed).permutation(graph.n) % count
    return Result(membership_from_labels(labels), graph.nodes)
