"""What a method returns."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """A partition or a cover of a graph's nodes."""

    membership: sparse.csr_array
    """Node x community, 1.0 where the node belongs. No community is empty."""
    nodes: Sequence[Hashable]
    objective: float | None = None
    markov_time: float | None = None
    details: Mapping[str, float | int | bool | str | None] = field(default_factory=dict)
    """Further numbers about the run. A study stores each as a column."""
    series: Mapping[str, np.ndarray] = field(default_factory=dict)
    """Further vectors, such as a value for each node. A study stores them in series.parquet."""

    @cached_property
    def communities(self) -> list[set[Any]]:
        """The communities, as sets of the graph's own node names."""
        columns = self.membership.tocsc()
        members = [self.nodes[i] for i in columns.indices.tolist()]
        bounds = columns.indptr.tolist()
        return [set(members[bounds[c] : bounds[c + 1]]) for c in range(len(bounds) - 1)]

    @property
    def labels(self) -> np.ndarray:
        """Each node's community, in node order, and -1 for none. Refused for a cover."""
        counts = np.diff(self.membership.indptr)
        if counts.max() > 1:
            raise ValueError("the communities overlap, so there are no labels; use .communities")
        labels = np.full(len(counts), -1, dtype=np.int32)
        labels[counts == 1] = self.membership.indices
        return labels

    def __repr__(self) -> str:
        nodes, communities = self.membership.shape
        return (
            f"Result({communities} communities of {nodes} nodes, "
            f"objective={self.objective}, markov_time={self.markov_time})"
        )


def membership_from_pairs(nodes: Any, communities: Any, n: int) -> sparse.csr_array:
    """The matrix that puts `nodes[i]` in `communities[i]`, numbered by first appearance."""
    number, count = _by_first_appearance(communities)
    pairs = (np.asarray(nodes, dtype=np.int32), number)
    membership = sparse.csr_array((np.ones(len(number)), pairs), shape=(n, count))
    membership.data[:] = 1.0
    return membership


def membership_from_labels(labels: np.ndarray) -> sparse.csr_array:
    """The matrix of a partition given as integer labels, where a negative one means none."""
    assigned = labels >= 0
    number, count = _by_first_appearance(labels[assigned])
    starts = np.zeros(len(labels) + 1, dtype=np.int32)
    np.cumsum(assigned, out=starts[1:])
    return sparse.csr_array((np.ones(len(number)), number, starts), shape=(len(labels), count))


def _by_first_appearance(communities: Any) -> tuple[np.ndarray, int]:
    _, first, inverse = np.unique(communities, return_index=True, return_inverse=True)
    number = np.empty(len(first), dtype=np.int32)
    number[np.argsort(first)] = np.arange(len(first))
    return number[inverse], len(first)
