"""How alike two partitions are, quickly enough to compare every scale with its neighbours."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from algorithms.core.graph import Graph
from algorithms.core.kernel import kernel


def agreement(labels: np.ndarray, others: Sequence[np.ndarray]) -> float:
    """The mean adjusted Rand index of `labels` with each of `others`, a negative one as 0."""
    first = _numbered(labels)
    return float(np.mean([max(0.0, compare(first, _numbered(other))[0]) for other in others]))


def hard_labels(graph: Graph, membership: sparse.csr_array) -> np.ndarray:
    """One label below n for each node. In a cover, its community that holds most of its links."""
    counts = np.diff(membership.indptr)
    if (counts == 1).all() and membership.shape[1] <= graph.n:
        return membership.indices.astype(np.int32)
    labels = membership.shape[1] + np.arange(graph.n)
    if counts.any():
        pull = ((graph.adjacency + graph.adjacency.T) @ membership).multiply(membership)
        best = sparse.csr_array(pull + membership * np.finfo(float).tiny).argmax(axis=1)
        labels = np.where(counts > 0, best, labels)
    return _numbered(labels)


def _numbered(labels: np.ndarray) -> np.ndarray:
    return np.unique(labels, return_inverse=True)[1].astype(np.int32)


@kernel
def compare(first: np.ndarray, second: np.ndarray) -> tuple[float, float]:
    """The adjusted Rand index and the NMI (by the mean entropy) of int32 labels below n."""
    n = len(first)
    # Each community of `first` as a linked list, so that one row of the table is held at a time.
    table = np.empty((4, n), np.int64)
    head, following, sizes, shared = table[0], table[1], table[2], table[3]
    for i in range(n):
        head[i], sizes[i], shared[i] = -1, 0, 0
    for i in range(n):
        following[i], head[first[i]] = head[first[i]], i
        sizes[second[i]] += 1

    pairs_first = pairs_second = pairs_both = bits_first = bits_second = bits_both = 0.0
    for c in range(n):
        if sizes[c]:
            pairs_second += sizes[c] * (sizes[c] - 1)
            bits_second += sizes[c] * np.log(n / sizes[c])
        size, node = 0, head[c]
        while node >= 0:
            shared[second[node]] += 1
            size += 1
            node = following[node]
        if size:
            pairs_first += size * (size - 1)
            bits_first += size * np.log(n / size)
        node = head[c]
        while node >= 0:
            count = shared[second[node]]
            if count:
                pairs_both += count * (count - 1)
                bits_both += count * np.log(n / count)
            shared[second[node]] = 0
            node = following[node]

    if pairs_first == pairs_both and pairs_second == pairs_both:
        return 1.0, 1.0
    chance = pairs_first * pairs_second / (n * (n - 1))
    rand = (pairs_both - chance) / ((pairs_first + pairs_second) / 2 - chance)
    return rand, max(0.0, 2 - 2 * bits_both / (bits_first + bits_second))
