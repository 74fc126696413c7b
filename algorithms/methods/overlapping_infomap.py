"""Overlapping Infomap by flow compression."""

from functools import partial
from typing import Annotated, Any

from pydantic import Field

from algorithms.core.arguments import Count, Seed, checked
from algorithms.core.graph import as_graph
from algorithms.core.result import Result
from algorithms.search import map_equation, optimise, walk_flow
from algorithms.search.flow import Teleportation
from algorithms.search.results import as_result
from algorithms.walks.flows import Tolerance, markov_flows
from algorithms.walks.gap import entropy_rate
from algorithms.walks.overlap import with_overlap
from algorithms.walks.sweep import sweep
from algorithms.walks.times import Times


def _relations(given: dict[str, Any]) -> None:
    if given["times"] is None and given["tolerance"] is not None:
        raise ValueError("tolerance needs times: the one-step walk is sparse and exact already")


@checked(revision=1, relations=_relations)
def overlapping_infomap(
    graph: Any,
    *,
    directed: bool | None = None,
    times: Times | None = None,
    threshold: Annotated[float, Field(ge=1e-12)] = 1e-6,
    trials: Count = 5,
    seed: Seed = None,
    teleportation: Teleportation = 0.15,
    tolerance: Tolerance = None,
) -> Result | list[Result]:
    """Infomap, and then nodes in further modules while that shortens the code (Altunkaya 2014).

    A boundary node joins a neighbouring module if that saves more than `threshold` bits a step.
    Without `times` the walk takes one step, with recorded `teleportation` to all nodes if the
    graph is directed, and one `Result` is returned. With `times` there is a list: the overlap
    follows `markov_infomap` at each.

    `series["overlap_node"]` has the positions of the overlapping nodes, by falling
    `series["overlap_gain"]`, and `details["top_overlapping"]` names the first 30.

    >>> import networkx as nx
    >>> bow_tie = nx.compose(nx.complete_graph("abcdex"), nx.complete_graph("xfghij"))
    >>> found = overlapping_infomap(bow_tie, seed=1)
    >>> sorted("".join(sorted(community)) for community in found.communities)
    ['abcdex', 'fghijx']
    >>> found.details["top_overlapping"]
    'x'
    """
    graph = as_graph(graph, directed)
    if times is not None:
        flows = markov_flows(graph, times, teleportation, True, tolerance)
        return sweep(graph, flows, trials, seed, partial(with_overlap, threshold=threshold))
    flow = walk_flow(graph, teleportation, recorded=True, teleport_to="nodes")
    found = optimise(map_equation(flow), trials=trials, seed=seed)
    hard = as_result(graph, found.labels, found.value, entropy_rate=entropy_rate(flow))
    return with_overlap(flow, hard, threshold)
