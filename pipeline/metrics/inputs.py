"""Read communities in any of the accepted forms, and put two inputs in one node order."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from algorithms.core.graph import Graph, as_graph
from algorithms.core.result import Result
from pipeline.metrics.cover import Cover, from_pairs, from_rows
from pipeline.metrics.errors import NotApplicable

Names = Sequence[Hashable]


class Given(NamedTuple):
    """One input, in its own node order."""

    cover: Cover
    names: Names | None
    """None for labels and matrices, which go by position."""
    complete: bool = True
    """False for sets and dicts, which may leave nodes out and whose order means nothing."""


def against_truth(
    truth: Any, found: Any, nodes: Any = None, labelled_only: bool = False
) -> tuple[Cover, Cover]:
    """The true and the found communities over the same nodes."""
    if truth is None:
        raise NotApplicable("there are no true communities to compare with")
    first, second = _read(truth, "truth"), _read(found, "found")
    names = _common_names(first, second) if nodes is None else _distinct(nodes)
    true, detected = _aligned(first, names, "truth"), _aligned(second, names, "found")
    if true.k == 0:
        raise NotApplicable("there are no true communities to compare with")
    if labelled_only:
        keep = true.memberships > 0
        return _restricted(true, keep), _restricted(detected, keep)
    return true, detected


def on_graph(graph: Any, found: Any, directed: bool | None) -> tuple[Graph, Cover]:
    """The graph, and the communities in its node order."""
    checked, given = as_graph(graph, directed), _read(found, "found")
    if given.complete and (sparse.issparse(graph) or isinstance(graph, np.ndarray)):
        given = given._replace(names=None)
    return checked, _aligned(given, checked.nodes, "found")


def _common_names(first: Given, second: Given) -> Names:
    complete = [given for given in (first, second) if given.complete]
    for given in complete:
        if given.names is not None:
            return given.names
    if complete:
        return range(complete[0].cover.n)
    ours, theirs = first.names or [], second.names or []
    names = list(dict.fromkeys([*ours, *theirs]))
    if ours and theirs and len(names) == len(ours) + len(theirs):
        raise ValueError(
            f"truth and found have no node in common: one has {ours[0]!r}, the other "
            f"{theirs[0]!r}. If that is meant, list all the nodes in nodes="
        )
    return names


def _distinct(nodes: Any) -> Names:
    if not isinstance(nodes, Iterable) or isinstance(nodes, str):
        raise ValueError(f"nodes must list the nodes, such as range(10), not {nodes!r}")
    names = list(nodes)
    if len(set(names)) < len(names):
        raise ValueError("nodes lists a node twice")
    return names


def _aligned(given: Given, names: Names, what: str) -> Cover:
    cover = given.cover
    if given.complete and cover.n != len(names):
        raise ValueError(f"{what} has {cover.n} nodes, where {len(names)} are expected")
    if given.names is None or given.names is names or list(given.names) == list(names):
        return cover
    position = {name: i for i, name in enumerate(names)}
    try:
        moved = np.array([position[name] for name in given.names], dtype=np.int32)
    except KeyError as error:
        examples = ", ".join(repr(name) for name in names[:3])
        raise ValueError(
            f"{what} has the node {error.args[0]!r}, which is not among the others ({examples}...)"
        ) from None
    return from_pairs(len(names), moved[cover.nodes], cover.communities)


def _restricted(cover: Cover, keep: np.ndarray) -> Cover:
    starts = np.r_[0, cover.memberships[keep].cumsum()]
    return from_rows(starts, cover.communities[keep[cover.nodes]])


def _read(value: Any, what: str) -> Given:
    if isinstance(value, Result):
        return Given(_from_matrix(value.membership, what), value.nodes)
    if sparse.issparse(value) or (isinstance(value, np.ndarray) and value.ndim == 2):
        return Given(_from_matrix(value, what), None)
    if hasattr(value, "adjacency") and hasattr(value, "truth"):
        if not value.truth:
            raise NotApplicable("the network has no true communities")
        return Given(_from_matrix(next(iter(value.truth.values())), what), value.nodes)
    if isinstance(value, np.ndarray) and value.ndim == 1 and value.dtype.kind in "biuf":
        return Given(_from_numbers(value), None)
    if _is_series(value):
        labels = value.astype(object).where(value.notna(), None).tolist()
        return Given(_from_labels(labels, what), _distinct(value.index), complete=False)
    if isinstance(value, Mapping):
        return Given(_from_labels(list(value.values()), what), list(value), complete=False)
    # A graph or a table would iterate over its nodes or its columns, and pass for labels.
    if not isinstance(value, Iterable) or isinstance(value, str | bytes) or _is_container(value):
        raise ValueError(
            f"{what} must be labels, a dict, a list of sets, a membership matrix, a Result "
            f"or a Network, not {type(value).__name__}"
        )
    return _from_items(list(value), what, ordered=not isinstance(value, set | frozenset))


def _is_series(value: Any) -> bool:
    return hasattr(value, "notna") and hasattr(value, "iloc") and value.ndim == 1


def _is_container(value: Any) -> bool:
    return hasattr(value, "edges") or hasattr(value, "columns")


def _from_items(items: list[Any], what: str, ordered: bool) -> Given:
    kinds = set(map(type, items))
    if Result in kinds:
        raise ValueError(f"{what} is a list of results; score one scale at a time")
    groups = [issubclass(kind, Collection) and not issubclass(kind, str | bytes) for kind in kinds]
    if all(groups):
        position: dict[Hashable, int] = {}
        try:
            nodes = [position.setdefault(node, len(position)) for group in items for node in group]
        except TypeError as error:
            raise ValueError(f"{what} has a community that does not list nodes: {error}") from None
        communities = np.arange(len(items)).repeat([len(group) for group in items])
        return Given(from_pairs(len(position), nodes, communities), list(position), complete=False)
    if any(groups):
        raise ValueError(f"{what} mixes labels and communities")
    if not ordered:
        raise ValueError(f"{what} is one set of nodes; give a list of such sets")
    return Given(_from_labels(items, what), None)


def _from_labels(labels: list[Any], what: str) -> Cover:
    try:
        distinct = dict.fromkeys(labels)
    except TypeError:
        raise ValueError(
            f"{what} must give each node one label; give a cover as a list of sets"
        ) from None
    number = {label: -1 if _is_missing(label) else i for i, label in enumerate(distinct)}
    return _from_numbers(np.array([number[label] for label in labels], dtype=np.int64))


def _is_missing(label: Any) -> bool:
    # Only NaN differs from itself. pandas' NA has no truth value, so it goes by name.
    return label is None or type(label).__name__ == "NAType" or label != label or label == -1


def _from_numbers(labels: np.ndarray) -> Cover:
    assigned = (labels != -1) & (labels == labels)
    numbers = labels[assigned]
    small = numbers.min(initial=0) >= 0 and numbers.max(initial=0) <= 2 * len(labels)
    if not (labels.dtype.kind == "i" and small):
        numbers = np.unique(numbers, return_inverse=True)[1]
    starts = np.zeros(len(labels) + 1, dtype=np.int32)
    assigned.cumsum(out=starts[1:])
    return from_rows(starts, numbers)


def _from_matrix(matrix: Any, what: str) -> Cover:
    if matrix.ndim != 2 or matrix.dtype.kind not in "biuf":
        raise ValueError(f"{what} must be a node x community matrix of 0 and 1")
    is_csr = getattr(matrix, "format", None) == "csr"
    if not (is_csr and matrix.has_canonical_format and (matrix.data == 1).all()):
        matrix = sparse.csr_array(matrix, copy=True)
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
        if (other := matrix.data[matrix.data != 1]).size:
            raise ValueError(f"{what} must be a node x community matrix of 0 and 1, not {other[0]}")
    return from_rows(matrix.indptr, matrix.indices)
