"""Merge the best pair around one or two random communities: Algorithm 4 of the paper."""

import numpy as np

from algorithms.core.kernel import kernel
from algorithms.stability.history import History, blank_history
from algorithms.stability.pairs import NONE, Pairs, linked_pairs, merge
from algorithms.stability.quality import Quality


def merge_at_random(quality: Quality, rng: np.random.Generator) -> History:
    """Merge until no pair is linked, looking around two communities once under half are left."""
    pairs, history = linked_pairs(quality), blank_history(quality)
    n = len(quality.out_mass)
    # Two draws for each merge, and one to discard each community.
    draws = rng.random(3 * n)
    pool = np.arange(n, dtype=np.int32)
    count = _merge_all(pairs, quality.dense, quality.singletons.copy(), pool, draws, history)
    return History(history.merges[:count], history.values[: count + 1])


@kernel
def _merge_all(
    pairs: Pairs,
    dense: np.ndarray,
    current: np.ndarray,
    pool: np.ndarray,
    draws: np.ndarray,
    history: History,
) -> int:
    n = size = len(pool)
    count = drawn = 0
    while True:
        wanted = 2 if n - count < n / 2 else 1
        best, chosen, picked = -np.inf, NONE, 0
        # The communities picked in this pass gather at the front of the pool.
        while picked < min(wanted, size):
            place = picked + int(draws[drawn] * (size - picked))
            drawn += 1
            half, value = _best_around(pairs, current, pool[place])
            if half == NONE:  # merged away, or a whole component
                size -= 1
                pool[place] = pool[size]
                continue
            pool[picked], pool[place] = pool[place], pool[picked]
            picked += 1
            if value > best:
                best, chosen = value, half
        if chosen == NONE:
            return count
        for s in range(len(current)):
            current[s] += pairs.gain[chosen >> 1, s]
        a, b = pairs.far[chosen], pairs.far[chosen ^ 1]
        keep, drop = min(a, b), max(a, b)
        merge(pairs, dense, keep, drop)
        history.merges[count, 0], history.merges[count, 1] = keep, drop
        count += 1
        history.values[count] = best


@kernel
def _best_around(pairs: Pairs, current: np.ndarray, community: int) -> tuple[int, float]:
    best, chosen = -np.inf, NONE
    half = pairs.first_half[community]
    while half != NONE:
        if pairs.far[half] != NONE:
            value = np.inf
            for s in range(len(current) - 1, -1, -1):
                value = min(value, current[s] + pairs.gain[half >> 1, s])
                if value <= best:
                    break
            if value > best:
                best, chosen = value, half
        half = pairs.next_half[half]
    return chosen, best
