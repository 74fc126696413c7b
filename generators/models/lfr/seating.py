"""The kernels that seat nodes. Node v has the seats from `first[v]` to before `first[v + 1]`."""

import numpy as np
from numba.extending import register_jitable

from ...kernel import kernel
from .chance import below


@kernel
def assign(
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


@register_jitable
def _sits_in(first: np.ndarray, group: np.ndarray, node: int, wanted: int) -> bool:
    found = False
    for seat in range(first[node], first[node + 1]):
        found |= group[seat] == wanted
    return found


@kernel
def relieve(
    stubs: np.ndarray,
    first: np.ndarray,
    node: np.ndarray,
    group: np.ndarray,
    members: np.ndarray,
    bounds: np.ndarray,
    tally: np.ndarray,
    state: np.ndarray,
) -> None:
    """Where a group's hubs have too few partners, trade seats with others while that helps."""
    for ours in range(len(bounds) - 1):
        seats = members[bounds[ours] : bounds[ours + 1]]
        lack = _shortage(stubs, seats, tally)
        for _ in range(min(30 * len(seats), 1_000_000 // len(seats))):
            if not lack:
                break
            i, j = bounds[ours] + below(state, len(seats)), below(state, len(members))
            seat, other = members[i], members[j]
            theirs = group[other]
            others = members[bounds[theirs] : bounds[theirs + 1]]
            if (
                stubs[seat] >= len(others)
                or stubs[other] >= len(seats)
                or _sits_in(first, group, node[seat], theirs)
                or _sits_in(first, group, node[other], ours)
            ):
                continue
            their_lack = _shortage(stubs, others, tally)
            members[i], members[j] = other, seat
            new_lack = _shortage(stubs, seats, tally)
            if new_lack < lack and _shortage(stubs, others, tally) <= their_lack:
                group[seat], group[other], lack = theirs, ours, new_lack
            else:
                members[i], members[j] = seat, other


@register_jitable
def _shortage(stubs: np.ndarray, seats: np.ndarray, tally: np.ndarray) -> int:
    """By how much these degrees break the worst of the Erdős-Gallai inequalities, or 0."""
    for degree in range(len(seats)):
        tally[degree] = 0
    for seat in seats:
        tally[stubs[seat]] += 1
    worst = excess = rank = 0
    reaching = len(seats)  # how many have a degree of `rank` or more
    for degree in range(len(seats) - 1, 0, -1):
        for _ in range(tally[degree]):
            if degree <= rank:
                return worst
            reaching -= tally[rank]
            rank += 1
            excess += degree - reaching + 1
            worst = max(worst, excess)
    return worst
