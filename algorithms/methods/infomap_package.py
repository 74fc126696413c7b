"""Two-level Infomap as the optional `infomap` package searches for it."""

from typing import Any

from algorithms.core.arguments import Count, Seed, checked
from algorithms.core.result import Result
from algorithms.methods.hierarchical_infomap import hierarchical_infomap


@checked(revision=1)
def infomap_package(
    graph: Any, *, directed: bool | None = None, trials: Count = 1, seed: Seed = None
) -> Result:
    """The objective of `infomap`, under the search that most published figures were made with.

    As graphs get more mixed it returns one module sooner than `infomap` does, although shorter
    codes exist.
    """
    (level,) = hierarchical_infomap(
        graph, directed=directed, trials=trials, seed=seed, two_level=True
    )
    return Result(level.membership, level.nodes, level.objective)
