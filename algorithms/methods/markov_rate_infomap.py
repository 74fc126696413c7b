"""Markov Rate Infomap."""

from typing import Annotated, Any

from pydantic import Field

from algorithms.core.arguments import Count, Seed, checked
from algorithms.core.graph import as_graph
from algorithms.core.result import Result
from algorithms.search.flow import Teleportation
from algorithms.walks.flows import Tolerance, rate_flows
from algorithms.walks.ranking import node_scores, ranked
from algorithms.walks.rates import ScoreRule, node_rates, rates_from_scores
from algorithms.walks.sweep import sweep
from algorithms.walks.times import DEFAULT_TIMES, Times

Query = Annotated[list[Any], Field(min_length=1)] | None


def _relations(given: dict[str, Any]) -> None:
    sources = [name for name in ("rates", "scores", "query") if given[name] is not None]
    if len(sources) > 1:
        raise ValueError(f"give {sources[0]} or {sources[1]}, not both")
    rates = given["rates"]
    if isinstance(rates, int | float) and not rates > 0:
        raise ValueError(f"rates={rates} is not valid: rates must be positive")
    if given["top"] is not None and (sources in ([], ["rates"]) or given["score_rule"] != "top"):
        raise ValueError("top needs scores or a query, and score_rule='top'")


@checked(revision=1, relations=_relations)
def markov_rate_infomap(
    graph: Any,
    *,
    directed: bool | None = None,
    rates: Any = None,
    scores: Any = None,
    query: Query = None,
    score_rule: ScoreRule = "top",
    top: Count | None = None,
    times: Times | None = None,
    trials: Count = 5,
    seed: Seed = None,
    teleportation: Teleportation = 0.001,
    tolerance: Tolerance = None,
) -> list[Result]:
    """Infomap on a walk that leaves each node at its own rate (Wood 2015): a result for each time.

    Slow nodes get small communities, and fast ones large communities or the boundaries.
    `rates` is the name of a node attribute, a mapping from nodes, a list in node order or one
    number. By default it is the attribute `rate`, or 1 if there is none.

    Or give `scores` of importance in the same forms, or the nodes of a `query`, to score by a
    PageRank that restarts there. The rule `"top"` gives rate 1 to the `top` best nodes (default:
    a tenth) and 100 to the rest; `"exponential"` gives exp(-z) for standard score z. Communities
    then come in the order of their mean score.

    Only a directed graph has `teleportation`. `times` and `tolerance` are as in `markov_infomap`.

    >>> import networkx as nx
    >>> (found,) = markov_rate_infomap(nx.path_graph(4), rates=[100, 0.1, 0.1, 100], times=[1])
    >>> found.communities, round(found.objective, 6)
    ([{0, 1}, {2, 3}], 0.332959)
    """
    graph = as_graph(graph, directed)
    scores = node_scores(graph, scores, query)
    rates = (
        node_rates(graph, rates) if scores is None else rates_from_scores(scores, score_rule, top)
    )
    flows = rate_flows(graph, times or list(DEFAULT_TIMES), rates, teleportation, tolerance)
    results = sweep(graph, flows, trials, seed)
    return results if scores is None else [ranked(result, scores) for result in results]
