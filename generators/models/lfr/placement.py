"""Put each node in communities that are large enough for its edges."""

from typing import NamedTuple

import numpy as np

from ...kernel import kernel
from .chance import Missed, below, new_state
from .recipe import Recipe
from .sizes import TRIES, draw_sizes


class Level(NamedTuple):
    """Who is in which group. A seat is one node's place in one group."""

    first: np.ndarray
    """Node v has the seats from `first[v]` to before `first[v + 1]`."""
    node: np.ndarray
    group: np.ndarray
    members: np.ndarray
    """The seats, group after group."""
    bounds: np.ndarray
    """Where each group starts in `members`."""


def make_level(counts: np.ndarray, group: np.ndarray) -> Level:
    """From the number of seats of each node, and the group of each seat."""
    first, node = _seats(counts)
    members = np.argsort(group * len(group) + np.arange(len(group)))
    return Level(first, node, group, members, np.r_[0, np.cumsum(np.bincount(group))])


def share_out(stubs: np.ndarray, first: np.ndarray, node: np.ndarray) -> np.ndarray:
    """Divide each node's stubs evenly among its seats."""
    if len(node) == len(stubs):
        return stubs.copy()
    each, extra = np.divmod(stubs, np.diff(first))
    return np.asarray(each[node] + (np.arange(len(node)) - first[node] < extra[node]))


def place(recipe: Recipe, stubs: np.ndarray, rng: np.random.Generator) -> list[Level]:
    """A level for each layer of `stubs`: communities, [coarse ones,] the whole network."""
    n, ones = recipe.n, np.ones(recipe.n, dtype=np.int64)
    counts = ones.copy()
    counts[rng.choice(n, recipe.overlapping_nodes, replace=False)] = recipe.memberships
    whole = make_level(ones, 0 * ones)
    if recipe.coarse_sizes is None:
        group = _fill(recipe.sizes, recipe.tau2, stubs[0], counts, rng, "community")
        return [make_level(counts, group), whole]

    needs = stubs[0] + stubs[1]
    if recipe.shares[1]:
        fine = np.maximum(-(-stubs[0] // counts) + 1, recipe.sizes[0])
        needs = np.maximum(needs, np.maximum(fine + stubs[1] - 1, 2 * fine - 2))
    blocks = _fill(recipe.coarse_sizes, recipe.tau2, needs, ones, rng, "coarse_community")
    coarse = make_level(ones, blocks)
    groups, used = [], 0
    for nodes in np.split(coarse.members, coarse.bounds[1:-1]):
        most = counts[nodes].sum() // counts[nodes].max()
        if recipe.shares[1]:
            most = min(most, (len(nodes) + 1) // 2, len(nodes) - stubs[1, nodes].max())
        allowed = recipe.sizes[recipe.sizes <= most]
        groups.append(
            used + _fill(allowed, recipe.tau2, stubs[0, nodes], counts[nodes], rng, "community")
        )
        used = groups[-1].max() + 1
    by_node = np.argsort(np.repeat(coarse.members, counts[coarse.members]), kind="stable")
    return [make_level(counts, np.concatenate(groups)[by_node]), coarse, whole]


def _seats(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return np.r_[0, np.cumsum(counts)], np.repeat(np.arange(len(counts)), counts)


def _fill(
    allowed: np.ndarray,
    tau: float,
    stubs: np.ndarray,
    counts: np.ndarray,
    rng: np.random.Generator,
    name: str,
) -> np.ndarray:
    """Draw sizes, and give a group to each of the nodes' seats."""
    first, node = _seats(counts)
    needs = share_out(stubs, first, node) + 1
    order = np.argsort(-needs, kind="stable")
    for _ in range(TRIES):
        sizes = draw_sizes(allowed, tau, needs[order], rng, name)
        places, group = np.repeat(np.arange(len(sizes)), sizes), np.full(len(node), -1)
        if _assign(order, needs, first, node, sizes, places, group, new_state(rng)):
            return group
    raise Missed(
        "memberships <= the number of communities large enough for a node fails: lower "
        "memberships, overlapping_nodes or max_community"
    )


@kernel
def _assign(
    order: np.ndarray,
    needs: np.ndarray,
    first: np.ndarray,
    node: np.ndarray,
    sizes: np.ndarray,
    places: np.ndarray,
    group: np.ndarray,
    state: np.ndarray,
) -> bool:
    """Give each seat, the neediest first, a random free place in a group that is large enough."""
    usable = 0
    for taken in range(len(order)):
        seat = order[taken]
        while usable < len(places) and sizes[places[usable]] >= needs[seat]:
            usable += 1
        for attempt in range(2000):
            pick = taken + below(state, usable - taken)
            free = places[pick]
            if not _sits_in(first, group, node[seat], free):
                group[seat] = free
                break
            if attempt >= 10:  # the node's own groups may be all that is left: trade with another
                other = order[below(state, taken)]
                if not (
                    sizes[free] < needs[other]
                    or _sits_in(first, group, node[other], free)
                    or _sits_in(first, group, node[seat], group[other])
                ):
                    group[seat], group[other] = group[other], free
                    break
        if group[seat] < 0:
            return False
        places[pick] = places[taken]
    return True


@kernel
def _sits_in(first: np.ndarray, group: np.ndarray, node: int, wanted: int) -> bool:
    found = False
    for seat in range(first[node], first[node + 1]):
        found |= group[seat] == wanted
    return found
