import tracemalloc

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse, stats
from scipy.linalg import expm

import algorithms
from algorithms.core.errors import TooLarge
from algorithms.core.graph import as_graph
from algorithms.core.memory import LIMIT_VARIABLE
from algorithms.search import map_equation
from algorithms.walks.exponential import advance, exponentials
from algorithms.walks.flows import markov_flows, rate_flows
from algorithms.walks.gap import entropy_rate
from algorithms.walks.sample import DRAWS, sampled
from algorithms.walks.times import DEFAULT_TIMES, whole_steps
from algorithms.walks.walk import random_walk
from tests.algorithms import oracles_markov as oracle
from tests.algorithms.oracles_search import graphs, untidy_graph

some_times = st.lists(
    st.sampled_from([0, 0.01, 0.3, 1, 1.5, 2, 3, 6, 40, 300]), min_size=1, max_size=4, unique=True
).map(sorted)


def spread_rates(n, decades):
    return 10 ** np.random.default_rng(n).uniform(-decades / 2, decades / 2, n)


@given(graphs, some_times, st.booleans())
def test_markov_flows_match_expm(graph, times, filtered):
    for time, flow, error in markov_flows(graph, times, 0.15, filtered, None):
        chain = oracle.markov_chain(graph, time, filtered=filtered)
        assert error is None
        assert abs(oracle.joint(flow) - oracle.stationary(chain)[:, None] * chain).sum() < 1e-9


@given(graphs, some_times, st.sampled_from([0, 3, 5]))
def test_rate_flows_match_expm(graph, times, decades):
    rates = spread_rates(graph.n, decades)
    for time, flow, _ in rate_flows(graph, times, rates, 0.001, None):
        chain, visits = oracle.rate_chain(graph, time, rates)
        assert abs(oracle.joint(flow) - visits[:, None] * chain).sum() < 1e-7
        assert abs(oracle.joint(flow).sum(axis=0) - flow.node).sum() < 1e-9


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("decades", [0, 3])
def test_error_does_not_build_up_over_a_hundred_steps(directed, decades):
    graph, rates = untidy_graph(150, directed, 1, density=0.02), spread_rates(150, decades)
    matrices = exponentials(random_walk(graph, 0.001, "links"), DEFAULT_TIMES, rates)
    for k, matrix in enumerate(matrices):
        if k % 33 == 0:
            expected = oracle.rate_chain(graph, DEFAULT_TIMES[k], rates)[0]
            assert abs(matrix - expected).sum(axis=1).max() < 1e-9


@pytest.mark.parametrize("slow, fast", [(1, 1e3), (1e-6, 1e6), (1e-20, 1e20)])
@pytest.mark.parametrize("time", [1e-3, 1, 1e6])
def test_two_nodes_follow_the_closed_form_however_stiff(slow, fast, time):
    walk = random_walk(as_graph(nx.path_graph(2)))
    (matrix,) = exponentials(walk, [time], np.array([slow, fast]))
    moved = -np.expm1(-(slow + fast) * time) / (slow + fast)
    assert [matrix[0, 1], matrix[1, 0]] == pytest.approx([slow * moved, fast * moved], 1e-9, abs=0)


@pytest.mark.parametrize("directed", [False, True])
def test_rates_twelve_decades_apart_match_exact_arithmetic(directed):
    mpmath = pytest.importorskip("mpmath")
    graph, rates = untidy_graph(6, directed, 3, density=0.6), np.logspace(-6, 6, 6)
    times, steps = [1e-4, 1, 2.5, 1e5], oracle.wood_steps(graph)[0]
    matrices = exponentials(random_walk(graph, 0.001, "links"), times, rates)
    with mpmath.workdps(40):
        generator = mpmath.matrix(rates[:, None] * steps)
        generator -= mpmath.diag(generator * mpmath.ones(6, 1))
        for time, matrix in zip(times, matrices, strict=True):
            expected = np.array(mpmath.expm(time * generator).tolist(), dtype=float)
            assert abs(matrix - expected).max() < 1e-10


@pytest.mark.parametrize("time", [0, 0.7, 5000])
def test_a_block_of_columns_is_advanced(time):
    walk = random_walk(untidy_graph(40, True, 2))
    block = np.random.default_rng(0).normal(size=(40, 35))
    expected = expm(time * (walk.dense() - np.eye(40))) @ block
    advance(walk, block, time)
    assert abs(block - expected).max() < 1e-9


def test_visit_rates_of_a_graph_too_large_for_the_direct_solver():
    graph, times = untidy_graph(420, True, 5, density=0.008), [1, 9]
    for time, flow, _ in markov_flows(graph, times, 0.15, True, None):
        assert abs(flow.node - oracle.stationary(oracle.markov_chain(graph, time))).sum() < 1e-9
    visits = random_walk(graph, 0.001, "links").stationary
    assert abs(visits - oracle.wood_steps(graph)[1]).sum() < 1e-9


def test_without_teleportation_the_filtered_walk_is_stationary():
    graph = as_graph(nx.karate_club_graph())
    for time, flow, _ in markov_flows(graph, [0.5, 2], 0, True, None):
        chain = oracle.markov_chain(graph, time, teleportation=0)
        assert abs(oracle.joint(flow) - oracle.stationary(chain)[:, None] * chain).sum() < 1e-9


def test_rounding_does_not_widen_the_filter():
    assert [whole_steps(t) for t in (0, 0.1, 1, 1.001, 10.000000000000002)] == [0, 1, 1, 2, 10]


def row_distances(flow, chain):
    """The total variation of each row that a walker uses."""
    used = flow.node > 1e-12
    return abs(oracle.joint(flow)[used] / flow.node[used, None] - chain[used]).sum(axis=1) / 2


tolerances = st.sampled_from([0.3, 0.01, 1e-6])
small_times = st.sampled_from([0, 0.2, 1, 3.5])


@given(graphs, small_times, tolerances, st.booleans())
def test_the_sparse_form_keeps_its_bound(graph, time, tolerance, filtered):
    ((_, flow, bound),) = markov_flows(graph, [time], 0.15, filtered, tolerance)
    chain = oracle.markov_chain(graph, time, filtered=filtered)
    assert row_distances(flow, chain).max() - 1e-12 <= bound <= tolerance


@given(graphs, small_times, tolerances)
def test_the_sparse_form_keeps_its_bound_with_rates(graph, time, tolerance):
    rates = spread_rates(graph.n, 3)
    ((_, flow, bound),) = rate_flows(graph, [time], rates, 0.001, tolerance)
    chain, visits = oracle.rate_chain(graph, time, rates)
    assert row_distances(flow, chain).max() <= bound + 1e-9
    assert abs(oracle.joint(flow).sum(axis=0) - visits).sum() < 1e-7
    # On a directed graph the bound counts the walkers that teleported too.
    assert graph.directed or bound <= tolerance + 1e-12


def test_the_sparse_form_is_sparse_and_finds_the_same_communities():
    graph = as_graph(nx.ring_of_cliques(40, 5))
    (exact,), (rough,) = (
        algorithms.markov_infomap(graph, times=2, filtered=False, tolerance=tolerance, seed=1)
        for tolerance in (None, 0.001)
    )
    assert rough.communities == exact.communities
    assert rough.objective == pytest.approx(exact.objective, rel=0.001)
    assert next(markov_flows(graph, [2], 0.15, False, 0.001)).flow.links.nnz < graph.n**2 / 5


@pytest.mark.parametrize("method", ["markov_infomap", "markov_rate_infomap", "overlapping_infomap"])
def test_an_exact_run_that_cannot_fit_is_refused_before_it_allocates(method, monkeypatch):
    monkeypatch.setenv(LIMIT_VARIABLE, str(2**30))
    ring, run = sparse.eye_array(20_000, k=1, format="csr"), getattr(algorithms, method)
    tracemalloc.start()
    try:
        with pytest.raises(TooLarge, match=r"20,000 nodes needs about [\d.]+ GiB.*tolerance"):
            run(ring + ring.T, times=1)
        assert tracemalloc.get_traced_memory()[1] < 20_000**2 / 10
    finally:
        tracemalloc.stop()


def test_a_sparse_run_that_cannot_fit_is_refused(monkeypatch):
    monkeypatch.setenv(LIMIT_VARIABLE, str(2**20))
    with pytest.raises(TooLarge, match="smaller times or a larger tolerance"):
        algorithms.markov_infomap(nx.random_regular_graph(6, 500, seed=1), times=6, tolerance=1e-3)
    with pytest.raises(ValueError, match="for small times"):
        algorithms.markov_infomap(nx.path_graph(5), times=1e9, tolerance=0.01)


@settings(max_examples=20)
@given(graphs, st.sampled_from([0.3, 7]), st.sampled_from([None, 0.01]))
def test_entropy_rate_is_the_mean_entropy_of_a_step(graph, time, tolerance):
    for _, flow, _ in [
        *markov_flows(graph, [time], 0.15, True, tolerance),
        *rate_flows(graph, [time], spread_rates(graph.n, 2), 0.001, tolerance),
    ]:
        rows = [row for row in oracle.joint(flow) if row.sum() > 0]
        expected = sum(row.sum() * stats.entropy(row, base=2) for row in rows)
        assert entropy_rate(flow) == pytest.approx(expected, abs=1e-8)


def test_a_sample_of_a_crowded_flow_has_nearly_its_code_lengths():
    graph = as_graph(nx.planted_partition_graph(4, 80, 0.2, 0.01, seed=1))
    flow = next(markov_flows(graph, [4], 0.15, True, None)).flow
    exact = map_equation(flow)
    thin = sampled(flow, np.random.default_rng(0))
    assert len(thin.links.weights) <= 2 * (DRAWS + 2) * graph.n
    for size in (1, 20, 80, 320):
        labels = np.arange(320) // size
        assert thin.value(labels) == pytest.approx(exact.value(labels), rel=0.002)
