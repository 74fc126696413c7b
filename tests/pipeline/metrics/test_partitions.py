import itertools

import numpy as np
import pytest
from hypothesis import given
from scipy.stats import entropy
from sklearn import metrics as sklearn

from pipeline import metrics
from tests.pipeline.metrics.oracles import label_pairs

PEERS = [
    (metrics.ami, sklearn.adjusted_mutual_info_score),
    (metrics.nmi, sklearn.normalized_mutual_info_score),
    (metrics.ari, sklearn.adjusted_rand_score),
]


@pytest.mark.filterwarnings("ignore:The number of unique classes")
@pytest.mark.parametrize(("ours", "peer"), PEERS)
@given(label_pairs())
def test_equals_scikit_learn(ours, peer, pair):
    # For two sets of singletons scikit-learn's AMI divides one rounding error by another.
    singletons = all(len(set(labels)) == len(labels) for labels in pair)
    assert ours(*pair) == pytest.approx(1 if singletons else peer(*pair), abs=1e-10)


@pytest.mark.parametrize(("ours", "peer"), PEERS)
@pytest.mark.parametrize(("n", "k"), [(100_000, 3), (3000, 300)])
def test_equals_scikit_learn_on_many_nodes(ours, peer, n, k):
    rng = np.random.default_rng(0)
    truth = (k * rng.random(n) ** 3).astype(int)
    found = np.where(rng.random(n) < 0.6, truth, rng.integers(k + 2, size=n))
    assert ours(truth, found) == pytest.approx(peer(truth, found), abs=1e-10)


def test_ami_averages_zero_over_all_relabellings():
    scores = [
        metrics.ami([0, 0, 0, 1, 1, 2], p) for p in itertools.permutations([0, 0, 1, 1, 1, 1])
    ]
    assert np.mean(scores) == pytest.approx(0, abs=1e-14)
    assert np.std(scores) > 0.1


@given(label_pairs())
def test_nvi_from_conditional_entropies(pair):
    def h(*labels):
        return entropy(np.unique(np.transpose(labels), axis=0, return_counts=True)[1])

    variation = (h(*pair) - h(pair[0])) + (h(*pair) - h(pair[1]))
    assert metrics.nvi(*pair) * h(*pair) == pytest.approx(variation, abs=1e-12)
    by_size = metrics.nvi(*pair, normalise="log_n")
    assert by_size * np.log(len(pair[0])) == pytest.approx(variation, abs=1e-12)


ONE, HALVES, SINGLETONS = [0] * 6, [0, 0, 0, 1, 1, 1], list(range(6))


@pytest.mark.parametrize("labels", [ONE, HALVES, SINGLETONS, [0]])
def test_a_partition_matches_itself_exactly(labels):
    for score in (metrics.ami, metrics.nmi, metrics.ari, metrics.omega):
        assert score(labels, labels) == 1
    assert metrics.onmi_lfk(labels, labels) == pytest.approx(1)
    assert metrics.onmi_max(labels, labels) == pytest.approx(1)
    assert metrics.nvi(labels, labels) == metrics.rendc(labels, labels) == 0


@pytest.mark.parametrize("pair", [(HALVES, ONE), (HALVES, SINGLETONS), (ONE, SINGLETONS)])
def test_a_trivial_partition_scores_as_chance(pair):
    assert metrics.ami(*pair) == metrics.ami(*pair[::-1]) == metrics.ari(*pair) == 0


@pytest.mark.parametrize("score", [metrics.ami, metrics.nmi, metrics.ari, metrics.nvi])
def test_a_cover_is_refused_and_the_side_named(score):
    cover = [{0, 1, 2, 3}, {3, 4, 5}]
    with pytest.raises(metrics.NotApplicable, match="found communities overlap"):
        score(HALVES, cover)
    with pytest.raises(metrics.NotApplicable, match="true communities overlap"):
        score(cover, HALVES)
