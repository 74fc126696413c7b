"""The merges of one run, and the best partition along them."""

from typing import NamedTuple

import numpy as np

from algorithms.core.kernel import kernel
from algorithms.stability.quality import TIE, Quality


class History(NamedTuple):
    merges: np.ndarray
    """The two communities of each merge, each named after its lowest node, the lower first."""
    values: np.ndarray
    """The quality before the first merge, and after each."""


def blank_history(quality: Quality) -> History:
    """Room for the most merges that there can be."""
    n = len(quality.out_mass)
    return History(np.empty((n - 1, 2), dtype=np.int32), np.full(n, quality.singletons.min()))


def best_partition(history: History, n: int) -> tuple[np.ndarray, float]:
    """The labels and quality of the first best partition, numbered by first appearance."""
    best = history.values.max()
    count = int(np.argmax(history.values >= best - TIE * abs(best)))
    labels = np.arange(n, dtype=np.int32)
    labels[history.merges[:count, 1]] = history.merges[:count, 0]
    _number(labels)
    return labels, float(history.values[count])


@kernel
def _number(parent: np.ndarray) -> None:
    count = 0
    for node in range(len(parent)):
        if parent[node] == node:
            parent[node] = count
            count += 1
        else:  # A parent is lower than its child, so it has its number already.
            parent[node] = parent[parent[node]]
