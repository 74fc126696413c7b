"""Time the generators beside their peers: `python -m benchmarks.generators [case ...]`."""

import sys
from functools import partial
from typing import Any

import networkx
import numpy as np

import generators
from generators.models.lfr_networkx import SEED_STEP

from .measure import STANDARD, Rows, cpu_seconds, peak_gib, print_table, verdict


def mean_mixing(sources: np.ndarray, targets: np.ndarray, labels: np.ndarray) -> float:
    """From edges that are listed both ways."""
    outside = labels[sources] != labels[targets]
    return float((np.bincount(sources, outside) / np.bincount(sources)).mean())


def networkit_lfr(n: int, mu: float) -> tuple[Any, Any]:
    import networkit

    networkit.setNumberOfThreads(1)
    networkit.setSeed(1, False)
    generator = networkit.generators.LFRGenerator(n)
    generator.generatePowerlawDegreeSequence(STANDARD["average_degree"], STANDARD["max_degree"], -2)
    generator.generatePowerlawCommunitySizeSequence(
        STANDARD["min_community"], STANDARD["max_community"], -1
    )
    generator.setMu(mu)
    generator.run()
    return generator.getGraph(), generator.getPartition()


def lfr() -> Rows:
    """`lfr` beside networkit's, which should take at least five times as long."""
    n = 100_000
    generators.lfr(1000, 0.3, **STANDARD, seed=1)
    networkit_lfr(1000, 0.3)
    for mu in (0.1, 0.3, 0.6):
        ours, network = cpu_seconds(partial(generators.lfr, n, mu, **STANDARD, seed=1))
        theirs, (graph, groups) = cpu_seconds(partial(networkit_lfr, n, mu))
        edges = np.array(list(graph.iterEdges()))
        mixing = mean_mixing(*network.adjacency.nonzero(), network.truth[""].indices)
        peer_mixing = mean_mixing(*np.r_[edges, edges[:, ::-1]].T, np.array(groups.getVector()))
        yield {
            "mu": mu,
            "lfr (s)": ours,
            "networkit (s)": theirs,
            "ratio": theirs / ours,
            "5x": verdict(theirs >= 5 * ours),
            "mixing, ours / theirs": f"{mixing:.4f} / {peer_mixing:.4f}",
            "edges, ours / theirs": f"{network.n_edges:,} / {len(edges):,}",
        }


def million() -> Rows:
    """A million nodes and ten million edges, which should fit in 4 GiB."""
    generators.lfr(1000, 0.3, **STANDARD, seed=1)
    seconds, network = cpu_seconds(partial(generators.lfr, 1_000_000, 0.3, **STANDARD, seed=1))
    size = {"nodes": f"{network.n_nodes:,}", "edges": f"{network.n_edges:,}"}
    del network
    peak = peak_gib(f"import generators; generators.lfr(1_000_000, 0.3, **{STANDARD}, seed=1)")
    yield {**size, "seconds": seconds, "peak (GiB)": peak, "4 GiB": verdict(peak < 4)}


def plain_networkx(n: int, mu: float, sizes: dict[str, int], seed: int) -> Any:
    while True:
        try:
            graph = networkx.LFR_benchmark_graph(n, 3.5, 1.1, mu, **sizes, seed=seed)
        except networkx.ExceededMaxIterations:
            seed += SEED_STEP
        else:
            graph.remove_edges_from(list(networkx.selfloop_edges(graph)))
            return networkx.to_scipy_sparse_array(graph)


def lfr_networkx() -> Rows:
    """`lfr_networkx` beside networkx and its own conversion, on the same graphs."""
    for n in (600, 2400):
        sizes = {
            "min_degree": n // 50,
            "max_degree": 3 * n // 50,
            "min_community": n // 20,
            "max_community": n // 5,
        }
        ours = theirs = 0.0
        same = True
        for seed, mu in enumerate((0.1, 0.3, 0.5, 0.7)):
            took, network = cpu_seconds(partial(generators.lfr_networkx, n, mu, **sizes, seed=seed))
            plain, matrix = cpu_seconds(partial(plain_networkx, n, mu, sizes, seed))
            ours, theirs = ours + took / 4, theirs + plain / 4
            same &= (network.adjacency != matrix).nnz == 0
        yield {
            "n": n,
            "lfr_networkx (s)": ours,
            "plain networkx (s)": theirs,
            "ratio": theirs / ours,
            "same graphs": same,
        }


def sbm() -> Rows:
    """The time for each edge, which should not grow with the network."""
    for n in (10_000, 100_000, 1_000_000):
        chances = (np.eye(10) * 90 + 7) / n
        call = partial(generators.sbm, [n // 10] * 10, chances.tolist(), seed=1)
        seconds, network = cpu_seconds(call)
        yield {
            "nodes": f"{n:,}",
            "edges": f"{network.n_edges:,}",
            "seconds": seconds,
            "ns an edge": round(1e9 * seconds / network.n_edges),
        }


CASES = {case.__name__: case for case in (lfr, million, lfr_networkx, sbm)}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(CASES):
        sys.exit(f"No case {unknown.pop()!r}. Choose from: {', '.join(CASES)}.")
    for name in sys.argv[1:] or CASES:
        print_table(CASES[name]())
