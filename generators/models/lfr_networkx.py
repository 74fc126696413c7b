"""networkx's LFR generator, made to end, and to end the same way on every machine."""

import gc
import random
import secrets
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, repeat, starmap
from typing import Annotated, Any

import networkx
import numpy as np
from pydantic import Field
from scipy import sparse

from ..arguments import Count, Positive, Probability, Seed, checked
from ..network import ONLY_LEVEL, Network, partition

Exponent = Annotated[float, Field(gt=1, le=100)]

MAX_ATTEMPTS = 100
MAX_STALLS = 10
"""An attempt that uses up its draws is far dearer than one that networkx gives up on."""
SEED_STEP = 2**64
"""Attempt k uses `seed + k * SEED_STEP`, which is no other seed's attempt."""
STALLED = "Ran out of random draws"


def _relations(given: dict[str, Any]) -> None:
    if (given["min_degree"] is None) == (given["average_degree"] is None):
        raise ValueError("give exactly one of min_degree and average_degree")
    for low, high in [
        ("min_degree", "max_degree"),
        ("average_degree", "max_degree"),
        ("min_community", "max_community"),
        ("min_degree", "n"),
        ("average_degree", "n"),
        ("max_degree", "n"),
        ("min_community", "n"),
    ]:
        if given.get(low) and given.get(high) and given[low] > given[high]:
            raise ValueError(f"{low} <= {high} fails: {given[low]} > {given[high]}")
    n, least, most = given.get("n"), given["min_community"], given["max_community"]
    internal = round((given["min_degree"] or 0) * (1 - given.get("mu", 1)))
    if most and internal >= most:
        raise ValueError(f"(1 - mu) * min_degree < max_community fails: {internal} >= {most}")
    if n and least and most and n // least * most < n:
        raise ValueError(
            f"k * min_community <= n <= k * max_community fails for every number k of "
            f"communities: sizes from {least} to {most} cannot add up to {n}"
        )


@checked(revision=1, relations=_relations)
def lfr_networkx(
    n: Annotated[int, Field(ge=2)],
    mu: Probability,
    *,
    tau1: Exponent = 3.5,
    tau2: Exponent = 1.1,
    average_degree: Positive | None = None,
    min_degree: Count | None = None,
    max_degree: Count | None = None,
    min_community: Count | None = None,
    max_community: Count | None = None,
    seed: Seed = None,
) -> Network:
    """The graph of `networkx.LFR_benchmark_graph` without its self-loops, as Toth (2020) uses it.

    Its mixing is well above `mu`; `lfr` gives the mixing that it is asked for. Where networkx
    gives up, or goes on drawing random numbers without end, the next attempt takes the seed
    plus 2**64. `details["attempts"]` counts them.

    >>> network = lfr_networkx(300, 0.1, min_degree=6, max_degree=18, min_community=15,
    ...                        max_community=60, seed=1)
    >>> network.n_nodes
    300
    """
    options = {
        "average_degree": average_degree,
        "min_degree": min_degree,
        "max_degree": max_degree,
        "min_community": min_community,
        "max_community": max_community,
    }
    degree = average_degree or _mean_degree(min_degree or 1, max_degree or n, tau1)
    seed = secrets.randbits(63) if seed is None else seed
    failures: Counter[str] = Counter()
    while failures.total() < MAX_ATTEMPTS and failures[STALLED] < MAX_STALLS:
        # Both allowances are over ten times what an attempt on Toth's parameters needs.
        draws = _RationedRandom(
            seed + failures.total() * SEED_STEP,
            floats=2_000_000 + 1000 * n,
            choices=int(n * (300 + 20 * degree)),
        )
        try:
            with _no_collection():
                graph = networkx.LFR_benchmark_graph(n, tau1, tau2, mu, **options, seed=draws)
                return _take_network(graph, attempts=failures.total() + 1)
        except StopIteration:
            failures[STALLED] += 1
        except OverflowError:
            failures["A power-law draw overflowed, as tau1 or tau2 is too near 1"] += 1
        except networkx.ExceededMaxIterations as error:
            failures[str(error)] += 1
            if "average_degree" in str(error):  # found before any draw, so no seed helps
                break
    causes = "; ".join(f"{cause} ({count} times)" for cause, count in failures.most_common())
    raise ValueError(f"networkx made no LFR graph with these parameters: {causes}. Try `lfr`.")


class _RationedRandom(random.Random):
    """The numbers of `random.Random(seed)`, and `StopIteration` once its allowance is spent.

    Each unbounded loop in networkx's generator calls `random` or `choice` on every turn.
    Iterators do the counting, so it takes no Python code.
    """

    def __init__(self, seed: int, floats: int, choices: int) -> None:
        source = random.Random(seed)
        spend, bits = repeat(None, choices).__next__, source.getrandbits

        def choice(items: Sequence[int]) -> int:
            spend()
            count = len(items)
            width = count.bit_length()
            while (index := bits(width)) >= count:
                pass
            return items[index]

        super().__init__(seed)
        vars(self).update(random=starmap(source.random, repeat((), floats)).__next__, choice=choice)


def _mean_degree(least: int, most: int, tau: float) -> float:
    degrees = np.arange(least, most + 1)
    return round(float(np.average(degrees, weights=(degrees / least) ** -tau)), 3)


@contextmanager
def _no_collection() -> Iterator[None]:
    """networkx makes a dict for each edge, which would set off many fruitless collections."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def _take_network(graph: Any, attempts: int) -> Network:
    """Convert the graph and empty it: it is in a reference cycle, and would linger otherwise."""
    n = len(graph)
    neighbours = [row for _, row in graph.adjacency()]
    for node, row in enumerate(neighbours):
        row.pop(node, None)
    starts = np.cumsum([0, *map(len, neighbours)], dtype=np.int32)
    columns = np.fromiter(chain.from_iterable(neighbours), np.int32, starts[-1])
    # The matrix is symmetric, and transposing it is the quickest way to sort its rows.
    adjacency = sparse.csc_array((np.ones(len(columns)), columns, starts), shape=(n, n)).tocsr()
    labels = np.full(n, -1)
    for node, community in graph.nodes(data="community"):
        if labels[node] < 0:
            labels[list(community)] = node
    graph.clear()
    return Network(adjacency, truth={ONLY_LEVEL: partition(labels)}, details={"attempts": attempts})
