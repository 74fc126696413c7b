"""Scores that count communities, or nodes in several of them."""

from typing import Any

import numpy as np

from algorithms.core.arguments import checked
from pipeline.metrics.errors import NotApplicable
from pipeline.metrics.inputs import against_truth


@checked(revision=1)
def rendc(truth: Any, found: Any, *, nodes: Any = None, labelled_only: bool = False) -> float:
    """The relative error in the number of detected communities (Toth 2020, eq. 4.7).

    >>> rendc([0, 0, 1, 1], [0, 0, 1, 2])
    0.5
    """
    true, detected = against_truth(truth, found, nodes, labelled_only)
    return (detected.k - true.k) / true.k


@checked(revision=1)
def overlap_tp(truth: Any, found: Any, *, nodes: Any = None, labelled_only: bool = False) -> float:
    """The share of the planted overlapping nodes that are found to overlap (Altunkaya 2014).

    >>> overlap_tp([{0, 1, 2}, {1, 2, 3}], [{0, 1}, {1, 2, 3}])
    0.5
    """
    planted, claimed = _overlapping(truth, found, nodes, labelled_only)
    return float((claimed & planted).sum() / planted.sum())


@checked(revision=1)
def overlap_fp(truth: Any, found: Any, *, nodes: Any = None, labelled_only: bool = False) -> float:
    """The nodes wrongly found to overlap, for each planted overlapping node (Altunkaya 2014).

    With that divisor it can pass 1.

    >>> overlap_fp([{0, 1, 2}, {2, 3, 4}], [{0, 1, 2, 3}, {1, 2, 3, 4}])
    2.0
    """
    planted, claimed = _overlapping(truth, found, nodes, labelled_only)
    return float((claimed & ~planted).sum() / planted.sum())


def _overlapping(
    truth: Any, found: Any, nodes: Any, labelled_only: bool
) -> tuple[np.ndarray, np.ndarray]:
    true, detected = against_truth(truth, found, nodes, labelled_only)
    planted = true.memberships > 1
    if not planted.any():
        raise NotApplicable("the truth has no overlapping nodes")
    return planted, detected.memberships > 1
