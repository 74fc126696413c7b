"""Compile a function with numba and cache it on disk."""

import hashlib
import sys
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

import numba
from numba.extending import is_jitted


def kernel(function: Callable[..., Any] | None = None, **options: Any) -> Any:
    """Like `numba.njit(cache=True)`, but never stale and never in need of a writable cache.

    Import another module's kernel by name (`from module import name`), or it is not tracked.
    """
    if function is None:
        return partial(kernel, **options)
    # numba notices a change to a kernel's own file only. Its cache files are named after the
    # qualified name, so a change to a file that it calls into has to show there.
    function.__qualname__ += "_" + _callee_digest(function.__module__)
    options = {"error_model": "numpy", **options}
    try:
        return numba.njit(cache=True, **options)(function)
    except RuntimeError:  # no folder to cache in
        return numba.njit(**options)(function)


@cache
def _callee_digest(module: str) -> str:
    imported = {f.__module__ for f in vars(sys.modules[module]).values() if is_jitted(f)}
    digest = hashlib.sha256()
    for name in sorted(imported - {module}):
        digest.update(Path(str(sys.modules[name].__file__)).read_bytes())
        digest.update(_callee_digest(name).encode())
    return digest.hexdigest()[:8]
