"""Modularity with a self-loop on every node, over a range of its weight."""

from dataclasses import replace
from typing import Any

import numpy as np

from algorithms.core.arguments import Count, Seed, checked
from algorithms.core.errors import Unsupported
from algorithms.core.graph import as_graph
from algorithms.core.result import Result
from algorithms.scales import mark_scales
from algorithms.search import potts
from algorithms.stability.quality import modularity_flow
from algorithms.stability.resolutions import log_grid, search_at
from algorithms.walks.times import Times

# As a share of the mean strength. Closer to 0, the objective is a difference of huge terms.
_LEAST = 1e-4


@checked(revision=2)
def arenas(
    graph: Any,
    *,
    directed: bool | None = None,
    trials: Count = 1,
    seed: Seed = None,
    resolutions: Times | None = None,
) -> list[Result]:
    """Maximise the modularity of A + r I at each resistance r (Arenas, Fernández and Gómez 2008).

    `resolutions` lists r plus the mean strength, which is r's distance from its lower bound; by
    default 61 values from 0.05 to 50 times the mean strength. Each result has r as
    `details["resistance"]`. At r = 0 the objective is modularity; above, communities are smaller.

    >>> import networkx as nx
    >>> found = arenas(nx.ring_of_cliques(6, 4), resolutions=[3.5, 100], seed=1)
    >>> [(result.details["resistance"], len(result.communities)) for result in found]
    [(0.0, 6), (96.5, 24)]
    """
    graph = as_graph(graph, directed)
    if graph.adjacency.nnz == 0:
        raise Unsupported("arenas needs a graph with at least one edge")
    flow = modularity_flow(graph)
    total = float(graph.adjacency.sum() + (0 if graph.directed else graph.adjacency.trace()))
    strength = total / graph.n
    if resolutions and resolutions[0] < _LEAST * strength:
        raise ValueError(
            f"{resolutions[0]:g} in resolutions is not valid: it must be at least "
            f"{_LEAST * strength:.3g} on this graph, since at 0 the loops cancel all its weight"
        )
    out_shares, in_shares = flow.sum(axis=1), flow.sum(axis=0)

    results = []
    for resolution in resolutions or log_grid(0.05 * strength, 50 * strength):
        resistance = resolution - strength
        # The share of all weight that stays on the graph's own edges; the rest is on the loops,
        # which lie inside every partition.
        own = strength / resolution
        loop = np.full(graph.n, (1 - own) / graph.n)
        masses = own * out_shares + loop, own * in_shares + loop
        objective = potts(own * flow, *masses, symmetric=not graph.directed)
        found = search_at(graph, replace(objective, offset=own - 1), resolution, trials, seed)
        results.append(replace(found, details={**found.details, "resistance": resistance}))
    return mark_scales(graph, results)
