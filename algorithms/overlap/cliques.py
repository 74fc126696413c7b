"""Percolate k-cliques by listing them: quick when cliques are many but none is large.

The cliques of one size form a level. Each is a clique of the level below, its parent, plus a
later node. Two k-cliques are adjacent if they share a face, a clique of the level below.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from algorithms.core.kernel import kernel
from algorithms.core.memory import require_memory

# The k-cliques are used once and never stored, so they are listed about this many at a time.
_BATCH = 2**18


class Level(NamedTuple):
    starts: np.ndarray
    """The children of clique p of the level below are `starts[p]` to `starts[p + 1]`."""
    last: np.ndarray
    """The node that each clique adds to its parent, ascending among siblings."""
    faces: np.ndarray
    """`[c, i]` is clique c without its i-th node. The final column is thus the parent."""


def percolate_listed(
    links: sparse.csr_array, k: int, limit: int
) -> tuple[np.ndarray, np.ndarray] | None:
    """Nodes and their communities, for k >= 3. None if a level passes `limit` cliques."""
    # With edges pointing to the higher degree, no clique has over sqrt(2m) children.
    order = np.diff(links.indptr).argsort(kind="stable")
    levels = [_edges(links, order)]
    for size in range(3, k + 1):
        top = levels[-1]
        starts = np.zeros(len(top.last) + 1, np.int64)
        if not _count_children(*top, limit, starts):
            return None
        if starts[-1] == 0:
            return np.zeros(0, np.int64), np.zeros(0, np.int64)
        if size < k:
            held = sum(array.nbytes for level in levels for array in level)
            needed = held + int(starts[-1]) * (4 * size + 56)
            require_memory(needed, f"Listing the {size}-cliques", "Try a smaller k.")
            levels.append(Level(starts, *_children(top, starts, 0, len(top.last))))
    nodes, communities = _members(levels, _components(levels[-1], starts), len(order))
    return order[nodes], communities


def _edges(links: sparse.csr_array, order: np.ndarray) -> Level:
    rank = order.argsort().astype(np.int32)
    rows, columns = rank.repeat(np.diff(links.indptr)), rank[links.indices]
    forward = rows < columns
    pairs = (rows[forward], columns[forward])
    edges = sparse.csr_array((np.ones(len(pairs[0]), bool), pairs), shape=links.shape)
    last = edges.indices.astype(np.int32)
    first = np.arange(len(order), dtype=np.int32).repeat(np.diff(edges.indptr))
    return Level(edges.indptr.astype(np.int64), last, np.column_stack([last, first]))


def _children(
    level: Level, starts: np.ndarray, first: int, end: int
) -> tuple[np.ndarray, np.ndarray]:
    count = starts[end] - starts[first]
    last, faces = np.empty(count, np.int32), np.empty((count, level.faces.shape[1] + 1), np.int32)
    _list_children(*level, first, end, last, faces)
    return last, faces


def _components(level: Level, starts: np.ndarray) -> np.ndarray:
    """The community of each (k - 1)-clique, and -1 for those in no k-clique."""
    root = np.full(len(level.last), -1, np.int32)
    first = 0
    while starts[first] < starts[-1]:
        end = max(int(starts.searchsorted(starts[first] + _BATCH, "right")) - 1, first + 1)
        _join(_children(level, starts, first, end)[1], root)
        first = end
    used = root >= 0
    while not np.array_equal(above := root[root[used]], root[used]):
        root[used] = above
    return root


def _members(levels: list[Level], root: np.ndarray, n: int) -> tuple[np.ndarray, np.ndarray]:
    cliques = np.flatnonzero(root >= 0)
    base = root[cliques].astype(np.int64) * n
    pairs = []
    for level in reversed(levels):
        pairs.append(np.unique(base + level.last[cliques]))
        cliques = level.faces[cliques, -1]
    distinct = np.unique(np.concatenate([*pairs, base + cliques]))
    return distinct % n, distinct // n


@kernel
def _common(
    starts: np.ndarray, last: np.ndarray, faces: np.ndarray, clique: int, out: np.ndarray
) -> int:
    """Write the later nodes that extend a clique, those that extend two of its faces."""
    i, i_end = clique + 1, starts[faces[clique, faces.shape[1] - 1] + 1]
    j, j_end = starts[faces[clique, 0]], starts[faces[clique, 0] + 1]
    count = 0
    while i < i_end and j < j_end:
        a, b = last[i], last[j]
        out[count] = a
        count += a == b
        i += a <= b
        j += b <= a
    return count


@kernel
def _count_children(
    starts: np.ndarray, last: np.ndarray, faces: np.ndarray, limit: int, new_starts: np.ndarray
) -> bool:
    common = np.zeros(len(last) + 1, np.int32)
    for clique in range(len(last)):
        new_starts[clique + 1] = new_starts[clique] + _common(starts, last, faces, clique, common)
        if new_starts[clique + 1] > limit:
            return False
    return True


@kernel
def _list_children(
    starts: np.ndarray,
    last: np.ndarray,
    faces: np.ndarray,
    first: int,
    end: int,
    new_last: np.ndarray,
    new_faces: np.ndarray,
) -> None:
    common = np.zeros(len(new_last) + 1, np.int32)
    size, written = faces.shape[1], 0
    for clique in range(first, end):
        count = _common(starts, last, faces, clique, common)
        for i in range(size):
            sibling = starts[faces[clique, i]]
            for child in range(count):
                while last[sibling] != common[child]:
                    sibling += 1
                new_faces[written + child, i] = sibling
        for child in range(count):
            new_last[written + child], new_faces[written + child, size] = common[child], clique
        written += count


@kernel
def _join(faces: np.ndarray, root: np.ndarray) -> None:
    """Unite the faces of each clique, in a forest where -1 marks a face not yet met."""
    for clique in range(len(faces)):
        top = -1
        for i in range(faces.shape[1]):
            face = faces[clique, i]
            if root[face] < 0:
                root[face] = face
            while root[face] != face:
                root[face] = root[root[face]]
                face = root[face]
            if top >= 0:
                root[max(top, face)] = min(top, face)
            top = face if top < 0 else min(top, face)
