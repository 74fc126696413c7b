from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from scipy.linalg import expm
from scipy.stats import entropy

import algorithms
from algorithms.core.result import Result, membership_from_labels
from pipeline import metrics
from tests.pipeline.metrics.oracles import weighted_graph

KARATE = nx.karate_club_graph()
CLUBS = np.array([club == "Officer" for _, club in KARATE.nodes(data="club")], dtype=int)
OBJECTIVES = [metrics.modularity, metrics.codelength, metrics.stability, metrics.compression_gap]


def walk(graph):
    a = nx.to_numpy_array(graph)
    return a.sum(axis=1) / a.sum(), a / a.sum(axis=1, keepdims=True)


def map_equation(pi, steps, labels):
    inside = [labels == label for label in set(labels)]
    exits = [pi[c] @ steps[c][:, ~c].sum(axis=1) for c in inside]
    books = [exits, *([q, *pi[c]] for q, c in zip(exits, inside, strict=True))]
    return sum(sum(book) * entropy(book, base=2) for book in books)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("resolution", [1, 0.4])
def test_modularity_equals_networkx(directed, resolution):
    graph, parts = weighted_graph(20, 0.3, 1, directed), [set(range(7)), set(range(8, 20))]
    expected = nx.community.modularity(graph, [*parts, {7}], resolution=resolution)
    assert metrics.modularity(graph, parts, resolution=resolution) == pytest.approx(expected)


def test_codelength_from_its_definition():
    assert metrics.codelength(KARATE, CLUBS) == pytest.approx(map_equation(*walk(KARATE), CLUBS))


@pytest.mark.parametrize(
    "flow", [{}, {"teleportation": 0.3, "recorded": True, "teleport_to": "nodes"}]
)
def test_codelength_is_the_objective_of_infomap(flow):
    graph = weighted_graph(30, 0.07, 2, directed=True)
    found = algorithms.infomap(graph, seed=1, **flow)
    assert metrics.codelength(graph, found, **flow) == pytest.approx(found.objective)


def test_stability_from_its_definition():
    (pi, steps), same = walk(KARATE), np.equal.outer(CLUBS, CLUBS)

    def trace(transitions):
        return pytest.approx((pi[:, None] * (transitions - pi))[same].sum())

    at_three = Result(membership_from_labels(CLUBS), range(34), markov_time=3.0)
    assert metrics.stability(KARATE, CLUBS) == trace(steps)
    assert metrics.stability(KARATE, at_three) == trace(steps @ steps @ steps)
    assert metrics.stability(KARATE, at_three, time=0) == trace(np.eye(34))
    continuous = metrics.stability(KARATE, at_three, model="continuous")
    assert continuous == trace(expm(3 * (steps - np.eye(34))))


def test_the_stability_window_holds_the_least():
    cycle, sides = nx.cycle_graph(6), [0, 1] * 3
    assert metrics.stability(cycle, sides, time=2) == pytest.approx(0.5)
    assert metrics.stability(cycle, sides, time=2, window=True) == pytest.approx(-0.5)


def test_compression_gap_from_its_definition():
    pi, steps = walk(KARATE)
    rate = pi @ entropy(steps, base=2, axis=1)
    expected = map_equation(pi, steps, CLUBS) / rate - 1
    assert metrics.compression_gap(KARATE, CLUBS) == pytest.approx(expected)


def test_compression_gap_is_the_same_from_a_result_and_from_its_time():
    [found] = algorithms.markov_infomap(KARATE, times=[2], seed=1)
    own = pytest.approx(found.objective / found.details["entropy_rate"] - 1)
    assert metrics.compression_gap(KARATE, found) == own
    assert metrics.compression_gap(KARATE, replace(found, details={})) == own
    assert metrics.compression_gap(KARATE, found.communities, time=2) == own
    assert metrics.compression_gap(KARATE, found, time=5) != own


def test_a_deterministic_walk_has_no_compression_gap():
    with pytest.raises(metrics.NotApplicable, match="entropy rate is 0"):
        metrics.compression_gap(nx.path_graph(2), [0, 1])


@pytest.mark.parametrize("score", OBJECTIVES)
def test_covers_and_graphs_without_edges_are_refused(score):
    with pytest.raises(metrics.NotApplicable, match="overlap"):
        score(nx.path_graph(3), [{0, 1}, {1, 2}])
    with pytest.raises(metrics.NotApplicable, match="no edges"):
        score(nx.empty_graph(3), [0, 0, 1])
