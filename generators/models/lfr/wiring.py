"""Pair the stubs of each group at random, without loops or repeated edges.

Stubs belong to ports. An undirected graph has a port for each seat. A directed one has two:
port s takes the arcs into seat s, and port s + seats those out of it.
"""

from typing import NamedTuple

import numpy as np
from numba.extending import register_jitable

from ...kernel import kernel
from .chance import below, new_state
from .placement import Level

Index = int | np.int64
"""Kernels widen what they read to int64, so that each helper compiles once."""


class _Board(NamedTuple):
    flip: int
    """The first port for outgoing arcs, or 0 if the graph is undirected."""
    node: np.ndarray
    first: np.ndarray
    stubs: np.ndarray
    start: np.ndarray
    used: np.ndarray
    partners: np.ndarray
    """Port p is linked to the `used[p]` ports from `partners[start[p]]` on."""
    inner_first: np.ndarray
    inner_group: np.ndarray
    """The level below. Nodes that share one of its groups are not linked in this layer."""
    barred: np.ndarray
    barred_group: np.ndarray
    stamp: np.ndarray
    """Nodes and groups that carry the current stamp are barred to the port in hand."""
    state: np.ndarray


def wire(
    level: Level, inner: Level | None, stubs: np.ndarray, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The sources and targets of a layer's edges, and how many of each port's stubs they use.

    `stubs` has one row, or two if directed. Few stay unused unless no simple graph has them all.
    """
    sides, seats = stubs.shape
    n, flat = len(level.first) - 1, stubs.ravel()
    board = _Board(
        flip=seats * (sides - 1),
        node=np.tile(level.node, sides).astype(np.int32),
        first=level.first,
        stubs=flat,
        start=np.cumsum(flat) - flat,
        used=np.zeros(len(flat), dtype=np.int32),
        partners=np.empty(flat.sum(), dtype=np.int32),
        inner_first=np.zeros(n + 1, dtype=np.int64) if inner is None else inner.first,
        inner_group=level.group if inner is None else inner.group,
        barred=np.zeros(n, dtype=np.int64),
        barred_group=np.zeros(0 if inner is None else len(inner.bounds), dtype=np.int64),
        stamp=np.zeros(1, dtype=np.int64),
        state=new_state(rng),
    )
    largest = np.bincount(level.group, stubs.sum(axis=0)).max()
    _wire_groups(board, level.members, level.bounds, np.empty(int(largest), dtype=np.int32))
    sources, targets = np.empty((2, board.used.sum() // 2), dtype=np.int32)
    _list_edges(board, sources, targets)
    return sources, targets, board.used.reshape(sides, seats)


@kernel
def _wire_groups(board: _Board, members: np.ndarray, bounds: np.ndarray, pool: np.ndarray) -> None:
    for group in range(len(bounds) - 1):
        seats = members[bounds[group] : bounds[group + 1]]
        _pair(board, seats, pool)
        count = _collect(board, seats, np.int64(0), pool, np.int64(0))
        if board.flip:
            count = _collect(board, seats, board.flip, pool, count)
        _repair(board, seats, pool, count)


@register_jitable
def _collect(
    board: _Board, seats: np.ndarray, side: Index, pool: np.ndarray, count: Index
) -> Index:
    """Append a port to the pool for each of its unused stubs."""
    for seat in seats:
        for _ in range(board.stubs[seat + side] - board.used[seat + side]):
            pool[count] = seat + side
            count += 1
    return count


@register_jitable
def _pair(board: _Board, seats: np.ndarray, pool: np.ndarray) -> None:
    """Let each port draw its partners from the free stubs: hubs first, while they have choice."""
    count = _collect(board, seats, board.flip, pool, np.int64(0))
    for port in seats:
        patience = 30 + 10 * (board.stubs[port] - board.used[port])
        _take_up(board, port)
        while count and patience and board.used[port] < board.stubs[port]:
            pick = below(board.state, count)
            other = np.int64(pool[pick])
            if other > port:  # the others have had their turn, and only drop out of the pool
                if not _may_link(board, other):
                    patience -= 1
                    continue
                _link(board, port, other)
            count -= 1
            pool[pick] = pool[count]


@register_jitable
def _repair(board: _Board, seats: np.ndarray, pool: np.ndarray, count: Index) -> None:
    """Use up the free stubs in the pool, or leave them with hubs, which miss them least.

    A free stub that finds no free partner takes the place of an edge's end, which sets that end
    free in turn: a random walk along alternating paths, which changes no degree.
    """
    patience = 100 + 10 * min(len(seats), 200)
    steps, idle = 5 * patience + 40 * count, 0
    settling: Index = 0
    while count:
        pick = below(board.state, count)
        port = np.int64(pool[pick])
        if board.used[port] == board.stubs[port]:
            count -= 1
            pool[pick] = pool[count]
            continue
        steps, idle = steps - 1, idle + 1
        if settling == 1:
            return
        if settling:
            settling -= 1
        elif steps < 0 or idle > patience:
            settling = 20 + 8 * count
        other = _find_partner(board, port, seats, pool, count)
        if other < 0:
            continue
        if board.used[other] < board.stubs[other]:
            idle = 0
        else:
            freed = _choose_end(board, other, bool(settling))
            if settling and board.used[freed] <= board.used[port] + 1:
                continue
            _unlink(board, other, freed)
            _unlink(board, freed, other)
            pool[pick] = freed
        _link(board, port, other)


@register_jitable
def _find_partner(
    board: _Board, port: Index, seats: np.ndarray, pool: np.ndarray, count: Index
) -> Index:
    """A port that `port` may link to, with a free stub if one turns up quickly; or -1."""
    _take_up(board, port)
    side = board.flip if port < board.flip else 0
    for _ in range(min(2 * count, 12)):
        other = np.int64(pool[below(board.state, count)])
        opposite = not board.flip or (other < board.flip) != (port < board.flip)
        if opposite and board.used[other] < board.stubs[other] and _may_link(board, other):
            return other
    for _ in range(min(3 * len(seats), 1000)):
        other = seats[below(board.state, len(seats))] + side
        if board.stubs[other] and _may_link(board, other):
            return other
    return -1


@register_jitable
def _choose_end(board: _Board, port: Index, busiest: bool) -> Index:
    """One of the port's partners: a random one, or the one with the most edges."""
    start = board.start[port]
    chosen = board.partners[start + below(board.state, np.int64(board.used[port]))]
    if busiest:
        for i in range(start, start + board.used[port]):
            if board.used[board.partners[i]] > board.used[chosen]:
                chosen = board.partners[i]
    return np.int64(chosen)


@register_jitable
def _take_up(board: _Board, port: Index) -> None:
    """Bar the port's own node, its neighbours through any seat, and its groups one level down."""
    board.stamp[0] += 1
    stamp, node = board.stamp[0], board.node[port]
    board.barred[node] = stamp
    side = board.flip if port >= board.flip else 0
    for own in range(board.first[node] + side, board.first[node + 1] + side):
        for i in range(board.start[own], board.start[own] + board.used[own]):
            board.barred[board.node[board.partners[i]]] = stamp
    for seat in range(board.inner_first[node], board.inner_first[node + 1]):
        board.barred_group[board.inner_group[seat]] = stamp


@register_jitable
def _may_link(board: _Board, other: Index) -> bool:
    stamp, node = board.stamp[0], board.node[other]
    allowed = board.barred[node] != stamp
    for seat in range(board.inner_first[node], board.inner_first[node + 1]):
        allowed &= board.barred_group[board.inner_group[seat]] != stamp
    return allowed


@register_jitable
def _link(board: _Board, port: Index, other: Index) -> None:
    board.partners[board.start[port] + board.used[port]] = other
    board.partners[board.start[other] + board.used[other]] = port
    board.used[port] += 1
    board.used[other] += 1
    board.barred[board.node[other]] = board.stamp[0]


@register_jitable
def _unlink(board: _Board, port: Index, other: Index) -> None:
    board.used[port] -= 1
    i = board.start[port]
    while board.partners[i] != other:
        i += 1
    board.partners[i] = board.partners[board.start[port] + board.used[port]]


@kernel
def _list_edges(board: _Board, sources: np.ndarray, targets: np.ndarray) -> None:
    count = 0
    for port in range(board.flip, len(board.used)):
        for i in range(board.start[port], board.start[port] + board.used[port]):
            if board.partners[i] < port:
                sources[count], targets[count] = board.node[port], board.node[board.partners[i]]
                count += 1
