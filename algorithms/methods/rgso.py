"""Randomised greedy stability optimisation."""

from typing import Any

import numpy as np

from algorithms.core.arguments import Count, Seed, checked
from algorithms.core.graph import as_graph
from algorithms.core.result import Result
from algorithms.search.flow import Teleportation
from algorithms.stability.randomised import merge_at_random
from algorithms.stability.sweep import Scale, Trial, sweep
from algorithms.stability.times import Model
from algorithms.walks.times import Times


@checked(revision=1)
def rgso(
    graph: Any,
    *,
    directed: bool | None = None,
    trials: Count = 1,
    seed: Seed = None,
    times: Times | None = None,
    model: Model = "discrete",
    window: bool = True,
    refine: bool = False,
    strip_leaves: bool = False,
    line_graph: bool = False,
    teleportation: Teleportation = 0.15,
) -> list[Result]:
    """As `gso`, but merge the best pair around a random community, or later around two.

    Le Martelot and Hankin, Algorithm 4. It may strand single nodes, which `refine` puts right.
    The best of `trials` is kept at each time. The other parameters are those of `gso`.

    >>> import networkx as nx
    >>> rgso(nx.barbell_graph(4, 0), times=[1], trials=3, seed=1)[0].communities
    [{0, 1, 2, 3}, {4, 5, 6, 7}]
    """

    def optimiser(scale: Scale) -> list[Trial]:
        rng = np.random.default_rng(scale.seeds(seed))
        histories = (merge_at_random(scale.quality, rng) for _ in range(trials))
        return [scale.best_along(history, refine) for history in histories]

    return sweep(
        as_graph(graph, directed),
        optimiser,
        times,
        model,
        window=window,
        line_graph=line_graph,
        strip_leaves=strip_leaves,
        teleportation=teleportation,
    )
