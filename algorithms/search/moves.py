"""The inner loop: move one node at a time to the neighbouring module that suits it best."""

import numpy as np

from algorithms.core.kernel import kernel
from algorithms.search.costs import TOTALS, Totals, module_cost, row
from algorithms.search.intrinsics import prefetch

# While nodes move, a module's row also caches these two, and so fills one cache line.
COST, ENTER = TOTALS, TOTALS + 1
WIDTH = TOTALS + 2


@kernel(forceinline=True)
def _combine(module: Totals, node: Totals, between: float, sign: float) -> Totals:
    """A module's totals with the node (sign 1) or without it (sign -1)."""
    return (
        module[0] + sign * node[0],
        module[1] + sign * node[1],
        module[2] + sign * node[2],
        module[3] + sign * node[3],
        module[4] + sign * node[4],
        module[5] + sign * (node[5] + between),
    )


@kernel(forceinline=True)
def _store(table: np.ndarray, m: int, totals: Totals, cost: float, enter: float) -> None:
    table[m, 0], table[m, 1], table[m, 2], table[m, 3], table[m, 4], table[m, 5] = totals
    table[m, COST], table[m, ENTER] = cost, enter


@kernel(forceinline=True)
def _random(state: np.ndarray) -> np.uint64:
    """32 random bits, from SplitMix64."""
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    z = state[0]
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return z >> np.uint64(32)


@kernel
def move_nodes(
    starts: np.ndarray,
    columns: np.ndarray,
    weights: np.ndarray,
    dense: bool,
    scale: float,
    kind: int,
    parameter: float,
    tolerance: float,
    nodes: np.ndarray,
    modules: np.ndarray,
    labels: np.ndarray,
    parents: np.ndarray,
    passes: int,
    state: np.ndarray,
) -> np.ndarray:
    """Improve `labels` in place, number them by first appearance, and return the modules' totals.

    `nodes` and `modules` hold the totals of the nodes and of the modules in `labels`. The flow
    between two nodes, both ways together, is `scale` times their link's weight. If `parents`
    is not empty, the nodes start alone and join only those of the same parent.

    Every node is visited once, in random order, and again after a neighbour has left for
    another module than its own, for at most `passes` visits a node on average.

    This is one long function as numba counts references to arrays at every call.
    """
    n, confined = len(labels), len(parents) > 0
    table = np.empty((n + 1, WIDTH), np.float64)
    sizes, unused = np.empty(n + 1, np.uint32), np.empty(n + 1, np.uint32)
    linked, candidates = np.empty(n + 1, np.float64), np.empty(n + 2, np.uint32)
    queue, waiting = np.empty(2 * n + 8, np.uint32), np.empty(n, np.uint32)
    nothing = (0.0, 0.0, 0.0, 0.0, 0.0, 0.0)

    entering, index, spare = 0.0, 0.0, 0
    for k in range(n, -1, -1):
        m = np.uintp(k)
        sizes[m], linked[m] = 0, 0.0
        if k < len(modules):
            cost, enter, index = module_cost(kind, parameter, row(modules, m), entering)
            _store(table, m, row(modules, m), cost, enter)
            entering += enter
        else:
            _store(table, m, nothing, 0.0, 0.0)
            unused[spare] = m
            spare += 1
    for k in range(n):
        sizes[labels[k]] += 1
        waiting[k] = 1
        place = (_random(state) * np.uint64(k + 1)) >> np.uint64(32)
        queue[k] = queue[place]
        queue[place] = k

    head, tail = 0, n
    for _ in range(passes * n):
        if head == tail:
            break
        if head == n:
            for k in range(tail - n):
                queue[k] = queue[n + k]
            head, tail = 0, tail - n
        if head + 4 < tail:
            prefetch(starts, queue[head + 4])
            prefetch(nodes, queue[head + 4])
            soon = starts[queue[head + 2]]
            for k in range(3):
                prefetch(weights, soon + 8 * k)
            prefetch(columns, soon)
            prefetch(columns, soon + 16)
        i = np.uintp(queue[head])
        head += 1
        waiting[i] = 0
        own = np.uintp(labels[i])
        first, last = starts[i], starts[i + np.uintp(1)]
        shift = first if dense else 0

        # Sum the links to each neighbouring module. A branch here would often be mispredicted.
        count = 0
        for e in range(first, last):
            j = columns[np.uintp(e - shift)]
            if j != i:
                other, weight = labels[j], weights[np.uintp(e)]
                candidates[np.uintp(count)] = other
                count += (linked[other] == 0.0) & (weight > 0.0)
                linked[other] += weight
        to_own, linked[own] = linked[own], 0.0
        kept = 0
        for k in range(count):
            other = candidates[k]
            allowed = other != own
            if confined:
                allowed &= parents[other] == parents[i]
                linked[other] *= allowed
            candidates[np.uintp(kept)] = other
            kept += allowed
        alone = sizes[own] == 1
        if not (alone or confined):
            candidates[kept] = unused[spare - 1]
            kept += 1
        if kept == 0:
            continue

        node = row(nodes, i)
        left = nothing if alone else _combine(row(table, own), node, scale * to_own, -1.0)
        left_cost, left_enter, _ = module_cost(kind, parameter, left, 0.0)
        without = entering - table[own, ENTER] + left_enter
        best, to_best = own, 0.0
        lowest = table[own, COST] - left_cost + index - tolerance
        # Ties fall at random, or the numbering of the nodes would steer the search.
        salt, jitter = _random(state) | np.uint64(1), tolerance / 2**32
        for k in range(kept):
            m = np.uintp(candidates[k])
            between, linked[m] = scale * linked[m], 0.0
            joined = _combine(row(table, m), node, between, 1.0)
            cost, _, new_index = module_cost(kind, parameter, joined, without - table[m, ENTER])
            change = cost - table[m, COST] + jitter * np.uint32((m + salt) * salt) + new_index
            if change < lowest:
                lowest, best, to_best = change, m, between
        if best == own:
            continue

        joined = _combine(row(table, best), node, to_best, 1.0)
        without -= table[best, ENTER]
        cost, enter, index = module_cost(kind, parameter, joined, without)
        entering = without + enter
        _store(table, best, joined, cost, enter)
        _store(table, own, left, left_cost, left_enter)
        spare -= sizes[best] == 0
        if alone:
            unused[spare] = own
            spare += 1
        sizes[best] += 1
        sizes[own] -= 1
        labels[i] = best
        if passes > 1:
            for e in range(first, last):
                j = columns[np.uintp(e - shift)]
                wake = (waiting[j] == 0) & (labels[j] != best)
                queue[np.uintp(tail)] = j
                waiting[j] |= wake
                tail += wake

    # `unused` now maps old labels to new ones.
    count = 0
    for k in range(n):
        other = labels[k]
        if sizes[other] > 0:
            sizes[other], unused[other], candidates[count] = 0, count, other
            count += 1
        labels[k] = unused[other]
    result = np.empty((count, TOTALS), np.float64)
    for k in range(count):
        for column in range(TOTALS):
            result[k, column] = table[candidates[k], column]
    return result
