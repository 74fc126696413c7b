import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import algorithms
from algorithms.core.graph import as_graph
from algorithms.overlap import cliques
from algorithms.overlap.maximal_cliques import percolate_maximal
from pipeline import metrics
from tests.algorithms.oracles_overlap import classic


def listed(communities):
    return sorted(map(sorted, communities))


@given(st.integers(1, 22), st.floats(0, 0.8), st.integers(0, 99), st.integers(2, 6))
def test_both_ways_equal_networkx(n, p, seed, k):
    graph = nx.gnp_random_graph(n, p, seed=seed)
    expected = listed(nx.community.k_clique_communities(graph, k))
    nodes, labels = percolate_maximal(as_graph(graph).adjacency, k, 10**9)
    assert listed(set(nodes[labels == label]) for label in set(labels)) == expected
    graph.add_edge(0, 0, weight=5)
    assert listed(algorithms.cpm(graph, k=k).communities) == expected


@pytest.mark.parametrize("k", [3, 4, 5, 6, 7])
def test_equals_networkx_in_small_batches(k, monkeypatch):
    monkeypatch.setattr(cliques, "_BATCH", 3)
    graph = nx.random_geometric_graph(150, 0.14, seed=k)
    expected = listed(nx.community.k_clique_communities(graph, k))
    assert len(expected) > 1
    assert listed(algorithms.cpm(graph, k=k).communities) == expected


@pytest.mark.parametrize(
    ("name", "conductance", "eq"),
    [
        ("karate", 0.6028, 0.1147),
        ("football", 0.3696, 0.5593),
        ("polbooks", 0.4093, 0.4308),
        ("email", 0.6937, 0.2641),
        ("word", 0.8089, 0.1648),
    ],
)
def test_table_2_of_jin(data_dir, name, conductance, eq):
    graph = as_graph(classic(data_dir, name))
    found = algorithms.cpm(graph, k=4)
    assert metrics.conductance(graph, found) == pytest.approx(conductance, abs=1e-4)
    assert metrics.eq(graph, found) == pytest.approx(eq, abs=1e-4)


def test_large_cliques_are_not_listed():
    found = algorithms.cpm(nx.barbell_graph(60, 3), k=30, max_cliques=10_000)
    assert found.communities == [set(range(60)), set(range(63, 123))]


def test_very_many_maximal_cliques_are_not_compared():
    graph = nx.complete_multipartite_graph(*[3] * 20)  # 3 ** 20 of them
    assert algorithms.cpm(graph, k=4).communities == [set(graph)]
    with pytest.raises(algorithms.TooLarge, match="too dense with cliques for k=15"):
        algorithms.cpm(graph, k=15, max_cliques=100_000)


def test_the_memory_limit_holds(monkeypatch):
    monkeypatch.setenv("WALKBENCH_MEMORY_LIMIT", "100000")
    with pytest.raises(algorithms.TooLarge, match="GiB"):
        algorithms.cpm(nx.complete_multipartite_graph(*[3] * 20), k=4)


def test_no_clique_gives_no_community():
    found = algorithms.cpm(nx.cycle_graph(5), k=10**9)
    assert found.communities == []
    assert found.labels.tolist() == [-1] * 5
