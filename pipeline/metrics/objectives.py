"""What the methods optimise, as scores of any partition. Each calls the method's own code."""

from typing import Any

import numpy as np

from algorithms import search
from algorithms.core.arguments import NonNegative, checked
from algorithms.core.graph import Graph
from algorithms.search.flow import Teleportation, TeleportTo
from pipeline.metrics.errors import NotApplicable
from pipeline.metrics.inputs import on_graph


@checked(revision=1)
def modularity(
    graph: Any, found: Any, *, resolution: NonNegative = 1.0, directed: bool | None = None
) -> float:
    """Modularity (Newman and Girvan 2004), as networkx has it. For a cover see `eq`.

    >>> import networkx
    >>> round(modularity(networkx.barbell_graph(3, 0), [0, 0, 0, 1, 1, 1]), 4)
    0.3571
    """
    graph, labels = _partition(graph, found, directed)
    return search.modularity(graph, resolution).value(labels)


@checked(revision=1)
def codelength(
    graph: Any,
    found: Any,
    *,
    teleportation: Teleportation = 0.15,
    recorded: bool = False,
    teleport_to: TeleportTo = "links",
    directed: bool | None = None,
) -> float:
    """The two-level map equation in bits, under the flow models of `algorithms.infomap`.

    >>> import networkx
    >>> codelength(networkx.cycle_graph(4), [0, 0, 0, 0])
    2.0
    """
    graph, labels = _partition(graph, found, directed)
    flow = search.walk_flow(graph, teleportation, recorded, teleport_to)
    return search.map_equation(flow).value(labels)


def _partition(graph: Any, found: Any, directed: bool | None) -> tuple[Graph, np.ndarray]:
    graph, cover = on_graph(graph, found, directed)
    if graph.adjacency.nnz == 0:
        raise NotApplicable("the graph has no edges")
    return graph, cover.labels("found")
