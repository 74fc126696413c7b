"""Multilevel Infomap, from the optional `infomap` package."""

from typing import Any

import numpy as np
from scipy import sparse

from algorithms.core.arguments import Count, Seed, checked
from algorithms.core.graph import as_graph
from algorithms.core.result import Result, membership_from_labels
from algorithms.scales import mark_scales


@checked(revision=1)
def hierarchical_infomap(
    graph: Any,
    *,
    directed: bool | None = None,
    trials: Count = 1,
    seed: Seed = None,
    two_level: bool = False,
) -> list[Result]:
    """The levels of the shortest multilevel code (Rosvall and Bergstrom 2011), the finest first.

    Needs `pip install infomap`. Every level has the whole hierarchy's code length
    as its objective, and its number in `details["level"]`. The first level has each node's
    smallest module and the last the top modules; a branch that is less deep repeats its own.
    `two_level` allows one level of modules only, as `infomap` does.

    >>> import networkx as nx
    >>> [len(level.communities) for level in hierarchical_infomap(nx.barbell_graph(5, 0), seed=1)]
    [2]
    """
    try:
        import infomap
    except ImportError as error:
        message = "hierarchical_infomap needs infomap: pip install infomap"
        raise ImportError(message) from error

    graph = as_graph(graph, directed)
    edges = graph.adjacency.tocoo() if graph.directed else sparse.triu(graph.adjacency)
    if edges.nnz == 0:
        alone = Result(
            membership_from_labels(np.arange(graph.n)), graph.nodes, 0.0, None, {"level": 1}
        )
        return mark_scales(graph, [alone])
    # The package takes seeds from 1 up.
    state = 1 + (int(np.random.SeedSequence(seed).generate_state(1)[0]) >> 2)
    peer = infomap.Infomap(
        silent=True, directed=graph.directed, num_trials=trials, seed=state, two_level=two_level
    )
    peer.add_nodes(range(graph.n))
    peer.add_links(np.column_stack([edges.row, edges.col, edges.data / edges.data.max()]))
    run = peer.run()

    results = []
    for level, depth in enumerate(range(max(1, run.num_levels - 1), 0, -1), start=1):
        modules = run.modules(level=depth)
        membership = membership_from_labels(np.array([modules[i] for i in range(graph.n)]))
        results.append(Result(membership, graph.nodes, run.codelength, None, {"level": level}))
    return mark_scales(graph, results)
