"""What one module costs under each objective. The search minimises the sum."""

import numpy as np

from algorithms.core.kernel import kernel
from algorithms.search.intrinsics import log2_of_four

MAP_EQUATION, SYNTHESIS, POTTS = range(3)

# The columns of a table of totals, which has a row for each node or module.
FLOW = 0  # visit rate
OUT = 1  # flow on the links that start here, wherever they end
IN = 2  # flow on the links that end here
SOURCE = 3  # flow that teleports from here
TARGET = 4  # share of all teleportation that lands here
INSIDE = 5  # flow on the links that both start and end here
TOTALS = 6

Totals = tuple[float, float, float, float, float, float]


@kernel(forceinline=True)
def module_cost(
    kind: int, parameter: float, totals: Totals, others_enter: float
) -> tuple[float, float, float]:
    """The module's own cost, the flow that enters it, and the cost of the index codebook.

    Only the map equation has the last two; `others_enter` is the flow into all other modules.
    `parameter` is the total teleportation for the map equation, and the resolution for Potts.
    """
    flow, out, in_, source, target, inside = totals
    if kind == POTTS:
        return parameter * out * in_ - inside, 0.0, 0.0
    if kind == SYNTHESIS:
        # Toth (2020), equation A.1d.
        stay = inside + source * target
        leave = flow - stay
        a, b, c, d = log2_of_four(stay, leave, flow, 1.0 - flow)
        return (stay + flow) * c + leave * (d - b) - stay * a, 0.0, 0.0
    leave = out - inside + source * (1.0 - target)
    enter = in_ - inside + (parameter - source) * target
    used, index = flow + leave, others_enter + enter
    a, b, c, d = log2_of_four(used, leave, enter, index)
    return used * a - leave * b - enter * c, enter, index * d


@kernel(forceinline=True)
def row(table: np.ndarray, i: int) -> Totals:
    return table[i, 0], table[i, 1], table[i, 2], table[i, 3], table[i, 4], table[i, 5]


@kernel
def total_cost(kind: int, parameter: float, modules: np.ndarray) -> float:
    cost = entering = index = 0.0
    for m in range(len(modules)):
        own, enter, index = module_cost(kind, parameter, row(modules, np.uintp(m)), entering)
        cost += own
        entering += enter
    return cost + index
