"""The entropy rate of a walk, and how far a code length is above it."""

import numpy as np
from scipy import sparse

from algorithms.core.graph import Graph
from algorithms.core.result import Result
from algorithms.search import Flow, map_equation, walk_flow

_CHUNK = 2**15


def compression_gap(graph: Graph, found: Result) -> float | None:
    """(L - h) / h for code length L and entropy rate h (Schaub, Lambiotte and Barahona 2012).

    Both are those of the method's own walk where it gave `entropy_rate`, and else of the
    one-step walk. None if h is 0, or if the one-step walk would have to code a cover.
    """
    rate, length = found.details.get("entropy_rate"), found.objective
    if not isinstance(rate, float) or length is None or np.isnan(rate):
        if (np.diff(found.membership.indptr) != 1).any():
            return None
        # Recorded jumps make the flow that of a stationary walk, which h is a bound for.
        flow = walk_flow(graph, recorded=True, teleport_to="nodes")
        rate, length = entropy_rate(flow), map_equation(flow).value(found.labels)
    return (length - rate) / rate if rate > 1e-12 else None


def entropy_rate(flow: Flow) -> float:
    """The bits a step that no code can beat (Shannon): the entropy of a step, given its start."""
    n, links = len(flow.node), flow.links
    source = np.zeros(n) if flow.teleport_source is None else flow.teleport_source
    target = np.zeros(n) if flow.teleport_target is None else flow.teleport_target
    joint = 0.0
    if sparse.issparse(links):
        # All jumps in closed form, and then corrected where a link is added to one.
        joint = _entropy(source) * target.sum() + _entropy(target) * source.sum()
        jumps = np.repeat(source, np.diff(links.indptr)) * target[links.indices]
        joint += _entropy(links.data + jumps) - _entropy(jumps)
    else:
        rows = max(1, _CHUNK // n)
        for first in range(0, n, rows):
            part = slice(first, first + rows)
            joint += _entropy((links[part] + np.outer(source[part], target)).ravel())
    return max(0.0, float(joint - _entropy(flow.node)))


def _entropy(values: np.ndarray) -> float:
    return -float(values @ np.log2(np.maximum(values, 1e-300)))
