"""Le Martelot and Hankin's pseudo-code in plain numpy, sharing no code with the package."""

import numpy as np
from hypothesis import strategies as st
from scipy.linalg import expm

PAPER_GRID = [*np.arange(40) / 20, *np.arange(8, 40) / 4, *np.arange(10.0, 101)]


@st.composite
def small_graphs(draw, directed=False, loops=True, largest=14):
    """Weighted matrices with an edge at least: often disconnected, with dead ends and loops."""
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    n, density = draw(st.integers(4, largest)), draw(st.sampled_from([0.15, 0.3, 0.5]))
    adjacency = rng.uniform(0.5, 3, (n, n)) * (rng.random((n, n)) < density)
    adjacency[0, 1] = 1.0
    if not loops:
        np.fill_diagonal(adjacency, 0)
    return adjacency if directed else np.triu(adjacency) + np.triu(adjacency, 1).T


def chain(adjacency, directed=False, teleportation=0.15):
    """The transition matrix and its stationary distribution (equations 7 and 8)."""
    n, degree = len(adjacency), adjacency.sum(axis=1)
    linked = (degree > 0)[:, None]
    step = adjacency / np.where(linked, degree[:, None], 1)
    if not directed:
        return np.where(linked, step, np.eye(n)), degree / degree.sum()
    step = np.where(linked, (1 - teleportation) * step + teleportation / n, 1 / n)
    system = np.vstack([step.T - np.eye(n), np.ones(n)])
    return step, np.linalg.lstsq(system, np.append(np.zeros(n), 1), rcond=None)[0]


def community_matrix(step, pi, time, model="discrete"):
    """e_t of the singletons, made symmetric (equations 11 and 13)."""
    if model == "continuous":
        walk = expm(time * (step - np.eye(len(step))))
    else:
        whole = int(time)
        walk = np.linalg.matrix_power(step, whole)
        if time > whole:
            walk = (whole + 1 - time) * walk + (time - whole) * walk @ step
    flow = pi[:, None] * walk
    return (flow + flow.T) / 2


def window(end):
    """The paper's sampling of the times from 0 to `end`."""
    return [time for time in PAPER_GRID if time < end] + [end]


def matrices(adjacency, times, model="discrete", directed=False):
    step, pi = chain(adjacency, directed)
    return np.array([community_matrix(step, pi, time, model) for time in times]), pi


def stability(e_t, a, labels):
    """Equations 10 and 17."""
    h = (labels[:, None] == np.unique(labels)).astype(float)
    return min(np.trace(h.T @ e @ h) - ((a @ h) ** 2).sum() for e in e_t)


class Merger:
    """The matrices e and e_t, and the vector QV, as Algorithms 2 to 5 keep them."""

    def __init__(self, adjacency, e_t, a):
        self.e, self.e_t, self.a = adjacency + adjacency.T, e_t.copy(), a.copy()
        self.qv = np.trace(e_t, axis1=1, axis2=2) - a @ a
        self.merges, self.values = [], [self.qv.min()]

    def candidates(self):
        i, j = np.nonzero(np.triu(self.e > 0, 1))
        return i, j, self.change(i, j)

    def change(self, i, j):
        return 2 * (self.e_t[:, i, j] - self.a[i] * self.a[j])

    def merge(self, i, j):
        self.qv = self.qv + self.change(i, j)
        for matrix in (self.e, self.e_t):
            matrix[..., i, :] += matrix[..., j, :]
            matrix[..., :, i] += matrix[..., :, j]
        self.e[j, :] = self.e[:, j] = 0
        self.a[i] += self.a[j]
        self.merges.append([i, j])
        self.values.append(self.qv.min())


def first_best(values):
    """The paper keeps the first of equal candidates; rounding must not tell them apart."""
    return np.argmax(values >= values.max() - 1e-15)


def gso(adjacency, e_t, a):
    """Algorithm 2, and with one matrix Algorithm 3: the merges, and the stability along them."""
    state = Merger(adjacency, e_t, a)
    while True:
        i, j, change = state.candidates()
        if len(i) == 0:
            return state.merges, state.values
        best = first_best((state.qv[:, None] + change).min(axis=0))
        state.merge(i[best], j[best])


def msgso(adjacency, e_t, a, k):
    """Algorithm 5, with all pairs listed and only gains taken after a pass's first merge."""
    state = Merger(adjacency, e_t, a)
    while True:
        i, j, change = state.candidates()
        if len(i) == 0:
            return state.merges, state.values
        listed = (state.qv[:, None] + change).min(axis=0)
        for step in range(k):
            best = first_best(listed)
            gain = (state.qv + change[:, best]).min() - state.qv.min()
            if listed[best] == -np.inf or (step > 0 and gain <= 1e-15):
                break
            pair = i[best], j[best]
            state.merge(*pair)
            listed[np.isin(i, pair) | np.isin(j, pair)] = -np.inf


def danon(adjacency):
    """Algorithm 1 with equation 3."""
    state = Merger(adjacency, *matrices(adjacency, [1]))
    while True:
        i, j, (change,) = state.candidates()
        if len(i) == 0:
            return state.merges, state.values
        best = first_best(np.maximum(change / state.a[i], change / state.a[j]))
        state.merge(i[best], j[best])
