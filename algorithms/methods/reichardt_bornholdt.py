"""Modularity with a factor on its null model, over a range of that factor."""

from dataclasses import replace
from typing import Any

from algorithms.core.arguments import Count, Seed, checked
from algorithms.core.graph import as_graph
from algorithms.core.result import Result
from algorithms.scales import mark_scales
from algorithms.search import modularity
from algorithms.stability.resolutions import log_grid, search_at
from algorithms.walks.times import Times


@checked(revision=1)
def reichardt_bornholdt(
    graph: Any,
    *,
    directed: bool | None = None,
    trials: Count = 1,
    seed: Seed = None,
    resolutions: Times | None = None,
) -> list[Result]:
    """Maximise the sum of e_ii - gamma a_i^2 at each gamma (Reichardt and Bornholdt 2006).

    `resolutions` lists the values of gamma; by default 61 from 0.01 to 100. At 1 the objective is
    modularity, and a higher value gives smaller communities.

    >>> import networkx as nx
    >>> found = reichardt_bornholdt(nx.ring_of_cliques(6, 4), resolutions=[0.01, 1, 50], seed=1)
    >>> [(result.details["resolution"], len(result.communities)) for result in found]
    [(0.01, 1), (1.0, 6), (50.0, 24)]
    """
    graph = as_graph(graph, directed)
    objective = modularity(graph)
    results = [
        search_at(graph, replace(objective, parameter=gamma), gamma, trials, seed)
        for gamma in resolutions or log_grid(0.01, 100)
    ]
    return mark_scales(graph, results)
