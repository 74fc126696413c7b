"""Move single nodes to a neighbouring community while that raises the quality."""

import numpy as np

from algorithms.core.kernel import kernel
from algorithms.core.result import membership_from_labels
from algorithms.stability.quality import TIE, Quality


def refined(quality: Quality, labels: np.ndarray) -> tuple[np.ndarray, float]:
    """The labels once no move gains, numbered by first appearance, and their quality."""
    labels, n = labels.astype(np.int32), len(labels)
    totals = [np.bincount(labels, mass, n) for mass in (quality.out_mass, quality.in_mass)]
    ties = np.zeros((n, len(quality.singletons)))
    value = _move_nodes(quality, labels, totals[0], totals[1], ties)
    return membership_from_labels(labels).indices, value


@kernel
def _move_nodes(
    quality: Quality,
    labels: np.ndarray,
    out_total: np.ndarray,
    in_total: np.ndarray,
    ties: np.ndarray,
) -> float:
    slices = len(quality.singletons)
    current = quality.singletons.copy()
    for node in range(len(labels)):
        _gather(quality, labels, out_total, in_total, node, ties)
        for s in range(slices):
            current[s] += ties[labels[node], s] / 2
    value = np.inf
    for s in range(slices):
        value = min(value, current[s])

    moved = True
    while moved:
        moved = False
        for node in range(len(labels)):
            _gather(quality, labels, out_total, in_total, node, ties)
            home = target = labels[node]
            # The size of the terms, so that rounding cannot move a node to and fro.
            size = abs(ties[home, slices - 1]) + quality.out_mass[node] + quality.in_mass[node]
            for entry in range(quality.indptr[node], quality.indptr[node + 1]):
                other, after = labels[quality.indices[entry]], np.inf
                for s in range(slices):
                    after = min(after, current[s] + (ties[other, s] - ties[home, s]))
                if after > value + TIE * (abs(value) + size):
                    value, target = after, other
            if target != home:
                for s in range(slices):
                    current[s] += ties[target, s] - ties[home, s]
                out_total[home] -= quality.out_mass[node]
                in_total[home] -= quality.in_mass[node]
                out_total[target] += quality.out_mass[node]
                in_total[target] += quality.in_mass[node]
                labels[node], moved = target, True
    return value


@kernel
def _gather(
    quality: Quality,
    labels: np.ndarray,
    out_total: np.ndarray,
    in_total: np.ndarray,
    node: int,
    ties: np.ndarray,
) -> None:
    """Set `ties` to what `node` adds by being in its own and in each neighbouring community."""
    start, end = quality.indptr[node], quality.indptr[node + 1]
    out_mass, in_mass = quality.out_mass[node], quality.in_mass[node]
    for entry in range(start, end + 1):
        community = labels[quality.indices[entry] if entry < end else node]
        for s in range(ties.shape[1]):
            ties[community, s] = -out_mass * in_total[community] - in_mass * out_total[community]
    ties[labels[node], 0] += 2 * out_mass * in_mass
    if len(quality.dense) == 0:
        for entry in range(start, end):
            ties[labels[quality.indices[entry]], 0] += 2 * quality.weights[entry]
        return
    for other in range(len(labels)):
        if other != node:
            for s in range(ties.shape[1]):
                ties[labels[other], s] += 2 * quality.dense[node, other, s]
