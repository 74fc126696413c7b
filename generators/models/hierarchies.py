"""Self-similar graphs, whose communities nest."""

from typing import Annotated

import numpy as np
from pydantic import Field

from ..arguments import Seed, checked
from ..network import ONLY_LEVEL, Network, adjacency_from_edges, partition
from .layout import coordinates, turn

_WITHIN_BLOCKS = [
    (2, 6),
    (3, 1),
    (7, 5),
    (11, 15),
    (12, 10),
    (16, 14),
    (19, 21),
    (23, 25),
    (24, 20),
]
_BETWEEN_BLOCKS = [(4, 9), (17, 22), (18, 8)]


@checked(revision=1)
def triangle_hierarchy(*, seed: Seed = None) -> Network:
    """Nine directed triangles in three blocks: graph H of Altunkaya (2014).

    >>> {level: len(groups) for level, groups in triangle_hierarchy().levels.items()}
    {'fine': 9, 'coarse': 3}
    """
    nodes = np.arange(27)
    triangles = np.c_[nodes, nodes - nodes % 3 + (nodes + 1) % 3]
    sources, targets = np.r_[triangles, _WITHIN_BLOCKS, _BETWEEN_BLOCKS].T
    corners = turn(0.25 + np.arange(3) / 3)
    return Network(
        adjacency_from_edges(27, sources, targets, directed=True),
        directed=True,
        truth={"fine": partition(nodes // 3), "coarse": partition(nodes // 9)},
        attributes=coordinates(_nested_points(corners, depth=3, growth=2.3)),
    )


@checked(revision=1)
def ravasz_barabasi(depth: Annotated[int, Field(ge=2, le=9)] = 3, *, seed: Seed = None) -> Network:
    """The hierarchical network of Ravasz and Barabási (2003), with 5**depth nodes.

    It starts from a centre and a square. Each step adds four copies, and links their outermost
    corners to node 0. Depth 3 is RB-125 as Le Martelot and Hankin describe it.

    >>> ravasz_barabasi()
    Network(125 nodes, 344 edges, undirected)
    """
    edges = np.array([(0, 1), (0, 2), (0, 3), (0, 4), (1, 2), (2, 3), (3, 4), (4, 1)])
    corners = np.arange(1, 5)
    for step in range(1, depth):
        offsets = 5**step * np.arange(5)
        corners = np.add.outer(offsets[1:], corners).ravel()
        edges = np.r_[np.add.outer(offsets, edges).reshape(-1, 2), np.c_[0 * corners, corners]]
    middle = [f"level_{level}" for level in range(2, depth - 1)]
    names = [ONLY_LEVEL] if depth == 2 else ["fine", *middle, "coarse"]
    nodes = np.arange(5**depth)
    wheel = np.r_[0, turn(0.125 + np.arange(4) / 4)]
    return Network(
        adjacency_from_edges(len(nodes), *edges.T),
        truth={name: partition(nodes // 5**level) for level, name in enumerate(names, 1)},
        attributes=coordinates(_nested_points(wheel, depth, growth=3.2)),
    )


def _nested_points(shape: np.ndarray, depth: int, growth: float) -> np.ndarray:
    points = shape
    for step in range(1, depth):
        points = np.add.outer(growth**step * shape, points).ravel()
    return points
