import pytest


@pytest.fixture
def write(tmp_path):
    def write(content, name="edges.txt"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def edges():
    """A network's edges by name; each undirected one once, its ends sorted."""

    def edges(network):
        matrix, names = network.adjacency.tocoo(), network.nodes
        found = {
            (names[i], names[j]): w for i, j, w in zip(*matrix.coords, matrix.data, strict=True)
        }
        if network.directed:
            return found
        assert all(found[b, a] == w for (a, b), w in found.items())
        return {(a, b): w for (a, b), w in found.items() if a <= b}

    return edges
