"""The local fitness method."""

from typing import Any, Literal

import numpy as np

from algorithms.core.arguments import Positive, Seed, checked
from algorithms.core.graph import as_graph
from algorithms.core.result import Result
from algorithms.overlap.common import membership_from_groups, undirected_links
from algorithms.overlap.fitness import Growth


@checked(revision=1)
def lfm(
    graph: Any,
    *,
    alpha: Positive = 1.0,
    homeless: Literal["join", "leave"] = "join",
    directed: bool | None = None,
    seed: Seed = None,
) -> Result:
    """Communities at local maxima of a fitness (Lancichinetti, Fortunato and Kertesz 2009).

    The fitness is internal degree / total degree ** alpha; a larger `alpha` gives smaller
    communities. Each grows from a random uncovered node: the best neighbour joins, then members
    that lower the fitness leave. A start that has left, and that no other community takes, is
    `homeless`: it can `"join"` the community that grew from it, or `"leave"` the cover.

    Weights count and self-loops do not. A directed graph is refused.

    >>> import networkx as nx
    >>> sorted(map(sorted, lfm(nx.barbell_graph(4, 0), seed=1).communities))
    [[0, 1, 2, 3], [4, 5, 6, 7]]
    """
    graph = as_graph(graph, directed)
    links = undirected_links(graph, "lfm")
    starts, priority = (np.random.default_rng(seed).random((2, graph.n))).argsort()
    growth = Growth(links, alpha, priority)
    covered = np.zeros(graph.n, bool)
    number: dict[bytes, int] = {}
    groups: list[np.ndarray] = []
    grown_from = {}
    for start in starts.tolist():  # each once, so a start that leaves cannot repeat for ever
        if not covered[start]:
            community = growth.community(start)
            grown_from[start] = number.setdefault(community.tobytes(), len(groups))
            if grown_from[start] == len(groups):
                groups.append(community)
                covered[community] = True
    dropped = np.flatnonzero(~covered).tolist()
    if homeless == "join":
        for node in dropped:
            groups[grown_from[node]] = np.append(groups[grown_from[node]], node)
    membership = membership_from_groups(groups, graph.n)
    return Result(membership, graph.nodes, details={"homeless_nodes": len(dropped)})
