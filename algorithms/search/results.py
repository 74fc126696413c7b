"""Turn the search's labels into a method's result."""

from typing import Any

import numpy as np
from scipy import sparse

from algorithms.core.graph import Graph
from algorithms.core.result import Result


def as_result(graph: Graph, labels: np.ndarray, objective: float, **details: Any) -> Result:
    """The search numbers its modules by first appearance already, so nothing is sorted here."""
    rows = np.arange(graph.n + 1, dtype=np.int32)
    shape = (graph.n, int(labels.max()) + 1)
    membership = sparse.csr_array((np.ones(graph.n), labels, rows), shape=shape)
    return Result(membership, graph.nodes, objective, details=details)
