"""Two-level Infomap."""

from typing import Any

from algorithms.core.arguments import Count, Seed, checked
from algorithms.core.graph import as_graph
from algorithms.core.result import Result
from algorithms.search import map_equation, optimise, walk_flow
from algorithms.search.flow import Teleportation, TeleportTo
from algorithms.search.results import as_result


@checked(revision=1)
def infomap(
    graph: Any,
    *,
    directed: bool | None = None,
    trials: Count = 1,
    seed: Seed = None,
    teleportation: Teleportation = 0.15,
    recorded: bool = False,
    teleport_to: TeleportTo = "links",
    skip_one_module: bool = False,
) -> Result:
    """The partition that describes a random walk in the fewest bits (Rosvall and Bergstrom 2008).

    The objective is the two-level map equation, in bits a step; the best of `trials` is kept.
    On a directed graph the walker jumps with probability `teleportation`, to `"links"` or to
    `"nodes"`, and the jumps are `recorded` in the code or not. The defaults are those of the
    `infomap` package.

    On a well-mixed graph one module is the shortest code, and so the answer. `skip_one_module`
    returns what the search itself reached, which may be longer and yet closer to the truth.

    >>> import networkx as nx
    >>> found = infomap(nx.barbell_graph(4, 0), seed=1)
    >>> found.communities
    [{0, 1, 2, 3}, {4, 5, 6, 7}]
    >>> round(found.objective, 3)
    2.464
    """
    graph = as_graph(graph, directed)
    objective = map_equation(walk_flow(graph, teleportation, recorded, teleport_to))
    found = optimise(objective, trials=trials, seed=seed, one_module=not skip_one_module)
    return as_result(graph, found.labels, found.value)
