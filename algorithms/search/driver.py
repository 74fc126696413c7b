"""The search: move nodes, merge modules, tune, and keep the best of several trials."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from algorithms.search.costs import INSIDE, OUT, POTTS
from algorithms.search.links import Links, aggregate
from algorithms.search.moves import move_nodes, workspace
from algorithms.search.objectives import Objective

AnySeed = int | np.random.SeedSequence | None

# A gain below this share of the objective's magnitude may be rounding.
_ROUNDING = 1e-13
# Tuning stops after a round that gains less than this share of the objective. The next would
# gain several times less. On a small network rounds are cheap, and the share is smaller.
_WORTHWHILE = 5e-3
_WORTHWHILE_FOR_A_LINK = 2e-7
# Bounds that no ordinary search reaches. They make sure that every search ends.
_MOST_PASSES = 200
_MOST_ROUNDS = 50
_ANYWHERE = np.empty(0, np.uint32)


@dataclass(frozen=True, eq=False)
class Found:
    """The best trial's partition and objective, and those of every trial."""

    labels: np.ndarray
    value: float
    trial_labels: list[np.ndarray]
    trial_values: list[float]


class _Partition(NamedTuple):
    labels: np.ndarray
    modules: np.ndarray
    """The totals of each module."""
    cost: float = math.nan
    """Known once nodes have been moved."""


def optimise(
    objective: Objective,
    *,
    trials: int = 1,
    seed: AnySeed = None,
    start: Any = None,
    one_module: bool = True,
    tune: bool = True,
    split: bool = True,
) -> Found:
    """Search for the best partition. Trial k depends on `seed` and k alone.

    Each trial merges the modules of `start`, by default the single nodes, as the Louvain method
    does. With `tune` it then moves nodes, and with `split` also parts of modules, for as long as
    that pays. A greedy search may never meet the partition into one module: `one_module` compares
    with it at the end.
    """
    if trials < 1:
        raise ValueError(f"trials={trials} is not valid: it must be at least 1")
    begin = _singletons(objective.nodes)
    if start is not None:
        labels = objective.numbered(start)
        begin = _Partition(labels, objective.totals(labels))
    whole = _one_module(objective) if one_module else None

    partitions, costs = [], []
    for state in _states(seed, trials):
        trial = _Trial(objective, state)
        *_, found = trial.merge(objective.links, begin)
        if tune:
            found = trial.tune(found, split)
        if whole is not None and whole.cost < found.cost - trial.tolerance:
            found = whole
        partitions.append(found.labels.view(np.int32))
        costs.append(found.cost)
    values = [objective.value_of_cost(cost) for cost in costs]
    best = costs.index(min(costs))
    return Found(partitions[best], values[best], partitions, values)


def levels(objective: Objective, seed: AnySeed = None, trials: int = 1) -> list[np.ndarray]:
    """The partition after each pass of the Louvain method's best trial, the finest first."""
    begin = _singletons(objective.nodes)
    runs = (list(_Trial(objective, s).merge(objective.links, begin)) for s in _states(seed, trials))
    passes = min(runs, key=lambda run: run[-1].cost)
    # The last pass is the one that changed nothing.
    return [found.labels.view(np.int32) for found in passes[:-1] or passes]


class _Trial:
    """One run of the search, with its own random numbers."""

    def __init__(self, objective: Objective, state: np.ndarray) -> None:
        self.objective = objective
        self.state = state
        self.scratch = workspace(len(objective.nodes))
        self.tolerance = _ROUNDING * objective.magnitude

    def merge(self, links: Links, found: _Partition) -> Iterator[_Partition]:
        """Let whole modules join each other, level upon level, until none does."""
        step = found
        if len(found.modules) == len(found.labels):
            step = self._move(links, self.objective.nodes, found)
            yield (found := step)
        while len(step.modules) < len(step.labels):
            links = aggregate(links, step.labels, len(step.modules))
            step = self._move(links, step.modules, _singletons(step.modules))
            yield (found := _Partition(step.labels.take(found.labels), step.modules, step.cost))

    def tune(self, found: _Partition, split: bool) -> _Partition:
        share = min(_WORTHWHILE, _WORTHWHILE_FOR_A_LINK * len(self.objective.links.weights))
        for _ in range(_MOST_ROUNDS):
            before, found = found.cost, self._round(found, split)
            if before - found.cost <= share * abs(found.cost) + self.tolerance:
                break
        return found

    def _round(self, found: _Partition, split: bool) -> _Partition:
        """Move nodes, then parts of modules, then parts made of parts, up to whole modules."""
        links, nodes = self.objective.links, self.objective.nodes
        position = np.arange(len(nodes), dtype=np.uint32)
        while True:
            found = self._move(links, nodes, found)
            if len(found.modules) == len(nodes):
                return _Partition(found.labels.take(position), found.modules, found.cost)
            parts = found
            if split:
                parts = self._move(links, nodes, _singletons(nodes), found.labels, passes=1)
            if len(parts.modules) > 0.9 * len(nodes):  # too slow a way up
                parts = found
            labels = np.empty(len(parts.modules), np.uint32)
            labels[parts.labels] = found.labels
            links, nodes = aggregate(links, parts.labels, len(labels)), parts.modules
            found, position = _Partition(labels, found.modules), parts.labels.take(position)

    def _move(
        self,
        links: Links,
        nodes: np.ndarray,
        start: _Partition,
        parents: np.ndarray = _ANYWHERE,
        passes: int = _MOST_PASSES,
    ) -> _Partition:
        objective, labels = self.objective, start.labels.copy()
        rule = (
            objective.scale,
            objective.kind,
            objective.parameter,
            self.tolerance,
        )
        modules, cost = move_nodes(
            *links, *rule, nodes, start.modules, labels, parents, passes, self.state, *self.scratch
        )
        return _Partition(labels, modules, cost + objective.offset)


def _singletons(nodes: np.ndarray) -> _Partition:
    return _Partition(np.arange(len(nodes), dtype=np.uint32), nodes)


def _one_module(objective: Objective) -> _Partition:
    totals = np.einsum("ij->j", objective.nodes)[np.newaxis]
    # All link flow is inside. Potts has other numbers in the columns that would tell its sum.
    totals[0, INSIDE] = objective.magnitude if objective.kind == POTTS else totals[0, OUT]
    return _Partition(np.zeros(len(objective.nodes), np.uint32), totals, objective.cost(totals))


def _states(seed: AnySeed, trials: int) -> np.ndarray:
    sequence = seed if isinstance(seed, np.random.SeedSequence) else np.random.SeedSequence(seed)
    return sequence.generate_state(trials, np.uint64).reshape(trials, 1)
