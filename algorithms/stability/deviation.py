"""Follow a walk's distance from equilibrium, M^t - 1 pi, through time.

Stability is made of this difference alone. Subtracting pi from M^t afterwards would leave nothing
but rounding by t = 100 on most graphs, so the difference itself is what is stepped.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from algorithms.stability.times import Model
from algorithms.walks.exponential import advance
from algorithms.walks.walk import Walk

# A block that has decayed below this is scaled back up to it: it keeps its shape, which decides
# the partition, and never underflows.
_FLOOR = 1e-100
# The exponential's error is relative to the block before a step, which must not shrink it too far.
_LONGEST_STEP = 8.0
# About how many dense multiplications take as long as one sparse one.
_DENSE_SPEED = 10


def deviations(
    walk: Walk, block: np.ndarray, times: Sequence[float], model: Model
) -> Iterator[np.ndarray]:
    """(M^t - 1 pi) @ block at ascending times, but zero in the rows of isolated nodes.

    `block` and the arrays yielded are overwritten.
    """
    block = _centred(walk, block)
    if model == "continuous":
        return _continuous(walk, block, times)
    return _discrete(walk, block, times)


def _discrete(walk: Walk, block: np.ndarray, times: Sequence[float]) -> Iterator[np.ndarray]:
    now, ahead = 0, None
    for time in times:
        whole = math.floor(time)
        if whole > now and ahead is not None:
            block, now, ahead = ahead, now + 1, None
        block, now = _repeat(walk, walk.step, whole - now, block), whole
        if time == whole:
            yield block
            continue
        if ahead is None:
            ahead = _centred(walk, walk.step(block))
        between = ahead - block
        between *= time - whole
        between += block
        yield between


def _continuous(walk: Walk, block: np.ndarray, times: Sequence[float]) -> Iterator[np.ndarray]:
    now = 0.0
    for time in times:
        if steps := math.ceil((time - now) / _LONGEST_STEP):
            block = _repeat(walk, partial(_advanced, walk, (time - now) / steps), steps, block)
        now = time
        yield block


def _advanced(walk: Walk, duration: float, block: np.ndarray) -> np.ndarray:
    advance(walk, block, duration)
    return block


def _repeat(
    walk: Walk, step: Callable[[np.ndarray], np.ndarray], count: int, block: np.ndarray
) -> np.ndarray:
    """Apply `step` `count` times: one by one, or by squaring where that is less work."""
    stepping = count * (walk.links.nnz + 4 * walk.n) * block.shape[1]
    if count < 4 or stepping * _DENSE_SPEED < 2 * count.bit_length() * walk.n**3:
        for _ in range(count):
            block = _centred(walk, step(block))
        return block
    power = _centred(walk, step(_centred(walk, np.eye(walk.n))))
    while count:
        if count & 1:
            block = _centred(walk, power @ block)
        if count := count >> 1:
            power = _centred(walk, power @ power)
    return block


def _centred(walk: Walk, block: np.ndarray) -> np.ndarray:
    """In place. Rounding keeps adding a little of the constant vector, which never decays."""
    pi = walk.stationary
    block -= pi @ block
    # Nor do the rows of isolated nodes, which count for nothing.
    block[pi == 0] = 0.0
    # One row is nearly always enough to tell that the block is large.
    small = np.abs(block[pi.argmax()]).max() < _FLOOR
    if small and 0 < (size := max(block.max(), -block.min())) < _FLOOR:
        block *= _FLOOR / size
    return block
