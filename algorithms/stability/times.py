"""The paper's grid of Markov times, and the times that a window has to look at."""

from typing import Literal

import numpy as np

Model = Literal["discrete", "continuous"]


def paper_times(end: float = 100.0) -> list[float]:
    """From 0 to `end` in steps of 0.05 up to 2, of 0.25 up to 10, and of 1 from there on."""
    grid = np.concatenate([np.arange(40) / 20, np.arange(8, 40) / 4, np.arange(10, end + 1)])
    return grid[grid <= end].tolist()


def window_times(end: float, model: Model, directed: bool) -> list[float]:
    """The times before `end` at which a partition's stability can be least.

    It is greatest at 0. The discrete model is linear between whole times. On an undirected graph
    it is a sum of powers of real eigenvalues with weights that are not negative, so it never rises
    from an even time to the next, and never at all in the continuous model. Only the continuous
    model of a directed graph has to be sampled.
    """
    if model == "discrete":
        return np.arange(1.0, end, 1 if directed else 2).tolist()
    return [time for time in paper_times(end) if 0 < time < end] if directed else []


def window_size(end: float, model: Model, directed: bool) -> float:
    """About how many matrices a window holds, without listing its times."""
    if end > 1000 and (directed or model == "discrete"):
        return end if directed else end / 2
    return len(window_times(end, model, directed)) + 1
