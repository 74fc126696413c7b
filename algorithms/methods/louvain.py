"""The Louvain method for modularity, and its levels."""

from typing import Any

from algorithms.core.arguments import Count, NonNegative, Seed, checked
from algorithms.core.graph import as_graph
from algorithms.core.result import Result
from algorithms.scales import mark_scales
from algorithms.search import levels, modularity, optimise
from algorithms.search.results import as_result


@checked(revision=1)
def louvain(
    graph: Any,
    *,
    directed: bool | None = None,
    trials: Count = 1,
    seed: Seed = None,
    resolution: NonNegative = 1.0,
    refine: bool = False,
) -> Result:
    """Maximise modularity by moving nodes and then whole communities (Blondel et al. 2008).

    The objective is networkx's modularity, directed or not. A higher `resolution` gives smaller
    communities. `refine` adds the tuning that `infomap` has, which is slower and scores higher.

    >>> import networkx as nx
    >>> found = louvain(nx.barbell_graph(4, 0), seed=1)
    >>> found.communities, round(found.objective, 3)
    ([{0, 1, 2, 3}, {4, 5, 6, 7}], 0.423)
    """
    graph = as_graph(graph, directed)
    objective = modularity(graph, resolution)
    found = optimise(objective, trials=trials, seed=seed, one_module=False, tune=refine)
    return as_result(graph, found.labels, found.value)


@checked(revision=1)
def louvain_levels(
    graph: Any,
    *,
    directed: bool | None = None,
    trials: Count = 1,
    seed: Seed = None,
    resolution: NonNegative = 1.0,
) -> list[Result]:
    """The nested partitions that the Louvain method passes through, from level 1, the finest.

    The last is what `louvain` returns for the same arguments.

    >>> import networkx as nx
    >>> found = louvain_levels(nx.ring_of_cliques(30, 5), seed=1)
    >>> len(found[0].communities), len(found[-1].communities) < 30
    (30, True)
    """
    graph = as_graph(graph, directed)
    objective = modularity(graph, resolution)
    results = [
        as_result(graph, labels, objective.value(labels), level=level)
        for level, labels in enumerate(levels(objective, seed, trials), start=1)
    ]
    return mark_scales(graph, results)
