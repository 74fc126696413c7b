"""Users' functions for the pipeline's tests, well behaved and not."""

import ctypes
import os
import random
import signal
import time

import numba
import numpy as np
from numba.extending import overload
from scipy import sparse


def _log(event):
    if path := os.environ.get("PROBE_LOG"):
        with open(path, "a") as log:
            print(event, file=log)


def cycle(seed, n: int = 12, trouble: str = ""):
    _log(f"cycle {n}")
    _make(trouble)
    order = np.random.default_rng(seed).permutation(n)
    arcs = sparse.csr_array((np.ones(n), (order, np.roll(order, 1))), shape=(n, n))
    return arcs + arcs.T, np.argsort(order) * 2 // n


def guess(graph: sparse.csr_array, groups: int = 2, pause: float = 0.0, trouble: str = ""):
    """Draws from the global generator, as careless code does."""
    _log(f"guess {groups}")
    time.sleep(pause)
    _make(trouble)
    return [random.randrange(groups) for _ in range(graph.shape[0])]


def count(found, trouble: str = ""):
    _log("count")
    _make(trouble)
    return len(found)


def compiles(graph: sparse.csr_array):
    return np.zeros(graph.shape[0], int) + _slow_to_compile()(1)


def compiles_afterwards(graph: sparse.csr_array):
    """As the choice of scales does, which loads its kernels once the method has returned."""

    class Late:
        @property
        def communities(self):
            return compiles(graph)

    return Late()


def lazy(graph: sparse.csr_array):
    started = time.process_time()
    while time.process_time() - started < 0.2:
        pass
    yield set(range(graph.shape[0]))


def _slow_to_compile():

    def identity(x):
        return x

    @overload(identity)
    def _(x):
        started = time.process_time()
        while time.process_time() - started < 1.5:
            pass
        return lambda x: x

    return numba.njit(lambda x: identity(x))


def _make(trouble):
    if trouble:
        _log(trouble)
    if trouble == "raise":
        raise RuntimeError("no luck")
    if trouble == "hang":  # in C, holding the GIL, where no Python signal handler can run
        ctypes.PyDLL(None).sleep(3600)
    if trouble == "hog":
        np.ones(300 * 2**20, np.uint8)
    if trouble == "segfault":
        os.kill(os.getpid(), signal.SIGSEGV)
    if trouble == "exit":
        os._exit(3)
    if trouble == "kill_worker":
        os.kill(os.getppid(), signal.SIGKILL)
        time.sleep(10)
