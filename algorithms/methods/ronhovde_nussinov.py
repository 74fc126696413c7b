"""The absolute Potts model, which has no null model, over a range of its resolution."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse

from algorithms.core.arguments import Count, Seed, checked
from algorithms.core.graph import as_graph
from algorithms.core.result import Result
from algorithms.scales import mark_scales
from algorithms.search import potts
from algorithms.stability.resolutions import log_grid, search_at
from algorithms.walks.times import Times


@checked(revision=1)
def ronhovde_nussinov(
    graph: Any,
    *,
    directed: bool | None = None,
    trials: Count = 1,
    seed: Seed = None,
    resolutions: Times | None = None,
) -> list[Result]:
    """Reward each edge inside a community by its weight, and charge gamma for each missing one.

    Ronhovde and Nussinov (2010). The objective is their energy, which is minimised: the charges
    less the rewards, an arc counting half. `resolutions` lists the values of gamma; by default 61
    from a tenth of the graph's weighted density to ten times its mean weight. Self-loops are
    ignored.

    >>> import networkx as nx
    >>> (found,) = ronhovde_nussinov(nx.barbell_graph(4, 0), resolutions=[1], seed=1)
    >>> found.communities, found.objective
    ([{0, 1, 2, 3}, {4, 5, 6, 7}], -12.0)
    """
    graph = as_graph(graph, directed)
    links = sparse.csr_array(graph.adjacency - sparse.diags_array(graph.adjacency.diagonal()))
    weight = links.data.mean() if links.nnz else 1.0
    density = max(links.nnz, 1) / graph.n**2

    results = []
    for gamma in resolutions or log_grid(weight * density / 10, 10 * weight):
        # Every ordered pair in a community is charged. Linked pairs get the charge back here, and
        # a node with itself below.
        rewards = sparse.csr_array((links.data + gamma, links.indices, links.indptr), links.shape)
        objective = potts(rewards, np.ones(graph.n), None, gamma, symmetric=not graph.directed)
        found = search_at(graph, objective, gamma, trials, seed)
        energy = -(objective.value(found.labels) + gamma * graph.n) / 2
        results.append(replace(found, objective=energy))
    return mark_scales(graph, results)
