"""Percolate maximal cliques: quick when cliques are large but few."""

import networkx
import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from algorithms.core.memory import require_memory


def percolate_maximal(
    links: sparse.csr_array, k: int, limit: int
) -> tuple[np.ndarray, np.ndarray] | None:
    """Nodes and their communities. None if over `limit` pairs of cliques meet at nodes."""
    n = links.shape[0]
    require_memory(400 * links.nnz, "Finding maximal cliques", "Try a smaller k.")
    graph = networkx.Graph(zip(*(ends.tolist() for ends in links.nonzero()), strict=True))
    cliques, held, meetings = [], [0] * n, 0
    for clique in networkx.find_cliques(graph):
        for node in clique:
            meetings += held[node]
            held[node] += 1
        if meetings > limit:
            return None
        if len(clique) >= k:
            cliques.append(clique)
    if not cliques:
        return np.zeros(0, np.int64), np.zeros(0, np.int64)
    pairs = min(2 * meetings + len(cliques), len(cliques) ** 2)
    require_memory(24 * pairs, "Comparing maximal cliques", "Try a smaller k.")
    nodes = np.concatenate(cliques)
    owners = np.arange(len(cliques)).repeat([len(clique) for clique in cliques])
    incidence = sparse.csr_array((np.ones(len(nodes), np.int32), (owners, nodes)))
    _, labels = connected_components(incidence @ incidence.T >= k - 1, directed=False)
    return nodes, labels[owners]
