"""Unfold and extract overlapping communities."""

from collections.abc import Hashable, Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np

from algorithms.core.arguments import Count, Seed, checked
from algorithms.core.graph import Graph, as_graph
from algorithms.core.result import Result
from algorithms.overlap.common import membership_from_groups, undirected_links
from algorithms.overlap.sweep import Sweep
from algorithms.overlap.walk import Walk, WalkKind, descending


@checked(revision=1)
def ueoc(
    graph: Any,
    *,
    steps: Count = 20,
    walk: WalkKind = "lazy",
    directed: bool | None = None,
    seed: Seed = None,
) -> Result:
    """A cover of the communities that hold back a constrained random walk (Jin et al. 2011).

    From the uncovered node of highest degree, unfold a ranking and extract a community; repeat
    until every node is covered. `steps` is the paper's l. The `"lazy"` walk is on A + I, and
    converges where the `"printed"` one oscillates.

    Weights count and self-loops do not. Ties go by node order, so `seed` plays no part.
    A directed graph is refused.

    >>> import networkx as nx
    >>> ueoc(nx.barbell_graph(4, 0)).communities
    [{0, 1, 2, 3}, {4, 5, 6, 7}]
    """
    graph = as_graph(graph, directed)
    links = undirected_links(graph, "ueoc")
    walker, sweep = Walk(links, walk), Sweep(links)
    covered = np.zeros(graph.n, bool)
    groups = []
    # In single precision, so that rounding in a sum of weights does not decide a tie.
    for source in np.argsort(-walker.strength.astype(np.float32), kind="stable").tolist():
        if not covered[source]:
            community, _ = sweep.extract(walker.unfold(source, steps)[0], source)
            covered[community] = True
            groups.append(community)
    return Result(membership_from_groups(groups, graph.n), graph.nodes)


@checked(revision=1)
def ueoc_unfold(
    graph: Any,
    source: Any,
    *,
    steps: Count = 20,
    walk: WalkKind = "lazy",
    directed: bool | None = None,
) -> dict[Any, float]:
    """UEOC's first step: the nodes that a walk from `source` stays on, highest probability first.

    The values are the paper's psi, and sum to 1. Nodes left out have 0.

    >>> import networkx as nx
    >>> list(ueoc_unfold(nx.barbell_graph(4, 0), 7))
    [5, 6, 7, 4]
    """
    graph = as_graph(graph, directed)
    walker = Walk(undirected_links(graph, "ueoc"), walk)
    nodes, psi = walker.unfold(_positions(graph, [source])[0], steps)
    return {graph.nodes[i]: value for i, value in zip(nodes.tolist(), psi.tolist(), strict=True)}


@checked(revision=1)
def ueoc_extract(
    graph: Any, ranking: Any, source: Any = None, *, directed: bool | None = None
) -> Result:
    """UEOC's second step: the leading nodes of `ranking` that have the least conductance.

    `ranking` lists nodes, best first, or maps them to scores as `ueoc_unfold` does. With a
    `source`, only cuts that hold it count. The result has one community; its objective is the
    conductance, and `series["conductance"]` that of every cut.

    >>> import networkx as nx
    >>> graph = nx.barbell_graph(4, 0)
    >>> ueoc_extract(graph, ueoc_unfold(graph, 7), 7).communities
    [{4, 5, 6, 7}]
    """
    graph = as_graph(graph, directed)
    sweep = Sweep(undirected_links(graph, "ueoc"))
    nodes = np.array(_positions(graph, _in_order(ranking)))
    if len(nodes) == 0 or len(np.unique(nodes)) < len(nodes):
        raise ValueError("ranking must hold at least one node, and none twice")
    community, curve = sweep.extract(
        nodes, None if source is None else _positions(graph, [source])[0]
    )
    membership = membership_from_groups([community], graph.n)
    best = float(curve[len(community) - 1])
    return Result(membership, graph.nodes, best, series={"conductance": curve})


def _in_order(ranking: Any) -> list[Hashable]:
    if isinstance(ranking, Mapping):
        if not all(isinstance(s, Real) and 0 <= float(s) < np.inf for s in ranking.values()):
            raise ValueError("the scores in ranking must be numbers, finite and not negative")
        nodes = [node for node, score in ranking.items() if score > 0]
        return [nodes[i] for i in descending(np.array([ranking[node] for node in nodes], float))]
    if not isinstance(ranking, Iterable) or isinstance(ranking, str | set | frozenset):
        kind = type(ranking).__name__
        raise ValueError(f"ranking must be a list of nodes or a dict of scores, not {kind}")
    return list(ranking)


def _positions(graph: Graph, nodes: list[Any]) -> list[int]:
    position = {node: i for i, node in enumerate(graph.nodes)}
    for node in nodes:
        if not isinstance(node, Hashable) or node not in position:
            raise ValueError(
                f"{node!r} is not in the graph, whose first node is {graph.nodes[0]!r}"
            )
    return [position[node] for node in nodes]
