"""Bring whatever the caller has into the one form that the methods work on."""

import sys
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy import sparse


@dataclass(frozen=True, eq=False)
class Graph:
    """A checked graph. Methods share it, so none may write to its arrays.

    `adjacency[i, j]` is the weight of the arc from i to j: positive float64, sorted int32
    indices. An undirected edge stands in both directions, a self-loop once.
    """

    adjacency: sparse.csr_array
    directed: bool
    nodes: Sequence[Hashable]
    attributes: Mapping[str, Any] = field(default_factory=dict)
    """An array or list of values for each node attribute, in node order."""

    @property
    def n(self) -> int:
        return int(self.adjacency.shape[0])


def as_graph(graph: Any, directed: bool | None = None) -> Graph:
    """Accept a networkx graph, a scipy or numpy matrix, or a `generators.Network`.

    A matrix is undirected unless `directed` is true. The other kinds know their direction.
    """
    if isinstance(graph, Graph):
        _agree(graph.directed, directed)
        return graph
    networkx = sys.modules.get("networkx")
    if networkx is not None and isinstance(graph, networkx.Graph):
        _agree(graph.is_directed(), directed)
        return _from_networkx(graph)
    if hasattr(graph, "adjacency") and hasattr(graph, "attributes"):
        _agree(graph.directed, directed)
        return Graph(_clean(graph.adjacency), graph.directed, graph.nodes, graph.attributes)
    if not (sparse.issparse(graph) or isinstance(graph, np.ndarray)):
        kind = type(graph).__name__
        raise ValueError(f"graph must be a networkx graph, a matrix or a Network, not {kind}")
    adjacency = _clean(graph)
    if not directed:
        adjacency = _symmetric(adjacency)
    return Graph(adjacency, bool(directed), range(adjacency.shape[0]))


def _agree(actual: bool, claimed: bool | None) -> None:
    if claimed is not None and claimed != actual:
        kind = "directed" if actual else "undirected"
        raise ValueError(f"directed={claimed} contradicts the graph, which is {kind}")


def _from_networkx(graph: Any) -> Graph:
    nodes = list(graph)
    index = {node: i for i, node in enumerate(nodes)}
    edges = list(graph.edges(data="weight", default=1.0))
    rows = np.array([index[edge[0]] for edge in edges], dtype=np.int32)
    columns = np.array([index[edge[1]] for edge in edges], dtype=np.int32)
    try:
        weights = np.array([edge[2] for edge in edges], dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise ValueError(f"an edge's weight is not a number: {error}") from None
    # Before parallel edges are summed, which could hide a negative one.
    if (bad := _first_bad(weights)) is not None:
        raise ValueError(f"edge {edges[bad][:2]} has weight {edges[bad][2]}; {_WEIGHT_RULE}")
    matrix = sparse.csr_array((weights, (rows, columns)), shape=(len(nodes), len(nodes)))
    if not graph.is_directed() and nodes:
        matrix = matrix + matrix.T - sparse.diags_array(matrix.diagonal())
    data = [values for _, values in graph.nodes(data=True)]
    attributes = {key: [values.get(key) for values in data] for key in set().union(*data)}
    return Graph(_clean(matrix), graph.is_directed(), nodes, attributes)


_WEIGHT_RULE = "weights must be finite and not negative"


def _first_bad(weights: np.ndarray) -> int | None:
    if weights.size == 0 or (weights.min() >= 0 and weights.max() < np.inf):
        return None
    return int(np.argmin((weights >= 0) & np.isfinite(weights)))


def _clean(matrix: Any) -> sparse.csr_array:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    if matrix.shape[0] == 0:
        raise ValueError("the graph has no nodes")
    if matrix.dtype.kind not in "biuf":
        raise ValueError(f"an adjacency matrix must hold real numbers, not {matrix.dtype}")
    out = sparse.csr_array(matrix, dtype=np.float64)
    if (bad := _first_bad(out.data)) is not None:
        edge = (int(np.searchsorted(out.indptr, bad, side="right")) - 1, int(out.indices[bad]))
        raise ValueError(f"edge {edge} has weight {out.data[bad]}; {_WEIGHT_RULE}")
    if out.nnz >= 2**31:
        raise ValueError(f"the graph has {out.nnz} arcs; the limit is {2**31 - 1}")
    if not (out.has_canonical_format and out.data.all()):
        out = out.copy()
        out.sum_duplicates()
        out.eliminate_zeros()
    # One array type, so that each kernel is compiled once.
    out.data = np.require(out.data, np.float64, ["C", "W"])
    out.indices = np.require(out.indices, np.int32, ["C", "W"])
    out.indptr = np.require(out.indptr, np.int32, ["C", "W"])
    return out


def _symmetric(adjacency: sparse.csr_array) -> sparse.csr_array:
    mirror = adjacency.T.tocsr()
    if np.array_equal(adjacency.indptr, mirror.indptr) and np.array_equal(
        adjacency.indices, mirror.indices
    ):
        if np.array_equal(adjacency.data, mirror.data):
            return adjacency
        if np.allclose(adjacency.data, mirror.data, rtol=1e-12, atol=0):
            return _clean((adjacency + mirror) / 2)
    raise ValueError("the matrix is not symmetric: pass directed=True, or symmetrise it")
