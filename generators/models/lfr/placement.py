"""Put each node in communities that are large enough for its edges."""

from typing import NamedTuple

import numpy as np

from .chance import Missed, new_state
from .recipe import Recipe
from .seating import assign, relieve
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
        group = _fill(recipe, recipe.sizes, stubs[0], counts, rng)
        return [make_level(counts, group), whole]

    needs = stubs[0] + stubs[1]
    if recipe.shares[1]:
        fine = np.maximum(-(-stubs[0] // counts) + 1, recipe.sizes[0])
        needs = np.maximum(needs, np.maximum(fine + stubs[1] - 1, 2 * fine - 2))
    blocks = _fill(recipe, recipe.coarse_sizes, needs, ones, rng, coarse=True)
    coarse = make_level(ones, blocks)
    groups, used = [], 0
    for nodes in np.split(coarse.members, coarse.bounds[1:-1]):
        most = counts[nodes].sum() // counts[nodes].max()
        if recipe.shares[1]:
            most = min(most, (len(nodes) + 1) // 2, len(nodes) - stubs[1, nodes].max())
        allowed = recipe.sizes[recipe.sizes <= most]
        groups.append(used + _fill(recipe, allowed, stubs[0, nodes], counts[nodes], rng))
        used = groups[-1].max() + 1
    by_node = np.argsort(np.repeat(coarse.members, counts[coarse.members]), kind="stable")
    return [make_level(counts, np.concatenate(groups)[by_node]), coarse, whole]


def _seats(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return np.r_[0, np.cumsum(counts)], np.repeat(np.arange(len(counts)), counts)


def _fill(
    recipe: Recipe,
    allowed: np.ndarray,
    stubs: np.ndarray,
    counts: np.ndarray,
    rng: np.random.Generator,
    coarse: bool = False,
) -> np.ndarray:
    """Draw sizes, and give a group to each of the nodes' seats."""
    first, node = _seats(counts)
    needs = share_out(stubs, first, node) + 1
    order = np.argsort(-needs, kind="stable")
    name, state = "coarse_community" if coarse else "community", new_state(rng)
    for _ in range(TRIES):
        sizes = draw_sizes(allowed, recipe.tau2, needs[order], rng, name)
        places, group = np.repeat(np.arange(len(sizes)), sizes), np.full(len(node), -1)
        if assign(order, needs, first, node, sizes, places, group, state):
            if not (coarse or recipe.directed):  # even out-degrees give any hub partners
                members, bounds = np.argsort(group, kind="stable"), np.r_[0, np.cumsum(sizes)]
                relieve(needs - 1, first, node, group, members, bounds, np.empty_like(node), state)
            return group
    raise Missed(
        "memberships <= the number of communities large enough for a node fails: lower "
        "memberships, overlapping_nodes or max_community"
    )
