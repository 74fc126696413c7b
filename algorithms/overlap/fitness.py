"""Grow a node's natural community to a local maximum of LFM's fitness."""

import numpy as np
from scipy import sparse

from algorithms.core.kernel import kernel

# Fitnesses this close are a tie. A removal has to gain much more, so that no cycle of moves can
# live on rounding errors.
_TIE = 1e-13
_GAIN = 1e-9


class Growth:
    """Communities on one graph. Of tied moves, the node of lowest `priority` makes its own."""

    def __init__(self, links: sparse.csr_array, alpha: float, priority: np.ndarray) -> None:
        n = links.shape[0]
        self._graph = (links.indptr, links.indices, links.data, links @ np.ones(n), priority, alpha)
        self._scratch = (np.full(n, -1), np.zeros(n, np.int64), np.zeros((3, n)))

    def community(self, start: int) -> np.ndarray:
        """Its nodes, ascending. They need not include `start`."""
        return np.sort(_grow(*self._graph, start, *self._scratch))


@kernel
def _grow(
    indptr: np.ndarray,
    indices: np.ndarray,
    weights: np.ndarray,
    strength: np.ndarray,
    priority: np.ndarray,
    alpha: float,
    start: int,
    slot_of: np.ndarray,
    seen: np.ndarray,
    table: np.ndarray,
) -> np.ndarray:
    """Members and their neighbours have slots, the members' first, so that scans are linear.

    A slot holds its node in `seen`, and in `table` the node's weight into the community, its
    strength and its priority. `slot_of` is all -1 before and after.
    """
    seen[0], slot_of[start] = start, 0
    table[0, 0], table[1, 0], table[2, 0] = 0.0, strength[start], priority[start]
    size, count, internal, volume = np.int64(0), np.int64(1), 0.0, 0.0
    slot = 0
    while slot >= 0:
        node, sign = seen[slot], 1 if slot >= size else -1
        internal += 2 * sign * table[0, slot]
        volume += sign * strength[node]
        border = size if sign > 0 else size - 1
        size += sign
        seen[slot], seen[border] = seen[border], node
        slot_of[seen[slot]], slot_of[node] = slot, border
        for row in range(3):
            table[row, slot], table[row, border] = table[row, border], table[row, slot]
        for arc in range(indptr[node], indptr[node + 1]):
            v = indices[arc]
            if slot_of[v] < 0:
                seen[count], slot_of[v] = v, count
                table[0, count], table[1, count], table[2, count] = 0.0, strength[v], priority[v]
                count += 1
            table[0, slot_of[v]] += sign * weights[arc]
        slot = _best_move(
            table, np.int64(0), size, -1.0, internal, volume, alpha, internal * (1 + _GAIN)
        )
        if slot < 0:
            slot = _best_move(table, size, count, 1.0, internal, volume, alpha, internal)
    for i in range(count):
        slot_of[seen[i]] = -1
    return seen[:size]


@kernel
def _best_move(
    table: np.ndarray,
    first: int,
    end: int,
    sign: float,
    internal: float,
    volume: float,
    alpha: float,
    best: float,
) -> int:
    """The slot whose joining (sign 1) or leaving (-1) reaches the most fitness, at least `best`.

    Fitness is taken times the present volume ** alpha, so the present fitness is `internal`.
    """
    chosen, unit = -1, sign / volume
    for slot in range(np.uint64(first), np.uint64(end)):
        inner, change = internal + 2 * sign * table[0, slot], table[1, slot] * unit
        # (1 + x) ** alpha >= 1 + alpha * x / (1 + x), which spares nearly all the powers.
        if inner * (1 + change) < best * (1 - _TIE) * (1 + change + alpha * change):
            continue
        if inner <= _GAIN * internal or table[0, slot] <= _TIE * table[1, slot] * sign:
            continue  # no edge would be left, or the node is no longer a neighbour
        fitness = inner / (1 + change) ** alpha
        tied = fitness >= best * (1 - _TIE) and (chosen < 0 or table[2, slot] < table[2, chosen])
        if tied or fitness > best * (1 + _TIE):
            chosen, best = np.int64(slot), max(fitness, best)  # type: ignore[assignment]
    return chosen
