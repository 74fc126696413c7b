"""Refuse an allocation that cannot fit, before making it."""

import os
from pathlib import Path

import psutil

from algorithms.core.errors import TooLarge

# Bytes. A study sets it from `limits.memory` or from a cluster job's share.
LIMIT_VARIABLE = "WALKBENCH_MEMORY_LIMIT"
_CONTAINER_LIMIT = Path("/sys/fs/cgroup/memory.max")


def memory_budget() -> int:
    """The bytes a run may use. The machine's total, so that other load changes no result."""
    bounds = [psutil.virtual_memory().total]
    if limit := os.environ.get(LIMIT_VARIABLE):
        bounds.append(int(limit))
    if _CONTAINER_LIMIT.exists() and (text := _CONTAINER_LIMIT.read_text().strip()).isdigit():
        bounds.append(int(text))
    return min(bounds)


def require_memory(needed: float, what: str, advice: str) -> None:
    """Raise `TooLarge` with the estimate and a way out, if `needed` bytes cannot fit."""
    budget = memory_budget()
    if needed > budget:
        raise TooLarge(
            f"{what} needs about {needed / 2**30:.3g} GiB, "
            f"and {budget / 2**30:.3g} GiB is available. {advice}"
        )
