"""Leave out the nodes that have one neighbour, to join that neighbour's community afterwards."""

import numpy as np

from algorithms.core.graph import Graph, as_graph
from algorithms.stability.quality import neighbours


def without_leaves(graph: Graph) -> tuple[Graph, np.ndarray]:
    """The smaller graph, and for each node of `graph` the node that stands for it there."""
    links = neighbours(graph.adjacency)
    is_leaf = np.diff(links.indptr) == 1
    itself = np.arange(graph.n)
    host = itself.copy()
    host[is_leaf] = links.indices[links.indptr[:-1][is_leaf]]
    # Of two leaves that have only each other, the first stays.
    host = np.where(is_leaf[host], np.minimum(host, itself), host)
    kept = np.flatnonzero(host == itself)
    core = as_graph(graph.adjacency[kept][:, kept], graph.directed)
    return core, np.searchsorted(kept, host)
