"""Adjust the stubs (half edges) of each group so that they can be paired."""

import numpy as np

from ...kernel import kernel
from .chance import below
from .placement import Level


@kernel
def make_even(
    level: Level, stubs: np.ndarray, ideal: np.ndarray, spare: np.ndarray, slack: np.ndarray
) -> None:
    """Add or remove one stub in each group with an odd sum, as often the one as the other.

    Node v may gain `spare[v]` stubs and lose `slack[v]`. The seat that changes is the one that
    then stays closest to its `ideal`.
    """
    balance = 0
    for group in range(len(level.bounds) - 1):
        start, end = level.bounds[group], level.bounds[group + 1]
        total, up, down = 0, -1, -1
        for i in range(start, end):
            seat = level.members[i]
            node, excess = level.node[seat], stubs[seat] - ideal[seat]
            total += stubs[seat]
            can_gain = spare[node] > 0 and stubs[seat] < end - start - 1
            if can_gain and (up < 0 or excess < stubs[up] - ideal[up]):
                up = seat
            can_lose = slack[node] > 0 and stubs[seat] > 0
            if can_lose and (down < 0 or excess > stubs[down] - ideal[down]):
                down = seat
        if total % 2 and max(up, down) >= 0:
            seat, change = (up, 1) if down < 0 or (up >= 0 and balance <= 0) else (down, -1)
            stubs[seat] += change
            spare[level.node[seat]] -= change
            slack[level.node[seat]] += change
            balance += change


@kernel
def level_out(
    level: Level,
    stubs: np.ndarray,
    degrees: np.ndarray,
    least: int,
    most: int,
    inside: bool,
    state: np.ndarray,
) -> None:
    """Even out the stubs within each group, keeping its sum and each degree's bounds.

    Random pairs of seats share what they have; a node with m seats counts 1/m in each. Stubs for
    edges `inside` the group stay below its size.
    """
    for group in range(len(level.bounds) - 1):
        start, size = level.bounds[group], level.bounds[group + 1] - level.bounds[group]
        for turn in range(12 * size):
            giver = level.members[start + turn % size]
            taker = level.members[start + below(state, size)]
            u, v = level.node[giver], level.node[taker]
            seats_u, seats_v = (
                level.first[u + 1] - level.first[u],
                level.first[v + 1] - level.first[v],
            )
            moved = (stubs[giver] * seats_u - stubs[taker] * seats_v) // (seats_u + seats_v)
            moved = min(moved, degrees[u] - least, most - degrees[v])
            if inside:
                moved = min(moved, size - 1 - stubs[taker])
            if moved > 0:
                stubs[giver] -= moved
                stubs[taker] += moved
                degrees[u] -= moved
                degrees[v] += moved
