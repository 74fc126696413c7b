"""The quality that merging and refinement maximise, at one Markov time or over a window."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from algorithms.core.graph import Graph
from algorithms.search.flow import unit_sum

# Gains this close, relatively, are tied. Node order then decides, and not rounding.
TIE = 1e-11


class Quality(NamedTuple):
    """A partition's quality is the least, over slices, of a sum over pairs in one community.

    The pair (u, v) adds `dense[u, v, slice]`, or, where `dense` is empty and there is one
    slice, `links[u, v] - out_mass[u] * in_mass[v]`. Either way only communities that `links`
    joins may merge. It is symmetric, in CSR form, and its diagonal is held apart.
    """

    indptr: np.ndarray
    indices: np.ndarray
    weights: np.ndarray
    out_mass: np.ndarray
    in_mass: np.ndarray
    dense: np.ndarray
    singletons: np.ndarray
    """The quality in each slice when every node is alone. `dense` may have unused slices."""


def neighbours(adjacency: sparse.csr_array) -> sparse.csr_array:
    """The mean of the weights in both directions, without self-loops."""
    both = adjacency / 2 + adjacency.T / 2
    links = sparse.csr_array(both - sparse.diags_array(both.diagonal()))
    links.sort_indices()
    links.indptr, links.indices = links.indptr.astype(np.int32), links.indices.astype(np.int32)
    return links


def sparse_quality(
    links: sparse.csr_array, loops: float, out_mass: np.ndarray, in_mass: np.ndarray
) -> Quality:
    """A modularity: the flow on `links` and `loops`, less the product of the masses."""
    singletons = np.array([loops - out_mass @ in_mass])
    empty = np.empty((0, 0, 1))
    return Quality(links.indptr, links.indices, links.data, out_mass, in_mass, empty, singletons)


def dense_quality(links: sparse.csr_array, dense: np.ndarray, slices: int) -> Quality:
    """The least of the block sums of the first `slices` symmetric matrices in `dense`."""
    none = np.zeros(len(dense))
    singletons = np.trace(dense[:, :, :slices])
    return Quality(links.indptr, links.indices, links.data, none, none, dense, singletons)


def modularity_flow(graph: Graph) -> sparse.csr_array:
    """Each arc's share of the weight. An undirected self-loop counts twice, as in networkx."""
    flow = unit_sum(graph.adjacency)
    return flow if graph.directed else unit_sum(flow + sparse.diags_array(flow.diagonal()))


def modularity_quality(graph: Graph) -> Quality:
    """Newman's modularity, or Leicht and Newman's on a directed graph."""
    flow = modularity_flow(graph)
    return sparse_quality(neighbours(flow), flow.trace(), flow.sum(axis=1), flow.sum(axis=0))
