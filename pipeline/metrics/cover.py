"""The one form that the scores work on."""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from pipeline.metrics.errors import NotApplicable


class Cover(NamedTuple):
    """Node i is in `communities[starts[i] : starts[i + 1]]`, ascending. None of them is empty.

    These are the arrays of a sparse matrix, which costs more to build than a small score does.
    """

    starts: np.ndarray
    communities: np.ndarray
    sizes: np.ndarray

    @property
    def n(self) -> int:
        return len(self.starts) - 1

    @property
    def k(self) -> int:
        return len(self.sizes)

    @property
    def memberships(self) -> np.ndarray:
        """How many communities each node is in."""
        return self.starts[1:] - self.starts[:-1]

    @property
    def nodes(self) -> np.ndarray:
        """The node that each entry of `communities` belongs to."""
        return np.arange(self.n, dtype=np.int32).repeat(self.memberships)

    def members(self) -> np.ndarray:
        """The nodes of the first community, ascending, then those of the second, and so on."""
        return self.nodes[self.communities.argsort(kind="stable")]

    def matrix(self) -> sparse.csr_array:
        arrays = (np.ones(len(self.communities)), self.communities, self.starts)
        return sparse.csr_array(arrays, shape=(self.n, self.k))

    def labels(self, what: str) -> np.ndarray:
        """A label for each node, where an unassigned node has one of its own."""
        memberships = self.memberships
        if memberships.max() > 1:
            raise NotApplicable(f"the {what} communities overlap, and this score needs a partition")
        if len(self.communities) == self.n:
            return self.communities
        labels = np.cumsum(memberships == 0, dtype=np.int32) + np.int32(self.k - 1)
        labels[memberships == 1] = self.communities
        return labels


def from_rows(starts: np.ndarray, communities: np.ndarray) -> Cover:
    """From the arrays of a canonical sparse matrix, whose empty columns are dropped."""
    sizes = np.bincount(communities)
    if not sizes.all():
        communities, sizes = (np.cumsum(sizes > 0) - 1)[communities], sizes[sizes > 0]
    # One array type, so that each kernel is compiled once.
    return Cover(starts.astype(np.int32), communities.astype(np.int32), sizes)


def from_pairs(n: int, nodes: Any, communities: Any) -> Cover:
    """The cover that puts `nodes[i]` in `communities[i]`. A repeated pair counts once."""
    communities = np.asarray(communities, dtype=np.int64)
    width = int(communities.max(initial=0)) + 1
    pairs = np.sort(np.asarray(nodes, dtype=np.int64) * width + communities)
    pairs = pairs[np.diff(pairs, prepend=-1) > 0]
    counts = np.bincount(pairs // width + 1, minlength=n + 1)
    return from_rows(counts.cumsum(), pairs % width)
