"""The objectives as their papers define them, on dense matrices, and graphs to try them on."""

import networkx as nx
import numpy as np
from hypothesis import strategies as st
from scipy import sparse, special, stats

import generators
from algorithms.core.graph import as_graph

FLOW_MODELS = [(recorded, to) for recorded in (False, True) for to in ("links", "nodes")]


def joint_flow(flow):
    """The chance of each step, by a link or by recorded teleportation."""
    steps = flow.links.toarray()
    if flow.teleport_source is not None:
        steps = steps + np.outer(flow.teleport_source, flow.teleport_target)
    return steps


def code_length(flow, labels):
    """The rate of use of each codebook times its entropy (Toth 2020, equation 2.16)."""
    steps, enters, total = joint_flow(flow), [], 0.0
    for label in set(labels):
        inside = np.asarray(labels) == label
        enters.append(steps[~inside][:, inside].sum())
        total += _weighted_entropy([steps[inside][:, ~inside].sum(), *flow.node[inside]])
    return total + _weighted_entropy(enters)


def _weighted_entropy(rates):
    return sum(rates) * stats.entropy(rates, base=2) if sum(rates) > 0 else 0.0


def divergence(flow, labels):
    """Toth (2020), equation 3.7: where steps from a module end, against where all steps end."""
    steps, total = joint_flow(flow), 0.0
    for label in set(labels):
        inside = np.asarray(labels) == label
        own, every = steps[inside].sum(axis=0), steps.sum(axis=0)
        actual = np.array([own[inside].sum(), own[~inside].sum()])
        by_chance = own.sum() * np.array([every[inside].sum(), every[~inside].sum()])
        total += special.rel_entr(actual, by_chance).sum() / np.log(2)
    return total


def networkx_modularity(graph, labels, resolution=1.0):
    kind = nx.DiGraph if graph.directed else nx.Graph
    groups = [set(np.flatnonzero(np.asarray(labels) == label)) for label in set(labels)]
    network = nx.from_scipy_sparse_array(graph.adjacency, create_using=kind)
    return nx.community.modularity(network, groups, resolution=resolution)


def all_partitions(n):
    found = [[0]]
    for _ in range(n - 1):
        found = [[*labels, new] for labels in found for new in range(max(labels) + 2)]
    return [np.array(labels) for labels in found]


def untidy_graph(n, directed, seed, density=0.2, decades=1.0):
    """Weights, self-loops, an isolated node and, if directed, a dangling node and a source."""
    rng = np.random.default_rng(seed)
    matrix = (rng.random((n, n)) < density) * 10 ** rng.uniform(-decades, decades, (n, n))
    matrix[0, 1] = matrix[0, 0] = 1.0
    matrix[-1], matrix[:, -1] = 0, 0
    if directed:
        matrix[1], matrix[:, 2] = 0, 0
    else:
        matrix = np.triu(matrix) + np.triu(matrix, 1).T
    return as_graph(sparse.csr_array(matrix), directed)


graphs = st.builds(
    untidy_graph,
    n=st.integers(4, 30),
    directed=st.booleans(),
    seed=st.integers(0, 10**6),
    density=st.sampled_from([0.03, 0.1, 0.3, 1.0]),
    decades=st.sampled_from([0.0, 1.0, 4.0]),
)


def thesis_lfr(n, mu, seed):
    """Toth (2020), Table 4.3."""
    sizes = {"min_community": n // 20, "max_community": n // 5}
    degrees = {"min_degree": n // 50, "max_degree": 3 * n // 50}
    return generators.lfr_networkx(n, mu, **sizes, **degrees, seed=seed)
