"""The plateaus and the table of Le Martelot and Hankin, on their six networks."""

from functools import cache

import numpy as np
import pytest
from sklearn.metrics import normalized_mutual_info_score as nmi

import algorithms
import generators

NETWORKS = ["rb125", "h13_4", "karate", "dolphins", "football", "lesmis"]
TIMES = [0.25, 0.5, 1, 2, 5, 10, 30]


@pytest.fixture(scope="module")
def load(data_dir):
    @cache
    def network(name):
        if name == "rb125":
            return generators.ravasz_barabasi()
        return generators.dataset(name.replace("h13", "arenas_h13"), data_dir=str(data_dir))

    return network


def truth(network, level=None):
    levels = network.truth
    return levels[level or next(iter(levels))].tocsr().indices


def counts(results):
    return [len(result.communities) for result in results]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("rb125", {0.1: 26, 0.15: 26, 0.2: 26, 3: 6, 5: 5, 100: 5}),
        ("h13_4", {0.15: 16, 0.3: 16, 1: 4, 30: 4}),
        ("karate", {1.25: 4, 5: 2}),
        ("dolphins", {1: 4, 2: 4, 10: 2}),
        ("football", {0.3: 12, 5: 3, 30: 2}),
        ("lesmis", {3: 5, 20: 3}),
    ],
)
def test_gso_has_the_plateaus_of_figure_3(load, name, expected):
    assert counts(algorithms.gso(load(name), times=list(expected))) == list(expected.values())


def test_both_levels_of_h13_4(load):
    network = load("h13_4")
    for found in algorithms.gso(network, times=[0.15, 0.2, 0.25, 0.3]):
        assert nmi(truth(network, "fine"), found.labels) >= 0.99
    for found in algorithms.gso(network, times=[1, 1.5, *range(2, 31)]):
        assert nmi(truth(network, "coarse"), found.labels) == pytest.approx(1)


def test_the_karate_club_splits_as_it_did(load):
    (found,) = algorithms.gso(load("karate"), times=[5])
    assert nmi(truth(load("karate")), found.labels) == pytest.approx(1)


def test_at_most_two_dolphins_are_misplaced(load):
    (found,) = algorithms.gso(load("dolphins"), times=[10])
    differing = (found.labels != truth(load("dolphins"))).sum()
    assert min(differing, 62 - differing) <= 2


def test_footballs_conferences(load):
    (found,) = algorithms.gso(load("football"), times=[0.3])
    # The paper has 0.919. Other orders of the nodes break ties otherwise, within this range.
    assert 0.896 <= nmi(truth(load("football")), found.labels) <= 0.931


def test_the_five_groups_of_les_miserables(load):
    (found,) = algorithms.gso(load("lesmis"), times=[3])
    assert sorted(map(len, found.communities)) == [6, 10, 11, 17, 33]


def test_the_line_graphs_of_figure_9(load):
    assert counts(algorithms.gso(load("karate"), times=[1, 3, 100], line_graph=True)) == [4, 2, 2]
    early, *late = counts(algorithms.gso(load("polbooks"), times=[1.5, 7, 10, 30], line_graph=True))
    assert early in (3, 4)
    assert late == [2, 2, 2]


@pytest.mark.parametrize(
    ("method", "ranges"),
    [
        ("newman_fast", [(6, 6), (4, 4), (3, 3), (3, 5), (6, 7), (5, 5)]),
        ("danon", [(6, 6), (4, 4), (4, 4), (4, 4), (6, 6), (6, 6)]),
        ("louvain", [(6, 6), (4, 5), (4, 4), (4, 6), (8, 10), (5, 6)]),
        ("infomap", [(22, 22), (16, 16), (3, 3), (5, 6), (10, 12), (10, 10)]),
    ],
)
def test_table_1(load, method, ranges):
    options = {"seed": 0, "trials": 10} if method in ("louvain", "infomap") else {}
    found = counts(getattr(algorithms, method)(load(name), **options) for name in NETWORKS)
    assert all(low <= n <= high for n, (low, high) in zip(found, ranges, strict=True)), found


@pytest.mark.parametrize("name", NETWORKS)
def test_the_heuristics_keep_most_of_gsos_stability(load, name):
    def stabilities(method, **options):
        return np.array([r.objective for r in method(load(name), times=TIMES, **options)])

    full = stabilities(algorithms.gso)
    for k in (2, 5, 10):
        assert (stabilities(algorithms.msgso, k=k) / full).min() >= 0.97
    assert np.mean([stabilities(algorithms.rgso, seed=seed) / full for seed in range(10)]) >= 0.95
    single = stabilities(algorithms.gso, window=False)
    assert (stabilities(algorithms.lso, seed=0, trials=5) / single).min() >= 0.999


def test_lso_counts_the_diagonal_once(load):
    assert counts(algorithms.lso(load("football"), times=[50], seed=0)) == [2]
