"""The scores straight from their definitions, and inputs to try them on."""

import itertools
import math
from collections import Counter

import networkx as nx
import numpy as np
from hypothesis import strategies as st


@st.composite
def label_pairs(draw):
    n = draw(st.integers(1, 40))
    labels = (st.integers(0, draw(st.integers(0, n))) for _ in range(2))
    return [draw(st.lists(label, min_size=n, max_size=n)) for label in labels]


def covers(n):
    return st.lists(st.sets(st.integers(0, n - 1), min_size=1), min_size=1, max_size=6)


def random_cover(n, k, largest, seed):
    rng = np.random.default_rng(seed)
    return [set(rng.choice(n, rng.integers(1, largest), replace=False).tolist()) for _ in range(k)]


def weighted_graph(n, p, seed, directed=False):
    """With self-loops and an isolated node."""
    graph = nx.gnp_random_graph(n - 1, p, seed=seed, directed=directed)
    graph.add_edges_from([(0, 0), (3, 3)])
    graph.add_node(n - 1)
    rng = np.random.default_rng(seed)
    for _, _, data in graph.edges(data=True):
        data["weight"] = rng.uniform(0.1, 3)
    return graph


def omega(truth, found, n):
    pairs = list(itertools.combinations(range(n), 2))
    a, b = ([sum(u in c and v in c for c in cover) for u, v in pairs] for cover in (truth, found))
    if a == b:
        return 1.0
    observed = np.mean(np.equal(a, b))
    chance = sum(count * b.count(j) for j, count in Counter(a).items()) / len(pairs) ** 2
    return (observed - chance) / (1 - chance)


def onmi(truth, found, n):
    """Both normalisations, comparing every pair of communities."""

    def h(*counts):
        return -sum(count / n * math.log2(count / n) for count in counts if count)

    def entropy(x):
        return h(len(x), n - len(x))

    def conditional(x, y):
        agree, differ = h(len(x & y), n - len(x | y)), h(len(x - y), len(y - x))
        return agree + differ - entropy(y) if agree > differ else entropy(x)

    left, totals = [], []
    for cover, other in ((truth, found), (found, truth)):
        left.append(np.array([min(conditional(x, y) for y in other) for x in cover]))
        totals.append(np.array([entropy(x) for x in cover]))
    lfk = 1 - (np.mean(left[0] / totals[0]) + np.mean(left[1] / totals[1])) / 2
    mutual = (totals[0].sum() - left[0].sum() + totals[1].sum() - left[1].sum()) / 2
    return lfk, mutual / max(totals[0].sum(), totals[1].sum())
