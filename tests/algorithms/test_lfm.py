import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import algorithms
import generators
from algorithms.core.graph import as_graph
from algorithms.overlap.fitness import Growth
from pipeline import metrics
from tests.algorithms.oracles_overlap import fitness, natural_community, with_weights


@pytest.mark.parametrize("alpha", [0.6, 1.0, 1.5, 2.5])
def test_growth_equals_the_plain_transcription(alpha):
    graph = with_weights(nx.karate_club_graph(), seed=1)
    growth = Growth(as_graph(graph).adjacency, alpha, np.arange(34))
    for start in range(0, 34, 11 if alpha < 1 else 3):
        assert set(growth.community(start)) == natural_community(graph, start, alpha)


@given(st.integers(1, 18), st.floats(0, 0.7), st.floats(0.3, 3), st.integers(0, 99))
def test_communities_are_distinct_local_maxima(n, p, alpha, seed):
    graph = nx.gnp_random_graph(n, p, seed=seed)
    found = algorithms.lfm(graph, alpha=alpha, homeless="leave", seed=seed).communities
    assert len(set(map(frozenset, found))) == len(found)
    for community in found:
        moves = community | nx.node_boundary(graph, community)
        best = max(fitness(graph, community ^ {node}, alpha) for node in moves)
        assert best <= fitness(graph, community, alpha) * (1 + 1e-9)


@pytest.mark.parametrize("alpha", [1.5, 2])
def test_ends_when_a_start_leaves_its_own_community(alpha):
    graph, homeless = nx.Graph(nx.karate_club_graph().edges), 0
    for seed in range(10):
        left = algorithms.lfm(graph, alpha=alpha, homeless="leave", seed=seed)
        joined = algorithms.lfm(graph, alpha=alpha, seed=seed)
        missing = set(graph).difference(*left.communities)
        assert len(missing) == joined.details["homeless_nodes"]
        assert set().union(*joined.communities) == set(graph)
        assert [community - missing for community in joined.communities] == left.communities
        homeless += len(missing)
    assert homeless > 0


def test_extreme_alphas_give_components_and_edges():
    graph = nx.disjoint_union(nx.barbell_graph(4, 1), nx.cycle_graph(5))
    found = algorithms.lfm(graph, alpha=1e-9, seed=0).communities
    assert sorted(found, key=min) == list(nx.connected_components(graph))
    found = algorithms.lfm(graph, alpha=1e6, homeless="leave", seed=0).communities
    assert all(len(c) == 2 and graph.has_edge(*c) for c in found)


def test_the_seed_decides():
    graph = nx.karate_club_graph()
    covers = [algorithms.lfm(graph, alpha=1.3, seed=seed).communities for seed in (1, 1, 2)]
    assert covers[0] == covers[1] != covers[2]


def test_ties_do_not_follow_node_order():
    # Benchmarks number their nodes group by group, so node order would give the truth away.
    pairs = [algorithms.lfm(nx.complete_graph(9), alpha=9, seed=s).communities for s in range(20)]
    assert np.mean([0 in pair for cover in pairs for pair in cover]) < 0.5


def test_recovers_clear_girvan_newman_groups():
    networks = [generators.girvan_newman(z_out=3, seed=seed) for seed in range(10)]
    assert np.mean([metrics.onmi_lfk(g, algorithms.lfm(g, seed=1)) for g in networks]) > 0.98
