"""Merge the best linked pair, again and again: Algorithms 1, 2, 3 and 5 of the paper.

A pair belongs to its lower community. A tournament tree holds an upper bound on each community's
best pair, and a bound is made exact only when it comes out on top. Over a window the bound is the
gain in the slice of least quality, since the minimum over slices cannot rise by more.
"""

import numpy as np

from algorithms.core.kernel import kernel
from algorithms.stability.history import History, blank_history
from algorithms.stability.pairs import NONE, Pairs, linked_pairs, merge
from algorithms.stability.quality import TIE, Quality


def merge_greedily(quality: Quality, per_pass: int = 1, by_size: bool = False) -> History:
    """Merge until no pair is linked. Of tied pairs, the first in node order goes first.

    A pass merges up to `per_pass` pairs that share no community; all but the first must gain.
    `by_size` ranks pairs as Danon et al. do, by the gain over either community's share of edges.
    """
    pairs, history = linked_pairs(quality), blank_history(quality)
    n = len(quality.out_mass)
    tree = np.full(2 << (n - 1).bit_length(), -np.inf)
    scale = float(np.abs(pairs.gain[:, -1]).max(initial=0.0))
    current = quality.singletons.copy()
    count = _merge_all(
        pairs, quality.dense, current, tree, min(per_pass, n), by_size, scale, history
    )
    return History(history.merges[:count], history.values[: count + 1])


@kernel
def _merge_all(
    pairs: Pairs,
    dense: np.ndarray,
    current: np.ndarray,
    tree: np.ndarray,
    per_pass: int,
    by_size: bool,
    scale: float,
    history: History,
) -> int:
    far, gain = pairs.far, pairs.gain
    merged = np.zeros(len(pairs.first_half), dtype=np.bool_)
    slack = np.zeros(len(current))
    count, lowest, stale = 0, 0, True
    while True:
        for s in range(len(current)):
            if current[s] < current[lowest]:
                lowest, stale = s, True
        for s in range(len(current)):
            slack[s] = current[s] - current[lowest]
        if stale:
            _bound_all(pairs, tree, lowest, by_size)
            stale = False

        start = count
        while count - start < per_pass:
            half, clipped = _best_pair(pairs, tree, merged, slack, lowest, by_size, scale)
            stale |= clipped
            if half == NONE:
                break
            value = np.inf
            for s in range(len(current)):
                value = min(value, current[s] + gain[half >> 1, s])
            if count > start and value - history.values[count] <= TIE * scale:
                break
            for s in range(len(current)):
                current[s] += gain[half >> 1, s]
            keep, drop = far[half ^ 1], far[half]
            merge(pairs, dense, keep, drop)
            merged[keep] = True
            _set_bound(tree, keep, -np.inf)
            _set_bound(tree, drop, -np.inf)
            history.merges[count, 0], history.merges[count, 1] = keep, drop
            count += 1
            history.values[count] = value
        if count == start:
            return count

        for step in range(start, count):
            merged[history.merges[step, 0]] = False
            _bound_around(pairs, tree, history.merges[step, 0], lowest, by_size)


@kernel
def _best_pair(
    pairs: Pairs,
    tree: np.ndarray,
    merged: np.ndarray,
    slack: np.ndarray,
    lowest: int,
    by_size: bool,
    scale: float,
) -> tuple[int, bool]:
    """The half that leaves the best pair's lower community, or NONE.

    Also whether a bound was lowered on account of another slice, and so holds for this pass only.
    """
    far, gain, leaves = pairs.far, pairs.gain, len(tree) // 2
    clipped, settled = False, False
    floor = 0.0
    while tree[1] > -np.inf:
        # The first community that may hold a pair as good as the best, whose value is
        # `settled` once the top bound has proved exact.
        if not settled:
            floor = tree[1] - TIE * (abs(tree[1]) + scale)
        owner = _first_reaching(tree, floor if settled else tree[1])
        best, bound, chosen = -np.inf, -np.inf, NONE
        half = pairs.first_half[owner]
        while half != NONE:
            other = far[half]
            if other > owner and not merged[other]:
                value = gain[half >> 1, lowest]
                if by_size:
                    value = _per_size(value, pairs.out_mass, pairs.in_mass, owner, other)
                bound = max(bound, value)
                if len(slack) > 1 and value >= min(best, floor):
                    for s in range(len(slack)):
                        value = min(value, slack[s] + gain[half >> 1, s])
                best = max(best, value)
                if value >= floor and (chosen == NONE or other < far[chosen]):
                    chosen = half
            half = pairs.next_half[half]
        clipped |= best < bound
        settled |= best == tree[1]
        if best < tree[leaves + owner]:
            _set_bound(tree, owner, best)
        if settled and chosen != NONE and _first_reaching(tree, floor) == owner:
            return chosen, clipped
    return NONE, clipped


@kernel
def _bound_all(pairs: Pairs, tree: np.ndarray, lowest: int, by_size: bool) -> None:
    leaves = len(tree) // 2
    for leaf in range(leaves, len(tree)):
        tree[leaf] = -np.inf
    for pair in range(len(pairs.gain)):
        a, b = pairs.far[2 * pair], pairs.far[2 * pair + 1]
        if a != NONE:
            value = pairs.gain[pair, lowest]
            if by_size:
                value = _per_size(value, pairs.out_mass, pairs.in_mass, a, b)
            tree[leaves + min(a, b)] = max(tree[leaves + min(a, b)], value)
    for node in range(leaves - 1, 0, -1):
        tree[node] = max(tree[2 * node], tree[2 * node + 1])


@kernel
def _bound_around(
    pairs: Pairs, tree: np.ndarray, community: int, lowest: int, by_size: bool
) -> None:
    """Make the bounds hold again after the pairs of `community` have changed."""
    leaves = len(tree) // 2
    half = pairs.first_half[community]
    while half != NONE:
        other = pairs.far[half]
        if other != NONE:
            value = pairs.gain[half >> 1, lowest]
            if by_size:
                value = _per_size(value, pairs.out_mass, pairs.in_mass, community, other)
            node = leaves + min(community, other)
            while node and tree[node] < value:
                tree[node] = value
                node >>= 1
        half = pairs.next_half[half]


@kernel
def _per_size(gain: float, out_mass: np.ndarray, in_mass: np.ndarray, a: int, b: int) -> float:
    return 2 * max(gain / (out_mass[a] + in_mass[a]), gain / (out_mass[b] + in_mass[b]))


@kernel
def _set_bound(tree: np.ndarray, community: int, value: float) -> None:
    node = len(tree) // 2 + community
    tree[node] = value
    while node > 1:
        node >>= 1
        tree[node] = max(tree[2 * node], tree[2 * node + 1])


@kernel
def _first_reaching(tree: np.ndarray, value: float) -> int:
    node, leaves = 1, len(tree) // 2
    while node < leaves:
        node = 2 * node + (tree[2 * node] < value)
    return node - leaves
