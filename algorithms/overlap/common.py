"""What goes into the overlapping methods, and what comes out."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from algorithms.core.errors import Unsupported
from algorithms.core.graph import Graph
from algorithms.core.result import membership_from_pairs


def undirected_links(graph: Graph, method: str) -> sparse.csr_array:
    """The adjacency without self-loops, its largest weight scaled to 1."""
    if graph.directed:
        raise Unsupported(
            f"{method} is defined on undirected graphs only; "
            "to ignore direction, make the graph undirected first"
        )
    links = graph.adjacency
    if (loops := links.diagonal()).any():
        links = links - sparse.diags_array(loops, format="csr")
    if links.nnz and (largest := links.data.max()) != 1:
        links = sparse.csr_array((links.data / largest, links.indices, links.indptr), links.shape)
    return links


def membership_from_groups(groups: Sequence[np.ndarray], n: int) -> sparse.csr_array:
    """The matrix of a cover that is given as an array of nodes for each community."""
    communities = np.arange(len(groups)).repeat([len(group) for group in groups])
    return membership_from_pairs(np.concatenate(groups), communities, n)
