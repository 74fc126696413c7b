"""One compiled search for every objective that is a sum over modules of a few running totals."""

from algorithms.search.driver import Found, levels, optimise
from algorithms.search.flow import Flow, walk_flow
from algorithms.search.objectives import Objective, map_equation, modularity, potts, synthesis

__all__ = [
    "Flow",
    "Found",
    "Objective",
    "levels",
    "map_equation",
    "modularity",
    "optimise",
    "potts",
    "synthesis",
    "walk_flow",
]
