"""The two ways in which kernels are compiled."""

import sys
from collections.abc import Callable
from typing import Any

import numba

from kuramoto_dash.fingerprint import fingerprint
from kuramoto_dash.folders import cache_folder

Compiled = Any
"""A numba dispatcher. Its arguments may be types that exist only in compiled code."""

# Nothing is allocated in a kernel, so reference counting (_nrt) would only cost time.
_OPTIONS = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def inlined(function: Callable[..., Any]) -> Compiled:
    """A building block, callable from compiled code only."""
    return numba.njit(function, forceinline=True, no_cpython_wrapper=True, **_OPTIONS)


def kernel(function: Callable[..., Any]) -> Compiled:
    """An entry point, cached on disk for each processor.

    numba watches only the entry point's own file, so the folder is named after all the kernels.
    """
    folder = cache_folder("kernels") / fingerprint("model/kernels")
    module = function.__module__.rpartition(".")[2]
    if not any(folder.rglob(f"{module}.*.nbc")):
        print(f"Compiling the {module} integrator. This happens only once.", file=sys.stderr)
    users_folder, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        return numba.njit(function, cache=True, nogil=True, **_OPTIONS)
    finally:
        numba.config.CACHE_DIR = users_folder
