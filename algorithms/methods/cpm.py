"""Clique percolation."""

from typing import Annotated, Any

import numpy as np
from pydantic import Field
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from algorithms.core.arguments import Seed, checked
from algorithms.core.errors import TooLarge
from algorithms.core.graph import as_graph
from algorithms.core.result import Result, membership_from_pairs
from algorithms.overlap.cliques import percolate_listed
from algorithms.overlap.common import undirected_links
from algorithms.overlap.maximal_cliques import percolate_maximal


@checked(revision=1)
def cpm(
    graph: Any,
    *,
    k: Annotated[int, Field(ge=2)] = 4,
    max_cliques: Annotated[int, Field(ge=1, lt=2**31)] = 30_000_000,
    directed: bool | None = None,
    seed: Seed = None,
) -> Result:
    """Chains of k-cliques, each sharing k - 1 nodes with the next (Palla et al. 2005).

    A node in no k-clique is unassigned. Weights, self-loops and `seed` play no part, and a
    directed graph is refused. So is a graph with more than `max_cliques` cliques of one size up
    to k, unless its maximal cliques are few enough to compare.

    >>> import networkx as nx
    >>> cpm(nx.windmill_graph(2, 4), k=4).communities
    [{0, 1, 2, 3}, {0, 4, 5, 6}]
    """
    graph = as_graph(graph, directed)
    nodes, communities = _percolate(undirected_links(graph, "cpm"), k, max_cliques)
    order = nodes.argsort(kind="stable")
    return Result(membership_from_pairs(nodes[order], communities[order], graph.n), graph.nodes)


def _percolate(links: sparse.csr_array, k: int, limit: int) -> tuple[np.ndarray, np.ndarray]:
    if k == 2:
        nodes = np.flatnonzero(np.diff(links.indptr))
        return nodes, connected_components(links, directed=False)[1][nodes]
    found = percolate_listed(links, k, limit) or percolate_maximal(links, k, limit)
    if found is None:
        raise TooLarge(
            f"the graph is too dense with cliques for k={k}: it has over {limit:,} cliques of one "
            "size, and too many maximal cliques to compare. Lower k, or raise max_cliques."
        )
    return found
