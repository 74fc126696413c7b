"""UEOC and LFM transcribed from their papers, with no care for speed."""

import networkx as nx
import numpy as np
from scipy import sparse


def plain_unfold(adjacency, steps=20, lazy=True):
    """A function from a source to its vector psi: equations 1 and 4 to 6 of Jin et al. 2011."""
    n = adjacency.shape[0]
    walked = adjacency + sparse.eye_array(n) * adjacency.data.mean() * lazy
    degree = walked.sum(axis=1)
    backward = (sparse.diags_array(1 / degree) @ walked).T.tocsr()
    annealed = degree / degree.sum()

    def unfold(source):
        beta = np.zeros(n)
        beta[source] = 1
        for _ in range(steps):
            beta = backward @ beta - annealed
            beta[beta < 1e-10 * annealed] = 0
            beta /= beta.sum()
        psi = beta / degree
        return psi / psi.sum()

    return unfold


def plain_ueoc(adjacency, steps=20, lazy=True):
    """For a graph with no self-loops, no isolated nodes and no component that is a clique."""
    unfold, degree = plain_unfold(adjacency, steps, lazy), adjacency.sum(axis=1)
    covered, cover = np.zeros(len(degree), bool), []
    for source in np.argsort(-degree, kind="stable"):
        if covered[source]:
            continue
        psi = unfold(source)
        ranking = np.flatnonzero(psi)
        ranking = ranking[np.argsort(-(psi[ranking] / psi.max()).round(10), kind="stable")]
        if psi[source] == 0:
            ranking = np.r_[ranking, source]
        volume = degree[ranking].cumsum()
        cut = volume - 2 * sparse.tril(adjacency[ranking][:, ranking]).sum(axis=1).cumsum()
        conductance = cut / np.maximum(np.minimum(volume, degree.sum() - volume), 1e-9)
        first = np.flatnonzero(ranking == source)[0]
        community = ranking[: len(ranking) - conductance[first:][::-1].round(12).argmin()]
        covered[community] = True
        cover.append(set(community.tolist()))
    return cover


def fitness(graph, nodes, alpha):
    internal = 2 * graph.subgraph(nodes).size(weight="weight")
    return internal and internal / nx.volume(graph, nodes, weight="weight") ** alpha


def natural_community(graph, start, alpha):
    """For weights with no ties. Every fitness is computed afresh."""
    community = {start}

    def best_move(nodes):
        moved = max(
            (community ^ {node} for node in nodes),
            key=lambda c: fitness(graph, c, alpha),
            default=community,
        )
        return moved if fitness(graph, moved, alpha) > fitness(graph, community, alpha) else None

    while moved := best_move(community) or best_move(nx.node_boundary(graph, community)):
        community = moved
    return community


def with_weights(graph, seed):
    rng = np.random.default_rng(seed)
    for _, _, data in graph.edges(data=True):
        data["weight"] = rng.uniform(0.2, 3)
    return graph


def classic(data_dir, name):
    """One of the networks of Jin et al. 2011, Table 1, with its nodes ascending."""
    folder = data_dir / "classic"
    if name not in ("email", "word"):
        return nx.read_gml(folder / f"{name}.gml", label="id")
    if name == "word":
        return nx.read_edgelist(folder / "word-association-derived.txt", data=False)
    edges = nx.read_edgelist(folder / "out.arenas-email", comments="%", nodetype=int)
    graph = nx.empty_graph(sorted(edges))
    graph.add_edges_from(edges.edges)
    return graph
