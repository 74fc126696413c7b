"""Synthesizing Infomap (Toth 2020), from single nodes or from a spectral clustering."""

import math
from typing import Any

import numpy as np

from algorithms.core.arguments import Count, Seed, checked
from algorithms.core.graph import as_graph
from algorithms.core.result import Result
from algorithms.search import optimise, synthesis, walk_flow
from algorithms.search.flow import Teleportation, TeleportTo
from algorithms.search.results import as_result
from algorithms.search.spectral import spectral_clusters


@checked(revision=2)
def synthesizing_infomap(
    graph: Any,
    *,
    directed: bool | None = None,
    trials: Count = 1,
    seed: Seed = None,
    teleportation: Teleportation = 0.15,
    recorded: bool = False,
    teleport_to: TeleportTo = "links",
) -> Result:
    """The partition whose synthetic walker is most like the graph's own (Toth 2020).

    It maximises the sum over modules of p D(stay || p), in bits, where p is the module's visit
    rate and `stay` the chance of staying in it. The other parameters are those of `infomap`.

    As in the thesis, the search starts from single nodes and joins neighbours only. It does not
    get started on a few large cliques; `synthesizing_infomap_sci` does.

    >>> import networkx as nx
    >>> len(synthesizing_infomap(nx.ring_of_cliques(8, 5), seed=1).communities)
    8
    """
    graph = as_graph(graph, directed)
    objective = synthesis(walk_flow(graph, teleportation, recorded, teleport_to))
    found = optimise(objective, trials=trials, seed=seed, one_module=False)
    return as_result(graph, found.labels, found.value)


@checked(revision=2)
def synthesizing_infomap_sci(
    graph: Any,
    *,
    directed: bool | None = None,
    trials: Count = 1,
    seed: Seed = None,
    clusters: Count | None = None,
    teleportation: Teleportation = 0.15,
    recorded: bool = False,
    teleport_to: TeleportTo = "links",
) -> Result:
    """Synthesizing Infomap with spectral clustering initialisation (Toth 2020, section 4.3).

    All trials start from one spectral clustering into `clusters` groups, by default the square
    root of the number of nodes, rounded down.

    >>> import networkx as nx
    >>> synthesizing_infomap_sci(nx.barbell_graph(5, 0), seed=1).communities
    [{0, 1, 2, 3, 4}, {5, 6, 7, 8, 9}]
    """
    graph = as_graph(graph, directed)
    start = spectral_clusters(graph, clusters or math.isqrt(graph.n), np.random.default_rng(seed))
    objective = synthesis(walk_flow(graph, teleportation, recorded, teleport_to))
    found = optimise(objective, trials=trials, seed=seed, start=start, one_module=False)
    return as_result(graph, found.labels, found.value)
