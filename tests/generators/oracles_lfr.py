"""What `lfr` promises, measured on the finished matrices alone."""

import numpy as np
from scipy import sparse


def node_mixing(adjacency, truth):
    """Each row's share of weight towards nodes with which it has no community in common."""
    edges = sparse.coo_array(adjacency)
    outside = truth[edges.row].multiply(truth[edges.col]).sum(axis=1) == 0
    n = adjacency.shape[0]
    return np.bincount(edges.row, edges.data * outside, n) / np.bincount(edges.row, edges.data, n)


def assert_promises(network, **given):
    adjacency, n = network.adjacency, given["n"]
    links = (adjacency > 0).astype(float)
    weighted = given.get("weighted") or given.get("mu_weights") is not None
    assert adjacency.shape == (n, n)
    assert not adjacency.diagonal().any()
    assert links.nnz == adjacency.nnz
    assert np.isfinite(adjacency.data).all()
    assert weighted or (adjacency.data == 1).all()
    assert network.directed == given.get("directed", False)
    assert network.directed or (adjacency != adjacency.T).nnz == 0

    for degrees in (links.sum(axis=0), links.sum(axis=1)):
        assert degrees.min() >= (given.get("min_degree") or 1)
        assert degrees.max() <= (given.get("max_degree") or n - 1)
        if given.get("average_degree"):
            assert abs(degrees.mean() / given["average_degree"] - 1) <= 0.03 + 1e-9

    fine, *coarse = network.truth.values()
    overlapping, each = given.get("overlapping_nodes", 0), given.get("memberships", 2)
    assert (fine.data == 1).all()
    assert sorted(fine.sum(axis=1)) == [1] * (n - overlapping) + [each] * overlapping
    for truth, name in zip([fine, *coarse], ["community", "coarse_community"], strict=False):
        assert truth.sum(axis=0).min() >= (given.get(f"min_{name}") or 1)
        assert truth.sum(axis=0).max() <= (given.get(f"max_{name}") or n)
    if coarse:
        assert (coarse[0].sum(axis=1) == 1).all()
        assert (fine.T @ coarse[0]).nnz == fine.shape[1]

    mu_weights = given.get("mu_weights")
    _assert_mixing(links, fine, coarse, given)
    if weighted:
        _assert_mixing(adjacency, fine, coarse, given | ({"mu": mu_weights} if mu_weights else {}))


def _assert_mixing(adjacency, fine, coarse, given):
    directed = given.get("directed")
    for matrix in (adjacency, adjacency.T, adjacency + adjacency.T) if directed else (adjacency,):
        mixing = node_mixing(matrix, fine).mean()
        if coarse:
            between = node_mixing(matrix, coarse[0]).mean()
            errors = [between - given["mu1"], mixing - between - given["mu2"]]
        else:
            errors = [mixing - given["mu"]]
        assert np.abs(errors).max() <= 0.01 + 1e-9
