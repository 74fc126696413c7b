"""One try at an LFR graph, layer by layer: inside communities, [inside coarse ones,] between."""

from typing import NamedTuple

import numpy as np

from .chance import new_state
from .degrees import draw_degrees, split_degrees
from .placement import Level, make_level, place, share_out
from .recipe import Recipe
from .stubs import level_out, make_even
from .weights import Edges
from .wiring import wire


class Draft(NamedTuple):
    """A graph whose nodes are still in order of degree."""

    levels: list[Level]
    layers: list[Edges]
    counts: np.ndarray
    """Edges by layer, side and node. A directed graph has two sides: in and out."""
    unpaired: list[float]
    """For each layer, the share of all stubs that found no partner there."""


def attempt(recipe: Recipe, shares: np.ndarray, mean: float, rng: np.random.Generator) -> Draft:
    """A graph that aims for these shares and this mean degree."""
    degrees = draw_degrees(recipe.law, recipe.n, mean, not recipe.directed, rng)
    split = split_degrees(degrees, shares, rng)
    levels = place(recipe, split, rng)
    stubs = [
        share_out(row, level.first, level.node)[None]
        for row, level in zip(split, levels, strict=True)
    ]
    if recipe.directed:
        stubs = _with_outgoing(recipe, levels[0], stubs, degrees, rng)

    layers, counts, unpaired = [], [], []
    for layer, level in enumerate(levels):
        # What a layer cannot use goes to the next that has edges, so that degrees are kept.
        outer = next((stubs[i] for i in range(layer + 1, len(levels)) if recipe.shares[i]), None)
        before = _by_node(stubs[layer], level)
        if not recipe.directed:
            ideal = (shares[layer] * degrees / np.diff(level.first))[level.node]
            spare = recipe.law.values[-1] - degrees if outer is None else outer[0].copy()
            slack = degrees - (recipe.law.values[0] if outer is None else 0)
            make_even(level, stubs[layer][0], ideal, spare, slack)
        sources, targets, used = wire(
            level, levels[layer - 1] if layer else None, stubs[layer], rng
        )
        layers.append((sources, targets))
        counts.append(_by_node(used, level))
        unpaired.append(float((stubs[layer] - used).sum() / (len(used) * degrees.sum())))
        if outer is not None:
            outer += before - counts[-1]
    return Draft(levels, layers, np.array(counts), unpaired)


def _by_node(by_seat: np.ndarray, level: Level) -> np.ndarray:
    return np.asarray(np.add.reduceat(by_seat, level.first[:-1], axis=1, dtype=np.int64))


def _with_outgoing(
    recipe: Recipe,
    fine: Level,
    incoming: list[np.ndarray],
    degrees: np.ndarray,
    rng: np.random.Generator,
) -> list[np.ndarray]:
    """Add out-stubs: a community sends as many arcs in each layer as it takes, spread evenly."""
    home = make_level(np.ones(recipe.n, dtype=np.int64), fine.group[fine.first[:-1]])
    least, most = recipe.law.values[[0, -1]].tolist()
    out_degrees = degrees.copy()
    stubs = [np.repeat(row, 2, axis=0) for row in incoming]
    for layer, (_, outgoing) in enumerate(stubs):
        level = home if layer else fine
        level_out(level, outgoing, out_degrees, least, most, layer == 0, new_state(rng))
    return stubs
