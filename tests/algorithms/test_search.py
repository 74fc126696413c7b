from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

from algorithms.core.graph import as_graph
from algorithms.search import (
    Flow,
    levels,
    map_equation,
    modularity,
    optimise,
    potts,
    synthesis,
    walk_flow,
)
from algorithms.search.links import aggregate, as_links, both_ways
from tests.algorithms.oracles_search import (
    FLOW_MODELS,
    all_partitions,
    code_length,
    divergence,
    graphs,
    joint_flow,
    networkx_modularity,
    untidy_graph,
)

models = st.sampled_from(FLOW_MODELS)
seeds = st.integers(0, 2**32)


def objectives(graph, model=(False, "links")):
    """Each objective, its definition, and 1 if it is maximised or else -1."""
    flow = walk_flow(graph, 0.15, *model)
    return [
        (map_equation(flow), lambda labels: code_length(flow, labels), -1),
        (synthesis(flow), lambda labels: divergence(flow, labels), 1),
        (modularity(graph, 1.3), lambda labels: networkx_modularity(graph, labels, 1.3), 1),
    ]


@given(graphs, models, seeds)
def test_any_partition_scores_as_defined(graph, model, seed):
    labels = 7 * np.random.default_rng(seed).integers(0, 4, graph.n)
    for objective, defined, _ in objectives(graph, model):
        assert objective.value(labels) == pytest.approx(defined(labels), abs=1e-11)


@given(graphs, models, seeds, st.booleans())
def test_the_tracked_objective_is_the_recomputed_one(graph, model, seed, from_start):
    start = np.random.default_rng(seed).integers(0, 5, graph.n) if from_start else None
    for objective, defined, sign in objectives(graph, model):
        found = optimise(objective, seed=seed, start=start)
        assert found.value == pytest.approx(defined(found.labels), abs=1e-11)
        began = defined(np.arange(graph.n) if start is None else start)
        assert sign * (found.value - began) > -1e-11


@pytest.mark.parametrize("directed", [False, True])
def test_tracking_does_not_drift_on_a_larger_graph(directed):
    graph = untidy_graph(1500, directed, seed=1, density=0.004)
    for objective, _, _ in objectives(graph, (True, "nodes")):
        found = optimise(objective, seed=1)
        assert found.value == pytest.approx(objective.value(found.labels), abs=1e-11)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_the_search_finds_the_best_of_all_partitions(directed, seed):
    graph = untidy_graph(7, directed, seed, density=0.4)
    for objective, best in [(map_equation(walk_flow(graph)), min), (modularity(graph), max)]:
        optimum = best(objective.value(labels) for labels in all_partitions(7))
        assert optimise(objective, trials=10, seed=0).value == pytest.approx(optimum, abs=1e-12)


@pytest.mark.parametrize("directed", [False, True])
def test_no_node_gains_by_joining_a_neighbour_or_going_alone(directed):
    graph = untidy_graph(40, directed, seed=2, density=0.1)
    linked = (graph.adjacency + graph.adjacency.T).toarray() > 0
    for objective, _, sign in objectives(graph):
        found = optimise(objective, seed=1, one_module=False)
        for node in range(graph.n):
            for label in {*found.labels[linked[node]], graph.n}:
                moved = found.labels.copy()
                moved[node] = label
                assert sign * (objective.value(moved) - found.value) < 1e-12


@given(graphs, seeds)
def test_trials_share_no_state(graph, seed):
    for objective, _, sign in objectives(graph):
        before = [array.copy() for array in (objective.nodes, objective.links.weights)]
        many, few = (optimise(objective, trials=trials, seed=seed) for trials in (4, 2))
        assert many.trial_values[:2] == few.trial_values
        assert np.array_equal(many.trial_labels[:2], few.trial_labels)
        assert sign * many.value == max(sign * value for value in many.trial_values)
        assert np.array_equal(before[0], objective.nodes)
        assert np.array_equal(before[1], objective.links.weights)


def test_a_trial_does_not_depend_on_how_the_earlier_ones_went():
    class Given(np.random.SeedSequence):
        def generate_state(self, count, dtype):
            return np.array(self.entropy, dtype)

    objective = map_equation(walk_flow(as_graph(nx.cycle_graph(200))))
    first, second = (optimise(objective, trials=2, seed=Given([k, 9])) for k in (1, 2))
    assert not np.array_equal(first.trial_labels[0], second.trial_labels[0])
    assert np.array_equal(first.trial_labels[1], second.trial_labels[1])


def test_ties_do_not_follow_the_numbering():
    # The middle of a path of five belongs equally to either end.
    objective = modularity(as_graph(nx.path_graph(5)))
    trials = optimise(objective, trials=400, seed=0).trial_labels
    assert np.mean([labels[2] == labels[1] for labels in trials]) == pytest.approx(0.5, abs=0.1)


@given(graphs, models, seeds, st.sampled_from("CF"))
def test_dense_links_score_and_track_as_sparse_ones(graph, model, seed, order):
    flow = walk_flow(graph, 0.15, *model)
    dense = Flow(**vars(flow) | {"links": flow.links.toarray(order=order)})
    found = optimise(map_equation(dense), seed=seed, split=seed % 2 == 0)
    assert found.value == pytest.approx(code_length(flow, found.labels), abs=1e-11)
    assert map_equation(dense).value(found.labels) == pytest.approx(found.value, abs=1e-11)


def test_a_dense_matrix_is_made_symmetric_across_tiles():
    matrix = np.random.default_rng(0).random((450, 450))
    assert np.array_equal(both_ways(matrix), matrix + matrix.T)


@given(graphs, seeds)
def test_aggregation_is_a_matrix_product_without_its_diagonal(graph, seed):
    matrix = both_ways(graph.adjacency)
    labels = np.random.default_rng(seed).permutation(graph.n).astype(np.uint32) % 4
    starts, columns, weights, _ = aggregate(as_links(matrix), labels, 4)
    expected = np.eye(4)[labels].T @ matrix @ np.eye(4)[labels] * (1 - np.eye(4))
    assert np.allclose(sparse.csr_array((weights, columns, starts), (4, 4)).toarray(), expected)


def test_repeated_entries_add_up():
    matrix = sparse.csr_array((np.ones(100), np.repeat([1, 0], 50), [0, 50, 100]), shape=(2, 2))
    assert optimise(potts(matrix, np.ones(2), symmetric=True), seed=0).value == 100 - 4


@pytest.mark.parametrize(("resolution", "count"), [(0.0, 1), (0.5, 6), (1.5, 30)])
def test_constant_potts_keeps_groups_that_are_denser_than_its_resolution(resolution, count):
    adjacency = as_graph(nx.ring_of_cliques(6, 5)).adjacency
    found = optimise(potts(adjacency, np.ones(30), None, resolution, symmetric=True), seed=0)
    assert found.labels.max() + 1 == count
    inside = {1: 132, 6: 120, 30: 0}[count]
    assert found.value == pytest.approx(inside - resolution * 30**2 / count)


def test_tuning_splits_a_start_that_is_too_coarse():
    objective = map_equation(walk_flow(as_graph(nx.ring_of_cliques(12, 8))))
    start, cliques = np.arange(96) // 24, np.arange(96) // 8
    assert np.array_equal(optimise(objective, start=start, seed=0).labels, cliques)
    assert np.array_equal(optimise(objective, start=start, seed=0, tune=False).labels, start)


@given(graphs, seeds)
def test_levels_are_nested_and_improve(graph, seed):
    objective = modularity(graph)
    found = levels(objective, seed)
    for fine, coarse in pairwise(found):
        assert len(set(zip(fine, coarse, strict=True))) == len(set(fine)) > len(set(coarse))
        assert objective.value(coarse) > objective.value(fine)


@given(graphs, models)
def test_flow_is_conserved(graph, model):
    flow = walk_flow(graph, 0.15, *model)
    steps = joint_flow(flow)
    assert flow.node.sum() == pytest.approx(1, abs=1e-13)
    assert np.allclose(steps.sum(axis=0), flow.node, atol=1e-13, rtol=0)


@pytest.mark.parametrize("teleportation", [0.001, 0.15, 0.9])
def test_recorded_flow_is_page_rank(teleportation):
    graph = untidy_graph(30, True, seed=3)
    network = nx.from_scipy_sparse_array(graph.adjacency, create_using=nx.DiGraph)
    ranks = nx.pagerank(network, 1 - teleportation, tol=1e-15, max_iter=10**5)
    flow = walk_flow(graph, teleportation, True, "nodes")
    assert flow.node == pytest.approx(list(ranks.values()), abs=1e-12)


@pytest.mark.parametrize("labels", [[0, 1], [0, 1, -1], [0.0, 1.0, 1.0], [[0, 1, 1]]])
def test_bad_labels_are_refused(labels):
    objective = modularity(as_graph(nx.path_graph(3)))
    with pytest.raises(ValueError, match="labels must be 3 integers"):
        optimise(objective, start=labels)
