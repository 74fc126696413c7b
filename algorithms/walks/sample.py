"""A thin sample of a flow, on which a search can start from nothing cheaply."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from algorithms.core.kernel import kernel
from algorithms.search import Flow, Objective, map_equation
from algorithms.search.costs import IN, OUT
from algorithms.search.links import as_links

DRAWS = 64
"""The most links that a node keeps, besides its loop."""


def sampled(flow: Flow, random: np.random.Generator) -> Objective:
    """The map equation on each node's heavy links and a systematic sample of its light ones.

    Each node's out-flow is the true one, and so, nearly, is its expected flow to any set.
    Keeping only the heaviest links would hide the weak ties that make the large communities.
    """
    n = len(flow.node)
    # `as_links` is only a view by rows here; nothing relies on symmetry.
    rows = as_links(flow.links)
    starts, size = np.zeros(n + 1, np.int32), n * (DRAWS + 2)
    columns, values = np.empty(size, np.int32), np.empty(size)
    out, into = flow.links @ np.ones(n), np.ones(n) @ flow.links
    leaving = out - flow.links.diagonal()
    _sample(*rows, leaving / DRAWS, random.random(n), starts, columns, values)
    links = sparse.csr_array((values[: starts[-1]], columns[: starts[-1]], starts), shape=(n, n))
    thin = map_equation(replace(flow, links=links, symmetric=False))
    # What crosses a boundary is estimated from both directions, and their difference is known.
    # Or else a node that no draw happened to reach would pass for a module.
    mean = (thin.nodes[:, OUT] + thin.nodes[:, IN]) / 2
    surplus = (out - into) / 2
    thin.nodes[:, OUT], thin.nodes[:, IN] = mean + surplus, mean - surplus
    return thin


@kernel
def _sample(
    starts: np.ndarray,
    columns: np.ndarray,
    weights: np.ndarray,
    dense: bool,
    quanta: np.ndarray,
    offsets: np.ndarray,
    new_starts: np.ndarray,
    new_columns: np.ndarray,
    new_values: np.ndarray,
) -> None:
    end = 0
    for i in range(len(quanta)):
        shift, quantum = starts[i] if dense else 0, max(quanta[i], 0.0)
        due, room, drawn = offsets[i] * quantum, DRAWS + 1, 0.0
        for e in range(starts[i], starts[i + 1]):
            j, weight = columns[np.uintp(e - shift)], weights[np.uintp(e)]
            if j == i:
                new_columns[end], new_values[end] = j, weight
                end += 1
            elif weight > due and room:
                new_columns[end], new_values[end] = j, max(weight, quantum)
                due += max(quantum - weight, 0.0)
                drawn += new_values[end]
                end += 1
                room -= 1
            elif weight < quantum:
                due -= weight
        for e in range(new_starts[i], end):
            if new_columns[e] != i:
                new_values[e] *= DRAWS * quantum / drawn
        new_starts[i + 1] = end
