import networkx as nx
import numpy as np
import pytest
import yaml

import algorithms
import generators
from algorithms.core.graph import as_graph
from tests.algorithms import oracles_markov as oracle
from tests.algorithms.oracles_search import untidy_graph
from tests.conftest import ROOT


def one_step(graph):
    steps = oracle.staying_steps(graph)
    if not graph.directed:
        return steps
    steps[graph.adjacency.sum(axis=1) == 0] = 1 / graph.n
    return 0.85 * steps + 0.15 / graph.n


def chained_cliques(directed, seed):
    """Six weighted groups in a ring, each of which shares two nodes with the next."""
    rng, matrix = np.random.default_rng(seed), np.zeros((36, 36))
    for first in range(0, 36, 6):
        members = (first + np.arange(8)) % 36
        matrix[np.ix_(members, members)] = rng.random((8, 8)) * (rng.random((8, 8)) < 0.8)
    return as_graph(matrix if directed else matrix + matrix.T, directed)


@pytest.mark.parametrize(
    "name, hard, soft", [("overlap_hub", 3.221356, 3.053039), ("overlap_pair", 2.952544, 2.847983)]
)
def test_the_shared_node_is_in_every_module(name, hard, soft):
    entry = yaml.safe_load((ROOT / "conf" / "generator" / f"{name}.yaml").read_text())[name]
    found = algorithms.overlapping_infomap(nx.DiGraph(entry["edges"]), trials=10, seed=1)
    assert oracle.groups(found.communities) == entry["communities"]
    assert found.details["hard_codelength"] == pytest.approx(hard, abs=1e-5)
    assert found.objective == pytest.approx(soft, abs=1e-5)
    assert found.details["top_overlapping"] == "0"


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("time", [None, 1.5, 2])
@pytest.mark.parametrize("seed", range(2))
def test_the_cover_has_the_code_length_of_its_states(directed, time, seed):
    graph = chained_cliques(directed, seed)
    found = algorithms.overlapping_infomap(graph, times=time, seed=1)
    found = found if time is None else found[0]
    chain = one_step(graph) if time is None else oracle.markov_chain(graph, time)
    assert found.objective == pytest.approx(oracle.cover_code_length(chain, found.communities))

    nodes, gains = found.series["overlap_node"], found.series["overlap_gain"]
    assert sorted(nodes) == np.flatnonzero(found.membership.sum(axis=1) > 1).tolist() != []
    assert (np.diff(gains) <= 0).all()
    assert gains.sum() == pytest.approx(found.details["hard_codelength"] - found.objective, 1e-5)


@pytest.mark.parametrize("seed", range(4))
def test_dangling_and_isolated_nodes_and_loops_are_coded(seed):
    graph = untidy_graph(25, True, seed, density=0.1)
    found = algorithms.overlapping_infomap(graph, seed=1)
    expected = oracle.cover_code_length(one_step(graph), found.communities)
    assert found.objective == pytest.approx(expected)


@pytest.mark.parametrize("directed", [False, True])
def test_no_boundary_node_is_left_that_would_gain_more_than_the_threshold(directed):
    graph = chained_cliques(directed, 2)
    found = algorithms.overlapping_infomap(graph, threshold=1e-3, seed=1)
    linked = (graph.adjacency + graph.adjacency.T) @ found.membership
    for node, module in np.argwhere((linked.toarray() > 0) & (found.membership.toarray() == 0)):
        wider = [c | {node} if m == module else c for m, c in enumerate(found.communities)]
        assert found.objective - oracle.cover_code_length(one_step(graph), wider) <= 1e-3


def test_a_high_threshold_leaves_the_partition_of_markov_infomap():
    network, options = generators.triangle_hierarchy(), {"times": [1, 5], "seed": 1}
    covers = algorithms.overlapping_infomap(network, threshold=1, **options)
    partitions = algorithms.markov_infomap(network, **options)
    assert [c.communities for c in covers] == [p.communities for p in partitions]
    assert [c.objective for c in covers] == pytest.approx([p.objective for p in partitions])
