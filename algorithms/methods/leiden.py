"""The Leiden algorithm, from the optional `leidenalg` package."""

from typing import Any

import numpy as np
from scipy import sparse

from algorithms.core.arguments import Count, NonNegative, Seed, checked
from algorithms.core.graph import as_graph
from algorithms.core.result import Result, membership_from_labels
from algorithms.search import modularity


@checked(revision=1)
def leiden(
    graph: Any,
    *,
    directed: bool | None = None,
    trials: Count = 1,
    seed: Seed = None,
    resolution: NonNegative = 1.0,
    iterations: Count | None = 2,
) -> Result:
    """Maximise modularity with the Leiden algorithm (Traag, Waltman and van Eck 2019).

    Needs `pip install igraph leidenalg`. The objective is that of `louvain`.
    `iterations=None` repeats the algorithm until an iteration changes nothing.

    >>> import networkx as nx
    >>> leiden(nx.barbell_graph(4, 0), seed=1).communities
    [{0, 1, 2, 3}, {4, 5, 6, 7}]
    """
    try:
        import igraph
        import leidenalg
    except ImportError as error:
        raise ImportError(f"leiden needs {error.name}: pip install igraph leidenalg") from error

    graph = as_graph(graph, directed)
    edges = graph.adjacency.tocoo() if graph.directed else sparse.triu(graph.adjacency)
    ends = list(zip(edges.row.tolist(), edges.col.tolist(), strict=True))
    peer = igraph.Graph(graph.n, ends, directed=graph.directed)
    # The package's threshold for a gain is absolute, and modularity ignores a common factor.
    weights = (edges.data / edges.data.max(initial=0.0)).tolist()
    objective = modularity(graph, resolution)

    partitions = []
    for state in np.random.SeedSequence(seed).generate_state(trials):
        found = leidenalg.find_partition(
            peer,
            leidenalg.RBConfigurationVertexPartition,
            weights=weights,
            resolution_parameter=resolution,
            n_iterations=iterations or -1,
            seed=int(state) >> 1,
        )
        partitions.append(np.array(found.membership))
    labels = max(partitions, key=objective.value)
    return Result(membership_from_labels(labels), graph.nodes, objective.value(labels))
