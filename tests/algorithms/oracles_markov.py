"""The walks of Altunkaya (2014) and Wood (2015) as they read, on dense matrices."""

import math

import numpy as np
from scipy import sparse, special
from scipy.linalg import expm
from scipy.sparse.csgraph import shortest_path


def stationary(chain):
    n = len(chain)
    system = np.vstack([chain.T - np.eye(n), np.ones(n)])
    return np.linalg.lstsq(system, np.append(np.zeros(n), 1), rcond=None)[0]


def staying_steps(graph):
    """One step, in which a node without a way out keeps the walker."""
    weights = graph.adjacency.toarray()
    weights += np.diag(weights.sum(axis=1) == 0)
    return weights / weights.sum(axis=1, keepdims=True)


def markov_chain(graph, time, teleportation=0.15, filtered=True):
    chain = expm(time * (staying_steps(graph) - np.eye(graph.n)))
    if filtered:
        chain *= shortest_path(graph.adjacency, unweighted=True) <= math.ceil(time)
    chain /= chain.sum(axis=1, keepdims=True)
    return (1 - teleportation) * chain + teleportation / graph.n


def wood_steps(graph, teleportation=0.001):
    """One step, and its stationary distribution."""
    weights = graph.adjacency.toarray()
    target = weights.sum(axis=0) / weights.sum()
    if not graph.directed:
        return staying_steps(graph), target
    steps = (1 - teleportation) * staying_steps(graph) + teleportation * target
    steps[weights.sum(axis=1) == 0] = target
    return steps, stationary(steps)


def rate_chain(graph, time, rates):
    """The transitions, and the visit rates."""
    steps, visits = wood_steps(graph)
    visits = np.maximum(visits, 0) / rates
    return expm(time * rates[:, None] * (steps - np.eye(graph.n))), visits / visits.sum()


def code_length(chain, visits, labels):
    """Each codebook's rate of use times its entropy."""
    joint, labels = np.maximum(visits[:, None] * chain, 0), np.asarray(labels)
    modules = [labels == label for label in set(labels.tolist())]
    exits = [joint[inside][:, ~inside].sum() for inside in modules]
    books = [exits, *([q, *visits[inside]] for q, inside in zip(exits, modules, strict=True))]
    books = [np.maximum(book, 0) for book in books]
    return sum(special.entr(book).sum() - special.entr(book.sum()) for book in books) / np.log(2)


def cover_code_length(chain, communities):
    """The map equation of the chain on (node, module) pairs."""
    states = [(node, m) for m, members in enumerate(communities) for node in sorted(members)]
    lifted = np.zeros((len(states), len(states)))
    for a, (i, m) in enumerate(states):
        for b, (j, other) in enumerate(states):
            stays = j in communities[m]
            share = m == other if stays else 1 / sum(j in members for members in communities)
            lifted[a, b] = chain[i, j] * share
    return code_length(lifted, stationary(lifted), [m for _, m in states])


def joint(flow):
    """The chance of each step of one of our flows."""
    steps = flow.links.toarray() if sparse.issparse(flow.links) else flow.links
    if flow.teleport_source is None:
        return steps
    return steps + np.outer(flow.teleport_source, flow.teleport_target)


def groups(communities):
    return sorted(sorted(members) for members in communities)
